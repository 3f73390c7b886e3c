"""Everything that is suggested about one document."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIELDS, Level


def first_slug(sha256: str) -> str:
    return sha256[:16]


@dataclass(frozen=True)
class Source:
    name: str
    sha256: str
    size: int
    media_type: str
    lasting_slug: str = ""  # given by a workspace, which knows the document from before its last edit

    @property
    def slug(self) -> str:
        """The document's part of every IRI."""
        return self.lasting_slug or first_slug(self.sha256)


@dataclass(frozen=True)
class Links:
    """What accepted links share with other documents. Values are slugs."""

    work: str = ""
    actors: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # from Fact.node to (slug, label)
    translates: str = ""
    whole: str = ""
    alternates: tuple[str, ...] = ()
    labels: Mapping[str, str] = field(default_factory=dict)  # of the text translated and of the alternates, by slug


@dataclass(frozen=True)
class Record:
    source: Source
    facts: tuple[Fact, ...]
    links: Links = field(default_factory=Links)

    @cached_property
    def _stated(self) -> dict[tuple[str, str], list[Fact]]:
        found = defaultdict(list)
        for fact in self.facts:
            if fact.in_graph:
                found[fact.field, fact.scope].append(fact)
        return found

    def stated(self, name: str, scope: str = "") -> list[Fact]:
        """The facts of one field that are in the graph."""
        return list(self._stated.get((name, scope), ()))

    def values(self, name: str, scope: str = "") -> list[str]:
        return [f.value for f in self.stated(name, scope)]

    def value(self, name: str, scope: str = "") -> str:
        """The surest value, or the empty string."""
        return next(iter(self.values(name, scope)), "")

    def on(self, level: Level) -> Iterator[Fact]:
        return (f for f in self.facts if f.in_graph and FIELDS[f.field].level is level)

    def other_scopes(self, level: Level) -> list[str]:
        return sorted({f.scope for f in self.on(level)} - {""})

    @property
    def described_edition(self) -> str:
        """The scope to use where a format has room for one edition: the source, else the next known."""
        for scope in ("", *sorted(self.other_scopes(Level.MANIFESTATION), key=lambda s: s.startswith("edition"))):
            if any(self.stated(name, scope) for name in ("publisher", "publication_date", "publication_place")):
                return scope
        return ""
