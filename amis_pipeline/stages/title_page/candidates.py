"""From the tagger's spans to candidate values. A value that stands in several places adds up their odds."""

from collections.abc import Iterable
from dataclasses import dataclass

from rapidfuzz.fuzz import ratio

from amis_pipeline.core.fields import FIELDS, Count
from amis_pipeline.core.matching import name_words, same_name
from amis_pipeline.core.text import match_key
from amis_pipeline.names.word_list import skeleton
from amis_pipeline.stages.title_page.tagger import Span
from amis_pipeline.stages.title_page.values import DATES, FIRMS, PEOPLE, Value, value_of
from amis_pipeline.stages.title_page.wording import Wording

_MISREADING_LIKENESS = 84  # out of 100
# A clean half-title is a better witness to the spelling than a likelier but garbled title page.
_COST_OF_A_WORD_MORE = 0.5  # of two readings of one title, the longer has words in pieces
_WEIGHT_OF_LEGIBILITY = 14
_WEIGHT_OF_A_FULLER_NAME = 8


@dataclass(frozen=True)
class Reading:
    span: Span
    value: Value


@dataclass(frozen=True)
class Candidate:
    field: str
    value: Value
    span: Span  # where the value is best written
    places: int  # how many times the page has it
    odds: float  # of all those places together
    probability: float
    probability_of_place: float  # with the longer and shorter spans in the same places


def _is_same(field: str, one: Reading, other: Reading) -> bool:
    first, second = (skeleton(match_key(reading.value.text)) for reading in (one, other))
    if first == second:
        return True
    if field in (*DATES, "volume") or one.span.overlaps(other.span):
        return False
    if field in PEOPLE and same_name(first, second):
        return True
    if field in FIRMS and (f" {first} " in f" {second} " or f" {second} " in f" {first} "):
        return True
    return ratio(first, second) >= _MISREADING_LIKENESS


def _grouped(field: str, readings: list[Reading]) -> list[list[Reading]]:
    groups: list[list[Reading]] = []
    for reading in readings:
        for group in groups:
            is_other_edge = any(reading.span.overlaps(r.span) and not _is_same(field, r, reading) for r in group)
            if not is_other_edge and _is_same(field, group[0], reading):
                group.append(reading)
                break
        else:
            groups.append([reading])
    return groups


def _best_written(field: str, group: list[Reading], wording: Wording) -> Reading:
    def merit(reading: Reading) -> float:
        legibility = wording.legibility(reading.span.first, reading.span.last)
        is_fuller_name = field in PEOPLE and len(name_words(reading.value.text)) > 1
        fullness = _WEIGHT_OF_A_FULLER_NAME if is_fuller_name else 1
        pieces = reading.span.last - reading.span.first if field == "title" else 0
        return reading.span.odds * fullness * _COST_OF_A_WORD_MORE**pieces * 2 ** (_WEIGHT_OF_LEGIBILITY * legibility)

    return max(group, key=merit)


def _has_one_value(field: str) -> bool:
    return field not in FIELDS or FIELDS[field].count is Count.ONE


def _odds(spans: Iterable[Span]) -> float:
    return sum(span.odds for span in spans)


def _candidate(field: str, group: list[Reading], spans: list[Span], wording: Wording) -> Candidate:
    """`group` are the readings of one value, and `spans` all those of its field."""
    own = [reading.span for reading in group]
    odds = _odds(own)
    odds_of_place = _odds(span for span in spans if any(map(span.overlaps, own)))
    total = 1 + (_odds(spans) if _has_one_value(field) else odds_of_place)
    best = _best_written(field, group, wording)
    return Candidate(field, best.value, best.span, len(own), odds, odds / total, odds_of_place / total)


def candidates_of(field: str, spans: list[Span], wording: Wording) -> list[Candidate]:
    """Likeliest first. Of two values in the same place, only the likelier is kept."""
    readings = [Reading(span, value) for span in spans if (value := value_of(field, wording, span)).text]
    groups = sorted(_grouped(field, readings), key=lambda group: -_odds(reading.span for reading in group))
    found: list[Candidate] = []
    taken: list[Span] = []
    for group in groups:
        if not any(map(group[0].span.overlaps, taken)):
            taken += [reading.span for reading in group]
            found.append(_candidate(field, group, spans, wording))
    return found
