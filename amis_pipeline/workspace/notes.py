"""Curators' notes on a document or on one of its facts. They are never exported or published."""

from dataclasses import dataclass
from sqlite3 import Row

from amis_pipeline.core.errors import NotFoundError, UsageError
from amis_pipeline.workspace.database import Workspace, now
from amis_pipeline.workspace.suggestions import AS_IT_STANDS, document_row

IS_OPEN_QUESTION = "n.is_question AND n.closed_by = ''"


@dataclass(frozen=True)
class Note:
    id: int
    document: int
    key: str  # of the suggestion; empty for a note on the document
    curator: str
    at: str
    text: str
    is_question: bool
    closed_by: str
    file: str
    title: str
    field: str  # of the fact that it is about, like the value
    value: str


def _note(row: Row) -> Note:
    columns = dict(row)
    columns["is_question"] = bool(row["is_question"])
    return Note(**columns)


def _select(workspace: Workspace, where: str, *parameters: object) -> list[Note]:
    rows = workspace.run(
        f"""SELECT n.*, b.name AS file, b.title,
            coalesce(json_extract({AS_IT_STANDS}, '$.field'), '') AS field,
            coalesce(json_extract({AS_IT_STANDS}, '$.value'), '') AS value
        FROM notes n JOIN documents b ON b.id = n.document
        LEFT JOIN suggestions s ON s.document = n.document AND s.key = n.key
        LEFT JOIN decisions d ON d.id = s.standing
        WHERE b.present AND {where}""",
        *parameters,
    )
    return [_note(row) for row in rows]


def notes_on(workspace: Workspace, document: int) -> list[Note]:
    """Oldest first, as a conversation is read."""
    return _select(workspace, "n.document = ? ORDER BY n.id", document)


def all_notes(workspace: Workspace, only_open_questions: bool) -> list[Note]:
    """Newest first."""
    wanted = IS_OPEN_QUESTION if only_open_questions else "1"
    return _select(workspace, f"{wanted} ORDER BY n.id DESC")


def _read(workspace: Workspace, note: int) -> Note:
    found = _select(workspace, "n.id = ?", note)
    if not found:
        raise NotFoundError(f"there is no note {note}")
    return found[0]


def add_note(workspace: Workspace, curator: str, document: int, key: str, text: str, is_question: bool) -> Note:
    if not text.strip():
        raise UsageError("a note needs some words")
    with workspace.transaction():
        document_row(workspace, document)
        if key and not workspace.one("SELECT 1 FROM suggestions WHERE document = ? AND key = ?", document, key):
            raise NotFoundError(f"document {document} has no suggestion {key}")
        note = workspace.insert(
            "notes", document=document, key=key, curator=curator, at=now(), text=text.strip(), is_question=is_question
        )
    return _read(workspace, note)


def close_note(workspace: Workspace, curator: str, note: int, is_closed: bool) -> Note:
    """A note that is closed stays, and can be opened again."""
    with workspace.transaction():
        _read(workspace, note)
        workspace.update("notes", note, closed_by=curator if is_closed else "")
    return _read(workspace, note)


def move_notes(workspace: Workspace, giver: int, taker: int) -> None:
    workspace.run("UPDATE notes SET document = ? WHERE document = ?", taker, giver)
