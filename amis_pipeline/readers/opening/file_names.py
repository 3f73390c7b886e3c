"""Finding the document that a cell or a link names."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from pathlib import PurePosixPath


def spelling(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold().replace("\\", "/").strip()


class FileNames:
    def __init__(self, names: Iterable[str]) -> None:
        self.all = sorted(names)
        self._index: dict[str, set[str]] = defaultdict(set)
        for name in self.all:
            path = PurePosixPath(spelling(name))
            for form in (path, path.with_suffix(""), path.name, path.stem):
                self._index[str(form)].add(name)

    def by_path(self, written: str) -> tuple[set[str], int]:
        """The documents, and how many steps of the path told them. It may leave out the folder or the extension, or add folders."""
        parts = spelling(written).split("/")
        for start in range(len(parts)):
            if found := self._index.get("/".join(parts[start:])):
                return {name for name in found if spelling(name) == spelling(written)} or set(found), len(parts) - start
        return set(), 0

    def named_by(self, written: str) -> set[str]:
        return self.by_path(written)[0]
