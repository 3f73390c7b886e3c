"""The lines that a plain text sets apart, any of which may be a heading."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from amis_pipeline.bibliography.casing import WORD
from amis_pipeline.core.document import Document
from amis_pipeline.core.text import capital_share, fold, match_key
from amis_pipeline.lexicons import cue
from amis_pipeline.stages.letter.dateline import read_dateline
from amis_pipeline.stages.letter.lines import Line, lines_between, plain
from amis_pipeline.stages.letter.names import greeting_in
from amis_pipeline.stages.parts.headings import Heading, Sort, read_heading

ONE_BLANK_LINE = 2  # line ends
WIDEST_GAP = 5  # line ends
_PARAGRAPH_START = re.compile(r"(?:\A|(?<=\n\n))[ \t]*(\S[^\n]{0,90})(?=\n)")
_REST_OF_A_SHORT_ONE = re.compile(r"(?:\n[ \t]*\S[^\n]{0,90}){0,2}(?=\n[ \t]*\n)")
_STANZA = re.compile(r"\n\s*\n(?:[^\n]{10,60}\n){3}")
_MOST_WORDS = 14
_FEW_WORDS = 6
_CAPITALS = 0.8
_NEAR = 200  # characters


@dataclass(frozen=True)
class Display:
    start: int
    end: int
    text: str
    gap: int  # line ends before it
    heading: Heading
    opens_verse: bool = False

    @property
    def key(self) -> str:
        return match_key(self.heading.title)


def _gap_before(text: str, start: int) -> int:
    before = text[max(0, start - _NEAR) : start]
    return min(before.count("\n", len(before.rstrip())), WIDEST_GAP) if before.strip() else WIDEST_GAP


def _is_a_dateline(text: str, language: str) -> bool:
    return read_dateline(Line(0, 0, plain(text)), language) is not None


def _end_of_display(text: str, first_line: re.Match[str], language: str) -> int | None:
    """A short paragraph less its dateline, or a line of capitals that the text follows with no blank line."""
    if rest := _REST_OF_A_SHORT_ONE.match(text, first_line.end()):
        return first_line.end() if rest[0] and _is_a_dateline(rest[0], language) else rest.end()
    following = text[first_line.end() + 1 : first_line.end() + _NEAR].partition("\n")[0]
    return first_line.end() if first_line[1].isupper() and not following.isupper() else None


def _opens_a_letter(document: Document, end: int, language: str) -> bool:
    return any(greeting_in(line, language) for line in lines_between(document, end, end + _NEAR)[:2])


def _displayed_lines(document: Document, start: int, end: int, language: str) -> Iterator[tuple[int, int, str]]:
    """Where each short paragraph that opens with a capital or a digit starts and ends, and its plain text."""
    for first_line in _PARAGRAPH_START.finditer(document.text, start, end):
        stop = _end_of_display(document.text, first_line, language)
        if not stop:
            continue
        text = plain(document.text[first_line.start(1) : stop])
        initial = re.search(r"[^\W_]", text)
        if initial and not initial[0].islower() and len(text.split()) <= _MOST_WORDS:
            yield first_line.start(1), stop, text


def _may_be_a_signature(display: Display, language: str) -> bool:
    is_an_address = cue("sent_to", language).match(fold(display.text))
    return display.heading.sort is Sort.TITLE and display.gap == ONE_BLANK_LINE and not is_an_address


def find_displays(document: Document, start: int, end: int, language: str) -> Iterator[Display]:
    last_end = -_NEAR
    for begin, stop, text in _displayed_lines(document, start, end, language):
        gap = _gap_before(document.text, begin)
        if _is_a_dateline(text, language):
            # With no heading above it, a dateline and a greeting open a letter.
            is_unheaded = gap == WIDEST_GAP or begin - last_end > _NEAR // 2
            if is_unheaded and _opens_a_letter(document, stop, language):
                yield Display(begin, begin, "", gap, Heading(Sort.PIECE, form="letters"))
        elif text[0] not in "[(" and text[-1] not in ",;:]":
            heading = read_heading(document.text[begin:stop], language)
            display = Display(begin, stop, text, gap, heading, bool(_STANZA.match(document.text, stop)))
            if not _may_be_a_signature(display, language):
                last_end = stop
            yield display


def looks_like_a_title(display: Display, language: str) -> bool:
    text = display.text
    if cue("by", language).match(fold(text)) or text[0] in "—–-":
        return False
    if capital_share(text) > _CAPITALS:
        return any(len(word) > 2 for word in WORD.findall(text))
    return _is_set_off_as_a_title(display)


def _is_set_off_as_a_title(display: Display) -> bool:
    """In lower case, a title is known by the gap above it or the verse below."""
    text = display.text
    is_short = len(text.split()) <= _FEW_WORDS
    has_a_stop = text[-1] in ".!?…"
    if text[0] in "\"'«“‘" or (has_a_stop and not is_short):
        return False
    return display.gap > ONE_BLANK_LINE or (display.opens_verse and is_short and not has_a_stop)
