"""Recognising a corpus's files by their bytes, and keeping count of the documents that come and go."""

import json
import os
from collections import defaultdict
from dataclasses import dataclass
from pathlib import PurePosixPath
from sqlite3 import Row

from rapidfuzz.fuzz import ratio

from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.suggestions import touch

_COLUMNS = "id, name, root, present, sha256, task_key, output_bytes, warnings"


@dataclass(frozen=True, slots=True)
class Done:
    task_key: str
    output_bytes: int
    warnings: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Missing:
    """A document whose file was edited, renamed and edited, or removed."""

    id: int
    name: str
    was_present: bool
    is_ours: bool  # of this corpus, or displaced by one of its files


def set_presence(workspace: Workspace, document: int, **columns: object) -> None:
    """Its output files under its former name are noted for deletion."""
    workspace.run("UPDATE documents SET stale_name = name WHERE id = ? AND present", document)
    workspace.update("documents", document, **columns)
    workspace.remember("links_current", False)
    touch(workspace, document)


def claim_name(workspace: Workspace, document: int, name: str, root: bytes) -> None:
    """Makes the document the one of that name."""
    others = workspace.run("SELECT id FROM documents WHERE name = ? AND present AND id != ?", name, document)
    for (other,) in others.fetchall():
        set_presence(workspace, other, present=0)
    row = workspace.run("SELECT name, root, present FROM documents WHERE id = ?", document).fetchone()
    if tuple(row) != (name, root, 1):
        set_presence(workspace, document, name=name, root=root, present=1)
    if not row["present"]:
        # It has been found. Only a file that stands in its old place is still a question.
        elsewhere = "SELECT 1 FROM documents WHERE id = doubts.document AND name != ?"
        workspace.run(f"DELETE FROM doubts WHERE former = ? AND EXISTS ({elsewhere})", document, row["name"])


def nearness(name: str, other: str) -> tuple[bool, float]:
    """Of two copies of a file that has moved, the one whose name is nearer is the file."""
    return PurePosixPath(name).name == PurePosixPath(other).name, ratio(name, other)


def _may_move(row: Row, root: bytes) -> bool:
    """A file of another corpus that still stands is a copy, and not this one renamed."""
    return row["root"] == root or not row["present"] or not os.path.exists(row["root"])  # noqa: PTH110


def _in_place(rows: list[Row], checksums: dict[str, str]) -> dict[str, Row]:
    found: dict[str, Row] = {}
    for row in rows:
        if checksums.get(row["name"]) == row["sha256"]:
            found.setdefault(row["name"], row)
    return found


def _names_by_checksum(checksums: dict[str, str], taken: dict[str, Row]) -> defaultdict[str, list[str]]:
    names_of = defaultdict(list)
    for name in sorted(checksums.keys() - taken.keys()):
        names_of[checksums[name]].append(name)
    return names_of


def _by_bytes(rows: list[Row], root: bytes, checksums: dict[str, str]) -> dict[str, Row]:
    found = _in_place(rows, checksums)
    waiting = [row for row in rows if found.get(row["name"]) is not row and _may_move(row, root)]
    known_bytes = {row["sha256"] for row in waiting}
    names_of = _names_by_checksum(checksums, found)
    for row in waiting:
        # With new bytes in its place, its old ones elsewhere may be a backup. Only the texts can tell.
        in_its_place = checksums.get(row["name"]) if row["name"] not in found else None
        names = names_of[row["sha256"]]
        if names and (in_its_place is None or in_its_place in known_bytes):
            nearest = max(names, key=lambda name: nearness(name, row["name"]))
            names.remove(nearest)
            found[nearest] = row
    return found


def _done(row: Row) -> Done:
    task_key = row["task_key"] if row["present"] else ""  # a file that had gone is read again
    return Done(task_key, row["output_bytes"], tuple(json.loads(row["warnings"])))


def _missing(rows: list[Row], found: dict[str, Row], root: bytes, checksums: dict[str, str]) -> list[Missing]:
    recognised = {row["id"] for row in found.values()}
    return [
        Missing(row["id"], row["name"], bool(row["present"]), row["root"] == root or row["name"] in checksums)
        for row in rows
        if row["id"] not in recognised and (_may_move(row, root) or row["name"] in checksums)
    ]


def recognise(workspace: Workspace, root: str, checksums: dict[str, str]) -> tuple[dict[str, Done], list[Missing]]:
    """Returns the work done on the files whose bytes are known, by name, and the documents that no file has the bytes of."""
    own_root = os.fsencode(root)
    with workspace.transaction():
        rows = workspace.run(f"SELECT {_COLUMNS} FROM documents ORDER BY present DESC, decided DESC, id").fetchall()
        found = _by_bytes(rows, own_root, checksums)
        for name, row in found.items():
            is_where_it_was = row["present"] and (row["name"], row["root"]) == (name, own_root)
            if not is_where_it_was:
                claim_name(workspace, row["id"], name, own_root)
    return {name: _done(row) for name, row in found.items()}, _missing(rows, found, own_root, checksums)


def stale_names(workspace: Workspace) -> list[str]:
    """The names whose output files are to go."""
    borne = "SELECT 1 FROM documents d WHERE d.name = s.stale_name AND d.present"
    sql = f"SELECT DISTINCT stale_name FROM documents s WHERE stale_name IS NOT NULL AND NOT EXISTS ({borne})"
    return [name for (name,) in workspace.run(sql)]


def forget_stale_names(workspace: Workspace) -> None:
    workspace.run("UPDATE documents SET stale_name = NULL WHERE stale_name IS NOT NULL")


def withdraw(workspace: Workspace, name: str) -> None:
    """For a file that can no longer be read. Its decisions wait for it to be mended."""
    with workspace.transaction():
        if document := workspace.one("SELECT id FROM documents WHERE name = ? AND present", name):
            set_presence(workspace, document, present=0)
