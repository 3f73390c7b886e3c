"""The bytes of one document, which is all that a worker needs."""

import hashlib
from dataclasses import dataclass


@dataclass(frozen=True)
class SourceFile:
    name: str
    data: bytes = b""  # empty for a folder of pages
    pages: tuple[tuple[str, bytes], ...] = ()  # (name, bytes) of the pages of a folder or a METS file
    included: tuple[tuple[str, bytes], ...] = ()  # (name, bytes) of the files that it includes, named from its folder
    not_included: tuple[tuple[str, str], ...] = ()  # (name, why) of those that could not be had

    @property
    def _identifying(self) -> list[bytes]:
        return [self.data] if self.data else [data for _, data in self.pages]

    @property
    def size(self) -> int:
        return sum(map(len, self._identifying))

    @property
    def sha256(self) -> str:
        """Of the file; for a folder, of its pages end to end."""
        checksum = hashlib.sha256()
        for data in self._identifying:
            checksum.update(data)
        return checksum.hexdigest()

    @property
    def stamps(self) -> list[str]:
        """What changes when any of its other files does."""
        pages = [name + hashlib.sha256(data).hexdigest() for name, data in self.pages]
        included = [name + hashlib.sha256(data).hexdigest() for name, data in self.included]
        return [*pages, *included, *map(repr, self.not_included)]
