"""The Python interface."""

from os import PathLike
from pathlib import Path

from amis_pipeline.batch.plan import single_task
from amis_pipeline.core.actor import Actor
from amis_pipeline.core.errors import AmisError, InputError
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.record import Record
from amis_pipeline.core.settings import Settings
from amis_pipeline.exports.registry import Export
from amis_pipeline.pipeline import analyse
from amis_pipeline.stages.stage import Context, Stage

__all__ = [
    "Actor",
    "AmisError",
    "Context",
    "Evidence",
    "Export",
    "Fact",
    "Record",
    "Settings",
    "Stage",
    "extract",
    "to_turtle",
]


def extract(path: str | PathLike[str], settings: Settings | None = None) -> Record:
    """What `amis extract` suggests for one file or one folder of pages. It runs in this process, with no time limit."""
    try:
        return analyse(single_task(Path(path), settings or Settings()), {})[1]
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def to_turtle(record: Record, *, base: str = Settings.base) -> str:
    """The record's CAO_CRM graph, as `amis extract` writes it."""
    from amis_pipeline.graph.mapper import map_record
    from amis_pipeline.graph.syntaxes import quads, serialise

    return serialise(quads(map_record(record, Settings(base=base).base).triples)).decode()
