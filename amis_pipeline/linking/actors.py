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
_SHORTEST_INDEXED_WORD = 3  # letters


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

    def _keys(self) -> set[str]:
        return {_key(name, self.is_firm) for name in self.names}

    def _other_keys(self) -> set[str]:
        return {_key(name, is_firm=False) for name in self.other_names}

    def _name_match(self, other: "_Cluster") -> str | None:
        ours, theirs = self._keys(), other._keys()
        if ours & theirs:
            return "same-name"
        if ours & other._other_keys() or theirs & self._other_keys():
            return "other-name"
        if not self.is_firm and any(starmap(same_name, product(self.names, other.names))):
            return "shorter-name"
        return None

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


def _blocking_keys(cluster: _Cluster) -> set[str]:
    """Only clusters that have one of these in common are compared."""
    keys = {iri for actor in cluster.actors for iri in actor.ids}
    for name in cluster.names | cluster.other_names:
        keys.add(_key(name, cluster.is_firm))
        keys.update(word for word in name_words(name)[1:] if len(word) >= _SHORTEST_INDEXED_WORD)
    return keys


def _best_match(cluster: _Cluster, candidates: dict[int, _Cluster]) -> tuple[int, str] | None:
    """The candidate's position, and the reason. None too if two are as good as each other."""
    by_reason = defaultdict(list)
    for position, candidate in candidates.items():
        if reason := candidate.match_reason(cluster):
            by_reason[reason].append(position)
    if not by_reason:
        return None
    best = max(by_reason, key=_CONFIDENCE.__getitem__)
    return (by_reason[best][0], best) if len(by_reason[best]) == 1 else None


def _merged(clusters: list[_Cluster]) -> list[_Cluster]:
    merged: list[_Cluster] = []
    index: dict[str, list[int]] = defaultdict(list)
    for cluster in clusters:
        keys = _blocking_keys(cluster)
        if match := _best_match(cluster, {position: merged[position] for key in keys for position in index[key]}):
            home, reason = match
            merged[home].absorb(cluster, reason)
        else:
            home = len(merged)
            merged.append(cluster)
        for key in keys:
            if home not in index[key] and len(index[key]) < _MOST_NAMESAKES:
                index[key].append(home)
    return merged


def _fullest_name(members: list[Member]) -> str:
    uses = Counter(member.label for member in members)
    return max(sorted(uses), key=lambda name: (sum(len(word) > 1 for word in words(name)), uses[name]))


def actor_links(named: Iterable[tuple[int, Fact]]) -> Iterator[Link]:
    for cluster in _merged(_distinct((document, fact) for document, fact in named if words(fact.value))):
        if len(cluster.facts) > 1:
            members = tuple(sorted(set(cluster.members)))
            yield Link("actor", _fullest_name(cluster.members), cluster.reason, _CONFIDENCE[cluster.reason], members)
