"""Routes about the whole corpus, and about the vocabulary that the pages need."""

from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel, Field

from amis_pipeline.core.fields import FIELDS, KEY_FIELDS, Count, Kind, Level
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.languages import COMMON, language_names
from amis_pipeline.exports.registry import formats
from amis_pipeline.lexicons import terms
from amis_pipeline.server.api.models import DocumentSummary, Page, PagedSelection
from amis_pipeline.server.services import Opened, Served
from amis_pipeline.system.web import shown_address
from amis_pipeline.workspace import browse, edits
from amis_pipeline.workspace.clusters import has_spellings
from amis_pipeline.workspace.selection import FieldName, Text
from amis_pipeline.workspace.wording import LANGUAGES, wording

router = APIRouter()


class Overview(BaseModel):
    documents: int
    done: int = Field(description="Documents with nothing left to decide.")
    complete: int = Field(description="Those of them that have a title and an author.")
    incomplete: int = Field(description="Documents that lack a title or an author.")
    pending: int
    decided: int
    flagged: int
    languages: dict[str, int]
    genres: dict[str, int]
    decades: dict[str, int]


class FieldView(BaseModel):
    level: Level
    kind: Kind
    single: bool
    terms: dict[str, dict[str, str]]
    names: dict[str, str] = Field(description="By language.")
    is_key: bool = Field(description="Whether it identifies a book.")
    has_spellings: bool = Field(description="Whether its values are clustered.")


class Setup(BaseModel):
    curator: str
    named_by_token: bool
    may_curate: bool
    fields: dict[str, FieldView]
    languages: dict[str, dict[str, str]]
    formats: list[str] = Field(description="Of export.")
    particles: list[str] = Field(description="The words that stay in lower case inside a name.")
    reconciliation: str = Field(description="The service that `POST /people/reconciliation` asks.")


class TableSelection(PagedSelection):
    columns: list[FieldName] = Field(default=[], max_length=len(FIELDS), description="Fields to give the cells of.")
    sort: Text = Field(default="", description="A field, or name, pending, or priority.")
    descending: bool = False


class DateReading(BaseModel):
    edtf: str
    begin: str | None
    end: str | None


@router.get("/overview")
def overview(workspace: Opened) -> Overview:
    """Progress, and counts by language, genre and decade."""
    return Overview(**browse.overview(workspace))


def _field_view(name: str) -> FieldView:
    spec = FIELDS[name]
    return FieldView(
        level=spec.level,
        kind=spec.kind,
        single=spec.count is Count.ONE,
        terms=edits.terms_for(name) if spec.kind is Kind.TERM else {},
        names={language: wording("fields", language)[name] for language in LANGUAGES},
        is_key=name in KEY_FIELDS,
        has_spellings=has_spellings(name),
    )


@router.get("/setup")
def setup(request: Request, services: Served) -> Setup:
    """Who you are, and the fields that a fact can have."""
    token = request.state.token
    return Setup(
        curator=token.name,
        named_by_token=bool(token.secret),
        may_curate=token.may_curate,
        fields={name: _field_view(name) for name in FIELDS},
        languages={code: language_names(code) for code in COMMON},
        formats=list(formats()),
        particles=sorted(terms("particles and")),
        reconciliation=shown_address(services.repository.reconciliation),
    )


@router.get("/documents")
def documents(workspace: Opened, chosen: Annotated[TableSelection, Query()]) -> Page[DocumentSummary]:
    """With no `sort`, flagged documents first, then the least certain."""
    with workspace.still():
        total, rows = browse.list_documents(
            workspace, chosen, chosen.limit, chosen.offset, chosen.sort, chosen.descending
        )
        items = [DocumentSummary(**row, cells=browse.cells_of(workspace, row["id"], chosen.columns)) for row in rows]
    return Page(total=total, items=items)


@router.get("/date")
def read_date(text: Text, language: Text = "") -> DateReading:
    """How a typed date would be read."""
    edtf, _ = edits.read_value("publication_date", text, language)
    interval = from_edtf(edtf)
    assert interval
    return DateReading(edtf=edtf, begin=interval.begin, end=interval.end)
