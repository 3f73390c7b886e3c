"""The little of a book that is read to tell its form and subjects: its opening, and passages from across it."""

import re
from dataclasses import dataclass

from amis_pipeline.core.document import Document, Zone

_OF_THE_BOOK = tuple(zone for zone in Zone if zone not in (Zone.BOILERPLATE, Zone.NOTE))
_OPENING_LENGTH = 2000
_PASSAGE_LENGTH = 1500
_BROKEN_WORD = re.compile(r"[-¬](?<=[^\W\d_].)\n+(?=[^\W\d_])")

Span = tuple[int, int]


@dataclass(frozen=True)
class Excerpt:
    opening: str
    passages: str
    spans: tuple[Span, ...]  # of the passages
    length: int  # of the book's whole text


def _opening(document: Document) -> str:
    text = ""
    for section in document.zones(*_OF_THE_BOOK):
        if len(text) >= _OPENING_LENGTH:
            break
        text += document.text[section.start : min(section.end, section.start + _OPENING_LENGTH)] + "\n\n"
    return text[:_OPENING_LENGTH]


def _joined(spans: list[Span]) -> tuple[Span, ...]:
    """A short text is read whole, with no cut in the middle of a line."""
    joined: list[Span] = []
    for start, end in spans:
        if joined and joined[-1][1] == start:
            start = joined.pop()[0]
        joined.append((start, end))
    return tuple(joined)


def excerpt_of(document: Document, length: int) -> Excerpt:
    """The passages have about `length` characters in all."""
    spans = _joined(document.samples(length // _PASSAGE_LENGTH, _PASSAGE_LENGTH))
    passages = "\n\n".join(document.text[start:end] for start, end in spans)
    whole = sum(section.end - section.start for section in document.zones(*_OF_THE_BOOK))
    return Excerpt(_opening(document), passages, spans, whole)


def with_whole_words(text: str) -> str:
    """Joins the words that a printer broke at the end of a line."""
    return _BROKEN_WORD.sub("", text)
