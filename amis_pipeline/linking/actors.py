"""Grouping names by the person or the firm that bears them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.sameness import name_words, same_name
from amis_pipeline.core.text import fold, words
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.linking.link import Link, Member

_MOST_NAMESAKES = 60  # compared for one surname, which keeps the time linear
_CONFIDENCE = {"authority-id": 0.98, "same-name": 0.85, "other-name": 0.75, "shorter-name": 0.6}


@dataclass
class _Actor:
    names: set[str]
    other_names: set[str]
    ids: set[str]
    years: dict[str, int]
    is_firm: bool
    members: list[Member] = field(default_factory=list)
    reason: str = "same-name"

    def contradicts(self, other: "_Actor") -> bool:
        """Life dates, "père" and "fils", or two ids in one authority file keep namesakes apart."""
        if self.is_firm != other.is_firm or any(
            abs(year - other.years.get(k, year)) > 2 for k, year in self.years.items()
        ):
            return True
        ours, theirs = ({words(name)[-1] for name in a.names} & terms("name_suffixes") for a in (self, other))
        files = {iri.split("/")[2] for iri in self.ids if "//" in iri} & {
            iri.split("/")[2] for iri in other.ids if "//" in iri
        }
        return bool(ours and theirs and ours != theirs) or bool(files and not self.ids & other.ids)

    def likeness(self, other: "_Actor") -> str | None:
        if self.ids & other.ids:
            return "authority-id"
        if self.contradicts(other):
            return None
        ours, theirs = ({_key(name, a.is_firm) for name in a.names} for a in (self, other))
        if ours & theirs:
            return "same-name"
        if ours & {_key(n, False) for n in other.other_names} or theirs & {_key(n, False) for n in self.other_names}:
            return "other-name"
        is_shorter = not self.is_firm and any(same_name(a, b) for a in self.names for b in other.names)
        return "shorter-name" if is_shorter else None

    def absorb(self, other: "_Actor", reason: str) -> None:
        self.names |= other.names
        self.other_names |= other.other_names
        self.ids |= other.ids
        self.years |= other.years
        self.members += other.members
        self.reason = min(self.reason, reason, key=_CONFIDENCE.__getitem__)


def _key(name: str, is_firm: bool) -> str:
    """The same whatever the order of the words; for a firm, without "Librairie" or "et Cie"."""
    bare = cue("publisher_trade printer_trade firm").sub(" ", fold(name)) if is_firm else name
    return " ".join(sorted(name_words(bare) or words(name)))


def _distinct(named: Iterable[tuple[int, Fact]]) -> list[_Actor]:
    actors: dict[tuple[object, ...], _Actor] = {}
    for document, fact in named:
        identity = (fact.value, fact.is_firm, *map(fact.details.get, ("birth", "death", "same_as", "forms")))
        if identity not in actors:
            years = {k: year for k in ("birth", "death") if (year := year_of(fact.details.get(k, ""))) is not None}
            ids = set(fact.listed("same_as"))
            actors[identity] = _Actor({fact.value}, set(fact.listed("forms")), ids, years, fact.is_firm)
            actors[identity].reason = "authority-id" if ids else "same-name"
        actors[identity].members.append(Member(document, fact.node, fact.value))
    # The best described go first, so that a bare surname meets all its possible bearers.
    return sorted(actors.values(), key=lambda a: (-len(a.ids), -len(a.years), -len(min(a.names)), min(a.names)))


def actor_links(named: Iterable[tuple[int, Fact]]) -> Iterator[Link]:
    merged: list[_Actor] = []
    index: dict[str, list[int]] = defaultdict(list)
    for actor in _distinct((document, fact) for document, fact in named if words(fact.value)):
        spellings = actor.names | actor.other_names
        keys = (
            actor.ids
            | {_key(n, actor.is_firm) for n in spellings}
            | {w for n in spellings for w in name_words(n)[1:] if len(w) > 2}
        )
        near = sorted({n for key in keys for n in index[key][:_MOST_NAMESAKES]})
        likely = [(n, reason) for n in near if (reason := merged[n].likeness(actor))]
        best = max((_CONFIDENCE[reason] for _, reason in likely), default=0)
        likely = [(n, reason) for n, reason in likely if _CONFIDENCE[reason] == best]
        if len(likely) == 1:
            merged[likely[0][0]].absorb(actor, likely[0][1])
        else:
            merged.append(actor)
        home = likely[0][0] if len(likely) == 1 else len(merged) - 1
        for key in keys:
            index[key] += [home] * (home not in index[key][:_MOST_NAMESAKES])
    for actor in merged:
        if len({member.document for member in actor.members}) > 1:
            uses = Counter(member.label for member in actor.members)
            label = max(sorted(uses), key=lambda name: (sum(len(word) > 1 for word in words(name)), uses[name]))
            yield Link("actor", label, actor.reason, _CONFIDENCE[actor.reason], tuple(sorted(set(actor.members))))
