"""Days and months of the Gregorian and Julian calendars."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import cache

from amis_pipeline.core.interval import edtf_point
from amis_pipeline.core.languages import language_tag
from amis_pipeline.lexicons import LANGUAGES, table

_DAY = r"(\d\d?|premier|primero)(?:er|re|st|nd|rd|th|d|o|º|°|\.º|\.)?"
_ISO = re.compile(r"(?<![\w-])(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)")
_NUMERIC = re.compile(r"(?<![\w/.-])(\d\d?)([/.-])(\d\d?)\2(\d{4})(?!\d)")


@cache
def _named_month(year: str = r"\d{4}|\d{3}(?!\S*\w)") -> re.Pattern[str]:
    months = "|".join(sorted(table("months"), key=lambda name: (-len(name), name)))
    return re.compile(
        rf"(?<!\w)(?:{_DAY}\s+(?:de\s+|of\s+|day of\s+)?)?({months})\b\.?(?:\s+(?:the\s+)?{_DAY}(?!\d))?"
        rf"[,.]?\s+(?:de\s+|del\s+|of\s+)?({year})(?!\d)"
    )


def _in_year(year: int, named_month: re.Match[str]) -> str:
    written = named_month[1] or named_month[3]
    days = [int(written) if written.isdigit() else 1] if written else []
    return edtf_point(year, int(table("months")[named_month[2]]), *days)


def calendar_dates(folded: str, language: str) -> Iterator[tuple[int, int, str]]:
    """(start, end, EDTF). The EDTF may name a day that does not exist; the caller checks."""
    for found in _ISO.finditer(folded):
        yield found.start(), found.end(), edtf_point(*map(int, found.groups()))
    for found in _NUMERIC.finditer(folded):
        day, month, year = int(found[1]), int(found[3]), int(found[4])
        if month > 12:
            day, month = month, day
        # Britain and America read 03/04 in opposite ways; only the year is sure.
        unsure = language == "eng" and day <= 12 and day != month
        yield found.start(), found.end(), edtf_point(year) if unsure else edtf_point(year, month, day)
    for found in _named_month().finditer(folded):
        yield found.start(), found.end(), _in_year(int(found[4]), found)


def day_before_christ(folded: str) -> str | None:
    """Reads "15 March 44" in a text that is known to say BC."""
    found = _named_month(r"[1-9]\d{0,3}").search(folded)
    return _in_year(1 - int(found[4]), found) if found else None


def foreign_date(text: str, language: str) -> str | None:
    """A full date in a language that has no lexicon here, through dateparser."""
    if not language or language in LANGUAGES or not re.search(r"\d{4}", text) or not re.search(r"[^\W\d]{3}", text):
        return None
    from dateparser.date import DateDataParser

    # Two distant "todays" give one answer only if the parser filled in nothing.
    readings = []
    for today in (datetime(2001, 1, 1), datetime(2013, 7, 20)):
        settings = {"PARSERS": ["absolute-time"], "RELATIVE_BASE": today, "TIMEZONE": "UTC"}
        try:
            reading = DateDataParser([language_tag(language)], settings=settings).get_date_data(text).date_obj
        except (ValueError, OverflowError):
            return None
        readings.append(reading.timetuple()[:3] if reading else ())
    early, late = readings
    sure = next((n for n in (3, 2) if early and early[:n] == late[:n]), 0)
    return edtf_point(*early[:sure]) if sure else None
