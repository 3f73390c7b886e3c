"""What a header says firmly, for checking each of its values against the rest."""

from collections.abc import Sequence
from dataclasses import replace

from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.parts import is_part_scope
from amis_pipeline.readers.formats.tei import trust


class Stated:
    """The believed facts about the whole text, by field."""

    def __init__(self, facts: Sequence[Fact]) -> None:
        self._facts: dict[str, list[Fact]] = {}
        for fact in facts:
            if fact.confidence >= THRESHOLD and not is_part_scope(fact.scope):
                self._facts.setdefault(fact.field, []).append(fact)

    def said(self, *fields: str, scope: str | None = None) -> list[Fact]:
        return [fact for field in fields for fact in self._facts.get(field, ()) if scope in (None, fact.scope)]

    def last_years(self, field: str, scope: str | None = None) -> list[int]:
        return [year for fact in self.said(field, scope=scope) if (year := last_year(fact.value)) is not None]


def last_year(edtf: str) -> int | None:
    return interval.last[0] if (interval := from_edtf(edtf)) and interval.last else None


def weak(fact: Fact) -> Fact:
    return replace(fact, confidence=min(fact.confidence, trust.WEAK))
