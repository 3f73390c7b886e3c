"""The files that a document may include. Their names are relative to its own folder."""

import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Self
from urllib.parse import unquote

from amis_pipeline.core import limits
from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.opening.disk import file_inside, read_file
from amis_pipeline.readers.source_file import SourceFile

_ABSOLUTE = re.compile(r"/|[A-Za-z][\w+.-]*:")


class UnresolvedError(InputError):
    """A reference that cannot be followed. The rest of the document can still be read."""


class OverLimitError(InputError):
    """The whole document is refused."""


def is_relative(reference: str) -> bool:
    return not _ABSOLUTE.match(reference)


def joined(base: str, reference: str) -> str:
    """The name of the file that the one named `base` refers to. An address stays as it is."""
    path = unquote(reference.strip()).replace("\\", "/")
    if not is_relative(path):
        return path
    name = posixpath.normpath(posixpath.join(posixpath.dirname(base), path))
    return f"{name}/" if path.endswith("/") else name


@dataclass(frozen=True)
class Neighbours:
    """The files on the disk around a document."""

    folder: Path
    corpus: Path

    def path(self, name: str) -> Path:
        try:
            return file_inside(self.corpus, self.folder, name)
        except InputError as error:
            raise UnresolvedError(str(error)) from None

    def read(self, name: str) -> bytes:
        path = self.path(name)
        try:
            return read_file(path, limits.INCLUDED_BYTES + 1)
        except InputError as error:
            raise UnresolvedError(str(error)) from None


class Files:
    """Remembers what was asked for, and holds the whole within the limits."""

    def __init__(self, fetch: Callable[[str], bytes]) -> None:
        self._fetch = fetch
        self.found: dict[str, bytes] = {}
        self.refused: dict[str, str] = {}  # name: why
        self._bytes_read = self._bytes_put_in = 0

    @classmethod
    def of(cls, source_file: SourceFile) -> Self:
        included, refused = dict(source_file.included), dict(source_file.not_included)

        def fetch(name: str) -> bytes:
            if name not in included:
                raise UnresolvedError(refused.get(name, "it did not come with the document"))
            return included[name]

        return cls(fetch)

    def read(self, name: str) -> bytes:
        if not is_relative(name):
            raise UnresolvedError("only a relative path is followed, and nothing is downloaded")
        if name not in self.found:
            try:
                data = self._fetch(name)
            except UnresolvedError as error:
                self.refused[name] = str(error)
                raise
            self.found[name] = data
            self._bytes_read += len(data)
            if self._bytes_read > limits.INCLUDED_BYTES:
                raise _too_large()
        return self.found[name]

    def spend(self, size: int) -> None:
        """For each piece that is put in, since a small file may be included very many times."""
        self._bytes_put_in += size
        if self._bytes_put_in > limits.INCLUDED_BYTES:
            raise _too_large()


def _too_large() -> OverLimitError:
    return OverLimitError(f"what it includes is over the limit of {limits.INCLUDED_BYTES // limits.MEGABYTE} MB")


def check_nesting(open_names: tuple[str, ...], name: str) -> None:
    if name in open_names:
        raise UnresolvedError("it includes itself")
    if len(open_names) > limits.INCLUSION_DEPTH:
        raise OverLimitError(f"its inclusions nest deeper than the limit of {limits.INCLUSION_DEPTH}")
