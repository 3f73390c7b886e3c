"""A TEI header as lines to show, with the XPaths that its evidence has."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from amis_pipeline.readers.formats.tei import described
from amis_pipeline.readers.formats.tei.additions import take_additions
from amis_pipeline.readers.opening.disk import read_file
from amis_pipeline.readers.opening.inclusion import parse_in_place
from amis_pipeline.readers.opening.xml import Element, text_of

_MOST_LINES = 3000


@dataclass(frozen=True)
class HeaderLine:
    depth: int
    tag: str
    attributes: dict[str, str]
    text: str  # empty if the lines below hold it
    xpath: str


def _has_words_of_its_own(element: Element) -> bool:
    return any(text.strip() for text in element.xpath("text()"))


def _lines(element: Element, depth: int) -> Iterator[HeaderLine]:
    attributes = {str(name).rpartition("}")[2]: str(value) for name, value in element.items()}
    is_prose = _has_words_of_its_own(element)
    text = text_of(element) if is_prose else ""
    yield HeaderLine(depth, element.tag, attributes, text, element.getroottree().getpath(element))
    if not is_prose:
        for child in element.iterchildren("*"):
            yield from _lines(child, depth + 1)


def _lines_of_headers(holders: list[Element]) -> Iterator[HeaderLine]:
    for holder in holders:
        for header in holder.findall("teiHeader"):
            take_additions(header)  # as the reader does, or the XPaths would differ
            yield from _lines(header, 0)


def header_lines(path: Path, corpus: Path) -> list[HeaderLine]:
    root, members = described(parse_in_place(read_file(path), path, corpus))
    return list(islice(_lines_of_headers([root, *members]), _MOST_LINES))
