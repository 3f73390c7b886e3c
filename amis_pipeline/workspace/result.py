"""What the work on one document leaves behind."""

from dataclasses import dataclass

from amis_pipeline.core.record import Record
from amis_pipeline.workspace.pages import SourcePage


@dataclass(frozen=True)
class Result:
    record: Record
    turtle: bytes
    evidence: bytes  # JSON
    packed_text: bytes  # zlib
    proper_names: dict[str, int]  # the commonest, with their counts, for finding other editions of the work
    warnings: tuple[str, ...]
    seconds: dict[str, float]  # by step
    identifiers: tuple[str, ...]  # that the file gives itself
    pages: tuple[SourcePage, ...] = ()
    pages_by_file: tuple[int, ...] = ()
