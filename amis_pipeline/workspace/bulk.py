"""Deciding many suggestions at once. Only undecided ones are touched."""

import json
from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from sqlite3 import Row

from amis_pipeline.core.errors import NotFoundError, UsageError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import Count
from amis_pipeline.core.matching import same_thing
from amis_pipeline.core.nodes import on_node
from amis_pipeline.core.parts import is_part_scope
from amis_pipeline.workspace.corrections import latest_correction
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import SEEN_ALL, Choice, apply_choice, typed_in
from amis_pipeline.workspace.log import Action, acting
from amis_pipeline.workspace.notes import IS_OPEN_QUESTION
from amis_pipeline.workspace.parts import ListedPart, drop_facts, rows_of_contents, table_of_contents
from amis_pipeline.workspace.selection import Condition, Selection, all_of
from amis_pipeline.workspace.suggestions import (
    AWAITS,
    CONFIDENCE,
    NEEDS_READING,
    WITH_RULES,
    Standing,
    Suggestion,
    document_row,
    standing_facts,
    suggestions_of,
)

_OPEN = f"{AWAITS} AND d.present"
_IS_QUESTIONED = (
    f"EXISTS (SELECT 1 FROM notes n WHERE n.document = s.document AND n.key = s.key AND {IS_OPEN_QUESTION})"
)
_OPEN_TO_BULK = f"{_OPEN} AND NOT {NEEDS_READING} AND NOT {_IS_QUESTIONED}"


def _accepted(suggestions: Iterable[Suggestion]) -> Standing:
    return Standing(suggestion.fact for suggestion in suggestions if suggestion.status == "accepted")


def _decide_all(action: Action, suggestions: list[Suggestion], wanted: Iterable[Suggestion], status: str) -> None:
    """`wanted` are some of a document's `suggestions`."""
    accepted = _accepted(suggestions)
    nodes = {fact.key: fact.node for fact in standing_facts(suggestions, include_suggested=True)}
    parts = {part.entry.key: part for part in table_of_contents(suggestions)}
    for suggestion in wanted:
        fact = suggestion.fact
        if status == "accepted" and (accepted.displaces(fact) or fact.needs_reading):
            action.skipped += 1  # a curator chose another value, or has to read this one
            continue
        action.decide(suggestion.document, on_node(fact, nodes.get(fact.key, fact.node)), status, suggestion.original)
        if status == "rejected" and fact.key in parts:
            drop_facts(action, parts[fact.key])


def _by_document(rows: Iterable[Row]) -> dict[int, set[str]]:
    keys = defaultdict(set)
    for row in rows:
        keys[row["document"]].add(row["key"])
    return keys


def decide_keys(action: Action, document: int, keys: Container[str], status: str) -> None:
    suggestions = suggestions_of(action.workspace, document)
    _decide_all(action, suggestions, [s for s in suggestions if s.key in keys and s.status == "pending"], status)


def _decide_each(action: Action, rows: Iterable[Row], status: str) -> None:
    for document, keys in _by_document(rows).items():
        decide_keys(action, document, keys, status)


def _to_decide(part: ListedPart, verdict: str, with_weak: bool) -> list[Suggestion]:
    entry = part.entry
    is_chosen = entry.status == "pending" and (entry.fact.in_graph or with_weak)
    wanted = [entry] if is_chosen else []
    if verdict == "accept" and (is_chosen or entry.status == "accepted"):
        wanted += part.believed()
    return wanted


def _suggestions_of_parts(workspace: Workspace, document: int, keys: Sequence[str]) -> list[Suggestion]:
    chosen = [row.part for row in rows_of_contents(workspace, document) if row.key in keys] if keys else None
    return suggestions_of(workspace, document, chosen)


