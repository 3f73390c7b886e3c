"""Candidates from a reconciliation service, kept as links for a curator to decide."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from itertools import product
from typing import Any

from amis_pipeline.core.text import digest
from amis_pipeline.linking.actors import namesakes_apart
from amis_pipeline.linking.link import Link
from amis_pipeline.linking.reconcile import Candidate, candidates
from amis_pipeline.system.web import Say
from amis_pipeline.workspace.believed import believed_facts
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.links import add_link, describe_link
from amis_pipeline.workspace.people import Person

_FIELDS = ("author", "translator", "abridger", "editor", "file_editor", "illustrator")


@dataclass(frozen=True)
class Service:
    url: str
    type_id: str = ""
    seconds: float | None = None


def _forget(workspace: Workspace, keys: Iterable[str]) -> None:
    with workspace.transaction():
        for key in keys:
            workspace.run("DELETE FROM meta WHERE key = ?", key)


def _answered_before(workspace: Workspace, keys: dict[str, str]) -> dict[str, list[Candidate]]:
    kept = {name: workspace.recall(key) for name, key in keys.items()}
    return {name: [Candidate(**one) for one in answer] for name, answer in kept.items() if answer is not None}


def _answers(
    workspace: Workspace, service: Service, names: list[str], again: bool, say: Say
) -> Iterator[tuple[str, list[Candidate]]]:
    """Each answer is kept as it comes, so that a run that was stopped goes on from there."""
    keys = {name: f"reconciled {digest(service.url, service.type_id, name, length=32)}" for name in names}
    if again:
        _forget(workspace, keys.values())
    known = _answered_before(workspace, keys)
    if known:
        say(f"{len(known):,} of {len(names):,} names were answered before; --again asks about them afresh.")
    yield from known.items()
    unknown = [name for name in names if name not in known]
    for name, found in candidates(service.url, unknown, service.type_id, say, service.seconds):
        workspace.remember(keys[name], [asdict(one) for one in found])
        yield name, found


def suggest_authorities(workspace: Workspace, service: Service, again: bool, say: Say) -> tuple[int, int]:
    """How many names were asked about, and how many candidates came. Names that have an id already are left out."""
    bearers = defaultdict(list)
    for document, fact in believed_facts(workspace, _FIELDS):
        if not fact.actor.ids:
            bearers[fact.value].append((document, fact))
    count = 0
    for name, found in _answers(workspace, service, sorted(bearers), again, say):
        with workspace.transaction():
            for one, members in product(found, namesakes_apart(bearers[name])):
                add_link(workspace, Link("authority", one.label, "service", one.confidence, tuple(members), one.iri))
        count += len(found)
    return len(bearers), count


def ask_about(workspace: Workspace, service: Service, person: Person) -> None:
    """Sends one name, and keeps the candidates for all its books."""
    for _, found in _answers(workspace, service, [person.actor.name], again=True, say=lambda line: None):
        with workspace.transaction():
            for one in found:
                link = Link("authority", one.label, "service", one.confidence, tuple(person.members), one.iri)
                add_link(workspace, link)


def candidates_for(workspace: Workspace, person: Person) -> list[dict[str, Any]]:
    """The authority links that are about this person, undecided or accepted."""
    seats = {mention.seat for mention in person.mentions}
    rows = workspace.run(
        "SELECT * FROM links WHERE kind = 'authority' AND status != 'rejected' ORDER BY confidence DESC, rowid"
    )
    links = []
    for row in rows.fetchall():
        if seats & {(member["document"], member["node"]) for member in json.loads(row["members"])}:
            links.append(describe_link(workspace, row))
    return links
