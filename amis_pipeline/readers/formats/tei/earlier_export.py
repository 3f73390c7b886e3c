"""Putting back the facts that an earlier export added to a header.

They are no candidates: a guess of ours must not confirm itself, nor lead the stages to other guesses. So they join
the record after the choice is made, with the confidence that they had.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from amis_pipeline.core.choose import THRESHOLD, in_display_order, with_own_keys
from amis_pipeline.core.concept import Concept
from amis_pipeline.core.fact import Fact, fact_key
from amis_pipeline.core.fields import FIRST_EDITION, Count, Kind
from amis_pipeline.core.matching import same_value
from amis_pipeline.core.nodes import suggested_apart
from amis_pipeline.core.text import match_key
from amis_pipeline.readers.formats.tei.additions import SET_ASIDE, STAGE
from amis_pipeline.readers.formats.tei.marks import CERTAIN


def is_same_statement(one: Fact, other: Fact) -> bool:
    return (one.field, one.scope) == (other.field, other.scope) and same_value(one, other)


def _twin(fact: Fact, facts: Sequence[Fact]) -> Fact | None:
    """The same statement, found afresh. What a person wrote is matched by no other spelling."""
    twins = [other for other in facts if fact_key(other) == fact.key and not other.actor.contradicts(fact.actor)]
    if not twins and fact.confidence < CERTAIN:
        twins = [other for other in facts if other.in_graph and is_same_statement(other, fact)]
    return next(iter(twins), None)


class EarlierExport:
    def __init__(self, declared: Sequence[Fact], vocabulary: Mapping[str, Concept]) -> None:
        self.declared = [fact for fact in declared if fact.stage != STAGE]
        self._exported = [fact for fact in declared if fact.stage == STAGE]
        self._vocabulary = vocabulary

    def _concept(self, label: str) -> str:
        if label in self._vocabulary:
            return label
        named = (name for name, c in self._vocabulary.items() if match_key(label) in map(match_key, c.labels.values()))
        return next(named, "")

    def has_one_edition(self, chosen: Iterable[Fact]) -> bool:
        """Whether the header's first edition was found to be the source, and so lost its scope."""
        cites_it = any(fact.scope == FIRST_EDITION for fact in self.declared)
        return cites_it and not any(fact.scope == FIRST_EDITION for fact in chosen)

    def as_chosen(self, fact: Fact, has_one_edition: bool) -> Fact:
        """A fact of the header in the record's terms. A term that we do not know gets no value."""
        scope = "" if has_one_edition and fact.scope == FIRST_EDITION else fact.scope
        value = self._concept(fact.value) if fact.spec.kind is Kind.TERM else fact.value
        settled = replace(fact, scope=scope, value=value)
        return replace(settled, key=fact_key(settled))

    def with_decisions(self, chosen: tuple[Fact, ...]) -> tuple[Fact, ...]:
        """What stages build on: a person's corrections, and none of our guesses."""
        return self._with(chosen, [fact for fact in self._exported if fact.confidence == CERTAIN])

    def with_everything(self, chosen: tuple[Fact, ...]) -> tuple[Fact, ...]:
        return self._with(chosen, self._exported)

    def _with(self, chosen: tuple[Fact, ...], exported: list[Fact]) -> tuple[Fact, ...]:
        if not exported:
            return chosen
        has_one_edition = self.has_one_edition(chosen)
        set_aside, added = set(), []
        for written in exported:
            fact = self.as_chosen(written, has_one_edition)
            if fact.method == SET_ASIDE:
                set_aside.add(fact.key)
            elif fact.value:
                added.append(fact)
        stated = [*added, *(self.as_chosen(fact, has_one_edition) for fact in self.declared)]
        facts = [replace(fact, in_graph=False) if fact.key in set_aside else fact for fact in chosen]
        for fact in added:
            facts = _joined(facts, fact, stated)
        return suggested_apart(in_display_order(with_own_keys(facts)))


def _excludes(fresh: Fact, guess: Fact) -> bool:
    if (guess.field, fresh.field) == ("publisher", "printer"):
        return fresh.value == guess.value  # release 0.1 wrote a printer as a publisher
    return fresh.field == guess.field and guess.spec.count is not Count.MANY and fresh.confidence > guess.confidence


def _has_room(guess: Fact, facts: list[Fact]) -> bool:
    fresh = (fact for fact in facts if fact.in_graph and fact.stage != STAGE and fact.scope == guess.scope)
    return guess.confidence >= THRESHOLD and not any(_excludes(fact, guess) for fact in fresh)


def _gives_way(other: Fact, fact: Fact, stated: list[Fact]) -> bool:
    if (other.field, other.scope) != (fact.field, fact.scope):
        return False
    if fact.spec.count is Count.ONE_SOURCE and fact.confidence == CERTAIN:
        # A corrected guess is made again from the text. The header does not hold it.
        return not any(is_same_statement(other, held) for held in stated)
    return fact.spec.count is Count.ONE


def _put_in(fact: Fact, twin: Fact | None, others: list[Fact], stated: list[Fact]) -> list[Fact]:
    if twin:
        fact = replace(fact, evidence=(*fact.evidence, *twin.evidence), details={**twin.details, **fact.details})
    others = [replace(other, in_graph=False) if _gives_way(other, fact, stated) else other for other in others]
    return [*others, replace(fact, in_graph=True)]


def _joined(facts: list[Fact], fact: Fact, stated: list[Fact]) -> list[Fact]:
    twin, is_guess = _twin(fact, facts), fact.confidence < CERTAIN
    if twin and twin.in_graph and is_guess:
        return facts
    others = [other for other in facts if other is not twin]
    if is_guess and not _has_room(fact, others):
        return [*others, twin or fact]
    return _put_in(fact, twin, others, stated)
