"""Grouping names by the person or the firm that bears them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product, starmap

from amis_pipeline.core.actor import Actor
from amis_pipeline.core.choose import EXCLUSIVE_ROLES
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.matching import same_name
from amis_pipeline.core.name_parts import name_words
from amis_pipeline.core.text import fold, words
from amis_pipeline.lexicons import cue
from amis_pipeline.linking.link import Link, Member

_MOST_NAMESAKES = 60  # compared for one surname, which keeps the time linear
_CONFIDENCE = {"authority-id": 0.98, "same-name": 0.85, "other-name": 0.75, "shorter-name": 0.6}


def _are_two(one: Fact, other: Fact) -> bool:
    """Of two facts of one document: joint authors, or an author and his editor, however alike their names."""
    same_role = (one.field, one.scope) == (other.field, other.scope)
    return one.node != other.node and (same_role or {one.field, other.field} in EXCLUSIVE_ROLES)


def _same_life(one: Actor, other: Actor) -> bool:
    return bool(one.birth) and (one.birth, one.death) == (other.birth, other.death)


@dataclass
class _Cluster:
    """The descriptions that seem to be of one actor."""

    actors: set[Actor]
    is_firm: bool
    reason: str
    facts: dict[int, list[Fact]] = field(default_factory=lambda: defaultdict(list))  # by document

    @property
    def names(self) -> set[str]:
        return {actor.name for actor in self.actors}

    @property
    def other_names(self) -> set[str]:
        return {form for actor in self.actors for form in actor.forms}

    def _pairs(self, other: "_Cluster") -> Iterator[tuple[Actor, Actor]]:
        return product(self.actors, other.actors)

    def contradicts(self, other: "_Cluster") -> bool:
        if self.is_firm != other.is_firm:
            return True
        # "Dumas" alone is the father, unless life dates show that it is the son.
        sons = {any(actor.is_younger for actor in cluster.actors) for cluster in (self, other)}
        if not self.is_firm and len(sons) > 1 and not any(starmap(_same_life, self._pairs(other))):
            return True
        together = self.facts.keys() & other.facts.keys()
        return any(any(starmap(_are_two, product(self.facts[n], other.facts[n]))) for n in together)

    def match_reason(self, other: "_Cluster") -> str | None:
        if any(starmap(Actor.contradicts, self._pairs(other))):
            return None
        if any(starmap(Actor.shares_an_id, self._pairs(other))):
            return "authority-id"
        reason = self._name_match(other)
        return reason if reason and not self.contradicts(other) else None

    def _name_match(self, other: "_Cluster") -> str | None:
        ours, theirs = ({_key(name, a.is_firm) for name in a.names} for a in (self, other))
        if ours & theirs:
            return "same-name"
        if ours & {_key(n, False) for n in other.other_names} or theirs & {_key(n, False) for n in self.other_names}:
            return "other-name"
        is_shorter = not self.is_firm and any(same_name(a, b) for a in self.names for b in other.names)
        return "shorter-name" if is_shorter else None

    def absorb(self, other: "_Cluster", reason: str) -> None:
        self.actors |= other.actors
        for document, facts in other.facts.items():
            self.facts[document] += facts
        self.reason = min(self.reason, reason, key=_CONFIDENCE.__getitem__)

    @property
    def members(self) -> list[Member]:
        return [Member(document, fact.node, fact.value) for document, facts in self.facts.items() for fact in facts]


def _key(name: str, is_firm: bool) -> str:
    """The same whatever the order of the words; for a firm, without "Librairie" or "et Cie"."""
    bare = cue("publisher_trade printer_trade firm").sub(" ", fold(name)) if is_firm else name
    return " ".join(sorted(name_words(bare) or words(name)))


def _distinct(named: Iterable[tuple[int, Fact]]) -> list[_Cluster]:
    clusters: dict[Actor, _Cluster] = {}
    for document, fact in named:
        if (actor := fact.actor) not in clusters:
            clusters[actor] = _Cluster({actor}, actor.is_body, "authority-id" if actor.ids else "same-name")
        clusters[actor].facts[document].append(fact)

    def vagueness(actor: Actor) -> tuple[int, int, int, str]:
        return -len(actor.ids), -(bool(actor.birth) + bool(actor.death)), -len(actor.name), actor.name

    # The best described go first, so that a bare surname meets all its possible bearers.
    return [clusters[actor] for actor in sorted(clusters, key=vagueness)]


def namesakes_apart(named: Iterable[tuple[int, Fact]]) -> list[list[Member]]:
    """The bearers of one name, in a group for each who is known to be another. Those who could be either stand alone."""
    groups: list[_Cluster] = []
    for cluster in _distinct(named):
        possible = [group for group in groups if group.match_reason(cluster)]
        if len(possible) == 1:
            possible[0].absorb(cluster, cluster.reason)
        else:
            groups.append(cluster)
    return [sorted(set(group.members)) for group in groups]


def actor_links(named: Iterable[tuple[int, Fact]]) -> Iterator[Link]:
    merged: list[_Cluster] = []
    index: dict[str, list[int]] = defaultdict(list)
    for actor in _distinct((document, fact) for document, fact in named if words(fact.value)):
        spellings = actor.names | actor.other_names
        keys = (
            {iri for described in actor.actors for iri in described.ids}
            | {_key(n, actor.is_firm) for n in spellings}
            | {w for n in spellings for w in name_words(n)[1:] if len(w) > 2}
        )
        near = sorted({n for key in keys for n in index[key][:_MOST_NAMESAKES]})
        likely = [(n, reason) for n in near if (reason := merged[n].match_reason(actor))]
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
        if len(actor.facts) > 1:
            uses = Counter(member.label for member in actor.members)
            label = max(sorted(uses), key=lambda name: (sum(len(word) > 1 for word in words(name)), uses[name]))
            yield Link("actor", label, actor.reason, _CONFIDENCE[actor.reason], tuple(sorted(set(actor.members))))
