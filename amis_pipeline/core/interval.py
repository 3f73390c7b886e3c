"""A date as EDTF, and the days that bound it."""

import calendar
import re
from dataclasses import dataclass

Day = tuple[int, int, int]
_POINT = re.compile(r"(-?\d\d[\dX]{2})(?:-(\d\d)(?:-(\d\d))?)?[?~%]?", re.ASCII)
# Britain and the Protestant states still had a Julian 29 February in 1700. In 1800 or 1900 it is more likely a slip.
_LAST_JULIAN_CENTURY = 1700
_OPEN = ".."  # an interval's end that is not known


@dataclass(frozen=True)
class Interval:
    edtf: str
    first: Day | None
    last: Day | None

    @property
    def begin(self) -> str | None:
        return f"{edtf_point(*self.first)}T00:00:00" if self.first else None

    @property
    def end(self) -> str | None:
        return f"{edtf_point(*self.last)}T23:59:59" if self.last else None

    @property
    def year(self) -> int:
        """The year of the first known bound."""
        return (self.first or self.last or (0,))[0]


def edtf_point(year: int, *month_and_day: int) -> str:
    return "-".join([f"{year:05d}" if year < 0 else f"{year:04d}", *(f"{n:02d}" for n in month_and_day)])


def is_julian_leap_day(point: str) -> bool:
    """A day that happened, and that xsd:date and ISO 8601 cannot hold."""
    found = re.fullmatch(r"(-?\d\d00)-02-29[?~%]?", point)
    return found is not None and int(found[1]) <= _LAST_JULIAN_CENTURY and not calendar.isleap(int(found[1]))


def _bounds(point: str) -> tuple[Day, Day] | None:
    if not (found := _POINT.fullmatch(point)):
        return None
    early, late = sorted(int(found[1].replace("X", digit)) for digit in "09")
    if is_julian_leap_day(point):
        return (early, 2, 28), (late, 3, 1)
    first_month, last_month = (int(found[2]),) * 2 if found[2] else (1, 12)
    if not 1 <= last_month <= 12:
        return None
    days = calendar.monthrange(2000 if calendar.isleap(late) else 2001, last_month)[1]
    first_day, last_day = (int(found[3]),) * 2 if found[3] else (1, days)
    return ((early, first_month, first_day), (late, last_month, last_day)) if 1 <= last_day <= days else None


def from_edtf(edtf: str) -> Interval | None:
    """Reads the EDTF that we write: points with doubt or unspecified digits, and intervals of them."""
    start, slash, end = edtf.partition("/")
    if not slash:
        end = start
    first = last = None
    if opening := _bounds(start):
        first = opening[0]
    elif start != _OPEN:
        return None
    if closing := _bounds(end):
        last = closing[1]
    elif end != _OPEN:
        return None
    if first and last:
        return Interval(edtf, first, last) if first <= last else None
    return None if start == end == _OPEN else Interval(edtf, first, last)


def year_of(edtf: str) -> int | None:
    return interval.year if (interval := from_edtf(edtf)) else None
