"""Routes that take files in: an upload, or the corpus folder read again."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response, UploadFile
from pydantic import BaseModel, Field

from amis_pipeline.batch.last_run import last_run
from amis_pipeline.batch.output import read_report
from amis_pipeline.batch.reattach import keep_apart, reattach
from amis_pipeline.batch.run import Watcher
from amis_pipeline.core.errors import NotFoundError
from amis_pipeline.server.api.models import Page, Paging, Request
from amis_pipeline.server.background import Progress
from amis_pipeline.server.jobs import Job
from amis_pipeline.server.services import Curator, Opened, Served
from amis_pipeline.system.files import printable_name
from amis_pipeline.workspace.doubts import Doubt, open_doubts
from amis_pipeline.workspace.selection import Text

router = APIRouter()


class Extraction(BaseModel):
    corpus: str = Field(description="Empty if it cannot be read again from here.")
    progress: Progress


class FileEntry(BaseModel):
    file: str
    status: Literal["done", "failed", "skipped"]
    reason: str
    warnings: list[str]


class FileSelection(Paging):
    status: Literal["failed", "skipped"] = "failed"


class Answer(Request):
    file: Text
    former_id: Text = Field("", description="The document that it is. With none, it is a document of its own.")


@router.post("/jobs", status_code=202)
def upload(services: Served, file: UploadFile, response: Response) -> Job:
    """The file is kept under OUT/uploads, and read with the settings of the last extraction."""
    job = services.jobs.submit(file.filename or "", file.file.read())
    response.headers["Location"] = f"/api/v1/jobs/{job.id}"
    return job


@router.get("/jobs/{job}")
def follow(services: Served, job: str) -> Job:
    if job not in services.jobs.by_id:
        raise NotFoundError("there is no such job; jobs are forgotten when the server stops")
    return services.jobs.by_id[job]


@router.get("/extraction")
def follow_extraction(services: Served, workspace: Opened) -> Extraction:
    last = last_run(workspace)
    return Extraction(
        corpus=printable_name(str(last.corpus)) if last else "", progress=services.jobs.extraction.progress
    )


@router.post("/extraction", status_code=202)
def extract_again(services: Served) -> Progress:
    """Read the files of the corpus that are new or have changed, with the settings of the last extraction."""
    return services.jobs.read_corpus_again()


@router.get("/extraction/files")
def list_files(services: Served, wanted: Annotated[FileSelection, Query()]) -> Page[FileEntry]:
    """The files that the last extraction could not read, or passed over, each with its cause."""
    entries = [entry for entry in read_report(services.out) if entry["status"] == wanted.status]
    shown = entries[wanted.offset : wanted.offset + wanted.limit]
    return Page(total=len(entries), items=[FileEntry(**entry) for entry in shown])


@router.get("/extraction/doubts")
def list_doubts(workspace: Opened) -> list[Doubt]:
    """New files that may be former documents."""
    return open_doubts(workspace)


@router.post("/extraction/doubts")
def answer_doubt(services: Served, workspace: Opened, curator: Curator, answer: Answer) -> list[Doubt]:
    """As `amis reattach`. Returns the doubts that are left."""
    if answer.former_id:
        reattach(services.out, curator, answer.file, answer.former_id, Watcher())
    else:
        keep_apart(services.out, answer.file, Watcher())
    return open_doubts(workspace)
