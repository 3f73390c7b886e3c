"""A volume's parts: its poems, tales, letters, plays or articles.

A part is a `contains` fact of the whole, its entry, whose detail "part" names the scope of its other facts.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIELDS, Level

# The details of an entry.
SCOPE = "part"
POSITION = "position"  # in the table of contents, from 1. The number in the scope stays when this changes
FIRST_LINE = "first_line"  # there if the part has no title, and the value is its first line
INCIPIT = "incipit"  # its opening words, which tell it from others of its title
SPAN = "span"  # "start-end" in the document's text
PLACING = (SCOPE, POSITION, INCIPIT, SPAN)  # these follow the file, whatever a curator makes of the title

_PART_SCOPE = re.compile(r"part-[0-9]{1,9}")
_OF_THE_WHOLE_ONLY = ("title", "contains")
PART_FIELDS = tuple(
    name
    for name, spec in FIELDS.items()
    if spec.level in (Level.WORK, Level.EXPRESSION) and name not in _OF_THE_WHOLE_ONLY
)


def part_scope(number: int) -> str:
    return f"part-{number}"


def part_number(scope: str) -> int:
    return int(scope.removeprefix("part-"))


def is_part_scope(scope: str) -> bool:
    return bool(scope and _PART_SCOPE.fullmatch(scope))


def as_entry(title: Fact, scope: str, is_first_line: bool = False) -> Fact:
    """The `contains` fact that opens a part, from a fact that holds its title or first line."""
    details = {**title.details, SCOPE: scope} | ({FIRST_LINE: "yes"} if is_first_line else {})
    return replace(title, field="contains", scope="", details=details)


def opened_scope(fact: Fact) -> str:
    """The scope that an entry opens; empty for any other fact."""
    return fact.details.get(SCOPE, "") if fact.field == "contains" else ""


def part_of(fact: Fact) -> str:
    """The scope of the part that a fact opens or describes; empty for the rest."""
    return fact.scope if is_part_scope(fact.scope) else opened_scope(fact)


def position(entry: Fact) -> int:
    return int(entry.details.get(POSITION, 0))


def of_the_whole(facts: Iterable[Fact]) -> list[Fact]:
    """Without the facts about parts. The entries stay, since it is the whole that contains them."""
    return [fact for fact in facts if not is_part_scope(fact.scope)]


def next_number(facts: Iterable[Fact]) -> int:
    """The first after all that are taken."""
    return 1 + max((part_number(scope) for fact in facts if (scope := part_of(fact))), default=0)


@dataclass(frozen=True)
class Part:
    entry: Fact
    facts: tuple[Fact, ...]

    @property
    def scope(self) -> str:
        return opened_scope(self.entry)

    @property
    def title(self) -> str:
        return self.entry.value

    @property
    def span(self) -> tuple[int, int] | None:
        """None for a part that only a header or a catalogue knows."""
        start, _, end = self.entry.details.get(SPAN, "").partition("-")
        return (int(start), int(end)) if end else None

    def values(self, field: str) -> list[str]:
        return [fact.value for fact in self.facts if fact.field == field]


def parts_of(facts: Iterable[Fact]) -> list[Part]:
    """The believed parts in their order, each with its believed facts."""
    entries, described = [], defaultdict(list)
    for fact in (fact for fact in facts if fact.in_graph):
        if fact.field == "contains":
            entries.append(fact)
        elif is_part_scope(fact.scope):
            described[fact.scope].append(fact)
    return [Part(entry, tuple(described[opened_scope(entry)])) for entry in sorted(entries, key=position)]
