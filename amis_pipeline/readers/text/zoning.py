"""Telling front matter from body in a text that marks neither."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from amis_pipeline.bibliography.lines import heading_kind, is_prose
from amis_pipeline.core.document import Section, Zone
from amis_pipeline.core.text import LOWER, UPPER, capital_share, fold
from amis_pipeline.lexicons import cue, ending_with, widened
from amis_pipeline.lexicons.language_identifier import guessed_language

_PARAGRAPH = re.compile(r"\S[^\n]*(?:\n[ \t]*\S[^\n]*){0,400}")
_ZONES = {"preface": Zone.PREFACE, "contents": Zone.CONTENTS, "cast": Zone.CAST, "abstract": Zone.ABSTRACT}
_WEB = re.compile(r"https?:|www\.|\w@\w+\.\w|\.(?:com|org|net|htm)\b")
_LONGEST_FRONT, _NOTES_WITHIN, _COLOPHON_WITHIN = 200_000, 5000, 1200
_SHORTEST_WITH_NOTES, _LONGEST_WITH_NOTES = 10_000, 5_000_000
_CAPITALS_LINE = re.compile(rf"\n\n *([{UPPER}]{{4}}[^{LOWER}\n]{{0,50}})(?=\n\n)")
_LONGEST = {Zone.PREFACE: 60_000, Zone.ABSTRACT: 4000, Zone.CAST: 4000, Zone.CONTENTS: 40_000, Zone.TITLE_PAGE: 6000}


@dataclass(frozen=True)
class _Paragraph:
    start: int
    text: str
    after_wide_gap: bool

    def is_note(self, language: str) -> bool:
        folded = fold(self.text[:600])
        cued = cue("note", language).search(folded)
        # "Produced by" opens a credit; inside a sentence it is only English.
        is_credit = cued and (not ending_with("signed_by", language).search(cued[0]) or cued.start() < 40)
        return len(self.text) < 1200 and bool(is_credit or _WEB.search(folded))

    @property
    def is_display(self) -> bool:
        return len(self.text) < 70 and capital_share(self.text) > 0.7


def _paragraphs(text: str, start: int, end: int) -> Iterator[_Paragraph]:
    previous_end = start
    for found in _PARAGRAPH.finditer(text, start, end):
        yield _Paragraph(found.start(), found[0], text.count("\n", previous_end, found.start()) > 2)
        previous_end = found.end()


def _front_zones(text: str, start: int, end: int, language: str) -> Iterator[tuple[int, Zone]]:
    """(offset, zone) for each paragraph, until the body has surely begun."""
    zone, opened, prose_seen, in_note, numbered = Zone.TITLE_PAGE, start, 0, False, False
    for paragraph in _paragraphs(text, start, min(end, start + _LONGEST_FRONT)):
        kind, prose = heading_kind(paragraph.text.split("\n", 1)[0], language), is_prose(paragraph.text)
        is_sentence = paragraph.text.endswith(".") and capital_share(paragraph.text) < 0.15 and len(paragraph.text) > 30
        in_note = in_note and is_sentence and not paragraph.after_wide_gap and len(paragraph.text) < 300
        if in_note or (paragraph.start - start < _NOTES_WITHIN and prose_seen < 400 and paragraph.is_note(language)):
            in_note = in_note or len(paragraph.text) < 45
            yield paragraph.start, Zone.NOTE
            continue
        before = zone
        if kind in _ZONES and not (zone is Zone.CONTENTS and kind == "preface" and not paragraph.after_wide_gap):
            zone, numbered = _ZONES[kind], False
        elif kind and kind != "numeral" and zone is not Zone.CONTENTS:
            zone, numbered = Zone.BODY, True
        elif (
            (zone in (Zone.PREFACE, Zone.ABSTRACT) and prose_seen and (paragraph.is_display or kind))
            or (prose and zone in (Zone.TITLE_PAGE, Zone.CONTENTS))
            or paragraph.start - opened > _LONGEST.get(zone, end)
        ):
            zone = Zone.BODY
        if zone is not before:
            opened, prose_seen = paragraph.start, 0
        prose_seen += len(paragraph.text) * prose
        yield paragraph.start, zone
        if zone is Zone.BODY and prose_seen > (300 if numbered else 6000):
            return
    if end - start > _LONGEST_FRONT:
        yield start + _LONGEST_FRONT, Zone.BODY


def _colophon_start(text: str, start: int, end: int, language: str) -> int | None:
    for paragraph in _paragraphs(text, max(start, end - _COLOPHON_WITHIN), end):
        found = cue("colophon", language).search(fold(paragraph.text[:80])) if len(paragraph.text) < 500 else None
        if found and not is_prose(paragraph.text[: found.start()] * 4):
            return paragraph.start
    return None


def _endnotes_start(text: str, start: int, end: int, language: str) -> int | None:
    """A heading that comes only once, and late: one that recurs closes each chapter."""
    if not _SHORTEST_WITH_NOTES < end - start < _LONGEST_WITH_NOTES:
        return None
    headings = [m for m in _CAPITALS_LINE.finditer(text, start, end) if cue("endnotes", language).match(fold(m[1]))]
    return headings[0].start(1) if len(headings) == 1 and headings[0].start() > (start + end) / 2 else None


def find_zones(text: str, start: int, end: int) -> list[Section]:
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
    ends = [offset for offset, _ in turns[1:]] + [end]
    sections = (Section(zone, a, b) for (a, zone), b in zip(turns, ends, strict=True))
    return [s for s in sections if s.end - s.start > 200 or text[s.start : s.end].strip()]
