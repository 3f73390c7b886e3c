"""Routes that show a document itself: its text, its pages and its TEI header."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from amis_pipeline.core.errors import NotFoundError
from amis_pipeline.core.words import WordBox
from amis_pipeline.readers.facsimile.rendering import has_picture, page_jpeg
from amis_pipeline.readers.formats.tei import MEDIA_TYPE as TEI_TYPE
from amis_pipeline.readers.formats.tei.outline import HeaderLine, header_lines
from amis_pipeline.server.api.models import Id
from amis_pipeline.server.services import Opened, Served
from amis_pipeline.server.viewer import page_file
from amis_pipeline.workspace.originals import corpus_folder, original_path
from amis_pipeline.workspace.pages import page_holding, read_page
from amis_pipeline.workspace.selection import Number, Text
from amis_pipeline.workspace.suggestions import document_row
from amis_pipeline.workspace.texts import MOST_FOUND, document_text, search_text

router = APIRouter()
_QUARTER_TURN = 90
_SECONDS_KEPT = 60  # by the browser: a file may be replaced


class Passage(BaseModel):
    start: int
    total: int
    text: str


class Found(BaseModel):
    start: int
    end: int
    page: int | None


class PageWord(BaseModel):
    start: int
    end: int
    box: WordBox


class PageView(BaseModel):
    number: int
    start: int
    end: int
    text: str
    turn: int = Field(description="Degrees clockwise that set it upright.")
    has_image: bool
    words: list[PageWord]


@router.get("/documents/{document}/text")
def read_text(
    workspace: Opened, document: Id, start: Number = 0, length: Annotated[int, Query(ge=1, le=200_000)] = 6000
) -> Passage:
    """Offsets count Unicode code points, as in the evidence."""
    document_row(workspace, document)
    text = document_text(workspace, document)
    return Passage(start=start, total=len(text), text=text[start : start + length])


@router.get("/documents/{document}/search", description=f"Whatever its case and accents; the first {MOST_FOUND}.")
def search(workspace: Opened, document: Id, q: Text) -> list[Found]:
    document_row(workspace, document)
    found = []
    for start, end in search_text(workspace, document, q):
        found.append(Found(start=start, end=end, page=page_holding(workspace, document, start)))
    return found


@router.get("/documents/{document}/pages/{number}")
def read_source_page(services: Served, workspace: Opened, document: Id, number: Id) -> PageView:
    """The words of a page, with their boxes. Pages count from 1."""
    file = page_file(workspace, document, number)
    page = read_page(workspace, document, number)
    try:
        has_image = services.viewer.call(file.path.name, has_picture, file)
    except NotFoundError:
        has_image = False  # the file has gone, but its words are in the workspace
    return PageView(
        number=number,
        start=page.start,
        end=page.end,
        text=document_text(workspace, document)[page.start : page.end],
        turn=page.turn,
        has_image=has_image,
        words=[PageWord(start=word.start, end=word.end, box=word.box) for word in page.unpacked_words() if word.box],
    )


@router.get(
    "/documents/{document}/pages/{number}/image",
    response_class=Response,
    responses={200: {"content": {"image/jpeg": {}}}},
)
def read_page_image(
    services: Served,
    workspace: Opened,
    document: Id,
    number: Id,
    size: Annotated[int, Query(ge=100, le=6000, description="The most pixels on its longer side.")] = 1800,
    turn: Annotated[int, Query(ge=0, lt=360, multiple_of=_QUARTER_TURN, description="Degrees clockwise.")] = 0,
) -> Response:
    """The page as a viewer shows it, which is what the evidence's boxes are fractions of. Pages count from 1."""
    file = page_file(workspace, document, number)
    picture = services.viewer.call(file.path.name, page_jpeg, file, size, turn)
    return Response(picture, media_type="image/jpeg", headers={"Cache-Control": f"private, max-age={_SECONDS_KEPT}"})


@router.get("/documents/{document}/header")
def read_header(services: Served, workspace: Opened, document: Id) -> list[HeaderLine]:
    """The header of a TEI file, an element to a line. An evidence's `xpath` is a line's, or lies within one."""
    row = document_row(workspace, document)
    if row["media_type"] != TEI_TYPE:
        raise NotFoundError(f"document {document} has no TEI header")
    path = original_path(row["root"], row["name"])
    return services.viewer.call(row["name"], header_lines, path, corpus_folder(row["root"]))
