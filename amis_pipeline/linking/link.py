"""A suggestion that several things are one."""

from dataclasses import dataclass


@dataclass(frozen=True, order=True)
class Member:
    document: int
    node: str = ""  # an actor's node in that document; empty for the document's work
    label: str = ""


@dataclass(frozen=True)
class Link:
    kind: str  # work, actor, or authority for an actor and an outside record
    label: str
    reason: str
    confidence: float
    members: tuple[Member, ...]
    iri: str = ""  # the outside record
