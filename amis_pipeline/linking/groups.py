"""Who shares a node once links are accepted. However links overlap, two who contradict each other never do."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count

from amis_pipeline.core.actor import Actor
from amis_pipeline.core.matching import same_name
from amis_pipeline.core.text import digest, match_key, words

Seat = tuple[int, str]  # a document, and an actor's node in it
Shared = dict[Seat, tuple[str, str]]  # the slug and the label of the node that each seat shares
Meant = Callable[[str], Actor | None]  # whom a slug has meant, if it was ever given
_SLUG_LENGTH = 16


@dataclass(frozen=True)
class Bearer:
    """Who is on a seat."""

    seat: Seat
    actor: Actor
    slug: str  # that it has shared until now
    is_corrected: bool  # by a curator
    has_changed: bool  # since it was last grouped

    @property
    def precedence(self) -> tuple[bool, bool]:
        """Where bearers must part, an IRI stays with those that it has always meant."""
        return not self.slug, self.has_changed

    def may_take(self, slug: str, meant: Meant) -> bool:
        """An IRI may have been cited, so it never passes to a namesake."""
        former = meant(slug)
        return slug == self.slug or former is None or not former.contradicts(self.actor)


@dataclass(frozen=True)
class AcceptedLink:
    key: str
    label: str
    members: list[tuple[Bearer, str]]  # each with the name that it was linked under


class _Group:
    def __init__(self, bearer: Bearer, slug: str = "") -> None:
        self.slug, self.bearers, self.actors = slug, [bearer], {bearer.actor}
        self.nodes = defaultdict(set, {bearer.seat[0]: {bearer.seat[1]}})

    def admits(self, other: "_Group", listed_together: set[Seat]) -> bool:
        """Two nodes of one document are two people, unless one link names both."""
        for document in other.nodes.keys() & self.nodes.keys():
            if not {(document, node) for node in self.nodes[document] | other.nodes[document]} <= listed_together:
                return False
        return not any(ours.contradicts(theirs) for ours in self.actors for theirs in other.actors)

    def absorb(self, other: "_Group") -> None:
        self.bearers += other.bearers
        self.actors |= other.actors
        for document, nodes in other.nodes.items():
            self.nodes[document] |= nodes


def _best_name(bearers: Iterable[Bearer]) -> str:
    def worth(bearer: Bearer) -> tuple[int, bool, int]:
        name = bearer.actor.name
        return sum(len(word) > 1 for word in words(name)), bearer.is_corrected, len(name)

    return max(sorted(bearers, key=lambda bearer: bearer.actor.name), key=worth).actor.name


def _label(link: AcceptedLink, group: _Group) -> str:
    """The link's own, unless a name has been corrected since, or nobody bears it any more."""
    seats = {bearer.seat for bearer in group.bearers}
    renamed = [bearer for bearer, name in link.members if bearer.seat in seats and bearer.actor.name != name]
    if renamed:
        return _best_name(renamed)
    return link.label if link.label in {actor.name for actor in group.actors} else _best_name(group.bearers)


def _join(link: AcceptedLink, groups: dict[Seat, _Group], age: dict[str, int], meant: Meant) -> None:
    """Puts a link's members in one group, but for those who contradict it."""
    members = [bearer for bearer, _ in link.members if bearer.may_take(link.key, meant)]
    if not members:
        return
    first, *others = sorted(members, key=lambda bearer: bearer.precedence)
    home = groups.setdefault(first.seat, _Group(first, link.key))
    seats = {bearer.seat for bearer, _ in link.members}
    for bearer in others:
        group = groups.get(bearer.seat) or _Group(bearer, link.key)
        if group is not home and home.admits(group, seats):
            home.absorb(group)
            home.slug = min(home.slug, group.slug, key=age.__getitem__)
            for joined in group.bearers:
                groups[joined.seat] = home


def linked_actors(links: list[AcceptedLink], meant: Meant) -> Shared:
    """`links` are oldest first. Where a group grew and was accepted again, its first acceptance names the node."""
    age = {link.key: number for number, link in enumerate(links)}
    groups: dict[Seat, _Group] = {}
    for link in links:
        _join(link, groups, age, meant)
    labels = {group: _label(links[age[group.slug]], group) for group in set(groups.values())}
    return {seat: (group.slug, labels[group]) for seat, group in groups.items()}


def _author_slugs(work: str, bearer: Bearer) -> Iterator[str]:
    name = match_key(bearer.actor.name)
    yield digest(work, name, length=_SLUG_LENGTH)
    yield from (digest(work, name, str(number), length=_SLUG_LENGTH) for number in count(2))


def _home_of(bearer: Bearer, groups: list[_Group], meant: Meant) -> _Group | None:
    """None too where it could be either of two: "J. Morel", beside Jean and Jules."""
    its_own, spelt_alike, fuller = [], [], []
    for group in groups:
        if not (bearer.may_take(group.slug, meant) and group.admits(_Group(bearer), set())):
            continue
        names = [actor.name for actor in group.actors]
        if group.slug == bearer.slug:
            its_own.append(group)
        elif bearer.actor.name in names:
            spelt_alike.append(group)
        elif all(map(partial(same_name, bearer.actor.name), names)):
            fuller.append(group)
    return _only(its_own or spelt_alike or fuller)


def _only(groups: list[_Group]) -> _Group | None:
    return groups[0] if len(groups) == 1 else None


def _slug_for(work: str, bearer: Bearer, given: set[str], reserved: set[str], meant: Meant) -> str:
    """For the first of a group: the one that it had, or else one that nobody has."""
    if bearer.slug and bearer.slug not in given:
        return bearer.slug
    taken = given | reserved
    return next(slug for slug in _author_slugs(work, bearer) if slug not in taken and bearer.may_take(slug, meant))


def authors_of_a_work(work: str, bearers: list[Bearer], meant: Meant) -> Shared:
    """One work has one author, however its files spell the name."""
    groups: list[_Group] = []
    reserved = {bearer.slug for bearer in bearers}
    for bearer in sorted(bearers, key=lambda b: (b.precedence, -len(b.actor.name), b.actor.name, b.seat)):
        if home := _home_of(bearer, groups, meant):
            home.absorb(_Group(bearer))
        else:
            given = {group.slug for group in groups}
            groups.append(_Group(bearer, _slug_for(work, bearer, given, reserved, meant)))
    labels = {group: _best_name(group.bearers) for group in groups}
    return {bearer.seat: (group.slug, labels[group]) for group in groups for bearer in group.bearers}
