"""The Python interface."""

from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path

from amis_pipeline.batch import run
from amis_pipeline.batch.plan import single_task
from amis_pipeline.core.actor import Actor
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.errors import AmisError, InputError
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.record import Record
from amis_pipeline.core.settings import Settings
from amis_pipeline.core.text import clean
from amis_pipeline.exports.registry import Export
from amis_pipeline.pipeline import analyse
from amis_pipeline.readers.registry import Reader
from amis_pipeline.readers.text.assemble import from_text
from amis_pipeline.stages.stage import Context, Stage
from amis_pipeline.workspace import records
from amis_pipeline.workspace.database import Workspace

__all__ = [
    "Actor",
    "AmisError",
    "Context",
    "Document",
    "Evidence",
    "Export",
    "Fact",
    "Reader",
    "Record",
    "Settings",
    "Stage",
    "Zone",
    "extract",
    "extract_corpus",
    "reviewed_records",
    "to_document",
    "to_turtle",
]


def extract(path: str | PathLike[str], settings: Settings | None = None) -> Record:
    """What `amis extract` suggests for one file or one folder of pages. It runs in this process, with no time limit."""
    try:
        return analyse(single_task(Path(path), settings or Settings()), {})[1]
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def extract_corpus(
    corpus: str | PathLike[str], out: str | PathLike[str], settings: Settings | None = None, *, jobs: int = 0
) -> dict[str, str]:
    """Does what `amis extract` does, in `jobs` worker processes. Returns the cause for each file that failed."""
    report = run.extract_corpus(Path(corpus), Path(out), settings or Settings(), jobs)
    return {name: str(entry["reason"]) for name, entry in sorted(report.entries.items()) if entry["status"] == "failed"}


def reviewed_records(out: str | PathLike[str], *, include_suggested: bool = False) -> Iterator[Record]:
    """The accepted facts of each document in an output folder that has any, in the order of the files' names."""
    with Workspace(Path(out)) as workspace, workspace.still():
        for _, record in records.reviewed_records(workspace, include_suggested):
            yield record


def to_document(text: str, *, media_type: str = "text/plain", declared: Iterable[Fact] = ()) -> Document:
    """For a `Reader`: a text with its zones found. `declared` are the facts that the file states of itself."""
    return from_text(media_type, clean(text), declared)


def to_turtle(record: Record, *, base: str = Settings.base) -> str:
    """The record's CAO_CRM graph, as `amis extract` writes it."""
    from amis_pipeline.graph.mapper import map_record
    from amis_pipeline.graph.syntaxes import quads, serialise

    return serialise(quads(map_record(record, Settings(base=base).base).triples)).decode()
