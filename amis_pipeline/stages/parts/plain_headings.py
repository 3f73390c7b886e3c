"""The headings of a text that has no markup, told by their shape and by its table of contents."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from amis_pipeline.bibliography.casing import WORD
from amis_pipeline.bibliography.lines import heading_kind, is_prose
from amis_pipeline.core.document import Document
from amis_pipeline.core.text import capital_share, fold, match_key
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.stages.letter.dateline import read_dateline
from amis_pipeline.stages.letter.lines import Line, plain
from amis_pipeline.stages.parts.division import Division
from amis_pipeline.stages.parts.headings import Heading, Sort, is_commonplace, read_heading

_SHORT_PARAGRAPH = re.compile(r"(?:\A|(?<=\n\n))[ \t]*(\S[^\n]{0,90}(?:\n[ \t]*\S[^\n]{0,90}){0,2})(?=\n[ \t]*\n)")
_PAGE_NUMBER = re.compile(r"(?:(?:\s*[._·…]){2,}\s*|\s+)(?:\d{1,4}|[ivxlc]{1,6})\W*$")
_ENTRY_NUMBER = re.compile(r"^\W*(?:\d{1,4}|[IVXLC]{1,8})\b[.)\s—–-]+")
_ONE_BLANK_LINE, _WIDEST_GAP = 2, 5  # line ends
_LONGEST_CONTENTS, _MOST_WORDS = 30_000, 14
_LONGEST_ENTRY = 300  # characters
_CAPITALS = 0.8
_FEWEST_LISTED = 2
_RUNNING_HEAD = 3  # uses


@dataclass(frozen=True)
class _Display:
    """A short paragraph that stands apart."""

    start: int
    end: int
    text: str
    gap: int
    heading: Heading

    @property
    def key(self) -> str:
        return match_key(self.heading.title)


def _gap_before(text: str, start: int) -> int:
    before = text[max(0, start - 200) : start]
    gap = before.count("\n", len(before.rstrip()))
    return min(gap, _WIDEST_GAP) if before.strip() else _WIDEST_GAP


def _displays(document: Document, start: int, end: int, language: str) -> Iterator[_Display]:
    for found in _SHORT_PARAGRAPH.finditer(document.text, start, end):
        text = plain(found[1])
        if (
            len(text.split()) <= _MOST_WORDS
            and re.search(r"[^\W_]", text)
            and text[0] not in "[("
            and text[-1] not in ",;:]"
        ):
            is_lower_case = (word := WORD.search(text)) and word[0][0].islower()
            if not is_lower_case:
                gap = _gap_before(document.text, found.start(1))
                yield _Display(*found.span(1), text, gap, read_heading(found[1], language))


def _contents(document: Document, displays: list[_Display], language: str) -> tuple[set[str], range, bool]:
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
        if (titles and len(line[1]) >= _WIDEST_GAP - 1) or is_met_again or is_prose(line[2]):
            break
        has_chapters |= fold(entry).split(" ")[0] in terms("chapter", language) - terms("grouping", language)
        titles |= {
            title,
            match_key(_ENTRY_NUMBER.sub("", entry)),
            match_key(re.split(r"\s{2,}|--|[(—]", line[2].strip())[0]),
        }
        end = heading.end + line.end()
    return titles - {""}, range(heading.end, end), has_chapters


def _looks_like_a_title(display: _Display, language: str) -> bool:
    if cue("by", language).match(fold(display.text)) or display.text[0] in "—–-":
        return False
    if read_dateline(Line(display.start, display.end, display.text), language):
        return False
    if capital_share(display.text) > _CAPITALS:
        return len(WORD.findall(display.text)) > 0 and max(map(len, WORD.findall(display.text))) > 2
    is_quoted = display.text[0] in "\"'«“‘"
    is_a_sentence = display.text[-1] in ".!?…" and len(display.text.split()) > _MOST_WORDS // 2
    return display.gap > _ONE_BLANK_LINE and not is_quoted and not is_a_sentence


def _without_repeats(displays: list[_Display], is_paged: bool, language: str) -> list[_Display]:
    """A running head stays where it first stands. In a text with no pages, what recurs is a speaker or a refrain."""
    uses, seen, kept = Counter(display.key for display in displays), set(), []
    for display in displays:
        recurs = (
            display.heading.sort is Sort.TITLE and display.heading.number is None and uses[display.key] >= _RUNNING_HEAD
        )
        may_stay = display.gap > _ONE_BLANK_LINE if not is_paged else display.key not in seen
        if not recurs or may_stay or is_commonplace(display.heading.title, language):
            kept.append(display)
        seen.add(display.key)
    return kept


def plain_headings(document: Document, start: int, end: int, language: str) -> list[Division]:
    displays = list(_displays(document, start, end, language))
    titles, table, has_chapters = _contents(document, displays, language)
    displays = [display for display in displays if display.start not in table]
    listed = {display for display in displays if display.key in titles and display.heading.sort is Sort.TITLE}
    has_table = len(listed) >= _FEWEST_LISTED
    if has_table and has_chapters:
        return []
    least_gap = min((display.gap for display in listed), default=_WIDEST_GAP) if has_table else _ONE_BLANK_LINE

    def is_a_heading(display: _Display) -> bool:
        if display.heading.sort is not Sort.TITLE:
            is_worded = display.heading.sort is Sort.PARATEXT and not _looks_like_a_title(display, language)
            return not is_worded or bool(heading_kind(display.text, language))
        return display in listed or (display.gap >= least_gap and _looks_like_a_title(display, language))

    is_paged = any(anchor.page for anchor in document.anchors[:1])
    kept = _without_repeats(list(filter(is_a_heading, displays)), is_paged, language)
    return [
        # On scanned pages, a gap is a page's end and tells nothing.
        Division(d.heading, d.start, d.end, level=0 if is_paged else -d.gap, is_listed=has_table and d in listed)
        for d in kept
    ]
