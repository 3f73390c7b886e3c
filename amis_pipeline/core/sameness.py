"""When two values are spellings of one thing."""

from amis_pipeline.core.fact import Fact, comparable
from amis_pipeline.core.fields import Kind
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.name_parts import name_words


def _abbreviates(short: str, full: str) -> bool:
    return short == full or (len(short) == 1 and full.startswith(short))


def same_name(one: str, other: str) -> bool:
    """Whether the shorter name is the longer with parts left out or cut to initials: "J. Verne", "Jules Verne"."""
    short, long = sorted((name_words(one), name_words(other)), key=len)
    if not short or len(short[-1]) < 2 or short[-1] not in long[(len(long) > 1) :]:
        return bool(short) and short == long
    rest = iter(long)
    return all(any(_abbreviates(a, b) or _abbreviates(b, a) for b in rest) for a in short)


def same_value(one: Fact, other: Fact) -> bool:
    if comparable(one.field, one.value) == comparable(other.field, other.value):
        return True
    if one.stage == other.stage:
        return False  # a source that lists "A. Dumas" and "Dumas" means two people
    if one.spec.kind is Kind.DATE:
        a, b = from_edtf(one.value), from_edtf(other.value)
        return bool(a and b and a.first and b.first and a.year == b.year and 4 in (len(a.edtf), len(b.edtf)))
    if one.field in ("publisher", "printer"):
        short, long = sorted((name_words(one.value), name_words(other.value)), key=len)
        if short and set(short) <= set(long):
            return True
    return one.spec.kind is Kind.ACTOR and same_name(one.value, other.value)
