"""The notices of Google and the Internet Archive. They are scanned with the book, and so have the OCR's slips."""

import re
from collections.abc import Iterator

from rapidfuzz.fuzz import partial_ratio

from amis_pipeline.core.text import match_key
from amis_pipeline.lexicons import terms
from amis_pipeline.readers.notices.notice import NOTICES_WITHIN, Notice, NoticeLine, lines_of

_GOOGLE = re.compile(r"go+g[l1i]e", re.IGNORECASE)
_ADDRESS = re.compile(r"books\W{1,4}go|http", re.IGNORECASE)
_LIKENESS = 85  # out of 100
_LONGEST_GOOGLE_NOTICE = 5000
_SHORTEST_SENTENCE = 45  # a shorter line that names Google is the mark at the foot of each page
_ARCHIVE = re.compile(
    r"Digiti[sz]ed\s+(?:by|for)\s+(?:the\s+Internet\s+Archive|Microsoft\s+Corporation)"
    r"(?:\s+in\s+(?P<year>20\d\d)(?:\s+with\s+funding\s+from\s+[^\n]*)?)?"
    r"(?:.{0,200}?http\S*\s?(?:www\.\s?)?archive\.\s?org/details/(?P<item>[\w.-]+))?",
    re.DOTALL,
)


def _opens_googles(line: NoticeLine, language: str) -> bool:
    key = match_key(line.text)
    openings = map(match_key, terms("google_notice", language))
    return any(len(key) >= len(opening) and partial_ratio(opening, key) >= _LIKENESS for opening in openings)


def _end_of_googles(lines: list[NoticeLine]) -> int:
    """The notice opens these lines. It ends at Google's address, or else at its last sentence that names Google."""
    opening = lines[0]
    end = opening.end
    for line in lines:
        if line.start > opening.start + _LONGEST_GOOGLE_NOTICE:
            break
        if _ADDRESS.search(line.text):
            return line.end
        if _GOOGLE.search(line.text) and len(line.text) >= _SHORTEST_SENTENCE:
            end = line.end
    return end


def _googles(text: str, language: str) -> Iterator[Notice]:
    """There may be two, one after the other: in English, and in the book's language."""
    if not _GOOGLE.search(text, 0, NOTICES_WITHIN):
        return
    lines = list(lines_of(text))
    end = 0
    for index, opening in enumerate(lines):
        if opening.start < end or not _opens_googles(opening, language):
            continue
        has_logo = index > 0 and _GOOGLE.search(lines[index - 1].text)
        end = _end_of_googles(lines[index:])
        yield Notice(lines[index - 1].start if has_logo else opening.start, end)


def _archives(text: str) -> Iterator[Notice]:
    for found in _ARCHIVE.finditer(text, 0, NOTICES_WITHIN):
        line = NoticeLine(found.start(), found[0])
        said = line.declaration("archive-notice", 0.9)
        facts = [*said.facts("origin", "digitised"), *said.facts("file_date", found["year"] or "")]
        if found["item"]:
            # The OCR often misreads a letter of the address.
            address = f"https://archive.org/details/{found['item']}"
            facts += line.declaration("archive-notice", 0.6).facts("identifier", address)
        yield Notice(*found.span(), tuple(facts))


def notices(text: str, language: str) -> Iterator[Notice]:
    yield from _googles(text, language)
    yield from _archives(text)
