"""What an export is given, and what several formats ask of a record."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIELDS, Level
from amis_pipeline.core.languages import language_tag
from amis_pipeline.core.parts import Part
from amis_pipeline.core.record import Record
from amis_pipeline.exports.repository import Repository
from amis_pipeline.graph.builder import document_iri, work_iri
from amis_pipeline.graph.skos import vocabulary
from amis_pipeline.workspace.records import graph_name
from amis_pipeline.workspace.suggestions import Suggestion

if TYPE_CHECKING:
    from amis_pipeline.exports.tei.schema import Schema

CONTRIBUTORS = ("translator", "abridger", "editor", "illustrator", "contributor", "scribe", "addressee")


def credited(author: Fact) -> str:
    """For the formats that have only a name to say a doubt with."""
    return f"{author.value} (attributed)" if author.is_doubtful else author.value


@dataclass(frozen=True)
class Item:
    record: Record
    uid: str
    base: str
    format: str
    path: Path | None = None  # of the user's file
    corpus: Path | None = None  # the folder that its inclusions must stay in
    suggestions: tuple[Suggestion, ...] = ()  # only for the formats that tell how a fact was decided
    with_provenance: bool = False
    schema: "Schema | None" = None
    repository: Repository = field(default_factory=Repository)
    remark: Callable[[str], object] = lambda line: None  # tells the user what the export of this record lacks

    @property
    def graph(self) -> str:
        return graph_name(self.base, self.uid)

    @property
    def work(self) -> str:
        return str(work_iri(self.base, self.record))

    def iri(self, path: str) -> str:
        return str(document_iri(self.base, self.record.source.slug, path))

    @property
    def tag(self) -> str:
        return language_tag(self.record.value("language") or "und")

    @property
    def full_title(self) -> str:
        return ": ".join(self.record.values("title") + self.record.values("subtitle"))

    def facts(self, *fields: str) -> list[Fact]:
        """For formats with room for one edition: its facts, and those of the other levels."""
        edition = self.record.described_edition
        scopes = {name: edition if FIELDS[name].level is Level.MANIFESTATION else "" for name in fields}
        return [fact for name, scope in scopes.items() for fact in self.record.stated(name, scope)]

    def of_part(self, part: Part, field: str) -> list[Fact]:
        """Its own or, as in the graph, the volume's sole author and sole language."""
        of_the_volume = self.record.stated(field) if field in ("author", "language") and part.scope else []
        own = self.record.stated(field, part.scope) if part.scope else []
        return own or (of_the_volume if len(of_the_volume) == 1 else [])

    def part_work(self, part: Part) -> str:
        return self.iri(f"other-work/{part.entry.node}")

    def values(self, *fields: str) -> list[str]:
        return [fact.value for fact in self.facts(*fields)]

    def genres(self, tag: str = "en") -> list[str]:
        return [vocabulary()[name].label(tag) for name in self.values("genre")]
