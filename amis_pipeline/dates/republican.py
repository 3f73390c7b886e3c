"""The French Republican calendar."""

import re
from collections.abc import Iterator

from amis_pipeline.core.interval import edtf_point
from amis_pipeline.dates.spelled import small_number

_MONTHS = [
    "vendemiaire",
    "brumaire",
    "frimaire",
    "nivose",
    "pluviose",
    "ventose",
    "germinal",
    "floreal",
    "prairial",
    "messidor",
    "thermidor",
    "fructidor",
]
_DATE = re.compile(
    rf"\b(?:(?:(\d\d?|premier)(?:er|e)?\s+)?({'|'.join(_MONTHS)}),?\s+(?:de\s+)?)?(?:l')?an\s+"
    r"([ivx]{1,5}|\d\d?|premier|deux|trois|quatre|cinq|six|sept|huit|neuf|dix|onze|douze|treize)(?:e|er|eme)?\b"
)
_LAST_YEAR = 14


def republican_dates(folded: str) -> Iterator[tuple[int, int, str | None]]:
    """(start, end, EDTF); the EDTF is None for a day that the calendar lacks."""
    for found in _DATE.finditer(folded):
        year = small_number(found[3], "fra")
        if not year or year > _LAST_YEAR or folded.endswith(("un ", "par "), 0, found.start()):
            continue
        from convertdate import french_republican, gregorian

        if found[2]:
            month = _MONTHS.index(found[2]) + 1
            first_day, last_day = (small_number(found[1], "fra") or 0,) * 2 if found[1] else (1, 30)
            if not 1 <= last_day <= 30:
                yield found.start(), found.end(), None
                continue
            first, last = (french_republican.to_jd(year, month, day) for day in (first_day, last_day))
        else:
            first, last = french_republican.to_jd(year, 1, 1), french_republican.to_jd(year + 1, 1, 1) - 1
        days = dict.fromkeys(edtf_point(*gregorian.from_jd(day)) for day in (first, last))
        yield found.start(), found.end(), "/".join(days)
