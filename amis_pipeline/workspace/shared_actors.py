"""The actors that documents share through accepted links, kept up to date with every decision and extraction."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from functools import cache, partial, reduce
from sqlite3 import Row

from amis_pipeline.core.actor import Actor
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import Kind
from amis_pipeline.core.matching import is_respelling
from amis_pipeline.linking.groups import AcceptedLink, Bearer, Seat, Shared, authors_of_a_work, linked_actors
from amis_pipeline.workspace.believed import PEOPLE, believed_facts
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.suggestions import touch

WORK = ""  # the node by which a document is a member of a work link


def memberships(workspace: Workspace, document: int) -> list[Row]:
    return workspace.run(
        """SELECT m.node, m.label, l.kind, l.iri FROM linked m JOIN links l ON l.key = m.link
        WHERE m.document = ? ORDER BY l.standing""",
        document,
    ).fetchall()


def _applies(member: Row, fact: Fact) -> bool:
    """In format 1, a name that was corrected to another person's kept its node, and the links of the first."""
    return member["node"] == fact.node and is_respelling(member["label"], fact.value)


def with_authorities(fact: Fact, members: list[Row]) -> Fact:
    """With the ids that accepted links give its actor."""
    iris = [
        m["iri"] for m in members if m["kind"] == "authority" and fact.spec.kind is Kind.ACTOR and _applies(m, fact)
    ]
    return replace(fact, details={**fact.details, "same_as": "\n".join([*fact.actor.ids, *iris])}) if iris else fact


def _seats(facts: list[Fact], members: list[Row]) -> set[tuple[str, str]]:
    as_actors = [member for member in members if member["kind"] == "actor"]
    seats = {("actor", fact.node) for fact in facts if any(_applies(member, fact) for member in as_actors)}
    return seats | _authors_seats(facts, members)


def _authors_seats(facts: list[Fact], members: list[Row]) -> set[tuple[str, str]]:
    if not any(member["kind"] == "work" for member in members):
        return set()
    return {("work", fact.node) for fact in facts if fact.field == "author" and not fact.scope}


def _seated(workspace: Workspace, document: int) -> dict[tuple[str, str], tuple[str, bool]]:
    """Who is now on each of a document's linked nodes, and whether a curator corrected them, by kind of link and node."""
    if not (members := memberships(workspace, document)):
        return {}
    facts = [with_authorities(fact, members) for _, fact in believed_facts(workspace, PEOPLE, document)]
    actors: dict[str, Actor] = {}
    for fact in facts:
        actors[fact.node] = replace(actors.get(fact.node, fact.actor).completed_by(fact.actor), forms=())
    seats = _seats(facts, members)
    corrected = {fact.node for fact in facts if fact.suggested}
    return {(kind, node): (json.dumps(asdict(actors[node])), node in corrected) for kind, node in seats}


def _note_changes(workspace: Workspace, document: int) -> Iterator[tuple[str, Seat]]:
    rows = workspace.run("SELECT rowid, * FROM shared_actors WHERE document = ?", document).fetchall()
    now = _seated(workspace, document)
    for row in rows:
        seated = now.pop((row["kind"], row["node"]), None)
        if seated == (row["actor"], row["corrected"]):
            continue
        if seated:
            workspace.update("shared_actors", row["rowid"], actor=seated[0], corrected=seated[1])
        else:
            workspace.run("DELETE FROM shared_actors WHERE rowid = ?", row["rowid"])
        yield row["kind"], (document, row["node"])
    # A document with no file keeps the seats that it has, for when it returns, and takes no others.
    is_present = workspace.one("SELECT present FROM documents WHERE id = ?", document)
    for (kind, node), (actor, corrected) in sorted(now.items()) if is_present else ():
        workspace.insert("shared_actors", document=document, node=node, kind=kind, actor=actor, corrected=corrected)
        yield kind, (document, node)


def seats_of_link(workspace: Workspace, key: str) -> set[Seat]:
    """The members of an accepted link."""
    return set(map(tuple, workspace.run("SELECT document, node FROM linked WHERE link = ?", key)))


