"""A document's table of contents under review. What is said of a part stands or falls with its entry."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.fields import FIELDS, Count, Kind
from amis_pipeline.core.parts import is_part_scope, opened_scope, position
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.log import Action
from amis_pipeline.workspace.suggestions import IS_AN_ENTRY, LISTED, PART, WITH_DECISIONS, Suggestion, suggestions_of


@dataclass(frozen=True)
class ListedPart:
    entry: Suggestion
    suggestions: list[Suggestion]

    def believed(self) -> list[Suggestion]:
        """The undecided facts that go with the part. Those of a weak candidate were kept out of the graph with it."""
        undecided = [s for s in self.suggestions if s.status == "pending"]
        if self.entry.original.in_graph:
            return [s for s in undecided if s.awaits_decision]
        return [s for s in self._with_room(undecided) if s.original.confidence >= THRESHOLD]

    @staticmethod
    def _with_room(suggestions: list[Suggestion]) -> list[Suggestion]:
        """A field of one value has room for its surest alone."""
        surest = {s.fact.field: s for s in sorted(suggestions, key=lambda s: s.original.confidence)}
        return [s for s in suggestions if s.fact.spec.count is Count.MANY or s is surest[s.fact.field]]


def table_of_contents(suggestions: Iterable[Suggestion]) -> list[ListedPart]:
    entries, described = [], defaultdict(list)
    for suggestion in suggestions:
        if suggestion.fact.field == "contains":
            entries.append(suggestion)
        elif is_part_scope(suggestion.fact.scope):
            described[suggestion.fact.scope].append(suggestion)
    entries.sort(key=lambda entry: position(entry.fact))
    return [ListedPart(entry, described[opened_scope(entry.fact)]) for entry in entries]


class Row(NamedTuple):
    """A line of the table, read without its facts."""

    part: str  # as `suggestions_of` takes it
    key: str
    status: str
    in_graph: bool


def rows_of_contents(workspace: Workspace, document: int) -> list[Row]:
    position = "coalesce(json_extract(s.fact, '$.details.position'), json_extract(d.content, '$.details.position'), 0)"
    sql = f"SELECT {PART}, s.key, s.status, s.in_graph FROM {WITH_DECISIONS} WHERE {LISTED} AND {IS_AN_ENTRY}"
    return [Row(*row) for row in workspace.run(f"{sql} ORDER BY 0 + {position}, s.rowid", document)]


def near(workspace: Workspace, document: int, key: str) -> list[Suggestion]:
    """All that a plain verdict on one suggestion depends on: its part, the whole, and whoever may share its node."""
    sql = f"SELECT {PART}, s.match, s.field FROM {WITH_DECISIONS} WHERE s.document = ? AND s.key = ?"
    part, spelling, field = workspace.run(sql, document, key).fetchone() or (None, "", "contains")
    has_a_node = FIELDS[field].kind in (Kind.ACTOR, Kind.PLACE, Kind.TEXT)
    return suggestions_of(workspace, document, [part or ""], spelling if has_a_node else "")


def drop_facts(action: Action, part: ListedPart) -> None:
    for suggestion in part.suggestions:
        if suggestion.stands:
            action.decide(suggestion.document, suggestion.fact, "rejected", suggestion.seen)


def restore_facts(action: Action, part: ListedPart) -> None:
    """Those that were dropped with the part are again as they were before."""
    for suggestion in (s for s in part.suggestions if s.status == "rejected"):
        before = action.workspace.one(
            """SELECT coalesce(p.status, 'pending') FROM decisions d LEFT JOIN decisions p ON p.id = d.previous
            WHERE d.id = ? AND d.action = (SELECT action FROM decisions WHERE id = ?)""",
            suggestion.standing,
            part.entry.standing,
        )
        if before:
            action.decide(suggestion.document, suggestion.fact, before, suggestion.seen)
