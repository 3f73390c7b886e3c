"""Routes that read a document: its suggestions and its graph."""

import json
from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from amis_pipeline.core.errors import NotFoundError
from amis_pipeline.core.parts import is_part_scope, opened_scope, part_of
from amis_pipeline.core.record import Record
from amis_pipeline.graph.mapper import map_record, triples_by_fact
from amis_pipeline.graph.outline import Outline, outline
from amis_pipeline.graph.syntaxes import quads, serialise
from amis_pipeline.server.api.models import (
    Correction,
    DocumentSummary,
    Id,
    Page,
    PagedSelection,
    Paging,
    SuggestionView,
)
from amis_pipeline.server.services import Opened
from amis_pipeline.workspace import bulk
from amis_pipeline.workspace.browse import document_summary
from amis_pipeline.workspace.corrections import correction_for
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.notes import Note, notes_on
from amis_pipeline.workspace.pages import page_count
from amis_pipeline.workspace.parts import rows_of_contents, table_of_contents
from amis_pipeline.workspace.records import graph_name, reviewed_record
from amis_pipeline.workspace.suggestions import Suggestion, document_row, suggestions_of
from amis_pipeline.workspace.wording import Language

router = APIRouter()


class DocumentView(DocumentSummary):
    graph: str = Field(description="The name of its graph in the store.")
    warnings: list[str]
    media_type: str
    pages: int = Field(description="How many it has, if it is a PDF, a scan or OCR files.")
    notes: list[Note]
    suggestions: list[SuggestionView]


class PartView(BaseModel):
    entry: SuggestionView = Field(description="Its `contains`. `details.part` is the scope of its other suggestions.")
    suggestions: list[SuggestionView]


class Contents(Page[PartView]):
    undecided: int = Field(description="Parts that await a decision.")
    weak: int = Field(description="Undecided parts that are only weak candidates.")


class GraphView(BaseModel):
    turtle: str
    outline: Outline


class SuggestionDetail(BaseModel):
    turtle: str = Field(description="The triples that it stands for.")
    undecided_twins: int = Field(description="Undecided suggestions in the corpus with this field and value.")


def _view(workspace: Workspace, suggestion: Suggestion) -> SuggestionView:
    fact, original = suggestion.fact, suggestion.original
    offer = correction_for(workspace, fact) if suggestion.status == "pending" else None
    own = {
        name: getattr(suggestion, name)
        for name in ("document", "status", "flagged", "conflict", "curator", "decided_at", "latest")
    }
    return SuggestionView(
        **{**vars(fact), **own, "suggested": Correction(field=original.field, value=original.value)},
        level=fact.level,
        routine=suggestion.is_routine,
        kind=fact.spec.kind,
        correction=Correction(field=offer.field, value=offer.value) if offer else None,
    )


def _with_one_part(record: Record, scope: str) -> Record:
    return replace(record, facts=tuple(fact for fact in record.facts if part_of(fact) in ("", scope)))


@router.get("/suggestions")
def suggestions(workspace: Opened, chosen: Annotated[PagedSelection, Query()]) -> Page[SuggestionView]:
    """The undecided suggestions that a filter shows, least certain first. `POST /bulk/accept` would accept these."""
    with workspace.still():
        rows = bulk.list_shown(workspace, chosen, chosen.limit, chosen.offset)
        known = {(n, s.key): s for n in {row["document"] for row in rows} for s in suggestions_of(workspace, n)}
        return Page(
            total=bulk.count_shown(workspace, chosen),
            items=[_view(workspace, known[tuple(row)]) for row in rows],
        )


@router.get("/documents/{document}")
def read_document(workspace: Opened, document: Id, contains: bool = True) -> DocumentView:
    """The suggestions about the whole. `contains=false` leaves out the titles of its parts, which may be thousands."""
    with workspace.still():
        row, found = document_row(workspace, document), suggestions_of(workspace, document, None if contains else ())
        return DocumentView(
            **document_summary(workspace, document) | {"warnings": json.loads(row["warnings"])},
            graph=graph_name(workspace.settings.base, row["uid"]),
            pages=page_count(workspace, document),
            notes=notes_on(workspace, document),
            suggestions=[
                _view(workspace, suggestion) for suggestion in found if not is_part_scope(suggestion.fact.scope)
            ],
        )


@router.get("/documents/{document}/parts")
def read_parts(workspace: Opened, document: Id, paging: Annotated[Paging, Query()]) -> Contents:
    """A volume's table of contents, in the order of the text."""
    with workspace.still():
        document_row(workspace, document)
        rows = rows_of_contents(workspace, document)
        undecided = [bool(row.in_graph) for row in rows if row.status == "pending"]
        shown = [row.part for row in rows[paging.offset : paging.offset + paging.limit]]
        items = [
            PartView(entry=_view(workspace, part.entry), suggestions=[_view(workspace, s) for s in part.suggestions])
            for part in table_of_contents(suggestions_of(workspace, document, shown))
        ]
        return Contents(total=len(rows), items=items, undecided=sum(undecided), weak=undecided.count(False))


@router.get("/documents/{document}/graph")
def read_graph(workspace: Opened, document: Id, include_suggested: bool = True, language: Language = "en") -> GraphView:
    """The graph as it stands: accepted facts and, unless you say otherwise, undecided ones."""
    record, base = reviewed_record(workspace, document, include_suggested), workspace.settings.base
    turtle = serialise(quads(map_record(record, base).triples)).decode()
    # A picture has room for one part, as an example.
    first = next(filter(None, map(part_of, record.facts)), "")
    return GraphView(turtle=turtle, outline=outline(map_record(_with_one_part(record, first), base).triples, language))


@router.get("/documents/{document}/suggestions/{key}")
def read_suggestion(workspace: Opened, document: Id, key: str) -> SuggestionDetail:
    record, found = reviewed_record(workspace, document, include_suggested=True), suggestions_of(workspace, document)
    if (suggestion := next((s for s in found if s.key == key), None)) is None:
        raise NotFoundError(f"document {document} has no suggestion {key}")
    graph = map_record(_with_one_part(record, part_of(suggestion.fact)), workspace.settings.base)
    entry = [s.fact for s in found if suggestion.fact.scope and opened_scope(s.fact) == suggestion.fact.scope]
    _, triples = next(triples_by_fact(graph, [suggestion.fact, *entry]))
    return SuggestionDetail(
        turtle=serialise(quads(triples)).decode(),
        undecided_twins=len(bulk.same_value_elsewhere(workspace, document, key)),
    )
