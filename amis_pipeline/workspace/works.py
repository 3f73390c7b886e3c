"""A work across the corpus: its editions and translations, and merging or splitting by hand."""

import json
from dataclasses import dataclass

from amis_pipeline.core.errors import UsageError
from amis_pipeline.linking.link import Member
from amis_pipeline.workspace.browse import cells_of
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.links import leave_links, link_by_hand, refresh_links
from amis_pipeline.workspace.log import Action, acting
from amis_pipeline.workspace.shared_actors import WORK, overlapping_links
from amis_pipeline.workspace.suggestions import document_row

_SHOWN = (
    "title",
    "original_title",
    "author",
    "composition_date",
    "language",
    "source_language",
    "translator",
    "publisher",
    "publication_place",
    "publication_date",
    "volume",
)


@dataclass(frozen=True)
class Edition:
    document: int
    file: str
    is_translation: bool
    facts: dict[str, list[str]]


@dataclass(frozen=True)
class Work:
    editions: list[Edition]  # the files that accepted links make one work, the oldest first
    candidates: list[Edition]  # other files that an undecided link suggests


def _files_of(workspace: Workspace, document: int) -> set[int]:
    document_row(workspace, document)
    _, seats = overlapping_links(workspace, "work", (document, WORK))
    return {member for member, _ in seats}


def _editions(workspace: Workspace, documents: set[int]) -> list[Edition]:
    rows = workspace.run(
        """SELECT id, name FROM documents WHERE present AND id IN (SELECT value FROM json_each(?))
        ORDER BY year NULLS LAST, name""",
        json.dumps(sorted(documents)),
    ).fetchall()
    editions = []
    for document, name in rows:
        facts = {}
        for field, cells in cells_of(workspace, document, _SHOWN).items():
            facts[field] = [cell.value for cell in cells]
        editions.append(Edition(document, name, bool(facts["translator"] or facts["source_language"]), facts))
    return editions


def _suggested_with(workspace: Workspace, documents: set[int]) -> set[int]:
    refresh_links(workspace)
    suggested: set[int] = set()
    for (stored,) in workspace.run("SELECT members FROM links WHERE kind = 'work' AND current AND status = 'pending'"):
        members = {member["document"] for member in json.loads(stored)}
        if members & documents:
            suggested |= members
    return suggested - documents


def read_work(workspace: Workspace, document: int) -> Work:
    files = _files_of(workspace, document)
    return Work(_editions(workspace, files), _editions(workspace, _suggested_with(workspace, files)))


def _member(workspace: Workspace, document: int) -> Member:
    title = workspace.one("SELECT title FROM documents WHERE id = ?", document)
    return Member(document, WORK, title)


def merge_works(workspace: Workspace, curator: str, document: int, other: int) -> Action:
    with acting(workspace, curator, "merge works") as action:
        ours, theirs = _files_of(workspace, document), _files_of(workspace, other)
        if ours == theirs:
            raise UsageError("these are one already")
        row = document_row(workspace, document)
        link_by_hand(action, "work", row["title"] or row["name"], [_member(workspace, file) for file in ours | theirs])
    return action


def split_work(workspace: Workspace, curator: str, document: int) -> Action:
    """The file becomes a work of its own."""
    with acting(workspace, curator, "split work") as action:
        document_row(workspace, document)
        leave_links(action, "work", document, WORK)
    return action