def overlapping_links(workspace: Workspace, kind: str, seat: Seat) -> tuple[list[Row], set[Seat]]:
    """The accepted links that can be reached from a seat, oldest first, and all their members."""
    links: dict[str, Row] = {}
    reached, waiting = {seat}, [seat]
    while waiting:
        document, node = waiting.pop()
        rows = workspace.run(
            """SELECT l.key, l.label, l.standing FROM linked m JOIN links l ON l.key = m.link
            WHERE m.document = ? AND m.node = ? AND l.kind = ?""",
            document,
            node,
            kind,
        ).fetchall()
        for link in rows:
            if link["key"] in links:
                continue
            links[link["key"]] = link
            members = seats_of_link(workspace, link["key"])
            waiting += members - reached
            reached |= members
    return sorted(links.values(), key=lambda link: link["standing"]), reached


def _actor(stored: str) -> Actor:
    values = json.loads(stored)
    return Actor(**values | {"forms": (), "ids": tuple(values["ids"])})


def _bearer(row: Row, changed: set[Seat]) -> Bearer:
    seat = row["document"], row["node"]
    return Bearer(seat, _actor(row["actor"]), row["slug"], bool(row["corrected"]), seat in changed)


def _meant_by(workspace: Workspace, slug: str) -> Actor | None:
    stored = workspace.one("SELECT actor FROM shared_slugs WHERE slug = ?", slug)
    return _actor(stored) if stored else None


def _note_meanings(workspace: Workspace, rows: list[Row], shared: Shared) -> None:
    sharing = ((row, shared.get((row["document"], row["node"]))) for row in rows)
    descriptions: dict[str, set[str]] = defaultdict(set)
    for row, node in sharing:
        if node:
            descriptions[node[0]].add(row["actor"])
    for slug, stored in descriptions.items():
        actors = [*map(_actor, sorted(stored)), *filter(None, [_meant_by(workspace, slug)])]
        workspace.put("shared_slugs", slug=slug, actor=json.dumps(asdict(reduce(Actor.completed_by, actors))))


def _grouped(workspace: Workspace, kind: str, links: list[Row], changed: set[Seat]) -> tuple[list[Row], Shared]:
    """The rows of these links' members, and what each should share."""
    sql = """SELECT s.rowid, s.*, m.label AS linked_as FROM linked m JOIN shared_actors s
        ON s.document = m.document AND m.node IN (s.node, '') WHERE m.link = ? AND s.kind = ? ORDER BY m.rowid"""
    members = [workspace.run(sql, link["key"], kind).fetchall() for link in links]
    rows = list({row["rowid"]: row for listed in members for row in listed}.values())
    meant = cache(partial(_meant_by, workspace))
    if kind == "work":
        return rows, authors_of_a_work(links[0]["key"], [_bearer(row, changed) for row in rows], meant)
    accepted = [
        AcceptedLink(link["key"], link["label"], [(_bearer(row, changed), row["linked_as"]) for row in listed])
        for link, listed in zip(links, members, strict=True)
    ]
    return rows, linked_actors(accepted, meant)


def _regroup(workspace: Workspace, kind: str, waiting: set[Seat], changed: set[Seat]) -> None:
    moved = set()
    while waiting:
        links, reached = overlapping_links(workspace, kind, waiting.pop())
        waiting -= reached
        rows, shared = _grouped(workspace, kind, links, changed) if links else ([], {})
        _note_meanings(workspace, rows, shared)
        for row in rows:
            slug, label = shared.get((row["document"], row["node"]), ("", ""))
            if (slug, label) != (row["slug"], row["label"]):
                workspace.update("shared_actors", row["rowid"], slug=slug, label=label)
                moved.add(row["document"])
    touch(workspace, *moved)


def refresh_shared_actors(workspace: Workspace, documents: Iterable[int], relinked: Iterable[Seat] = ()) -> None:
    """`documents` are those whose facts may have changed; `relinked` have joined or left a link."""
    seats = set(relinked)
    changed: dict[str, set[Seat]] = {"actor": set(), "work": set()}
    for document in sorted({*documents, *(document for document, _ in seats)}):
        for kind, seat in _note_changes(workspace, document):
            changed[kind].add(seat)
    _regroup(workspace, "actor", seats | changed["actor"], changed["actor"])
    _regroup(workspace, "work", seats | {(document, WORK) for document, _ in changed["work"]}, changed["work"])


def shared_nodes(workspace: Workspace, document: int) -> dict[str, tuple[str, str]]:
    """For `Links.actors`. A link of the actor's own comes before that of the work."""
    sql = "SELECT node, slug, label FROM shared_actors WHERE document = ? AND slug != '' ORDER BY kind DESC"
    return {node: (slug, label) for node, slug, label in workspace.run(sql, document)}
