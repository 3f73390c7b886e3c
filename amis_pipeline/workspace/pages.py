"""The pages of a PDF, a scan or OCR files: where each lies in the text and on the disk."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from amis_pipeline.core.document import Anchor, Document
from amis_pipeline.core.errors import NotFoundError
from amis_pipeline.core.words import Word, shifted, unpack_words
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.originals import corpus_folder

_COLUMNS = "number, file, frame, start, end, turn, words"


@dataclass(frozen=True)
class SourcePage:
    number: int
    file: bytes  # its path from the corpus folder; empty for the document's own file
    frame: int
    start: int
    end: int
    turn: int
    words: bytes

    def unpacked_words(self) -> list[Word]:
        return list(unpack_words(self.words, range(self.start, self.end), self.start, self.number, self.turn))


def _frames(document: Document) -> Iterator[int]:
    for count in document.pages_by_file:
        yield from range(count)


def pages_of(document: Document) -> tuple[SourcePage, ...]:
    """A page with no text has an empty span, where the next one's text begins."""
    anchors: dict[int | None, list[Anchor]] = defaultdict(list)
    for anchor in document.anchors if document.pages_by_file else ():
        anchors[anchor.page].append(anchor)
    pages, end = [], len(document.text)
    for number, frame in reversed(list(enumerate(_frames(document), 1))):
        own = anchors[number] or [Anchor(end)]
        start = own[0].start
        words = b"".join(shifted(anchor.words, anchor.start - start) for anchor in own)
        pages.append(SourcePage(number, b"", frame, start, end, own[0].turn, words))
        end = start
    return tuple(reversed(pages))


def in_their_files(
    pages: Sequence[SourcePage], pages_by_file: Sequence[int], files: Sequence[Path], root: str
) -> tuple[SourcePage, ...]:
    """For a document that is made of several files."""
    folder = corpus_folder(os.fsencode(root))
    paths: list[bytes] = []
    for file, count in zip(files, pages_by_file, strict=True):
        paths += [os.fsencode(Path(os.path.relpath(file.parent.resolve() / file.name, folder)).as_posix())] * count
    return tuple(replace(page, file=path) for page, path in zip(pages, paths, strict=True))


def store_pages(workspace: Workspace, document: int, pages: Sequence[SourcePage]) -> None:
    workspace.run("DELETE FROM pages WHERE document = ?", document)
    for page in pages:
        workspace.insert("pages", document=document, **asdict(page))


def stored_pages(workspace: Workspace, document: int) -> tuple[SourcePage, ...]:
    rows = workspace.run(f"SELECT {_COLUMNS} FROM pages WHERE document = ? ORDER BY number", document)
    return tuple(SourcePage(*row) for row in rows)


def page_count(workspace: Workspace, document: int) -> int:
    return workspace.one("SELECT count(*) FROM pages WHERE document = ?", document)


def read_page(workspace: Workspace, document: int, number: int) -> SourcePage:
    row = workspace.run(f"SELECT {_COLUMNS} FROM pages WHERE document = ? AND number = ?", document, number).fetchone()
    if row is None:
        raise NotFoundError(f"document {document} has no page {number}")
    return SourcePage(*row)


def page_holding(workspace: Workspace, document: int, offset: int) -> int | None:
    return workspace.one(
        "SELECT number FROM pages WHERE document = ? AND start <= ? AND end > ?", document, offset, offset
    )


def anchors_within(workspace: Workspace, document: int, start: int, end: int) -> tuple[Anchor, ...]:
    """One for each page that has some of a span of the text."""
    rows = workspace.run(
        """SELECT start, number, words, turn FROM pages
        WHERE document = ? AND end > ? AND start < ? AND start < end ORDER BY number""",
        document,
        start,
        end,
    )
    return tuple(Anchor(offset, number, words=words, turn=turn) for offset, number, words, turn in rows)
