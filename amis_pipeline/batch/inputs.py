"""The documents of a corpus as they lie on the disk."""

from dataclasses import dataclass, field
from pathlib import Path

from amis_pipeline.core import limits
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.fact import Fact
from amis_pipeline.readers.opening.disk import file_size, read_file, real_path
from amis_pipeline.readers.opening.sniff import HEAD_BYTES, kind_of_file
from amis_pipeline.readers.registry import reader_for
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.system.files import printable_name


@dataclass(frozen=True, slots=True)
class Input:
    """A file with those that it includes, a METS file with its pages, or a series of page files."""

    name: str  # its path under the corpus
    path: Path | None  # None for a series of pages
    pages: tuple[Path, ...] = ()
    included: tuple[tuple[str, Path], ...] = ()  # each with the name that the document knows it by
    not_included: tuple[tuple[str, str], ...] = ()
    catalogued: tuple[Fact, ...] = ()  # what the records beside it say

    def load(self) -> SourceFile:
        files = (self.path, *self.pages, *(path for _, path in self.included))
        if sum(file_size(path) for path in files if path) > limits.FILE_BYTES:
            raise InputError(f"it is over the limit of {limits.FILE_BYTES // limits.MEGABYTE} MB")
        pages = tuple((printable_name(page.name), read_file(page)) for page in self.pages)
        included = tuple((name, read_file(path)) for name, path in self.included)
        return SourceFile(self.name, read_file(self.path) if self.path else b"", pages, included, self.not_included)


@dataclass
class Corpus:
    root: Path
    inputs: list[Input] = field(default_factory=list)
    skipped: dict[str, str] = field(default_factory=dict)  # name: why
    failed: dict[str, str] = field(default_factory=dict)
    record_files: list[Path] = field(default_factory=list)
    _formats: dict[Path, str | None] = field(default_factory=dict)

    def name(self, path: Path) -> str:
        return printable_name(path.relative_to(self.root).as_posix() if path != self.root else path.name)

    def format(self, path: Path) -> str | None:
        """Where a file's first bytes tell it. One that another package reads is a document by itself."""
        if path not in self._formats:
            try:
                head = read_file(path, HEAD_BYTES)
                self._formats[path] = None if reader_for(self.name(path), head) else kind_of_file(path.name, head)
            except InputError:
                self._formats[path] = None  # loading it will say why
        return self._formats[path]

    def skip_parts(self, owners: dict[Path, str]) -> None:
        """`owners` leads from the real path of a file to the name of the document that it belongs to."""
        if not owners:
            return
        parts = set()
        for path in [*(found.path for found in self.inputs), *self.record_files]:
            if path and (owner := owners.get(real_path(path))):
                self.skipped[self.name(path)] = f"part of {owner}"
                parts.add(path)
        self.inputs = [found for found in self.inputs if found.path not in parts]
        self.record_files = [path for path in self.record_files if path not in parts]
