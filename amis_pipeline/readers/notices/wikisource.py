"""The cover and the closing credits of a book exported from Wikisource."""

import re
from collections.abc import Iterator

from amis_pipeline.bibliography.imprint import cited_imprint
from amis_pipeline.bibliography.people import split_names
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.readers.notices.notice import Notice, NoticeLine, lines_of

_METHOD = "wikisource-header"
_CONFIDENCE = 0.92
_COVER_WITHIN = 800
_CREDITS_WITHIN = 6000
_LINES_OF_A_COVER = range(2, 7)
_YEAR_AT_END = re.compile(r"(?:^|, )(\d{4})$")


def _imprint(line: NoticeLine, language: str) -> Iterator[Fact]:
    """ "Publisher, Town, Year", of which any may be missing."""
    said = line.declaration(_METHOD, _CONFIDENCE, language)
    *named, year = line.text.split(", ")
    yield from said.facts("publication_date", year)
    is_town = named and any(part.field == "publication_place" for part in cited_imprint(named[-1], language))
    if is_town:
        yield from said.facts("publication_place", named.pop())
    yield from said.facts("publisher", ", ".join(named))


def _is_names(text: str, language: str) -> bool:
    return all(
        word[0].isupper() or fold(word) in terms("particles and", language) for word in re.findall(r"[^\W\d]+", text)
    )


def _line_facts(line: NoticeLine, language: str) -> Iterator[Fact]:
    if _YEAR_AT_END.search(line.text):
        yield from _imprint(line, language)
        return
    said, folded = line.declaration(_METHOD, _CONFIDENCE, language), fold(line.text)
    for role in ("translator", "illustrator"):
        if cue(role, language).match(folded) and (lead := cue("by weak_by", language).search(folded)):
            yield from (
                fact for name in split_names(line.text[lead.end() :], language) for fact in said.facts(role, name)
            )
            return
    if _is_names(line.text, language):
        yield from (fact for name in split_names(line.text, language) for fact in said.facts("author", name))


def notices(text: str, language: str) -> Iterator[Notice]:
    lines = list(lines_of(text, end=_COVER_WITHIN))
    for index, line in enumerate(lines):
        if not (exported := cue("wikisource_export", language).match(fold(line.text))):
            continue
        said = line.declaration(_METHOD, _CONFIDENCE, language)
        facts = [*said.facts("file_publisher", "Wikisource"), *said.facts("file_date", line.text[exported.end() :])]
        is_whole = index in _LINES_OF_A_COVER
        if is_whole:
            facts += lines[0].declaration(_METHOD, _CONFIDENCE, language).facts("title", lines[0].text)
            facts += (fact for other in lines[1:index] for fact in _line_facts(other, language))
        yield Notice(0 if is_whole else line.start, line.end, tuple(facts))
        for late in lines_of(text, max(line.end, len(text) - _CREDITS_WITHIN), len(text)):
            if cue("wikisource_credits", language).fullmatch(fold(late.text)):
                yield Notice(late.start, len(text))
                break
        return
