"""The documents of a corpus as they lie on the disk."""

from dataclasses import dataclass, field
from pathlib import Path

from amis_pipeline.core import limits
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.files import printable_name
from amis_pipeline.core.parcel import Parcel
from amis_pipeline.readers.disk import file_size, read_file, real_path
from amis_pipeline.readers.sniff import HEAD_BYTES, format_of_head


@dataclass(frozen=True, slots=True)
class Input:
    """A file with those that it includes, a METS file with its pages, or a series of page files."""

    name: str  # its path under the corpus
    path: Path | None  # None for a series of pages
    pages: tuple[Path, ...] = ()
    included: tuple[tuple[str, Path], ...] = ()  # each with the name that the document knows it by
    not_included: tuple[tuple[str, str], ...] = ()

    def load(self) -> Parcel:
        files = (self.path, *self.pages, *(path for _, path in self.included))
        if sum(file_size(path) for path in files if path) > limits.FILE_BYTES:
            raise InputError(f"it is over the limit of {limits.FILE_BYTES // limits.MEGABYTE} MB")
        pages = tuple((printable_name(page.name), read_file(page)) for page in self.pages)
        included = tuple((name, read_file(path)) for name, path in self.included)
        return Parcel(self.name, read_file(self.path) if self.path else b"", pages, included, self.not_included)


@dataclass
class Corpus:
    root: Path
    inputs: list[Input] = field(default_factory=list)
    skipped: dict[str, str] = field(default_factory=dict)  # name: why
    failed: dict[str, str] = field(default_factory=dict)
    _formats: dict[Path, str | None] = field(default_factory=dict)

    def name(self, path: Path) -> str:
        return printable_name(path.relative_to(self.root).as_posix() if path != self.root else path.name)

    def format(self, path: Path) -> str | None:
        """Where a file's first bytes tell it."""
        if path not in self._formats:
            try:
                self._formats[path] = format_of_head(read_file(path, HEAD_BYTES))
            except InputError:
                self._formats[path] = None  # loading it will say why
        return self._formats[path]

    def skip_parts(self, owners: dict[Path, str]) -> None:
        """`owners` leads from the real path of a file to the name of the document that it belongs to."""
        for found in self.inputs if owners else ():
            if found.path and (owner := owners.get(real_path(found.path))):
                self.skipped[found.name] = f"part of {owner}"
        self.inputs = [found for found in self.inputs if found.name not in self.skipped]