def decide_parts(
    workspace: Workspace, curator: str, document: int, verdict: str, keys: Sequence[str] = (), with_weak: bool = False
) -> Action:
    """Accepts or rejects undecided parts, each with its facts: those whose entries have these keys, or else all."""
    with acting(workspace, curator, f"{verdict} parts") as action:
        document_row(workspace, document)
        suggestions = _suggestions_of_parts(workspace, document, keys)
        parts = table_of_contents(suggestions)
        if unknown := set(keys) - {part.entry.key for part in parts}:
            raise NotFoundError(f"document {document} has no part {min(unknown)}")
        wanted = []
        for part in parts:
            if not keys or part.entry.key in keys:
                wanted += _to_decide(part, verdict, with_weak or bool(keys))
        _decide_all(action, suggestions, wanted, f"{verdict}ed")
    return action


def _shown(select: str, chosen: Selection) -> Condition:
    where, parameters = all_of([Condition(_OPEN_TO_BULK), *chosen.of_documents(), *chosen.of_suggestions()])
    return Condition(
        f"SELECT {select} FROM {WITH_RULES} JOIN documents d ON d.id = s.document WHERE {where}", parameters
    )


def count_shown(workspace: Workspace, chosen: Selection) -> int:
    sql, parameters = _shown("count(*)", chosen)
    return workspace.one(sql, *parameters)


def list_shown(workspace: Workspace, chosen: Selection, limit: int, offset: int) -> list[Row]:
    sql, parameters = _shown("s.document, s.key", chosen)
    return workspace.run(
        f"{sql} ORDER BY {CONFIDENCE}, s.rowid LIMIT ? OFFSET ?", *parameters, limit, offset
    ).fetchall()


def accept_shown(workspace: Workspace, curator: str, chosen: Selection) -> Action:
    """Left alone: rivals, weak candidates, doubtful attributions, machine-written summaries and questioned facts."""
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


def _is_fit_to_copy(model: Fact, fact: Fact) -> bool:
    """Whether a part's corrected fact can be repeated in another part without displacing anything there."""
    return bool(model.scope) and (model.field == fact.field or model.spec.count is not Count.ONE)


def correct_each(action: Action, document: int, keys: set[str], correction: Fact) -> None:
    """Where the value stands in many parts, it is worked out for the first and copied to the others."""
    suggestions = suggestions_of(action.workspace, document)
    accepted = _accepted(suggestion for suggestion in suggestions if suggestion.key not in keys)
    corrected_in_a_part: dict[str, Fact] = {}  # by the node that it had
    for suggestion in suggestions:
        fact = suggestion.fact
        if fact.key not in keys:
            continue
        is_of_a_part = is_part_scope(fact.scope)
        model = corrected_in_a_part.get(fact.node) if is_of_a_part else None
        if accepted.displaces(replace(correction, scope=fact.scope)):
            action.skipped += 1
        elif model and _is_fit_to_copy(model, fact):
            copy = replace(model, key=fact.key, scope=fact.scope, evidence=fact.evidence)
            action.decide(document, copy, "accepted", suggestion.seen)
        else:
            choice = Choice("edit", fact.key, correction.value, correction.field, seen=SEEN_ALL)
            decided = apply_choice(action, document, choice, considered=False)
            if is_of_a_part:
                corrected_in_a_part[fact.node] = decided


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
        if not (correction := latest_correction(workspace, model.original)):
            raise UsageError("nobody has corrected this value yet")
        for other, keys in _by_document(rows).items():
            correct_each(action, other, keys, correction)
    return action


def set_everywhere(workspace: Workspace, curator: str, chosen: Selection, field: str, value: str) -> Action:
    """Gives each document this value. In a field that takes one, a value that was accepted before stays."""
    choice = Choice("add", value=value, field=field, seen=SEEN_ALL)
    with acting(workspace, curator, "bulk add") as action:
        for document in chosen.documents(workspace):
            facts = [s.fact for s in suggestions_of(workspace, document, parts=()) if s.status == "accepted"]
            wanted = typed_in(choice, document_row(workspace, document)["language"])
            if any(fact.field == field and not fact.scope and same_thing(fact, wanted) for fact in facts):
                continue
            if wanted.spec.count is Count.ONE and Standing(facts).displaces(wanted):
                action.skipped += 1
                continue
            apply_choice(action, document, choice, considered=False)
    return action
