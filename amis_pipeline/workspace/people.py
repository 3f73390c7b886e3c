"""A person or a body across the corpus: forms, dates, ids, roles and books, and merging or splitting by hand."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce

from amis_pipeline.core.actor import Actor
from amis_pipeline.core.errors import NotFoundError, UsageError
from amis_pipeline.core.fact import comparable
from amis_pipeline.core.fields import Kind
from amis_pipeline.core.nodes import on_node
from amis_pipeline.linking.groups import Seat
from amis_pipeline.linking.link import Member
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.edits import AuthorityData, with_authority_data
from amis_pipeline.workspace.links import leave_links, link_by_hand
from amis_pipeline.workspace.log import Action, acting
from amis_pipeline.workspace.shared_actors import overlapping_links
from amis_pipeline.workspace.suggestions import standing_facts, suggestions_of


@dataclass(frozen=True)
class Mention:
    """A name in one role in one document."""

    document: int
    node: str
    role: str
    name: str
    birth: str
    death: str
    ids: tuple[str, ...]
    title: str
    file: str
    year: int | None
    shared_node: str  # that accepted links give it; empty if it has the document's own
    is_linked: bool  # by a link of its own, which it can leave

    @property
    def seat(self) -> Seat:
        return self.document, self.node

    @property
    def actor(self) -> Actor:
        return Actor(self.name, (), self.birth, self.death, self.ids)


@dataclass(frozen=True)
class Person:
    actor: Actor
    mentions: list[Mention]
    namesakes: list[Mention]  # one mention of each other person of this name

    @property
    def forms(self) -> dict[str, int]:
        """Each form of the name, with its number of books."""
        in_books = {(mention.name, mention.document) for mention in self.mentions}
        return dict(Counter(name for name, _ in sorted(in_books)).most_common())

    @property
    def members(self) -> list[Member]:
        names = {mention.seat: mention.name for mention in self.mentions}
        return [Member(document, node, name) for (document, node), name in names.items()]


def _mentions(workspace: Workspace, where: str, *parameters: object) -> list[Mention]:
    rows = workspace.run(
        f"""SELECT DISTINCT v.document, v.node, v.field AS role, v.value AS name, v.birth, v.death, v.ids,
            d.title, d.name AS file, d.year,
            coalesce((SELECT slug FROM shared_actors a WHERE a.document = v.document AND a.node = v.node
                AND slug != '' ORDER BY kind), '') AS shared_node,
            EXISTS (SELECT 1 FROM shared_actors a WHERE a.document = v.document AND a.node = v.node
                AND kind = 'actor') AS is_linked,
            (SELECT group_concat(l.iri, ' ') FROM linked m JOIN links l ON l.key = m.link
                WHERE m.document = v.document AND m.node = v.node AND l.kind = 'authority') AS linked_ids
        FROM stated v JOIN documents d ON d.id = v.document WHERE d.present AND v.node != '' AND {where}
        ORDER BY d.name""",
        *parameters,
    )
    mentions = []
    for row in rows:
        columns = dict(row)
        ids = f"{row['ids']} {columns.pop('linked_ids') or ''}".split()
        columns.update(ids=tuple(dict.fromkeys(ids)), is_linked=bool(row["is_linked"]))
        mentions.append(Mention(**columns))
    return mentions


def _who(mentions: Iterable[Mention]) -> Actor:
    return reduce(Actor.completed_by, (mention.actor for mention in mentions))


def _bearers(named: list[Mention]) -> list[list[Mention]]:
    """The mentions of one name, by person. One with no dates or ids is taken for the first person's."""
    groups: dict[Actor, list[Mention]] = {}
    for mention in named:
        known = next((actor for actor in groups if not actor.contradicts(mention.actor)), mention.actor)
        group = groups.pop(known, [])
        group.append(mention)
        groups[known.completed_by(mention.actor)] = group
    return sorted(groups.values(), key=len, reverse=True)


def _linked_to(workspace: Workspace, mentions: list[Mention]) -> list[Mention]:
    """The mentions under other names that accepted links join to these."""
    reached: set[Seat] = set()
    for mention in mentions:
        if mention.is_linked and mention.seat not in reached:
            reached |= overlapping_links(workspace, "actor", mention.seat)[1]
    others: list[Mention] = []
    for seat in sorted(reached - {mention.seat for mention in mentions}):
        others += _mentions(workspace, "v.document = ? AND v.node = ?", *seat)
    shared = {mention.shared_node for mention in mentions}
    return [other for other in others if other.shared_node and other.shared_node in shared]


def find_person(workspace: Workspace, name: str, document: int | None = None) -> Person:
    """Of several who bear the name, the one in `document`, or else the one with most books."""
    bearers = _bearers(_mentions(workspace, "v.match = ?", comparable("author", name)))
    if not bearers:
        raise NotFoundError(f"nobody in the corpus is called “{name}”")
    in_document = (group for group in bearers if document in {mention.document for mention in group})
    own = next(in_document, bearers[0])
    mentions = sorted(own, key=lambda mention: mention.name != name) + _linked_to(workspace, own)
    return Person(_who(mentions), mentions, [group[0] for group in bearers if group is not own])


def merge_people(workspace: Workspace, curator: str, one: Person, other: Person) -> Action:
    """All the books of both then share one node. A person merged with themself has their own books joined."""
    if one.actor.contradicts(other.actor):
        raise UsageError("their life dates or authority ids differ; correct those first")
    members = {(member.document, member.node): member for member in (*other.members, *one.members)}
    with acting(workspace, curator, "merge people") as action:
        link_by_hand(action, "actor", one.actor.name, members.values())
    return action


def split_person(workspace: Workspace, curator: str, document: int, node: str) -> Action:
    """The actor of this document no longer shares a node through any link of its own."""
    with acting(workspace, curator, "split person") as action:
        leave_links(action, "actor", document, node)
    return action


def _describe_in(action: Action, document: int, nodes: set[str], data: AuthorityData) -> None:
    suggestions = {suggestion.key: suggestion for suggestion in suggestions_of(action.workspace, document)}
    for fact in standing_facts(suggestions.values(), include_suggested=True):
        suggestion = suggestions[fact.key]
        if fact.spec.kind is not Kind.ACTOR or fact.node not in nodes:
            continue
        if suggestion.awaits_decision and fact.is_doubtful:
            action.skipped += 1  # an edit would accept the attribution
            continue
        described = with_authority_data(on_node(suggestion.fact, fact.node), data)
        action.decide(document, described, "accepted", suggestion.seen)


def describe_person(workspace: Workspace, curator: str, person: Person, data: AuthorityData) -> Action:
    """Gives every mention these life dates and ids, and so accepts it."""
    nodes: dict[int, set[str]] = {}
    for mention in person.mentions:
        nodes.setdefault(mention.document, set()).add(mention.node)
    with acting(workspace, curator, "describe person") as action:
        for document in sorted(nodes):
            _describe_in(action, document, nodes[document], data)
    return action
