"""The headings of a text that has no markup, told by their shape and by its table of contents."""

import re
from collections import Counter
from dataclasses import replace

from amis_pipeline.bibliography.lines import heading_kind, is_prose
from amis_pipeline.core.document import Document
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.lexicons import terms
from amis_pipeline.stages.letter.lines import plain
from amis_pipeline.stages.parts.displays import ONE_BLANK_LINE, WIDEST_GAP, Display, find_displays, looks_like_a_title
from amis_pipeline.stages.parts.division import Division
from amis_pipeline.stages.parts.headings import Sort, is_commonplace, read_heading

_PAGE_NUMBER = re.compile(r"(?:(?:\s*[._·…]){2,}\s*|\s+)(?:\d{1,4}|[ivxlc]{1,6})\W*$")
_ENTRY_NUMBER = re.compile(r"^\W*(?:\d{1,4}|[IVXLC]{1,8})\b[.)\s—–-]+")
_LONGEST_CONTENTS = 30_000
_LONGEST_ENTRY = 300  # characters
_FEWEST_LISTED = 2
_RUNNING_HEAD = 3  # uses
_SPEAKER = 5  # uses


def _title_keys(line: str, entry: str, title: str) -> set[str]:
    """The ways in which the heading of a listed piece may be worded."""
    opening = re.split(r"\s{2,}|--|[(—]", line.strip())[0]
    return {title, match_key(_ENTRY_NUMBER.sub("", entry)), match_key(opening)}


def _table_after(heading: Display, text: str, language: str) -> tuple[set[str], range, bool]:
    titles: set[str] = set()
    end, has_chapters = heading.end, False
    chapter_words = terms("chapter", language) - terms("grouping", language)
    for found in re.finditer(r"(\n+)([^\n]+)", text[heading.end : heading.end + _LONGEST_CONTENTS]):
        breaks, line = found.groups()
        entry = _PAGE_NUMBER.sub("", plain(line[:_LONGEST_ENTRY]))
        title = match_key(read_heading(entry, language).title)
        is_met_again = title in titles and entry == plain(line) and not is_commonplace(title, language)
        if (titles and len(breaks) >= WIDEST_GAP - 1) or is_met_again or is_prose(line):
            break
        has_chapters |= fold(entry).split(" ")[0] in chapter_words
        titles |= _title_keys(line, entry, title)
        end = heading.end + found.end()
    return titles - {""}, range(heading.end, end), has_chapters


def _contents(document: Document, displays: list[Display], language: str) -> tuple[set[str], range, bool]:
    """The titles that the table lists, where it lies, and whether it calls them chapters."""
    for display in displays:
        if heading_kind(display.text, language) == "contents":
            return _table_after(display, document.text, language)
    return set(), range(0), False


def _listed(displays: list[Display], titles: set[str]) -> set[Display]:
    return {display for display in displays if display.key in titles and display.heading.sort is Sort.TITLE}


def _is_a_heading(display: Display, listed: set[Display], least_gap: int, language: str) -> bool:
    if display.heading.sort is not Sort.TITLE:
        is_worded = display.heading.sort is Sort.PARATEXT and not looks_like_a_title(display, language)
        return not is_worded or bool(heading_kind(display.text, language))
    return display in listed or (display.gap >= least_gap and looks_like_a_title(display, language))


def _with_the_first_ranked(headings: list[Display], text: str, start: int) -> list[Display]:
    """No gap tells the rank of a heading that opens the text. It is that of the next of its sort."""
    if not headings or text[start : headings[0].start].strip():
        return headings
    first, *others = headings
    peer = next((other for other in others if other.heading.sort is first.heading.sort), first)
    return [replace(first, gap=peer.gap), *others]


def _as_divisions(headings: list[Display], listed: set[Display], is_paged: bool) -> list[Division]:
    # On scanned pages, a gap is a page's end and tells nothing.
    return [
        Division(one.heading, one.start, one.end, level=0 if is_paged else -one.gap, is_listed=one in listed)
        for one in headings
    ]


def _without_repeats(displays: list[Display], is_paged: bool, language: str) -> list[Display]:
    """A running head stays where it first stands. In a text with no pages, what recurs is a speaker or a refrain."""
    uses, seen, kept = Counter(display.key for display in displays), set(), []
    for display in displays:
        heading, count = display.heading, uses[display.key]
        recurs = heading.sort is Sort.TITLE and heading.number is None and count >= _RUNNING_HEAD
        is_set_apart = display.gap > ONE_BLANK_LINE and count < _SPEAKER
        may_stay = display.key not in seen if is_paged else is_set_apart
        if not recurs or may_stay or is_commonplace(heading.title, language):
            kept.append(display)
        seen.add(display.key)
    return kept


def plain_headings(document: Document, start: int, end: int, language: str) -> list[Division]:
    displays = list(find_displays(document, start, end, language))
    titles, table, has_chapters = _contents(document, displays, language)
    displays = [display for display in displays if display.start not in table]
    listed = _listed(displays, titles)
    has_table = len(listed) >= _FEWEST_LISTED
    if has_table and has_chapters:
        return []
    least_gap = min(display.gap for display in listed) if has_table else ONE_BLANK_LINE
    headings = [display for display in displays if _is_a_heading(display, listed, least_gap, language)]
    is_paged = bool(document.anchors and document.anchors[0].page)
    headings = _with_the_first_ranked(_without_repeats(headings, is_paged, language), document.text, start)
    return _as_divisions(headings, listed if has_table else set(), is_paged)
