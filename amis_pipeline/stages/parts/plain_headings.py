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
_RUNNING_HEAD, _SPEAKER = 3, 5  # uses


def _contents(document: Document, displays: list[Display], language: str) -> tuple[set[str], range, bool]:
    """The titles that the table lists, where it lies, and whether it calls them chapters."""
    heading = next((display for display in displays if heading_kind(display.text, language) == "contents"), None)
    if heading is None:
        return set(), range(0), False
    titles: set[str] = set()
    end, has_chapters = heading.end, False
    for line in re.finditer(r"(\n+)([^\n]+)", document.text[heading.end : heading.end + _LONGEST_CONTENTS]):
        entry = _PAGE_NUMBER.sub("", plain(line[2][:_LONGEST_ENTRY]))
        title = match_key(read_heading(entry, language).title)
        is_met_again = title in titles and entry == plain(line[2]) and not is_commonplace(title, language)
        if (titles and len(line[1]) >= WIDEST_GAP - 1) or is_met_again or is_prose(line[2]):
            break
        has_chapters |= fold(entry).split(" ")[0] in terms("chapter", language) - terms("grouping", language)
        titles |= {
            title,
            match_key(_ENTRY_NUMBER.sub("", entry)),
            match_key(re.split(r"\s{2,}|--|[(—]", line[2].strip())[0]),
        }
        end = heading.end + line.end()
    return titles - {""}, range(heading.end, end), has_chapters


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
    listed = {display for display in displays if display.key in titles and display.heading.sort is Sort.TITLE}
    has_table = len(listed) >= _FEWEST_LISTED
    if has_table and has_chapters:
        return []
    least_gap = min((display.gap for display in listed), default=WIDEST_GAP) if has_table else ONE_BLANK_LINE

    def is_a_heading(display: Display) -> bool:
        if display.heading.sort is not Sort.TITLE:
            is_worded = display.heading.sort is Sort.PARATEXT and not looks_like_a_title(display, language)
            return not is_worded or bool(heading_kind(display.text, language))
        return display in listed or (display.gap >= least_gap and looks_like_a_title(display, language))

    is_paged = any(anchor.page for anchor in document.anchors[:1])
    kept = _without_repeats(list(filter(is_a_heading, displays)), is_paged, language)
    if kept and not document.text[start : kept[0].start].strip():
        # No gap tells the rank of a heading that opens the text. It is that of the next of its sort.
        peer = next((display for display in kept[1:] if display.heading.sort is kept[0].heading.sort), kept[0])
        kept[0] = replace(kept[0], gap=peer.gap)
    return [
        # On scanned pages, a gap is a page's end and tells nothing.
        Division(d.heading, d.start, d.end, level=0 if is_paged else -d.gap, is_listed=has_table and d in listed)
        for d in kept
    ]
