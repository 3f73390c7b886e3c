"""The French Republican calendar."""

import re
from collections.abc import Iterator
from functools import cache

from amis_pipeline.core.interval import edtf_point
from amis_pipeline.dates.named_months import ordinal_ending
from amis_pipeline.dates.spelled import small_number
from amis_pipeline.lexicons import any_of, cue, ending_with, table

_LAST_YEAR = 14
_REACH = 10  # characters
_DAYS_A_MONTH = 30


@cache
def _date_pattern(language: str) -> re.Pattern[str]:
    """The groups are the day, the month and the year."""
    month = "|".join(map(re.escape, table("republican_months", language)))
    word = any_of(frozenset(table("numbers", language) | table("ordinals", language)))
    link, year = (cue(key, language).pattern for key in ("day_links", "republican_year"))
    ending = ordinal_ending(language)
    return re.compile(
        rf"\b(?:(?:(\d\d?|(?:{word})(?:-(?:{word})){{0,2}}){ending}\s+)?({month}),?\s+(?:(?:{link})\s+)?)?"
        rf"(?:{year})\s+([ivx]{{1,5}}|\d\d?|{word}){ending}\b"
    )


def _edtf(year: int, month_name: str | None, written_day: str | None, language: str) -> str | None:
    from convertdate import french_republican, gregorian

    if month_name:
        month = int(table("republican_months", language)[month_name])
        first_day, last_day = 1, _DAYS_A_MONTH
        if written_day:
            first_day = last_day = small_number(written_day, language) or 0
        if not 1 <= last_day <= _DAYS_A_MONTH:
            return None
        first, last = french_republican.to_jd(year, month, first_day), french_republican.to_jd(year, month, last_day)
    else:
        first, last = french_republican.to_jd(year, 1, 1), french_republican.to_jd(year + 1, 1, 1) - 1
    return "/".join(dict.fromkeys(edtf_point(*gregorian.from_jd(day)) for day in (first, last)))


def republican_dates(folded: str, language: str) -> Iterator[tuple[int, int, str | None]]:
    """(start, end, EDTF); the EDTF is None for a day that the calendar lacks."""
    if not cue("republican_year", language).search(folded):
        return
    for found in _date_pattern(language).finditer(folded):
        day, month, written_year = found.groups()
        year = small_number(written_year, language)
        is_a_duration = ending_with("not_a_year", language).search(folded[: found.start()][-_REACH:])
        if year and year <= _LAST_YEAR and not is_a_duration:
            yield found.start(), found.end(), _edtf(year, month, day, language)
