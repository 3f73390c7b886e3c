"""Days and months of the Gregorian and Julian calendars."""

import re
from collections.abc import Iterator
from datetime import datetime

from amis_pipeline.core.interval import edtf_point
from amis_pipeline.core.languages import language_tag
from amis_pipeline.dates.named_months import named_month_dates
from amis_pipeline.dates.roman import roman_value
from amis_pipeline.lexicons import has_habit, has_lexicon

_MONTHS = 12
ROMAN_MONTH = r"(?:i[vx]|v?i{1,3}|v|xi{0,2})"
_ISO = re.compile(rf"(?<![\w-])(\d{{4}})[-/.](\d\d?|{ROMAN_MONTH})[-/.](\d\d?)(?!\d)")
_NUMERIC = re.compile(r"(?<![\w/.-])(\d\d?)([/.-]|\. | [/-] )(\d\d?)\2(\d{4})(?!\d)")
_WITH_ROMAN_MONTH = re.compile(rf"(?<![\w/.-])(\d\d?)[ /.–-]{{1,3}}({ROMAN_MONTH})[ /.–-]{{1,3}}(\d{{4}})(?!\d)")


def month_number(written: str) -> int:
    """From digits or a Roman numeral."""
    return roman_value(written) or int(written)


def calendar_dates(folded: str, language: str) -> Iterator[tuple[int, int, str]]:
    """(start, end, EDTF). The EDTF may name a day that does not exist; the caller checks."""
    for found in _ISO.finditer(folded):
        yield found.start(), found.end(), edtf_point(int(found[1]), month_number(found[2]), int(found[3]))
    for found in _NUMERIC.finditer(folded):
        day, month, year = int(found[1]), int(found[3]), int(found[4])
        if month > _MONTHS:
            day, month = month, day
        # Britain and America read 03/04 in opposite ways; only the year is sure.
        unsure = has_habit("month may come first", language) and day <= _MONTHS and day != month
        yield found.start(), found.end(), edtf_point(year) if unsure else edtf_point(year, month, day)
    for found in _WITH_ROMAN_MONTH.finditer(folded):
        yield found.start(), found.end(), edtf_point(int(found[3]), month_number(found[2]), int(found[1]))
    yield from named_month_dates(folded, language)


def foreign_date(text: str, language: str) -> str | None:
    """A full date in a language that has no lexicon here, through dateparser."""
    if not language or has_lexicon(language) or not re.search(r"\d{4}", text) or not re.search(r"[^\W\d]{3}", text):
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
