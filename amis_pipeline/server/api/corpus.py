"""Routes about the whole corpus, and about the vocabulary that the pages need."""

from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel

from amis_pipeline.core.fields import FIELDS, Count, Kind, Level
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.languages import COMMON, language_names
from amis_pipeline.server.api.models import DocumentSummary, Page, PagedSelection
from amis_pipeline.server.services import Opened
from amis_pipeline.workspace import browse, edits
from amis_pipeline.workspace.selection import Text

router = APIRouter()


class Overview(BaseModel):
    documents: int
    done: int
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


class Setup(BaseModel):
    curator: str
    named_by_token: bool
    may_curate: bool
    fields: dict[str, FieldView]
    languages: dict[str, dict[str, str]]


class DateReading(BaseModel):
    edtf: str
    begin: str | None
    end: str | None


@router.get("/overview")
def overview(workspace: Opened) -> Overview:
    """Progress, and counts by language, genre and decade."""
    return Overview(**browse.overview(workspace))


@router.get("/setup")
def setup(request: Request) -> Setup:
    """Who you are, and the fields that a fact can have."""
    fields = {
        name: FieldView(
            level=f.level,
            kind=f.kind,
            single=f.count is Count.ONE,
            terms=edits.terms_for(name) if f.kind is Kind.TERM else {},
        )
        for name, f in FIELDS.items()
    }
    token, languages = request.state.token, {code: language_names(code) for code in COMMON}
    return Setup(
        curator=token.name,
        named_by_token=bool(token.secret),
        may_curate=token.may_curate,
        fields=fields,
        languages=languages,
    )


@router.get("/documents")
def documents(workspace: Opened, chosen: Annotated[PagedSelection, Query()]) -> Page[DocumentSummary]:
    """Flagged documents first, then the least certain."""
    total, rows = browse.list_documents(workspace, chosen, chosen.limit, chosen.offset)
    return Page(total=total, items=[DocumentSummary(**row) for row in rows])


@router.get("/date")
def read_date(text: Text, language: Text = "") -> DateReading:
    """How a typed date would be read."""
    edtf, _ = edits.read_value("publication_date", text, language)
    interval = from_edtf(edtf)
    assert interval
    return DateReading(edtf=edtf, begin=interval.begin, end=interval.end)
