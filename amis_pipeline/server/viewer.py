"""Opening a document's own file for the review pages, in a worker, so that a bad file cannot stop the server."""

import os
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from amis_pipeline.core.errors import InputError, NotFoundError
from amis_pipeline.readers.facsimile.finding import PageFile
from amis_pipeline.system.isolation import WorkerPool
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.originals import corpus_folder, original_path
from amis_pipeline.workspace.pages import read_page
from amis_pipeline.workspace.suggestions import document_row

_Answer = TypeVar("_Answer")
_AT_ONCE = 2
_SECONDS = 30
_METS = "application/mets+xml"


def page_file(workspace: Workspace, document: int, number: int) -> PageFile:
    row = document_row(workspace, document)
    page = read_page(workspace, document, number)
    folder, own = corpus_folder(row["root"]), original_path(row["root"], row["name"])
    path = Path(os.path.normpath(folder / os.fsdecode(page.file))) if page.file else own
    return PageFile(path, page.frame, folder, own if row["media_type"] == _METS else None)


class Viewer:
    def __init__(self) -> None:
        self._workers, self._turns = WorkerPool(), threading.Semaphore(_AT_ONCE)

    def call(self, file_name: str, function: Callable[..., _Answer], *arguments: Any) -> _Answer:
        with self._turns, self._workers.worker() as worker:
            try:
                return worker.call(function, *arguments, seconds=_SECONDS)
            except InputError as error:
                raise NotFoundError(f"{file_name}: {error}") from None

    def close(self) -> None:
        self._workers.stop()
