"""Deciding many suggestions at once. Only undecided ones are touched."""

import json
from collections import defaultdict
from collections.abc import Iterable
from sqlite3 import Row

from amis_pipeline.core.errors import NotFoundError, UsageError
from amis_pipeline.core.fact import DOUBTFUL, MACHINE_WRITTEN, Fact
from amis_pipeline.core.sameness import same_thing
from amis_pipeline.workspace.browse import Filter
from amis_pipeline.workspace.corrections import correction_for
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, apply_choice
from amis_pipeline.workspace.log import Action, acting
from amis_pipeline.workspace.placing import as_shown
from amis_pipeline.workspace.suggestions import CONFIDENCE, WITH_RULES, competes, standing_facts, suggestions_of

_OPEN = "s.status = 'pending' AND s.in_graph AND d.present"
# The fields are named first, so that few facts need to be read.
_TO_BE_READ = " OR ".join(
    f"s.field = '{field}' AND json_extract(s.fact, '$.details.{name}') IS '{value}'"
    for field, details in (("author", DOUBTFUL), ("summary", MACHINE_WRITTEN))
    for name, value in details.items()
)
_OPEN_TO_BULK = f"{_OPEN} AND NOT ({_TO_BE_READ})"


def _decide_each(action: Action, rows: Iterable[Row], status: str) -> None:
    keys = defaultdict(set)
    for row in rows:
        keys[row["document"]].add(row["key"])
    for document, wanted in keys.items():
        suggestions = suggestions_of(action.workspace, document)
        accepted = [s.fact for s in suggestions if s.status == "accepted"]
        shown = standing_facts(suggestions, include_suggested=True)
        for suggestion in (s for s in suggestions if s.key in wanted):
            if status == "accepted" and any(competes(suggestion.fact, other) for other in accepted):
                action.skipped += 1  # a curator chose another value
            elif status == "accepted" and (suggestion.fact.is_doubtful or suggestion.fact.is_machine_written):
                action.skipped += 1
            else:
                action.decide(document, as_shown(suggestion.fact, shown), status, suggestion.original)


def _shown(select: str, chosen: Filter) -> tuple[str, list[object]]:
    (of_documents, first), (of_suggestions, second) = chosen.document_terms(), chosen.suggestion_terms()
    joined = f"{WITH_RULES} JOIN documents d ON d.id = s.document"
    return f"SELECT {select} FROM {joined} WHERE {_OPEN_TO_BULK} AND {of_documents} AND {of_suggestions}", [
        *first,
        *second,
    ]


def count_shown(workspace: Workspace, chosen: Filter) -> int:
    sql, parameters = _shown("count(*)", chosen)
    return workspace.one(sql, *parameters)


def list_shown(workspace: Workspace, chosen: Filter, limit: int, offset: int) -> list[Row]:
    sql, parameters = _shown("s.document, s.key", chosen)
    return workspace.run(
        f"{sql} ORDER BY {CONFIDENCE}, s.rowid LIMIT ? OFFSET ?", *parameters, limit, offset
    ).fetchall()


def accept_shown(workspace: Workspace, curator: str, chosen: Filter) -> Action:
    """Rivals, weak candidates, doubtful attributions and machine-written summaries are never accepted in bulk."""
    sql, parameters = _shown("s.document, s.key", chosen)
    with acting(workspace, curator, "bulk accept") as action:
        _decide_each(action, workspace.run(sql, *parameters).fetchall(), "accepted")
    return action


def same_value_elsewhere(workspace: Workspace, document: int, key: str) -> list[Row]:
    """The undecided suggestions with this one's field and value, itself included, and its namesakes left out."""
    rows = workspace.run(
        f"""SELECT s.document, s.key, s.fact, o.fact AS model FROM suggestions o JOIN suggestions s USING (match, field)
        JOIN documents d ON d.id = s.document WHERE o.document = ? AND o.key = ? AND {_OPEN}""",
        document,
        key,
    )
    return [row for row in rows if same_thing(*(Fact.from_json(json.loads(row[name])) for name in ("fact", "model")))]


def decide_everywhere(workspace: Workspace, curator: str, document: int, key: str, verdict: str) -> Action:
    """`verdict` is accept, reject, or correct to repeat the correction made to this value."""
    with acting(workspace, curator, f"{verdict} everywhere") as action:
        model = next((s for s in suggestions_of(workspace, document) if s.key == key), None)
        if model is None:
            raise NotFoundError(f"document {document} has no suggestion {key}")
        rows = same_value_elsewhere(workspace, document, key)
        if verdict != "correct":
            _decide_each(action, rows, f"{verdict}ed")
            return action
        if not (correction := correction_for(workspace, model.original)):
            raise UsageError("nobody has corrected this value yet")
        for row in rows:
            siblings = suggestions_of(workspace, row["document"])
            if any(s.status == "accepted" and competes(correction, s.fact) for s in siblings):
                action.skipped += 1
            else:
                choice = Choice("edit", row["key"], correction.value, correction.field)
                apply_choice(action, row["document"], choice, considered=False)
    return action
