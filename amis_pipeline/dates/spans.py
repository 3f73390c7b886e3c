"""A stretch of time that states its year once: "3-5 mai 1830", "avril-juin 1894", "spring 1894", "1871 or 2"."""

import re
from functools import cache

from amis_pipeline.core.interval import edtf_point
from amis_pipeline.dates.find import FoundDate, find_dates
from amis_pipeline.dates.named_months import ordinal_ending
from amis_pipeline.lexicons import any_of, cue, table

# The months that a season of the northern hemisphere touches, whether the calendar or the weather opens it.
_SEASONS = {"spring": (3, 6), "summer": (6, 9), "autumn": (9, 12)}
_WINTER = (12, 3)
_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_YEAR = re.compile(r"(\d{4})([?~%]?)")
_DIGITS_OF_A_YEAR = 4


@cache
def link_pattern(language: str) -> re.Pattern[str]:
    """What joins the two ends of a span, or two guesses at one date."""
    return re.compile(rf"[\s,]*(?:[-–—/]+|{cue('until alternative or_else', language).pattern})[\s\[]*")


def _calendar_date(text: str, language: str) -> FoundDate | None:
    return next((date for date in find_dates(text, language) if date.edtf and date.style == "calendar"), None)


def _days_of_a_month(folded: str, language: str) -> str | None:
    day, lead = rf"\d\d?{ordinal_ending(language)}\.?", cue("day_lead", language).pattern
    pair = re.search(rf"(?<![\w.-])({day})(?:{link_pattern(language).pattern})(?:(?:{lead})\s*)?({day})(?!\d)", folded)
    if not pair:
        return None
    ends = [_calendar_date(folded[: pair.start()] + one + folded[pair.end() :], language) for one in pair.groups()]
    first, last = (date.edtf or "" if date else "" for date in ends)
    return f"{first}/{last}" if _DAY.fullmatch(first) and _DAY.fullmatch(last) and first < last else None


def _months_of_a_year(last: FoundDate, edtf: str, folded: str, language: str) -> str | None:
    lead = cue("day_lead", language).pattern
    link = re.search(rf"(?:{link_pattern(language).pattern})(?:(?:{lead})\s*)?$", folded[: last.start])
    if not link or last.style != "calendar":
        return None
    year = int(edtf[:_DIGITS_OF_A_YEAR])
    # In "décembre-janvier 1894", December is of the year before.
    for first_year in (year, year - 1):
        first = _calendar_date(f"{folded[: link.start()]} {first_year}", language)
        if first and first.edtf and first.edtf < edtf:
            return f"{first.edtf}/{edtf}"
    return None


def _season(date: FoundDate, edtf: str, folded: str, language: str) -> str | None:
    seasons = table("seasons", language)
    name = any_of(frozenset(seasons))
    link, year_link = link_pattern(language).pattern, cue("year_links", language).pattern
    found = re.search(rf"({name})(?:(?:{link})({name}))?[\s,]*(?:(?:{year_link})\s*){{0,4}}$", folded[: date.start])
    if not found:
        return None
    first, last = seasons.get(found[1], ""), seasons.get(found[2] or found[1], "")
    if edtf.isdigit() and first in _SEASONS and last in _SEASONS and _SEASONS[first] <= _SEASONS[last]:
        return f"{edtf_point(int(edtf), _SEASONS[first][0])}/{edtf_point(int(edtf), _SEASONS[last][1])}"
    # A winter with one year may open it or close it.
    years = re.fullmatch(r"(\d{4})/(\d{4})", edtf)
    if years and first == last == "winter":
        return f"{edtf_point(int(years[1]), _WINTER[0])}/{edtf_point(int(years[2]), _WINTER[1])}"
    return None


def _other_last_digits(date: FoundDate, edtf: str, folded: str, language: str) -> str | None:
    year = _YEAR.fullmatch(edtf)
    other = re.fullmatch(rf"\s*(?:{cue('alternative or_else', language).pattern})\s*(\d\d?)\W*", folded[date.end :])
    if not (year and other):
        return None
    later = year[1][: -len(other[1])] + other[1]
    return f"{edtf}/{later}{year[2]}" if later > year[1] else None


def span_round(date: FoundDate, folded: str, language: str) -> str | None:
    """The EDTF of the span, if the words beside a date make it one end of one."""
    if not date.edtf or date.style == "republican":
        return None
    return (
        _days_of_a_month(folded, language)
        or _months_of_a_year(date, date.edtf, folded, language)
        or _season(date, date.edtf, folded, language)
        or _other_last_digits(date, date.edtf, folded, language)
    )
