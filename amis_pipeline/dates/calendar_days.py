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
_A_YEAR = re.compile(r"\d{4}")
_A_WORD = re.compile(r"[^\W\d]{3}")
# Two distant "todays" give one answer only if the parser filled in nothing.
_TODAYS = (datetime(2001, 1, 1), datetime(2013, 7, 20))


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


def _parsed(text: str, language: str, today: datetime) -> datetime | None:
    from dateparser.date import DateDataParser

    settings = {"PARSERS": ["absolute-time"], "RELATIVE_BASE": today, "TIMEZONE": "UTC"}
    try:
        return DateDataParser([language_tag(language)], settings=settings).get_date_data(text).date_obj
    except (ValueError, OverflowError):
        return None


def foreign_date(text: str, language: str) -> str | None:
    """A full date in a language that has no lexicon here, through dateparser."""
    if not language or has_lexicon(language) or not _A_YEAR.search(text) or not _A_WORD.search(text):
        return None
    one, other = (_parsed(text, language, today) for today in _TODAYS)
    if not one or not other or (one.year, one.month) != (other.year, other.month):
        return None
    if one.day == other.day:
        return edtf_point(one.year, one.month, one.day)
    return edtf_point(one.year, one.month)
