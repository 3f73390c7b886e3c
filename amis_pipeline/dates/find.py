"""Finding the dates inside a text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from amis_pipeline.core.interval import edtf_point, from_edtf
from amis_pipeline.core.text import fold
from amis_pipeline.dates.calendar_days import calendar_dates
from amis_pipeline.dates.republican import republican_dates
from amis_pipeline.dates.roman import roman_years
from amis_pipeline.lexicons import ending_with

_YEAR = r"(?:1\d{3}|20\d\d)"
_YEARS = re.compile(
    rf"(?<![\w.,/]\d)(?<!\w)({_YEAR})(?:\s?[-–—/]{{1,2}}\s?({_YEAR}|\d\d?)(?![\d/-]))?(?![^\W_]|[.,]\d{{3}}\b)"
)
_INITIAL = re.compile(r"\w\b\.?\s")
_DOUBT = re.compile(r"\]?\s?\(?\?")
_REACH_OF_CIRCA = 20  # characters
_SIGNS = {(True, True): "%", (True, False): "~", (False, True): "?", (False, False): ""}  # by circa and doubt


@dataclass(frozen=True)
class FoundDate:
    """`edtf` is None for what is written as a date and is none, like 31 February."""

    start: int
    end: int
    edtf: str | None
    style: str  # calendar, republican, roman or year


def _years(folded: str) -> Iterator[tuple[int, int, str]]:
    for found in _YEARS.finditer(folded):
        first, last = found[1], found[1][: 4 - len(found[2])] + found[2] if found[2] else ""
        yield (found.start(), found.end(), f"{first}/{last}") if last > first else (*found.span(1), first)


def _circa_before(start: int, folded: str, language: str) -> re.Match[str] | None:
    circa = ending_with("circa", language).search(folded, max(0, start - _REACH_OF_CIRCA), start)
    if circa and _INITIAL.match(circa[0]):
        before = folded[: circa.start()][-_REACH_OF_CIRCA:]
        if ending_with("and", language).search(before):
            return None  # "& C. 1885" ends a firm's name
    return circa


def _qualified(date: FoundDate, folded: str, language: str) -> FoundDate:
    if date.edtf is None or from_edtf(date.edtf) is None:
        return replace(date, edtf=None)
    circa, doubt = _circa_before(date.start, folded, language), _DOUBT.match(folded, date.end)
    sign = _SIGNS[bool(circa), bool(doubt)]
    edtf = "/".join(point + sign for point in date.edtf.split("/"))
    return FoundDate(circa.start() if circa else date.start, doubt.end() if doubt else date.end, edtf, date.style)


def find_dates(text: str, language: str = "") -> list[FoundDate]:
    """In order of position. Where two readings overlap, the more precise one stays."""
    folded = fold(text)
    readings = {
        "republican": republican_dates(folded, language),
        "calendar": calendar_dates(folded, language),
        "roman": ((start, end, edtf_point(year)) for start, end, year in roman_years(text)),
        "year": _years(folded),
    }
    dates: list[FoundDate] = []
    for style, found in readings.items():
        for start, end, edtf in found:
            if not any(known.start < end and start < known.end for known in dates):
                dates.append(FoundDate(start, end, edtf, style))
    return sorted((_qualified(date, folded, language) for date in dates), key=lambda date: date.start)
