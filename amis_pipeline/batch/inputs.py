"""One document on disk: a file, a METS file with its pages, or a series of page files."""

from dataclasses import dataclass
from pathlib import Path

from amis_pipeline.core import limits
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.files import printable_name
from amis_pipeline.core.parcel import Parcel


@dataclass(frozen=True, slots=True)
class Input:
    name: str  # its path under the corpus
    path: Path | None  # None for a series of pages
    pages: tuple[Path, ...] = ()

    def load(self) -> Parcel:
        try:
            if sum(path.stat().st_size for path in (self.path, *self.pages) if path) > limits.FILE_BYTES:
                raise InputError(f"it is over the limit of {limits.FILE_BYTES // limits.MEGABYTE} MB")
            pages = tuple((printable_name(page.name), page.read_bytes()) for page in self.pages)
            return Parcel(self.name, self.path.read_bytes() if self.path else b"", pages)
        except OSError as error:
            raise InputError(f"it cannot be read: {error.strerror}") from None
