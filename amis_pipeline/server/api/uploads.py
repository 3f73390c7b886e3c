"""Routes that take in a file and follow its job."""

from fastapi import APIRouter, Response, UploadFile

from amis_pipeline.core.errors import NotFoundError
from amis_pipeline.server.jobs import Job
from amis_pipeline.server.services import Served

router = APIRouter()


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
