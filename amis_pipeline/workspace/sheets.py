"""The decisions that come back in a spreadsheet."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import cast

from amis_pipeline.core.errors import AmisError, UsageError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import Kind
from amis_pipeline.core.parts import is_part_scope, of_the_whole, part_of
from amis_pipeline.core.text import fold
from amis_pipeline.workspace.bulk import decide_keys
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, Verdict, apply_choice
from amis_pipeline.workspace.log import Action, acting
from amis_pipeline.workspace.sheet_export import wording_digest
from amis_pipeline.workspace.spreadsheet_cells import as_typed
from amis_pipeline.workspace.suggestions import Suggestion, suggestions_of
from amis_pipeline.workspace.wording import LANGUAGES, meant_by, wording

_ROWS_ABOVE_THE_HEADING = 20
_MOST_PROBLEMS = 30
_STATUS_AFTER = {"reject": "rejected", "reset": "pending"}


@cache
def _verdicts() -> dict[str, Verdict]:
    """By each word that a curator may write for one."""
    verdicts: dict[str, Verdict] = {}
    for group, language in product(("verdicts", "verdicts_as_typed"), LANGUAGES):
        for verdict, spellings in wording(group, language).items():
            verdicts |= dict.fromkeys(spellings.split(), cast(Verdict, verdict))
    return verdicts


@dataclass(frozen=True)
class _Row:
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        cell = as_typed(self.cells.get(column, ""))
        return meant_by("fields", cell) if column == "field" else cell

    def verdict(self) -> Verdict | None:
        word = fold(self["decision"])
        known = _verdicts().get(word)
        if word and not known:
            raise UsageError(f"“{self['decision']}” is not a decision; write accept or reject")
        return "edit" if self["correction"] and known in (None, "accept") else known


def _retyped_value(row: _Row, known: Suggestion) -> str | None:
    """Spreadsheets rewrite dates and numbers unasked, so only a changed wording counts as an edit."""
    fact, typed = known.fact, row["value"]
    if fact.spec.kind is Kind.DATE or not any(map(str.isalpha, fact.value)) or typed in ("", fact.value):
        return None
    if fact.field == "summary" and (typed == known.original.value or row["id"].endswith(wording_digest(typed))):
        return None
    return typed


def _is_moved(row: _Row, fact: Fact) -> bool:
    return (row["field"] or fact.field, row.cells.get("scope", fact.scope)) != (fact.field, fact.scope)


def _spellings(fact: Fact) -> tuple[str | None, ...]:
    return fact.value, fact.details.get("written")


def _edit(row: _Row, known: Suggestion, seen: int) -> Choice | None:
    value = row["correction"] or _retyped_value(row, known)
    if known.status == "accepted" and not _is_moved(row, known.fact) and value in _spellings(known.fact):
        return None
    return Choice("edit", known.key, value, row["field"] or None, row.cells.get("scope"), seen)


def _choice(row: _Row, verdict: Verdict, known: Suggestion, seen: int) -> Choice | None:
    """None if the workspace already says so, as it does when a sheet is imported twice."""
    is_retyped = _retyped_value(row, known) is not None and known.latest <= seen
    if verdict in ("accept", "edit") and (row["correction"] or _is_moved(row, known.fact) or is_retyped):
        return _edit(row, known, seen)
    if known.status == _STATUS_AFTER.get(verdict, "accepted"):
        return None
    return Choice(verdict, known.key, seen=seen)


def _accepted_beside(workspace: Workspace, document: int, field: str, scope: str) -> Iterable[Fact]:
    accepted = [s.fact for s in suggestions_of(workspace, document) if s.status == "accepted" and s.fact.field == field]
    if is_part_scope(scope):
        return [fact for fact in accepted if fact.scope == scope]
    return of_the_whole(accepted)


def _add(action: Action, row: _Row, verdict: Verdict) -> None:
    workspace = action.workspace
    document = workspace.one("SELECT id FROM documents WHERE name = ? AND present", row["file"])
    if not document:
        raise UsageError(f"it has no id, and “{row['file']}” is no file of this workspace")
    value = row["correction"] or row["value"]
    standing = _accepted_beside(workspace, document, row["field"], row["scope"])
    if verdict != "reject" and not any(value in _spellings(fact) for fact in standing):
        apply_choice(action, document, Choice("add", "", value, row["field"], row["scope"]))


class _Importer:
    """Plain verdicts on a volume's parts wait and are taken together, since a sheet may hold thousands."""

    def __init__(self, action: Action) -> None:
        self._action = action
        self._document, self._suggestions = 0, dict[str, Suggestion]()
        self._waiting: dict[str, set[str]] = defaultdict(set)  # keys, by status

    def flush(self) -> None:
        for status, keys in sorted(self._waiting.items()):
            decide_keys(self._action, self._document, keys, status)
        self._document, self._suggestions = 0, {}
        self._waiting.clear()

    def _known(self, document: int, key: str) -> Suggestion | None:
        if document != self._document:
            self.flush()
            self._document = document
            self._suggestions = {s.key: s for s in suggestions_of(self._action.workspace, document)}
        return self._suggestions.get(key)

    def _named_by(self, identity: str) -> tuple[Suggestion, int]:
        """The suggestion, and its last decision when the sheet was made."""
        uid, key, seen, *_ = *identity.removeprefix("d").split(":"), "", ""
        document = self._action.workspace.one("SELECT id FROM documents WHERE uid = ? AND present", uid)
        known = self._known(document, key)
        if known is None or not seen.isdecimal():
            raise UsageError(f"the id {identity} is not a suggestion of this workspace")
        return known, int(seen)

    def apply(self, row: _Row) -> None:
        if not (verdict := row.verdict()):
            return
        if not row["id"]:
            self.flush()
            _add(self._action, row, verdict)
            return
        known, seen = self._named_by(row["id"])
        if not (choice := _choice(row, verdict, known, seen)):
            return
        is_plain = known.awaits_decision and not known.fact.needs_reading
        if is_plain and part_of(known.fact) and choice.verdict in ("accept", "reject"):
            self._waiting[f"{choice.verdict}ed"].add(known.key)
        else:
            self.flush()
            apply_choice(self._action, known.document, choice)


def _column_names(cells: list[str]) -> list[str]:
    return [meant_by("columns", fold(cell)) for cell in cells]


def _from_its_heading(readings: list[list[list[str]]]) -> tuple[int, list[list[str]]]:
    """The number of the heading's row, and the rows from there on."""
    for rows in readings:
        for index, cells in enumerate(rows[:_ROWS_ABOVE_THE_HEADING]):
            if {"decision", "id"} <= set(_column_names(cells)):
                return index + 1, rows[index:]
    raise UsageError("it lacks the columns decision and id; start from: amis decisions export")


def import_decisions(workspace: Workspace, curator: str, readings: list[list[list[str]]]) -> Action:
    """All rows or none. `readings` are the tables that the file might be."""
    top, (heading, *rows) = _from_its_heading(readings)
    columns, problems = _column_names(heading), []
    with acting(workspace, curator, "import") as action:
        importer = _Importer(action)
        for number, cells in enumerate(rows, top + 1):
            try:
                if cells != heading:
                    importer.apply(_Row(dict(zip(columns, cells, strict=False))))
            except AmisError as error:
                problems.append(f"row {number}: {error}")
        importer.flush()
        if problems:
            raise AmisError("\n  ".join(["nothing was imported, because of:", *problems[:_MOST_PROBLEMS]]))
    return action
