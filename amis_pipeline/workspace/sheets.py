"""Deciding in a spreadsheet: the rows that go out, and the decisions that come back."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from amis_pipeline.core.errors import AmisError, UsageError
from amis_pipeline.core.fields import Kind
from amis_pipeline.core.parts import is_part_scope, of_the_whole, part_of
from amis_pipeline.core.text import digest, fold, squeeze
from amis_pipeline.workspace.bulk import decide_keys
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, Verdict, apply_choice
from amis_pipeline.workspace.log import Action, acting
from amis_pipeline.workspace.parts import table_of_contents
from amis_pipeline.workspace.spreadsheet_cells import as_typed
from amis_pipeline.workspace.suggestions import Suggestion, suggestions_of

COLUMNS = ("decision", "correction", "file", "field", "scope", "value", "confidence", "status", "evidence", "id")
_VERDICTS: dict[Verdict, str] = {
    "accept": "accept accepted a yes y x ok accepter accepte oui o aceptar aceptado si s",
    "reject": "reject rejected r no n rejeter rejete non rechazar rechazado",
    "reset": "reset pending",
    "edit": "edit",
    "add": "add",
}


def _wording_digest(text: str) -> str:
    """A summary follows other facts. By this, one that is merely out of date is told from one that was retyped."""
    return digest(squeeze(text), length=6)


def _in_reading_order(suggestions: list[Suggestion]) -> list[Suggestion]:
    """Each part's facts follow its entry, which alone says what "part-12" is."""
    of_parts = [s for part in table_of_contents(suggestions) for s in (part.entry, *part.suggestions)]
    listed = {suggestion.key for suggestion in of_parts}
    return [suggestion for suggestion in suggestions if suggestion.key not in listed] + of_parts


def decision_rows(workspace: Workspace) -> Iterator[list[str]]:
    yield list(COLUMNS)
    for document, uid, name in workspace.run(
        "SELECT id, uid, name FROM documents WHERE present ORDER BY name"
    ).fetchall():
        for suggestion in _in_reading_order(suggestions_of(workspace, document)):
            fact = suggestion.fact
            status = "rival" if suggestion.status == "pending" and not fact.in_graph else suggestion.status
            quote = squeeze(fact.evidence[0].quote) if fact.evidence else ""
            # The id carries the last decision seen, so that a stale sheet cannot overwrite a colleague.
            identity = f"d{uid}:{suggestion.key}:{suggestion.latest}"
            if fact.field == "summary":
                identity += f":{_wording_digest(fact.value)}"
            yield ["", "", name, fact.field, fact.scope, fact.value, f"{fact.confidence:.2f}", status, quote, identity]


@dataclass(frozen=True)
class _Row:
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        return as_typed(self.cells.get(column, ""))

    def verdict(self) -> Verdict | None:
        word = fold(self["decision"])
        known = next((verdict for verdict, spellings in _VERDICTS.items() if word in spellings.split()), None)
        if word and not known:
            raise UsageError(f"“{self['decision']}” is not a decision; write accept or reject")
        return "edit" if self["correction"] and known in (None, "accept") else known


def _choice(row: _Row, verdict: Verdict, known: Suggestion, seen: int) -> Choice | None:
    """None if the workspace already says so, as it does when a sheet is imported twice."""
    fact = known.fact
    is_moved = (row["field"] or fact.field, row.cells.get("scope", fact.scope)) != (fact.field, fact.scope)
    # Spreadsheets rewrite dates and numbers unasked, so only a changed wording counts as an edit.
    is_retyped = (
        fact.spec.kind is not Kind.DATE and any(map(str.isalpha, fact.value)) and row["value"] not in ("", fact.value)
    )
    if fact.field == "summary":
        is_retyped &= row["value"] != known.original.value and not row["id"].endswith(_wording_digest(row["value"]))
    if verdict in ("accept", "edit") and (row["correction"] or is_moved or (is_retyped and known.latest <= seen)):
        value = row["correction"] or (row["value"] if is_retyped else None)
        if known.status == "accepted" and not is_moved and value in (fact.value, fact.details.get("written")):
            return None
        return Choice("edit", known.key, value, row["field"] or None, row.cells.get("scope"), seen)
    settled = {"reject": "rejected", "reset": "pending"}.get(verdict, "accepted")
    return None if known.status == settled else Choice(verdict, known.key, seen=seen)


def _add(action: Action, row: _Row, verdict: Verdict) -> None:
    workspace = action.workspace
    document = workspace.one("SELECT id FROM documents WHERE name = ? AND present", row["file"])
    if not document:
        raise UsageError(f"it has no id, and “{row['file']}” is no file of this workspace")
    value, suggestions = row["correction"] or row["value"], suggestions_of(workspace, document)
    accepted = [s.fact for s in suggestions if s.status == "accepted" and s.fact.field == row["field"]]
    standing = (
        [f for f in accepted if f.scope == row["scope"]] if is_part_scope(row["scope"]) else of_the_whole(accepted)
    )
    if verdict != "reject" and not any(value in (fact.value, fact.details.get("written")) for fact in standing):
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

    def apply(self, row: _Row) -> None:
        if not (verdict := row.verdict()):
            return
        if not row["id"]:
            self.flush()
            _add(self._action, row, verdict)
            return
        uid, key, seen = (*row["id"][1:].split(":"), "", "")[:3]
        document = self._action.workspace.one("SELECT id FROM documents WHERE uid = ? AND present", uid)
        known = self._known(document, key)
        if known is None or not seen.isdecimal():
            raise UsageError(f"the id {row['id']} is not a suggestion of this workspace")
        if not (choice := _choice(row, verdict, known, int(seen))):
            return
        is_plain = known.awaits_decision and not (known.fact.is_doubtful or known.fact.is_machine_written)
        if is_plain and part_of(known.fact) and choice.verdict in ("accept", "reject"):
            self._waiting[f"{choice.verdict}ed"].add(key)
        else:
            self.flush()
            apply_choice(self._action, document, choice)


def import_decisions(workspace: Workspace, curator: str, readings: list[list[list[str]]]) -> Action:
    """All rows or none. `readings` are the tables that the file might be."""
    headers = (
        (rows, n) for rows in readings for n, row in enumerate(rows[:20]) if {"decision", "id"} <= set(map(fold, row))
    )
    rows, top = next(headers, ([], -1))
    if top < 0:
        raise UsageError("it lacks the columns decision and id; start from: amis decisions export")
    with acting(workspace, curator, "import") as action:
        problems, header = [], [fold(cell) for cell in rows[top]]
        importer = _Importer(action)
        for number, cells in enumerate(rows[top + 1 :], top + 2):
            try:
                if cells != rows[top]:
                    importer.apply(_Row(dict(zip(header, cells, strict=False))))
            except AmisError as error:
                problems.append(f"row {number}: {error}")
        importer.flush()
        if problems:
            raise AmisError("\n  ".join(["nothing was imported, because of:", *problems[:30]]))
    return action
