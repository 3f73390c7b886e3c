"""Telling front matter from body in a text that marks neither."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from amis_pipeline.bibliography.lines import heading_kind, is_prose
from amis_pipeline.core.document import Section, Zone
from amis_pipeline.core.text import LOWER, UPPER, capital_share, fold
from amis_pipeline.lexicons import cue, ending_with, widened
from amis_pipeline.lexicons.language_identifier import guessed_language

_PARAGRAPH = re.compile(r"\S[^\n]*(?:\n[ \t]*\S[^\n]*){0,400}")
_ZONES = {"preface": Zone.PREFACE, "contents": Zone.CONTENTS, "cast": Zone.CAST, "abstract": Zone.ABSTRACT}
_WEB = re.compile(r"https?:|www\.|\w@\w+\.\w|\.(?:com|org|net|htm)\b")
# Lengths are in characters.
_LONGEST_FRONT = 200_000
_PROSE_OF_A_CHAPTER, _PROSE_OF_A_BODY = 300, 6000  # after which the body has surely begun, with a heading or without
_LONGEST_BLANK = 200
# A transcriber's note.
_NOTES_WITHIN = 5000
_PROSE_BEFORE_A_NOTE = 400
_LONGEST_NOTE = 1200
_CUE_OF_A_NOTE_WITHIN = 600
_CREDIT_WITHIN = 40
_LONGEST_NOTE_HEADING = 45
_SENTENCE_OF_A_NOTE = range(31, 300)
_LONGEST_DISPLAY = 70
_CAPITALS_OF_A_DISPLAY = 0.7  # shares
_CAPITALS_OF_A_SENTENCE = 0.15  # shares
# The end of a book.
_COLOPHON_WITHIN = 1200
_LONGEST_COLOPHON = 500
_CUE_OF_A_COLOPHON_WITHIN = 80
_TO_THE_LENGTH_OF_PROSE = 4  # times that a few words are repeated, so that they can be told from a title
_SHORTEST_WITH_NOTES = 10_000
_LONGEST_WITH_NOTES = 5_000_000
_CAPITALS_LINE = re.compile(rf"\n\n *([{UPPER}]{{4}}[^{LOWER}\n]{{0,50}})(?=\n\n)")
_LONGEST = {Zone.PREFACE: 60_000, Zone.ABSTRACT: 4000, Zone.CAST: 4000, Zone.CONTENTS: 40_000, Zone.TITLE_PAGE: 6000}


@dataclass(frozen=True)
class _Paragraph:
    start: int
    text: str
    after_wide_gap: bool

    def is_note(self, language: str) -> bool:
        if len(self.text) >= _LONGEST_NOTE:
            return False
        folded = fold(self.text[:_CUE_OF_A_NOTE_WITHIN])
        if cued := cue("note", language).search(folded):
            # "Produced by" opens a credit; inside a sentence it is only English.
            is_a_credit = ending_with("signed_by", language).search(cued[0])
            if not is_a_credit or cued.start() < _CREDIT_WITHIN:
                return True
        return bool(_WEB.search(folded))

    @property
    def may_continue_a_note(self) -> bool:
        if self.after_wide_gap or len(self.text) not in _SENTENCE_OF_A_NOTE:
            return False
        return self.text.endswith(".") and capital_share(self.text) < _CAPITALS_OF_A_SENTENCE

    @property
    def is_display(self) -> bool:
        return len(self.text) < _LONGEST_DISPLAY and capital_share(self.text) > _CAPITALS_OF_A_DISPLAY


def _paragraphs(text: str, start: int, end: int) -> Iterator[_Paragraph]:
    previous_end = start
    for found in _PARAGRAPH.finditer(text, start, end):
        yield _Paragraph(found.start(), found[0], text.count("\n", previous_end, found.start()) > 2)
        previous_end = found.end()


class _Front:
    """Reads the front matter a paragraph at a time."""

    def __init__(self, start: int, language: str) -> None:
        self._start, self._language = start, language
        self._zone = Zone.TITLE_PAGE
        self._opened = start  # where the zone began
        self._prose_seen = 0  # in the zone
        self._is_under_a_note_heading = False
        self._has_a_chapter = False

    @property
    def is_over(self) -> bool:
        enough = _PROSE_OF_A_CHAPTER if self._has_a_chapter else _PROSE_OF_A_BODY
        return self._zone is Zone.BODY and self._prose_seen > enough

    def _takes_as_a_note(self, paragraph: _Paragraph) -> bool:
        if self._is_under_a_note_heading and paragraph.may_continue_a_note:
            return True
        is_early = paragraph.start - self._start < _NOTES_WITHIN and self._prose_seen < _PROSE_BEFORE_A_NOTE
        is_note = is_early and paragraph.is_note(self._language)
        self._is_under_a_note_heading = is_note and len(paragraph.text) < _LONGEST_NOTE_HEADING
        return is_note

    def _zone_under(self, heading: str | None, paragraph: _Paragraph) -> Zone | None:
        """In a table of contents, "Preface" and "Chapter I" are only entries."""
        in_contents = self._zone is Zone.CONTENTS
        is_an_entry = in_contents and heading == "preface" and not paragraph.after_wide_gap
        if heading in _ZONES and not is_an_entry:
            return _ZONES[heading]
        if heading and heading != "numeral" and not in_contents:
            return Zone.BODY
        return None

    def _ends_the_zone(self, paragraph: _Paragraph, has_a_heading: bool, reads_as_prose: bool) -> bool:
        if self._zone in _LONGEST and paragraph.start - self._opened > _LONGEST[self._zone]:
            return True
        if self._zone in (Zone.PREFACE, Zone.ABSTRACT):
            return self._prose_seen > 0 and (has_a_heading or paragraph.is_display)
        return reads_as_prose and self._zone in (Zone.TITLE_PAGE, Zone.CONTENTS)

    def read(self, paragraph: _Paragraph) -> Zone:
        if self._takes_as_a_note(paragraph):
            return Zone.NOTE
        heading = heading_kind(paragraph.text.split("\n", 1)[0], self._language)
        reads_as_prose = is_prose(paragraph.text)
        zone = self._zone
        if headed := self._zone_under(heading, paragraph):
            zone, self._has_a_chapter = headed, headed is Zone.BODY
        elif self._ends_the_zone(paragraph, bool(heading), reads_as_prose):
            zone = Zone.BODY
        if zone is not self._zone:
            self._zone, self._opened, self._prose_seen = zone, paragraph.start, 0
        if reads_as_prose:
            self._prose_seen += len(paragraph.text)
        return zone


def _front_zones(text: str, start: int, end: int, language: str) -> Iterator[tuple[int, Zone]]:
    """(offset, zone) for each paragraph, until the body has surely begun."""
    front = _Front(start, language)
    for paragraph in _paragraphs(text, start, min(end, start + _LONGEST_FRONT)):
        yield paragraph.start, front.read(paragraph)
        if front.is_over:
            return
    if end - start > _LONGEST_FRONT:
        yield start + _LONGEST_FRONT, Zone.BODY


def _colophon_start(text: str, start: int, end: int, language: str) -> int | None:
    for paragraph in _paragraphs(text, max(start, end - _COLOPHON_WITHIN), end):
        if len(paragraph.text) >= _LONGEST_COLOPHON:
            continue
        found = cue("colophon", language).search(fold(paragraph.text[:_CUE_OF_A_COLOPHON_WITHIN]))
        if found and not is_prose(paragraph.text[: found.start()] * _TO_THE_LENGTH_OF_PROSE):
            return paragraph.start
    return None


def _endnotes_start(text: str, start: int, end: int, language: str) -> int | None:
    """A heading that comes only once, and late: one that recurs closes each chapter."""
    if not _SHORTEST_WITH_NOTES < end - start < _LONGEST_WITH_NOTES:
        return None
    headings = [m for m in _CAPITALS_LINE.finditer(text, start, end) if cue("endnotes", language).match(fold(m[1]))]
    return headings[0].start(1) if len(headings) == 1 and headings[0].start() > (start + end) / 2 else None


def _turns(text: str, start: int, end: int) -> list[tuple[int, Zone]]:
    """Where each zone begins."""
    # A transcriber's notes are often in another language than the book.
    language = widened(guessed_language(text[start:end]))
    turns = [(start, Zone.TITLE_PAGE)]
    for offset, zone in _front_zones(text, start, end, language):
        if zone is not turns[-1][1]:
            turns.append((offset, zone))
    if turns[-1][1] is Zone.BODY:
        for zone, find_start in ((Zone.NOTE, _endnotes_start), (Zone.COLOPHON, _colophon_start)):
            if found := find_start(text, turns[-1][0] + 1, end, language):
                turns.append((found, zone))
    return turns


def find_zones(text: str, start: int, end: int) -> list[Section]:
    sections = []
    for (opening, zone), (closing, _) in pairwise([*_turns(text, start, end), (end, Zone.BODY)]):
        if closing - opening > _LONGEST_BLANK or text[opening:closing].strip():
            sections.append(Section(zone, opening, closing))
    return sections
