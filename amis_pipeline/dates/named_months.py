"""Dates whose month is a word: "ce 14 mars 1764", "veinte y cinco de mayo de 1640", "May the third, 1850"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from amis_pipeline.core.interval import edtf_point
from amis_pipeline.dates.roman import roman_value, roman_years
from amis_pipeline.dates.spelled import OLD_LETTERS, as_year, numbers_after, numbers_before
from amis_pipeline.lexicons import cue, ending_with, table, terms

_YEAR = re.compile(r"(?:1[.,]?\d{3}|\d{4}|\d{3}(?!\S*\w))(?!\d)")
_YEAR_BEFORE_CHRIST = re.compile(r"[1-9]\d{0,3}(?!\d)")
_OPENING_YEAR = re.compile(r"\W*(\d{4})[\s,.\]]+")
_GAP = r"[\s,\[\]]"
_REACH = 60  # characters on each side of a month
_LAST_DAY = 31


@dataclass(frozen=True)
class _Number:
    start: int
    end: int
    value: int


def ordinal_ending(language: str) -> str:
    """A pattern for what may follow a number's digits, as in "1er" and "3rd"."""
    endings = sorted(terms("ordinal_endings", language), key=lambda ending: (-len(ending), ending))
    return rf"(?:[.^]?(?:{'|'.join(map(re.escape, endings))})(?!\w))?"


class _Reader:
    """The patterns of one language. They read folded text."""

    def __init__(self, language: str) -> None:
        self.language = language
        sure, short = (
            {name.translate(OLD_LETTERS): int(month) for name, month in table(key, language).items()}
            for key in ("months", "short_months")
        )
        self.months, self.need_a_day = short | sure, short.keys() - sure.keys()
        names = "|".join(map(re.escape, sorted(self.months, key=len, reverse=True)))
        self.month = re.compile(rf"(?<!\w)({names})(?!\w)\.?")
        day_link, year_link, lead = (cue(key, language).pattern for key in ("day_links", "year_links", "day_lead"))
        ending = ordinal_ending(language)
        self.day_links = re.compile(rf"[\s\]]*(?:(?:{day_link})\s*){{0,5}}$")
        self.day_before = re.compile(rf"(?<!\w)(?:(\d\d?)|([ivxj]{{1,7}}))({ending})\.?[-/]?$")
        self.gap_after = re.compile(rf"{_GAP}+(?:(?:{lead})\s+)?")
        self.day_after = re.compile(rf"(\d\d?){ending}(?!\w)")
        self.year_links = re.compile(rf"[-/](?=\d)|\.?{_GAP}*(?:(?:{year_link}){_GAP}*){{0,7}}")

    def _day_before(self, folded: str, month_start: int) -> _Number | None:
        links = self.day_links.search(folded, max(0, month_start - _REACH), month_start)
        end = links.start() if links else month_start
        if found := self.day_before.search(folded, max(0, end - _REACH), end):
            if found[1]:
                return _Number(found.start(), end, int(found[1]))
            # "Tome II, mars 1850" has no day, and "le xiiij mars" has one.
            has_lead = ending_with("day_lead", self.language).search(folded[: found.start()][-_REACH:])
            if has_lead and (value := roman_value(found[2])):
                return _Number(found.start(), end, value)
        start, numbers = numbers_before(folded, end, self.language)
        return _Number(start, end, numbers[-1]) if numbers and numbers[-1] <= _LAST_DAY else None

    def _day_after(self, folded: str, month_end: int) -> _Number | None:
        if not (gap := self.gap_after.match(folded, month_end)):
            return None
        if found := self.day_after.match(folded, gap.end()):
            return _Number(*found.span(), int(found[1]))
        end, numbers = numbers_after(folded, gap.end(), self.language)
        return _Number(gap.end(), end, numbers[0]) if len(numbers) == 1 and numbers[0] <= _LAST_DAY else None

    def _year_after(self, folded: str, at: int, digits: re.Pattern[str]) -> _Number | None:
        links = self.year_links.match(folded, at)
        start = links.end() if links else at
        if found := digits.match(folded, start):
            return _Number(*found.span(), int(re.sub(r"\D", "", found[0])))
        for offset, length, year in roman_years(folded[start : start + _REACH]):
            if offset == 0:
                return _Number(start, start + length, year)
        end, numbers = numbers_after(folded, start, self.language)
        return _Number(start, end, spelled) if (spelled := as_year(numbers)) else None

    def _day_and_year(
        self, folded: str, month: re.Match[str], digits: re.Pattern[str]
    ) -> tuple[_Number | None, _Number | None]:
        before, after = self._day_before(folded, month.start()), self._day_after(folded, month.end())
        if after and (year := self._year_after(folded, after.end, digits)):
            return before or after, year
        if year := self._year_after(folded, month.end(), digits):
            return before, year
        # Archives put the year first: "1640, mayo, 25".
        opening = _OPENING_YEAR.match(folded)
        if opening and opening.end() == (before.start if before else month.start()):
            return before or after, _Number(*opening.span(1), int(opening[1]))
        return None, None

    def dates(self, folded: str, digits: re.Pattern[str]) -> Iterator[tuple[int, int, tuple[int, ...]]]:
        """(start, end, the year and month and any day)."""
        for month in self.month.finditer(folded.translate(OLD_LETTERS)):
            day, year = self._day_and_year(folded, month, digits)
            # "set" and "out" are months only in a full date, or as abbreviations.
            if not year or (month[1] in self.need_a_day and not day and month[0] == month[1]):
                continue
            parts = [year, _Number(*month.span(), self.months[month[1]]), *filter(None, [day])]
            yield min(part.start for part in parts), max(part.end for part in parts), tuple(p.value for p in parts)


_reader = cache(_Reader)


def named_month_dates(folded: str, language: str) -> Iterator[tuple[int, int, str]]:
    """(start, end, EDTF). The EDTF may name a day that does not exist; the caller checks."""
    for start, end, parts in _reader(language).dates(folded, _YEAR):
        yield start, end, edtf_point(*parts)


def day_before_christ(folded: str, language: str) -> str | None:
    """Reads "15 March 44" in a text that is known to say BC."""
    for _, _, (year, *month_and_day) in _reader(language).dates(folded, _YEAR_BEFORE_CHRIST):
        return edtf_point(1 - year, *month_and_day)
    return None
