"""Which facts of a document are about one node.

A node is not its spelling. A corrected name keeps its node, another person gets another, and namesakes stay apart.
The same holds for places, characters, subjects and whatever else has a node of its own.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from amis_pipeline.core.actor import Actor
from amis_pipeline.core.contents import parts_carried_over
from amis_pipeline.core.fact import Fact, comparable, node_of_spelling
from amis_pipeline.core.fields import Count, Kind
from amis_pipeline.core.matching import is_correction, same_thing

_FAMILIES = {"licence": "text_rights", "edition_rights": "text_rights"}
_WITHOUT_A_NODE = ("title", "subtitle", "original_title", "summary", "shelfmark", "condition", "hand", "provenance")


def family(fact: Fact) -> str:
    """Facts of one family may share a node, as an author and a translator may. Empty where the value names none."""
    kind = fact.spec.kind
    if kind in (Kind.ACTOR, Kind.PLACE):
        return kind
    if kind in (Kind.DATE, Kind.LANGUAGE, Kind.TERM) or fact.field in _WITHOUT_A_NODE:
        return ""
    if fact.field == "contains":
        return ""  # two parts may have one title, so contents.py gives them their nodes
    return _FAMILIES.get(fact.field, fact.field)


def on_node(fact: Fact, node: str) -> Fact:
    return fact if fact.node == node else replace(fact, identity=node)


def keeps_its_node(before: Fact, after: Fact) -> bool:
    """Whether `after` says the same thing better. An edition has one volume number, however it is corrected."""
    if family(before) != family(after):
        return False
    is_designation = after.spec.count is Count.ONE and after.spec.kind is not Kind.PLACE
    return not family(after) or is_designation or is_correction(before, after)


def _spelling(fact: Fact) -> tuple[str, str]:
    return family(fact), comparable(fact.field, fact.value)


class Nodes:
    """A document's nodes: the facts that are on each, and those that once were."""

    def __init__(self, present: Iterable[Fact] = (), past: Iterable[Fact] = ()) -> None:
        # One fact stands for all that say the same, as when an author signs each of a thousand poems.
        self._present: dict[tuple[str, str], dict[Actor, Fact]] = defaultdict(dict)
        self._past: dict[tuple[str, str], dict[Actor, Fact]] = defaultdict(dict)
        self._by_spelling: dict[tuple[str, str], set[str]] = defaultdict(set)
        for fact in present:
            self.add(fact)
        for fact in past:
            self._past[family(fact), fact.node].setdefault(fact.actor, fact)

    def add(self, fact: Fact) -> None:
        self._present[family(fact), fact.node].setdefault(fact.actor, fact)
        self._by_spelling[_spelling(fact)].add(fact.node)

    def admits(self, node: str, fact: Fact) -> bool:
        return all(same_thing(fact, other) for other in self._present.get((family(fact), node), {}).values())

    def of_same_thing(self, fact: Fact) -> str | None:
        """None if the document does not name it yet, or if it could be either of two namesakes."""
        nodes = [node for node in self._by_spelling.get(_spelling(fact), ()) if self.admits(node, fact)]
        return nodes[0] if len(nodes) == 1 else None

    def _first_free(self, fact: Fact, nodes: Iterable[str]) -> str:
        def was_its_own(node: str) -> bool:
            return all(keeps_its_node(former, fact) for former in self._past.get((family(fact), node), {}).values())

        return next(node for node in nodes if self.admits(node, fact) and was_its_own(node))

    def for_newcomer(self, fact: Fact) -> str:
        """Its spelling's node, unless that is or was another's."""
        return self.of_same_thing(fact) or self._first_free(fact, _candidates(fact, first=0))

    def for_displaced(self, fact: Fact) -> str:
        """For a fact whose node turns out to be another's."""
        return self.of_same_thing(fact) or self._first_free(fact, _candidates(fact, first=1))


def _candidates(fact: Fact, first: int) -> Iterator[str]:
    actor = fact.actor
    for attempt in count(first):
        marks = (actor.birth, actor.death, *sorted(actor.ids), str(attempt)) if attempt else ()
        yield node_of_spelling(fact.value, *marks)


def kept_apart(facts: Sequence[Fact]) -> list[Fact]:
    """The same facts, with no two things on one node. Where two claim a node, the first keeps it."""
    nodes, placed, displaced = Nodes(), list(facts), []
    for index, fact in enumerate(facts):
        if not family(fact):
            continue
        if nodes.admits(fact.node, fact):
            nodes.add(fact)
        else:
            displaced.append(index)
    for index in displaced:
        placed[index] = on_node(facts[index], nodes.for_displaced(facts[index]))
        nodes.add(placed[index])
    return placed


class _Former:
    """A document's former facts, beside the fresh ones that may repeat or correct them."""

    def __init__(self, known: Sequence[Fact], fresh: Sequence[Fact]) -> None:
        self._by_spelling: dict[tuple[str, str], dict[tuple[str, str, Actor], Fact]] = defaultdict(dict)
        self._by_place: dict[tuple[str, str], list[Fact]] = defaultdict(list)
        self._fresh: dict[tuple[str, str], list[Fact]] = defaultdict(list)
        for old in known:
            self._by_spelling[_spelling(old)].setdefault((old.field, old.node, old.actor), old)
            self._by_place[old.field, old.scope].append(old)
        for new in fresh:
            self._fresh[_spelling(new)].append(new)

    def _is_still_stated(self, old: Fact) -> bool:
        return any(same_thing(old, new) for new in self._fresh.get(_spelling(old), ()))

    def self_of(self, fact: Fact) -> Fact | None:
        """The fact that this one repeats or, failing that, the one that it corrects and that is no longer stated."""
        in_its_place = self._by_place.get((fact.field, fact.scope), [])
        alike = [*(old for old in in_its_place if old.key == fact.key), *self._by_spelling[_spelling(fact)].values()]
        if repeated := [old for old in alike if same_thing(old, fact)]:
            return min(repeated, key=lambda old: (old.key != fact.key, old.field != fact.field))
        return next((old for old in in_its_place if keeps_its_node(old, fact) and not self._is_still_stated(old)), None)


def carried_over(facts: Sequence[Fact], known: Sequence[Fact]) -> tuple[Fact, ...]:
    """A new reading of a document, on the nodes that it had. `known` are its former facts, the surest first."""
    facts = parts_carried_over(facts, known)
    former, nodes = _Former(known, facts), Nodes(past=known)
    families = set(map(family, known)) - {""}

    def carried(fact: Fact) -> Fact:
        if family(fact) not in families:
            return fact
        old = former.self_of(fact)
        return on_node(fact, old.node if old else nodes.for_newcomer(fact))

    return suggested_apart([carried(fact) for fact in facts])


def suggested_apart(facts: Sequence[Fact]) -> tuple[Fact, ...]:
    """`kept_apart`, where a rival never takes the node of a fact that is in the graph."""
    ranked = sorted(facts, key=lambda fact: not fact.in_graph)
    placed = {fact.key: fact for fact in kept_apart(ranked)}
    return tuple(placed[fact.key] for fact in facts)
