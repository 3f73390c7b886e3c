"""Deciding on the suggestions of one document."""

from dataclasses import dataclass, replace
from typing import Literal

from amis_pipeline.core.errors import ConflictError, NotFoundError, UsageError
from amis_pipeline.core.fact import Fact, fact_key
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.edits import edited
from amis_pipeline.workspace.log import Action, acting
from amis_pipeline.workspace.suggestions import Suggestion, competes, document_row, fact_columns, suggestions_of

Verdict = Literal["accept", "reject", "edit", "move", "add", "reset"]
_STATUS = {"reject": "rejected", "reset": "pending"}


@dataclass(frozen=True)
class Choice:
    verdict: Verdict
    key: str = ""
    value: str | None = None
    field: str | None = None
    scope: str | None = None
    # The document's last decision when the curator looked. With none, only undecided suggestions can be decided.
    seen: int = 0


def _check_unseen(suggestion: Suggestion, choice: Choice, action: Action) -> None:
    is_news = suggestion.latest > choice.seen and suggestion.status != "pending"
    if is_news and action.workspace.one("SELECT action FROM decisions WHERE id = ?", suggestion.latest) != action.id:
        raise ConflictError(f"{suggestion.curator} has {suggestion.status} “{suggestion.fact.value}” meanwhile")


def _added(action: Action, document: int, choice: Choice, language: str) -> Fact:
    if not choice.field or choice.value is None:
        raise UsageError("a new fact needs a field and a value")
    blank = Fact("title", "", 0.99, "added", stage="curator")
    fact = edited(blank, choice.value, choice.field, choice.scope or "", language)
    fact = replace(fact, key=fact_key(fact))
    if not action.workspace.one("SELECT 1 FROM suggestions WHERE document = ? AND key = ?", document, fact.key):
        action.workspace.insert(
            "suggestions", document=document, key=fact.key, conflict=0, current=0, **fact_columns(fact)
        )
    return fact


def apply_choice(action: Action, document: int, choice: Choice, considered: bool = True) -> None:
    language = document_row(action.workspace, document)["language"]
    suggestions = {s.key: s for s in suggestions_of(action.workspace, document)}
    if choice.verdict == "add":
        fact = _added(action, document, choice, language)
    elif choice.key not in suggestions:
        raise NotFoundError(f"document {document} has no suggestion {choice.key}")
    elif choice.verdict in ("edit", "move"):
        if (choice.value, choice.field, choice.scope) == (None, None, None):
            raise UsageError("an edit needs a value, and a move a field or a scope")
        fact = edited(suggestions[choice.key].fact, choice.value, choice.field, choice.scope, language)
    else:
        fact = suggestions[choice.key].fact
    own, status = suggestions.get(fact.key), _STATUS.get(choice.verdict, "accepted")
    rivals = [
        s for s in suggestions.values() if competes(fact, s.fact) and (s.status == "accepted" or s.awaits_decision)
    ]
    displaced = rivals if status == "accepted" else []
    for suggestion in filter(None, (own, *displaced)):
        _check_unseen(suggestion, choice, action)
    action.decide(document, fact, status, own.original if own and own.current else None, considered)
    for rival in displaced:
        action.decide(document, rival.fact, "rejected", rival.original if rival.current else None, considered)


def decide(workspace: Workspace, curator: str, document: int, choice: Choice) -> Action:
    with acting(workspace, curator, choice.verdict) as action:
        apply_choice(action, document, choice)
    return action
