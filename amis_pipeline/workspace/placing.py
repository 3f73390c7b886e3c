"""The node that a fact gets when a curator accepts, corrects or adds it."""

import json
from collections.abc import Callable, Iterable

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.nodes import Nodes, family, keeps_its_node, on_node
from amis_pipeline.core.parts import is_part_scope
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.suggestions import Suggestion, competes, standing_facts


def known_facts(workspace: Workspace, document: int) -> tuple[Fact, ...]:
    """Whatever has had a node in the document: what was ever accepted, the latest first, then what is suggested."""
    accepted = "SELECT content FROM decisions WHERE document = ? AND status = 'accepted' ORDER BY id DESC"
    suggested = "SELECT fact FROM suggestions WHERE document = ? ORDER BY current DESC, rowid"
    rows = [*workspace.run(accepted, document), *workspace.run(suggested, document)]
    facts = (Fact.from_json(json.loads(stored) | {"evidence": ()}) for (stored,) in rows)
    return tuple(fact for fact in facts if family(fact) or fact.field == "contains" or is_part_scope(fact.scope))


def drifts(before: Fact, after: Fact, known: tuple[Fact, ...]) -> bool:
    """Whether small corrections have added up to someone else: Jean Morel, then J. Morel, then Jules Morel."""
    earlier = (old for old in known if old.node == before.node and keeps_its_node(old, before))
    return keeps_its_node(before, after) and not all(keeps_its_node(old, after) for old in earlier)


def as_shown(fact: Fact, shown: Iterable[Fact]) -> Fact:
    """On the node that it has among a record's facts."""
    return next((on_node(fact, other.node) for other in shown if other.key == fact.key), fact)


def _beside(fact: Fact, suggestions: list[Suggestion], replaces_one: bool) -> list[Suggestion]:
    """The suggestions that stay when this fact is accepted."""
    return [s for s in suggestions if s.key != fact.key and not (replaces_one and competes(fact, s.fact))]


def placed(
    fact: Fact, before: Suggestion | None, suggestions: list[Suggestion], known: Callable[[], tuple[Fact, ...]]
) -> Fact:
    """`before` is the suggestion that the fact continues; None for someone or something new. `known` is slow to read."""
    if not family(fact):
        return fact
    suggestions = [s for s in suggestions if family(s.fact) == family(fact)]
    others = _beside(fact, suggestions, replaces_one=before is not None)

    def nodes() -> Nodes:
        return Nodes(standing_facts(others, include_suggested=True), known())

    if before is None:
        return on_node(fact, nodes().for_newcomer(fact))
    if fact.value != before.fact.value and (node := nodes().of_same_thing(fact)):
        return on_node(fact, node)
    if before.status == "accepted":
        return as_shown(fact, standing_facts(suggestions, include_suggested=False))
    if Nodes(standing_facts(others, include_suggested=False)).admits(fact.node, fact):
        return fact
    return on_node(fact, nodes().for_displaced(fact))
