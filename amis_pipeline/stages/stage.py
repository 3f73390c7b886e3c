"""What a stage is, and what it is given."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from amis_pipeline.core.concept import Concept
from amis_pipeline.core.document import Document
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Context:
    document: Document
    facts: tuple[Fact, ...]  # chosen from what the file declares and what earlier stages gave
    settings: Settings
    vocabulary: Mapping[str, Concept]
    thesaurus: tuple[Concept, ...] = ()
    broad_subjects: Mapping[str, Concept] = field(default_factory=dict)
    lessons: tuple[Fact, ...] = ()  # subjects that curators accepted for similar documents

    def values(self, field: str) -> list[str]:
        """The believed values of a field, surest first."""
        return [fact.value for fact in self.facts if fact.field == field and fact.in_graph and not fact.scope]

    def value(self, field: str) -> str:
        return next(iter(self.values(field)), "")


@dataclass(frozen=True, kw_only=True)
class Stage:
    """A stage runs after every stage that gives a field it needs. It must cope if that stage is skipped."""

    name: str
    run: Callable[[Context], Iterable[Fact]]
    gives: tuple[str, ...]
    needs: tuple[str, ...] = ()
    version: str = ""  # change it when results change, so that reruns do the work again
