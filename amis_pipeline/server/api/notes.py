"""Routes for curators' notes and questions."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import Field

from amis_pipeline.server.api.models import Id, Page, Paging, Request
from amis_pipeline.server.services import Curator, Opened
from amis_pipeline.workspace import notes
from amis_pipeline.workspace.notes import Note
from amis_pipeline.workspace.selection import Text

router = APIRouter()


class NoteSelection(Paging):
    open_questions: bool = False


class NewNote(Request):
    text: Text
    key: Text = Field("", description="Of a suggestion. With none, the note is on the document.")
    is_question: bool = Field(False, description="Flags it for a colleague. No bulk acceptance takes such a fact.")


class Closing(Request):
    closed: bool = True


@router.get("/notes")
def list_notes(workspace: Opened, wanted: Annotated[NoteSelection, Query()]) -> Page[Note]:
    """Newest first."""
    found = notes.all_notes(workspace, wanted.open_questions)
    return Page(total=len(found), items=found[wanted.offset : wanted.offset + wanted.limit])


@router.post("/documents/{document}/notes")
def add_note(workspace: Opened, curator: Curator, document: Id, note: NewNote) -> Note:
    return notes.add_note(workspace, curator, document, note.key, note.text, note.is_question)


@router.post("/notes/{note}/closing")
def close_note(workspace: Opened, curator: Curator, note: Id, closing: Closing) -> Note:
    return notes.close_note(workspace, curator, note, closing.closed)
