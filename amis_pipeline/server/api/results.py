"""Routes that take the work out: exports, the decisions sheet, and publishing."""

from collections import Counter
from typing import Annotated, Any, Literal
from urllib.parse import quote

from fastapi import APIRouter, Query, Response, UploadFile
from pydantic import BaseModel, Field

from amis_pipeline.batch.run import Watcher
from amis_pipeline.core.errors import AmisError, UsageError
from amis_pipeline.exports.download import Download, download
from amis_pipeline.exports.run import Options
from amis_pipeline.readers.sheets.rows import tables_in
from amis_pipeline.server.api.models import Outcome, Page, Paging, Request
from amis_pipeline.server.background import Progress
from amis_pipeline.server.services import Curator, Opened, Served, Services
from amis_pipeline.store import preview
from amis_pipeline.store.remote import RemoteStore, has_credentials
from amis_pipeline.system.web import shown_address, web_url
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.selection import Number, Selection, Text
from amis_pipeline.workspace.sheet_export import decisions_sheet
from amis_pipeline.workspace.sheets import import_decisions
from amis_pipeline.workspace.wording import Language

router = APIRouter()
_A_FILE: dict[str, Any] = {"response_class": Response, "responses": {200: {"content": {"*/*": {}}}}}
_MEDIA_TYPES = {
    "csv": "text/csv",
    "ttl": "text/turtle",
    "trig": "application/trig",
    "nq": "application/n-quads",
    "jsonld": "application/ld+json",
    "rdf": "application/rdf+xml",
    "xml": "application/xml",
    "zip": "application/zip",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class ExportSelection(Selection):
    format: Text = Field(description="One of the `formats` of `GET /setup`.")
    include: Literal["accepted", "suggested"] = "accepted"
    provenance: bool = False


class SheetSelection(Selection):
    format: Literal["xlsx", "csv"] = "xlsx"
    wording: Language | None = Field(default=None, description="The language of its columns and fields.")


class PlannedChange(BaseModel):
    effect: preview.Effect
    document: int | None
    name: str
    gained: list[tuple[str, str]] = Field(description="Fields and values.")
    lost: list[tuple[str, str]]


class Publication(Page[PlannedChange]):
    store: str = Field(description="Empty if the settings name none.")
    revision: int = Field(description="Send it back to publish.")
    effects: dict[preview.Effect, int]


class Approval(Request):
    revision: Number


def _attachment(file: Download) -> Response:
    media_type = _MEDIA_TYPES.get(file.name.rpartition(".")[2], "application/octet-stream")
    disposition = f"attachment; filename*=UTF-8''{quote(file.name, safe='')}"
    return Response(
        file.content,
        media_type=media_type,
        headers={"Content-Disposition": disposition, "X-Remarks": str(file.remarks)},
    )


@router.get("/export", **_A_FILE)
def export(services: Served, workspace: Opened, chosen: Annotated[ExportSelection, Query()]) -> Response:
    """The records of a selection: a table, or a ZIP archive with a file for each. With `document`, its file alone."""
    with workspace.still():
        options = Options(
            format=chosen.format,
            include_suggested=chosen.include == "suggested",
            provenance=chosen.provenance,
            repository=services.repository,
            only=frozenset(chosen.documents(workspace)),
        )
        return _attachment(download(workspace, options, may_be_bare=chosen.document is not None))


@router.get("/sheet", **_A_FILE)
def export_sheet(workspace: Opened, chosen: Annotated[SheetSelection, Query()]) -> Response:
    """The suggestions of a selection of documents, with columns for a decision and a correction."""
    with workspace.still():
        content = decisions_sheet(workspace, chosen, chosen.wording, as_xlsx=chosen.format == "xlsx")
    return _attachment(Download(f"decisions.{chosen.format}", content))


@router.post("/sheet")
def import_sheet(workspace: Opened, curator: Curator, file: UploadFile) -> Outcome:
    """Take in its decisions: all of them, or none if a row is wrong."""
    try:
        return Outcome.of(import_decisions(workspace, curator, tables_in(file.file.read())))
    except AmisError as error:
        raise UsageError(f"{file.filename}: {error}") from None


@router.get("/publication")
def preview_publication(services: Served, workspace: Opened, paging: Annotated[Paging, Query()]) -> Publication:
    """What publishing the accepted facts would change in the store that the settings name. Nothing is sent."""
    named = services.repository.store
    target = str(web_url(named, "store")) if named else ""
    with workspace.still():
        planned = preview.plan(workspace, target) if target else []
        items = []
        for one in planned[paging.offset : paging.offset + paging.limit]:
            gained, lost = preview.differences(workspace, target, one)
            items.append(
                PlannedChange(effect=one.effect, document=one.document, name=one.name, gained=gained, lost=lost)
            )
        effects = Counter(one.effect for one in planned)
        return Publication(
            total=len(planned), items=items, store=shown_address(target), revision=workspace.revision, effects=effects
        )


def _publish(services: Services, revision: int, watcher: Watcher) -> None:
    repository = services.repository
    remote = RemoteStore(repository.store, repository.store_protocol == "update", watcher.message)
    with remote, Workspace(services.out) as workspace:
        preview.publish_planned(workspace, remote, revision, watcher.progress)


@router.post("/publication", status_code=202)
def publish(services: Served, workspace: Opened, approval: Approval) -> Progress:
    """Send what the preview showed. If anything was decided since, the answer is 409."""
    if not services.repository.store:
        raise UsageError("the settings name no store")
    if has_credentials() and not services.trusts_settings:
        raise UsageError(
            "your password is sent only to a store that you vouch for; name the settings file with --config"
        )
    preview.check_unchanged(workspace, approval.revision)
    return services.publication.start(lambda watcher: _publish(services, approval.revision, watcher))


@router.get("/publication/progress")
def follow_publication(services: Served) -> Progress:
    return services.publication.progress
