"""Whether a file is a former document, edited or renamed, or else another book or another edition of it."""

import heapq
import zlib
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum, auto
from itertools import product, starmap

from amis_pipeline.core.fact import Fact, comparable
from amis_pipeline.core.fields import Kind
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.matching import is_respelling
from amis_pipeline.core.parts import is_part_scope
from amis_pipeline.core.text import digest, match_key, words

_CHARACTERS_READ = 200_000
_OPENING = 5000  # characters, which hold the title page
_PHRASE = 3  # words
_SAMPLE = 256  # phrases
_NEAR_IDENTICAL = 0.8
_MOSTLY_SHARED = 0.5
# What tells one book, volume or edition from another.
_IDENTIFYING = ("title", "author", "translator", "language", "volume", "edition_statement", "publisher", "publication_place",
            "publication_date", "isbn", "identifier")  # fmt: skip


class MatchRule(IntEnum):
    """Why a file is taken for a document, the weakest first."""

    PATH_AND_TITLE = auto()
    PATH_WITH_A_CORRECTION = auto()
    TEXT = auto()
    IDENTIFIER = auto()
    BYTES = auto()
    PATH = auto()


@dataclass(frozen=True)
class Sketch:
    """Enough of a text to compare it: the phrases with the lowest checksums, which two versions mostly share."""

    phrases: frozenset[int]
    ceiling: float  # above which phrases were left out
    length: int
    checksum: str
    opening: str

    @classmethod
    def of(cls, text: str) -> "Sketch":
        read = words(text[:_CHARACTERS_READ])
        phrases = {zlib.crc32(" ".join(read[n : n + _PHRASE]).encode()) for n in range(len(read) - _PHRASE + 1)}
        lowest = heapq.nsmallest(_SAMPLE, phrases)
        ceiling = lowest[-1] if len(phrases) > _SAMPLE else float("inf")
        return cls(frozenset(lowest), ceiling, len(text), digest(text), match_key(text[:_OPENING]))

    def shares(self, other: "Sketch") -> tuple[float, float]:
        """The share of the smaller text that is in the larger, and of the larger that is in the smaller."""
        ceiling = min(self.ceiling, other.ceiling)
        small, large = sorted(({p for p in sketch.phrases if p <= ceiling} for sketch in (self, other)), key=len)
        if not small:
            return 0, 0
        # Only the beginning of a long text is read, and one volume begins like the whole set.
        by_length = min(self.length, other.length) / max(self.length, other.length)
        return len(small & large) / len(small), min(by_length, len(small & large) / len(large))


@dataclass(frozen=True)
class Profile:
    name: str
    sha256: str
    sketch: Sketch
    facts: tuple[Fact, ...]
    identifiers: frozenset[str]

    @property
    def titles(self) -> set[str]:
        return {comparable(fact.field, fact.value) for fact in self.facts if fact.field == "title"}


def identifying_facts(facts: Iterable[Fact]) -> tuple[Fact, ...]:
    of_the_whole = (fact for fact in facts if not is_part_scope(fact.scope))
    return tuple(fact for fact in of_the_whole if fact.field in _IDENTIFYING and fact.in_graph)


def _agree(one: Fact, other: Fact) -> bool:
    if one.spec.kind is Kind.DATE:
        return year_of(one.value) == year_of(other.value)
    if one.spec.kind in (Kind.ACTOR, Kind.TITLE):
        return is_respelling(one.value, other.value)
    return comparable(one.field, one.value) == comparable(other.field, other.value)


def _was_already_there(facts: list[Fact], other: Profile) -> bool:
    """A newer model may read the same page otherwise. That is no change of the book."""
    quotes = [evidence for fact in facts for evidence in fact.evidence[:1]]
    return len(quotes) == len(facts) and all(
        seen.start is not None and f" {match_key(seen.quote)} " in f" {other.sketch.opening} " for seen in quotes
    )


def _by_field_and_scope(profile: Profile) -> dict[tuple[str, str], list[Fact]]:
    stated = defaultdict(list)
    for fact in profile.facts:
        stated[fact.field, fact.scope].append(fact)
    return stated


def differences(old: Profile, new: Profile) -> list[str]:
    """The fields in which the two disagree. A first edition is known by having no edition statement."""
    earlier, later = _by_field_and_scope(old), _by_field_and_scope(new)
    found = set()
    for field, scope in earlier.keys() | later.keys():
        before, after = earlier[field, scope], later[field, scope]
        if not (before and after) and field != "edition_statement":
            continue
        is_reread = _was_already_there(before, new) and _was_already_there(after, old)
        if not is_reread and not any(starmap(_agree, product(before, after))):
            found.add(field)
    return [field for field in _IDENTIFYING if field in found]


@dataclass(frozen=True)
class Comparison:
    rule: MatchRule | None  # None where they cannot be taken for one
    doubt: str  # what makes them alike all the same; empty if nothing does


class _Resemblance:
    """What two files have in common."""

    def __init__(self, old: Profile, new: Profile) -> None:
        contained, overlap = old.sketch.shares(new.sketch)
        self.differing = differences(old, new)
        self.same_path = old.name == new.name
        self.same_bytes = old.sha256 == new.sha256
        self.same_text = old.sketch.checksum == new.sketch.checksum
        self.same_identifier = bool(old.identifiers & new.identifiers)
        self.same_title = bool(old.titles & new.titles) and not self.differing
        self.mostly_shared = contained >= _MOSTLY_SHARED
        self.near_identical = overlap >= _NEAR_IDENTICAL and not self.differing

    @property
    def is_corrected_text(self) -> bool:
        """One fact may have been a slip. Two, or an edition statement, make another edition."""
        return self.mostly_shared and len(self.differing) <= 1 and "edition_statement" not in self.differing

    @property
    def is_reread_text(self) -> bool:
        return self.same_text or (self.mostly_shared and not self.differing)

    def best_rule(self) -> MatchRule | None:
        holds = {
            MatchRule.PATH: self.same_path and self.is_reread_text,
            MatchRule.BYTES: self.same_bytes,
            MatchRule.IDENTIFIER: self.same_identifier and (self.is_corrected_text or self.same_title),
            MatchRule.TEXT: self.near_identical,
            MatchRule.PATH_WITH_A_CORRECTION: self.same_path and self.is_corrected_text,
            MatchRule.PATH_AND_TITLE: self.same_path and self.same_title,
        }
        return max(filter(holds.__getitem__, holds), default=None)

    def in_words(self) -> str:
        alike = {
            "the same path": self.same_path,
            "the same identifier": self.same_identifier,
            "much the same text": self.mostly_shared,
            "the same title": self.same_title,
        }
        said = " and ".join(filter(alike.__getitem__, alike))
        if said and self.differing:
            return f"{said}, but another {' and '.join(self.differing).replace('_', ' ')}"
        if said and not self.mostly_shared:
            return f"{said}, but another text"
        return said


def compare(old: Profile, new: Profile) -> Comparison:
    resemblance = _Resemblance(old, new)
    return Comparison(resemblance.best_rule(), resemblance.in_words())
