"""Whether a file is a former document, edited or renamed, or else another book or another edition of it."""

import heapq
import zlib
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum, auto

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
_NEAR_IDENTICAL, _MOSTLY_SHARED = 0.8, 0.5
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


def differences(old: Profile, new: Profile) -> list[str]:
    """The fields in which the two disagree. A first edition is known by having no edition statement."""
    stated: dict[tuple[str, str], tuple[list[Fact], list[Fact]]] = defaultdict(lambda: ([], []))
    for side, profile in enumerate((old, new)):
        for fact in profile.facts:
            stated[fact.field, fact.scope][side].append(fact)
    found = set()
    for (field, _), (before, after) in stated.items():
        if not (before and after) and field != "edition_statement":
            continue
        is_reread = _was_already_there(before, new) and _was_already_there(after, old)
        if not is_reread and not any(_agree(one, other) for one in before for other in after):
            found.add(field)
    return [field for field in _IDENTIFYING if field in found]


@dataclass(frozen=True)
class Comparison:
    rule: MatchRule | None  # None where they cannot be taken for one
    doubt: str  # what makes them alike all the same; empty if nothing does


def compare(old: Profile, new: Profile) -> Comparison:
    differing, (contained, overlap) = differences(old, new), old.sketch.shares(new.sketch)
    same_path, same_title = old.name == new.name, bool(old.titles & new.titles)
    same_identifier, mostly_shared = bool(old.identifiers & new.identifiers), contained >= _MOSTLY_SHARED
    # One fact may have been a slip. Two, or an edition statement, make another edition.
    is_slight = len(differing) <= 1 and "edition_statement" not in differing
    holds = {
        MatchRule.PATH: same_path and (old.sketch.checksum == new.sketch.checksum or (mostly_shared and not differing)),
        MatchRule.BYTES: old.sha256 == new.sha256,
        MatchRule.IDENTIFIER: same_identifier and ((is_slight and mostly_shared) or (same_title and not differing)),
        MatchRule.TEXT: overlap >= _NEAR_IDENTICAL and not differing,
        MatchRule.PATH_WITH_A_CORRECTION: same_path and mostly_shared and is_slight,
        MatchRule.PATH_AND_TITLE: same_path and same_title and not differing,
    }
    alike = {
        "the same path": same_path,
        "the same identifier": same_identifier,
        "much the same text": mostly_shared,
        "the same title": same_title and not differing,
    }
    doubt = " and ".join(reason for reason, is_so in alike.items() if is_so)
    if doubt and differing:
        doubt += f", but another {' and '.join(differing).replace('_', ' ')}"
    elif doubt and not mostly_shared:
        doubt += ", but another text"
    return Comparison(max((rule for rule, is_so in holds.items() if is_so), default=None), doubt)
