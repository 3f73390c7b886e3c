"""A statement about a document, with the reasons to believe it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from dataclasses import field as default
from functools import lru_cache
from typing import Any

from amis_pipeline.core.actor import Actor
from amis_pipeline.core.fields import FIELDS, FIRM_FIELDS, FieldSpec, Kind, Level
from amis_pipeline.core.text import digest, match_key
from amis_pipeline.core.words import WordBox

# Details that make a fact one for a curator to read, so that it is never accepted in bulk.
DOUBTFUL = {"attribution": "doubtful"}  # on an author
MACHINE_WRITTEN = {"written_by": "machine"}  # on a summary


@dataclass(frozen=True)
class Evidence:
    """Offsets count the characters of `Document.text`. What a file only declares has none."""

    quote: str
    start: int | None = None
    end: int | None = None
    page: int | None = None
    xpath: str | None = None
    boxes: tuple[WordBox, ...] = ()  # of the quote's words, where the format has them
    turn: int | None = None  # degrees clockwise that set the page upright, if it is not

    def to_json(self) -> dict[str, Any]:
        stored = {**vars(self), "boxes": [dict(vars(box)) for box in self.boxes] or None}
        return {name: value for name, value in stored.items() if value is not None}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Evidence":
        return cls(**{**data, "boxes": tuple(WordBox(**box) for box in data.get("boxes", ()))})


@dataclass(frozen=True)
class Fact:
    """`details` may hold written, role, count, lang and iri, and an actor's, which `actor` reads."""

    field: str
    value: str
    confidence: float
    method: str
    evidence: tuple[Evidence, ...] = ()
    scope: str = ""
    details: Mapping[str, str] = default(default_factory=dict)
    stage: str = ""
    in_graph: bool = False
    key: str = ""
    suggested: str = ""  # the value before a curator edited it
    identity: str = ""  # its node, where that is not the one of the value as first suggested

    @property
    def spec(self) -> FieldSpec:
        return FIELDS[self.field]

    @property
    def level(self) -> Level:
        return self.spec.level

    @property
    def node(self) -> str:
        """Names the value's node in its document. core/nodes.py decides when that changes."""
        return self.identity or node_of_spelling(self.suggested or self.value)

    @property
    def actor(self) -> Actor:
        """Whom the value names. It has a meaning for the fields of people and firms."""
        actor = Actor.from_details(self.value, self.details)
        return replace(actor, is_body=True) if self.field in FIRM_FIELDS else actor

    @property
    def is_firm(self) -> bool:
        return self.actor.is_body

    @property
    def is_doubtful(self) -> bool:
        return DOUBTFUL.items() <= self.details.items()

    @property
    def is_machine_written(self) -> bool:
        return MACHINE_WRITTEN.items() <= self.details.items()

    @property
    def needs_reading(self) -> bool:
        """Whether only a curator who has it before them may accept it."""
        return self.is_doubtful or self.is_machine_written

    def listed(self, detail: str) -> list[str]:
        return [line for line in self.details.get(detail, "").split("\n") if line]

    def to_json(self) -> dict[str, Any]:
        evidence = [evidence.to_json() for evidence in self.evidence]
        return {**vars(self), "evidence": evidence, "details": dict(self.details)}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Fact":
        return cls(**{**data, "evidence": tuple(map(Evidence.from_json, data["evidence"]))})


@lru_cache(maxsize=16384)
def comparable(field: str, value: str) -> str:
    """A value without what does not tell it from another. In a date, every sign counts."""
    return value if FIELDS[field].kind is Kind.DATE else match_key(value) or value


@lru_cache(maxsize=4096)
def node_of_spelling(value: str, *marks: str) -> str:
    """`marks` tell namesakes apart."""
    return digest(match_key(value) or value, *marks, length=8)


def fact_key(fact: Fact, *marks: str) -> str:
    """Depends on what is stated and not on how it was found, so that decisions outlive a model."""
    return digest(fact.field, fact.scope, comparable(fact.field, fact.value), *marks)
