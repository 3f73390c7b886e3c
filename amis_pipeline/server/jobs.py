"""Uploaded files and the corpus itself, extracted one after another in the background."""

import re
import uuid
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import chain, count
from pathlib import Path
from typing import Literal

from amis_pipeline.batch.inputs import Input
from amis_pipeline.batch.job import WORKERS, process_apart
from amis_pipeline.batch.last_run import last_run
from amis_pipeline.batch.plan import make_plan
from amis_pipeline.batch.run import Run, Watcher, exclusive, extract_corpus
from amis_pipeline.batch.runners import Runner
from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.text import clean
from amis_pipeline.server.background import Background, Progress
from amis_pipeline.system.files import not_a_device, path_under, write_atomically
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.links import refresh_links

_LONGEST_NAME = 150  # bytes


@dataclass
class Job:
    id: str
    file: str
    status: Literal["queued", "running", "done", "failed"] = "queued"
    reason: str = ""
    document: int | None = None


def safe_name(offered: str) -> str:
    """The sender chooses the letters of the name, and nothing of the path."""
    name = re.sub(r"[^\w .,'()#-]", "_", re.split(r"[/\\]", clean(offered))[-1]).strip(" .")
    return not_a_device(name.encode()[-_LONGEST_NAME:].decode(errors="ignore").lstrip(" .")) or "upload"


class Jobs:
    def __init__(self, out: Path) -> None:
        self._out, self._queue, self._workers = out, ThreadPoolExecutor(1), ThreadPoolExecutor(1)
        self.by_id: dict[str, Job] = {}
        self.extraction = Background(self._queue)

    def read_corpus_again(self) -> Progress:
        """Only the files that are new or have changed are read."""
        with Workspace(self._out) as workspace:
            last = last_run(workspace)
        if last is None:
            raise UsageError("run amis extract on this corpus once more, and it can be read again from here")
        return self.extraction.start(lambda watcher: extract_corpus(last.corpus, self._out, last.settings, 0, watcher))

    def _is_free(self, workspace: Workspace, name: str, data: bytes) -> bool:
        path = path_under(self._out, name)
        if path.exists():
            return path.read_bytes() == data
        return not workspace.one("SELECT 1 FROM documents WHERE name = ?", name)

    def submit(self, offered_name: str, data: bytes) -> Job:
        wanted = Path(safe_name(offered_name))
        names = chain([wanted.name], (f"{wanted.stem}-{number}{wanted.suffix}" for number in count(2)))
        with Workspace(self._out) as workspace, workspace.transaction():  # one upload at a time picks a name
            name = next(f"uploads/{name}" for name in names if self._is_free(workspace, f"uploads/{name}", data))
            path = path_under(self._out, name)
            write_atomically(path, data)
        job = Job(uuid.uuid4().hex, name)
        self.by_id[job.id] = job
        self._queue.submit(self._extract, job, path)
        return job

    def _extract(self, job: Job, path: Path) -> None:
        job.status = "running"
        try:
            with exclusive(self._out, Watcher()), Workspace(self._out) as workspace:
                inputs = [Input(job.file, path)]
                run = Run(workspace, make_plan(workspace.settings, inputs), Watcher())
                run.work(inputs, str(self._out.resolve()), Runner(self._workers, lambda: 1, process_apart))
                job.document = workspace.one("SELECT id FROM documents WHERE name = ? AND present", job.file)
                job.reason = str(run.report.entries[job.file]["reason"])
                if not any(other.status == "queued" for other in list(self.by_id.values())):
                    refresh_links(workspace)
        except Exception as error:  # a job that vanished would leave its sender waiting
            job.reason = str(error)
        if not job.document:
            path.unlink(missing_ok=True)
        job.status = "done" if job.document else "failed"

    def close(self) -> None:
        self.extraction.stop()
        self._queue.shutdown(wait=False, cancel_futures=True)
        WORKERS.stop()
