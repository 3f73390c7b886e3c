"""The cover and the closing credits of a book exported from Wikisource."""

import re
from collections.abc import Iterator

from amis_pipeline.bibliography.imprint import cited_imprint
from amis_pipeline.bibliography.people import split_names
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.readers.notices.notice import Notice, NoticeLine, lines_of

_METHOD, _CONFIDENCE = "wikisource-header", 0.92
_COVER_WITHIN, _CREDITS_WITHIN = 800, 6000
_LINES_OF_A_COVER = range(2, 7)
_YEAR_AT_END = re.compile(r"(?:^|, )(\d{4})$")


def _imprint(line: NoticeLine) -> Iterator[Fact]:
    """ "Publisher, Town, Year", of which any may be missing."""
    said = line.declaration(_METHOD, _CONFIDENCE)
    *named, year = line.text.split(", ")
    yield from said.facts("publication_date", year)
    is_town = named and any(part.field == "publication_place" for part in cited_imprint(named[-1]))
    if is_town:
        yield from said.facts("publication_place", named.pop())
    yield from said.facts("publisher", ", ".join(named))


def _is_names(text: str) -> bool:
    return all(word[0].isupper() or fold(word) in terms("particles and") for word in re.findall(r"[^\W\d]+", text))


def _line_facts(line: NoticeLine) -> Iterator[Fact]:
    if _YEAR_AT_END.search(line.text):
        yield from _imprint(line)
        return
    said, folded = line.declaration(_METHOD, _CONFIDENCE), fold(line.text)
    for role in ("translator", "illustrator"):
        if cue(role).match(folded) and (lead := cue("by weak_by").search(folded)):
            yield from (fact for name in split_names(line.text[lead.end() :]) for fact in said.facts(role, name))
            return
    if _is_names(line.text):
        yield from (fact for name in split_names(line.text) for fact in said.facts("author", name))


def notices(text: str) -> Iterator[Notice]:
    lines = list(lines_of(text, end=_COVER_WITHIN))
    for index, line in enumerate(lines):
        if not (exported := cue("wikisource_export").match(fold(line.text))):
            continue
        said = line.declaration(_METHOD, _CONFIDENCE)
        facts = [*said.facts("file_publisher", "Wikisource"), *said.facts("file_date", line.text[exported.end() :])]
        is_whole = index in _LINES_OF_A_COVER
        if is_whole:
            facts += lines[0].declaration(_METHOD, _CONFIDENCE).facts("title", lines[0].text)
            facts += (fact for other in lines[1:index] for fact in _line_facts(other))
        yield Notice(0 if is_whole else line.start, line.end, tuple(facts))
        for late in lines_of(text, max(line.end, len(text) - _CREDITS_WITHIN), len(text)):
            if cue("wikisource_credits").fullmatch(fold(late.text)):
                yield Notice(late.start, len(text))
                break
        return
