"""A book's chapters or acts, from their numbered headings."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from amis_pipeline.bibliography.casing import tidy
from amis_pipeline.core.concept import lineage
from amis_pipeline.core.structure import Role
from amis_pipeline.core.text import capital_share, fold, match_key
from amis_pipeline.dates.spelled import small_number
from amis_pipeline.lexicons import table, terms
from amis_pipeline.stages.parts.headings import Sort, read_heading
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.title_page.capitals import with_capitals

_NUMERAL = r"(?P<numeral>[IVXLC]{1,8}|\d{1,3})(?=\.?[ \t]*\n|\.? ?[.:—–-])"
_WORDED = r"(?P<word>[^\W\d_]{3,10})\.? +(?P<number>[\w-]+)(?: (?P<next>[\w-]+))?"
_HEADING = re.compile(rf"[ \t_*-]*(?:{_NUMERAL}|{_WORDED})[^\n]{{0,160}}(?=\n)")
_AFTER_A_BLANK_LINE = re.compile(rf"\n[ \t]*\n{_HEADING.pattern}")
_SHORT_PARAGRAPH = re.compile(r"\s*([^\n]{2,110}(?:\n[ \t]*\S[^\n]{0,70})?)\n[ \t]*\n")
_BEFORE_A_TITLE = " .:—–-_*"
_SHORTEST_DIVISION = 150  # characters; less is a line of the table of contents
_LONGEST_DIVISION = 6  # times the median; more, and a heading was missed
_BEFORE_THE_BODY = 60  # characters; the first heading is often zoned with the title page
_MOSTLY = 0.8
_TITLES_SHOWN = 5
_FEWEST_TITLES = 3
_LONGEST_TITLE = 70
NUMBERED = "numbered"  # the kind of a heading that is a bare numeral


@dataclass(frozen=True)
class Division:
    number: int
    start: int
    end: int  # of its heading, with the title
    title: str


@dataclass(frozen=True)
class Outline:
    kind: str = ""  # a row of the lexicons' `counted_divisions`, or NUMBERED
    divisions: tuple[Division, ...] = ()
    is_complete: bool = False  # no heading seems to be missing


def _title_after(text: str, number_end: int, line_end: int) -> tuple[str, int]:
    """On the heading's line, or else in a short paragraph below it; and where it ends."""
    is_on_the_line = bool(text[number_end:line_end].strip(_BEFORE_A_TITLE))
    found = _SHORT_PARAGRAPH.match(text, number_end if is_on_the_line else line_end)
    if not found or (not is_on_the_line and found[1][0] in "—–-\"“«'‘"):
        return "", line_end
    return tidy(found[1].lstrip(_BEFORE_A_TITLE)), found.end(1)


def _heading_lines(text: str, start: int, end: int) -> Iterator[re.Match[str]]:
    """One pattern for both places would not open with a plain character, and be ten times slower."""
    if start == 0 and (opening := _HEADING.match(text, 0, end)):
        yield opening
        start = opening.end()
    yield from _AFTER_A_BLANK_LINE.finditer(text, start, end)


def _headings(text: str, start: int, end: int, language: str) -> Iterator[tuple[str, Division]]:
    for found in _heading_lines(text, max(0, start - _BEFORE_THE_BODY), end):
        kind, group = NUMBERED, "numeral"
        if found["word"]:
            kind = (
                table("counted_divisions", language).get(fold(found["word"]), "") if found["word"][0].isupper() else ""
            )
            has_article = kind and found["next"] and fold(found["number"]) in terms("articles", language)
            group = "next" if has_article and found["number"] != "I" else "number"  # "Chapter the First"
        if kind and (number := small_number(found[group], language)):
            title, title_end = _title_after(text, found.end(group), found.end())
            yield kind, Division(number, found.end() - len(found[0].lstrip()), title_end, title)


def _are_in_order(divisions: list[Division]) -> bool:
    numbers = [0, *(division.number for division in divisions)]
    return all(later in (earlier + 1, 1) for earlier, later in pairwise(numbers))  # a new part starts again


def _are_even(divisions: list[Division], start: int, end: int) -> bool:
    """One that is far longer than the others hides headings that were not found."""
    bounds = [start, *(division.start for division in divisions), end]
    before_the_first, *lengths = [later - earlier for earlier, later in pairwise(bounds)]
    return before_the_first <= max(lengths) <= _LONGEST_DIVISION * median(lengths)


def _with_a_text(headings: list[Division], end: int) -> list[Division]:
    ends = [*(heading.start for heading in headings[1:]), end]
    return [heading for heading, stop in zip(headings, ends, strict=False) if stop - heading.end >= _SHORTEST_DIVISION]


def outline_of(context: Context) -> Outline:
    body = context.document.running_text()
    if not body:
        return Outline()
    start, end = body[0].start, body[-1].end
    by_kind = defaultdict(list)
    for kind, division in _headings(context.document.text, start, end, context.value("language")):
        by_kind[kind].append(division)
    kind = max(by_kind, key=lambda kind: (kind != NUMBERED and len(by_kind[kind]) > 1, len(by_kind[kind])), default="")
    divisions = _with_a_text(by_kind[kind], end)
    if not divisions:
        return Outline()
    return Outline(kind, tuple(divisions), _are_in_order(divisions) and _are_even(divisions, start, end))


def _own_titles(outline: Outline, context: Context) -> list[str]:
    """None unless nearly every chapter has one of its own."""
    is_trusted = outline.kind == "chapter" or outline.is_complete
    every = [division.title for division in outline.divisions] if is_trusted else _marked_up_titles(context)
    titles = list({match_key(title): title for title in every if title}.values())
    if len(titles) < _MOSTLY * len(every):
        return []
    return [title for title in titles if len(title) <= _LONGEST_TITLE and title.lstrip("¿¡")[:1].isupper()]


def _marked_up_titles(context: Context) -> list[str]:
    """Those of the highest level that has several, where the file marks its headings."""
    document, by_level = context.document, defaultdict(list)
    for section in document.running_text():
        for element in document.tagged(Role.HEADING, start=section.start, end=section.end):
            heading = read_heading(document.text[element.start : element.end], context.value("language"))
            if heading.sort in (Sort.TITLE, Sort.CHAPTER, Sort.NUMBER):
                by_level[element.tag.level].append(heading.title)
    return next((by_level[level] for level in sorted(by_level) if len(by_level[level]) >= _FEWEST_TITLES), [])


def chapter_titles(outline: Outline, context: Context) -> list[str]:
    """A few from across the book."""
    if outline.kind == "act" or "drama" in lineage(context.vocabulary, context.value("genre")):
        return []
    titles = _own_titles(outline, context)
    if len(titles) < _FEWEST_TITLES:
        return []
    count = min(_TITLES_SHOWN, len(titles))
    shown = (titles[index * len(titles) // count] for index in range(count))
    text, language = context.document.text, context.value("language")
    return [with_capitals(title, text, language) if capital_share(title) > _MOSTLY else title for title in shown]
