"""A concept of a SKOS vocabulary, free of RDF so that stages can use it."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Concept:
    iri: str
    labels: Mapping[str, str]  # preferred, by language tag
    alternatives: tuple[tuple[str, str], ...] = ()  # (language tag, label)
    broader: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.iri.rsplit("/", 1)[-1]

    def label(self, tag: str) -> str:
        return self.labels.get(tag) or self.labels.get("en") or min(self.labels.values())

    def spellings(self) -> list[tuple[str, str]]:
        return [*self.labels.items(), *self.alternatives]


def lineage(concepts: Mapping[str, Concept], name: str) -> list[str]:
    """A name of the shipped vocabulary, then those of its broader concepts."""
    names = [name]
    while names[-1] in concepts and concepts[names[-1]].broader:
        names.append(concepts[names[-1]].broader[0].rsplit("/", 1)[-1])
    return names
