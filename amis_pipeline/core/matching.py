"""When two values are spellings of one thing."""

from rapidfuzz.distance import OSA
from rapidfuzz.fuzz import ratio

from amis_pipeline.core.actor import Actor
from amis_pipeline.core.fact import Fact, comparable
from amis_pipeline.core.fields import Kind
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.name_parts import name_words

_ALIKE = 70  # of 100: Morel and Maurel, but not Morel and Morand
_SHORTEST_WITH_A_SLIP = 4  # letters: Jan is not Ian
_DIGITS_OF_A_YEAR = 4


def _abbreviates(short: str, full: str) -> bool:
    return short == full or (len(short) == 1 and full.startswith(short))


def same_name(one: str, other: str) -> bool:
    """Whether the shorter name is the longer with parts left out or cut to initials: "J. Verne", "Jules Verne"."""
    short, long = sorted((name_words(one), name_words(other)), key=len)
    if not short or len(short[-1]) < 2 or short[-1] not in long[(len(long) > 1) :]:
        return bool(short) and short == long
    rest = iter(long)
    return all(any(_abbreviates(a, b) or _abbreviates(b, a) for b in rest) for a in short)


def same_person(one: Actor, other: Actor) -> bool:
    """Whether two names in different roles or books are one person's. A name with no "fils" is taken for the father's."""
    if one.shares_an_id(other):
        return True
    return same_name(one.name, other.name) and one.is_younger == other.is_younger and not one.contradicts(other)


def same_thing(one: Fact, other: Fact) -> bool:
    """Whether two facts may be on one node: they have one name, and nothing shows them to be namesakes."""
    if comparable(one.field, one.value) != comparable(other.field, other.value):
        return False
    return not (one.details and other.details and one.actor.contradicts(other.actor))


def _is_slip(one: str, other: str) -> bool:
    has_room = max(len(one), len(other)) >= _SHORTEST_WITH_A_SLIP
    return _abbreviates(one, other) or _abbreviates(other, one) or (has_room and OSA.distance(one, other) <= 1)


def is_respelling(one: str, other: str) -> bool:
    """Whether one name is the other completed, cut short, put in another order, or with a slip mended."""
    ours, theirs = name_words(one), name_words(other)
    if same_name(one, other) or sorted(ours) == sorted(theirs) or "".join(ours) == "".join(theirs):
        return True
    if not ours or len(ours) != len(theirs):
        return False
    # Relatives share a surname, so given names must be closer than surnames: Jean Morel is not Jeanne Morel.
    return all(map(_is_slip, ours[:-1], theirs[:-1])) and ratio(ours[-1], theirs[-1]) >= _ALIKE


def _share_a_life_date(one: Actor, other: Actor) -> bool:
    return one.birth == other.birth != "" or one.death == other.death != ""


def is_correction(before: Fact, after: Fact) -> bool:
    """Whether `after` names what `before` meant, and not something else."""
    old, new = before.actor, after.actor
    if old.shares_an_id(new):
        return True
    if before.spec.kind is Kind.PLACE and old.ids:
        return same_thing(before, after)  # a town that the gazetteer knows was not misspelt: Laon is not Lyon
    if old.is_younger != new.is_younger or not is_respelling(old.name, new.name):
        return False
    return not old.contradicts(new) or (_share_a_life_date(old, new) and not old.has_other_ids(new))


def _is_a_year_and_a_day_in_it(one: str, other: str) -> bool:
    ours, theirs = from_edtf(one), from_edtf(other)
    if not (ours and theirs and ours.first and theirs.first):
        return False
    return ours.year == theirs.year and _DIGITS_OF_A_YEAR in (len(ours.edtf), len(theirs.edtf))


def _is_a_firm_and_its_short_name(one: str, other: str) -> bool:
    short, long = sorted((name_words(one), name_words(other)), key=len)
    return bool(short) and set(short) <= set(long)


def same_value(one: Fact, other: Fact) -> bool:
    is_actor = one.spec.kind is Kind.ACTOR
    if is_actor and one.actor.contradicts(other.actor):
        return False
    if comparable(one.field, one.value) == comparable(other.field, other.value):
        return True
    if one.stage == other.stage:
        return False  # a source that lists "A. Dumas" and "Dumas" means two people
    if one.spec.kind is Kind.DATE:
        return _is_a_year_and_a_day_in_it(one.value, other.value)
    if one.field in ("publisher", "printer") and _is_a_firm_and_its_short_name(one.value, other.value):
        return True
    return is_actor and same_name(one.value, other.value)
