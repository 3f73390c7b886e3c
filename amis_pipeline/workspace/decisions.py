"""Deciding on the suggestions of one document."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import chain, count
from typing import Literal

from amis_pipeline.core.contents import added_entry
from amis_pipeline.core.errors import ConflictError, NotFoundError, UsageError
from amis_pipeline.core.fact import Evidence, Fact, fact_key
from amis_pipeline.core.matching import same_thing
from amis_pipeline.core.nodes import keeps_its_node, on_node
from amis_pipeline.core.parts import is_part_scope, opened_scope
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.edits import AuthorityData, edited, impersonal, with_authority_data
from amis_pipeline.workspace.log import Action, acting
from amis_pipeline.workspace.parts import ListedPart, drop_facts, near, restore_facts
from amis_pipeline.workspace.placing import drifts, known_facts, placed
from amis_pipeline.workspace.suggestions import Suggestion, competes, document_row, fact_columns, suggestions_of
from amis_pipeline.workspace.thesaurus import with_its_concept

Verdict = Literal["accept", "reject", "edit", "move", "add", "reset"]
SEEN_ALL = sys.maxsize  # for an action that reads a document in the transaction that changes it
_CURATOR = "curator"  # the stage of a fact that was typed in
_SURE = 0.99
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
    evidence: tuple[Evidence, ...] = ()  # for a fact that is added
    authority: AuthorityData | None = None  # replaces the life dates and ids of an actor


def _check_unseen(suggestion: Suggestion, choice: Choice, action: Action) -> None:
    is_news = suggestion.latest > choice.seen and suggestion.status != "pending"
    if is_news and action.workspace.one("SELECT action FROM decisions WHERE id = ?", suggestion.latest) != action.id:
        raise ConflictError(f"{suggestion.curator} has {suggestion.status} “{suggestion.fact.value}” meanwhile")


def _added(action: Action, document: int, fact: Fact, suggestions: dict[str, Suggestion]) -> Fact:
    """Its usual key may belong to a suggestion that was corrected to something else, or to a namesake."""
    keys = chain([fact_key(fact)], (fact_key(fact, str(number)) for number in count(2)))
    fact = replace(fact, key=next(key for key in keys if key not in suggestions))
    workspace = action.workspace
    row = workspace.run(
        "SELECT rowid, rule FROM suggestions WHERE document = ? AND key = ?", document, fact.key
    ).fetchone()
    if row is None:
        workspace.insert("suggestions", document=document, key=fact.key, conflict=0, current=0, **fact_columns(fact))
    elif row["rule"].startswith(_CURATOR):  # it was added before, and undone
        workspace.update("suggestions", row["rowid"], **fact_columns(fact))
    return fact


def typed_in(choice: Choice, language: str) -> Fact:
    if not choice.field or choice.value is None:
        raise UsageError("a new fact needs a field and a value")
    blank = Fact("title", "", _SURE, "added", choice.evidence, stage=_CURATOR)
    return edited(blank, choice.value, choice.field, choice.scope or "", language)


def _saying(fact: Fact, suggestions: Iterable[Suggestion]) -> Suggestion | None:
    """The suggestion that already says so, an accepted one first."""
    in_its_place = (s for s in suggestions if (s.fact.field, s.fact.scope) == (fact.field, fact.scope))
    same = [s for s in in_its_place if same_thing(s.fact, fact)]
    return min(same, key=lambda s: s.status != "accepted", default=None)


def _corrected(own: Suggestion, choice: Choice, language: str, known: tuple[Fact, ...]) -> tuple[Fact, bool]:
    """The fact as corrected, and whether it is still about the same person or thing."""
    fact = edited(own.fact, choice.value, choice.field, choice.scope, language)
    as_typed = edited(impersonal(own.fact), choice.value, choice.field, choice.scope, language)
    if fact.value != own.fact.value and drifts(own.fact, as_typed, known):
        return as_typed, False
    if keeps_its_node(own.fact, fact):
        return fact, True
    if keeps_its_node(own.original, fact):  # corrected back, so its life dates and ids return
        return edited(own.original, choice.value, fact.field, fact.scope, language), False
    return fact, False


def _as_now_suggested(own: Suggestion) -> Fact:
    """Accepting a flagged suggestion again takes what the file says now, unless a curator had corrected it."""
    decided, original = own.fact, own.original
    is_untouched = not decided.suggested and (decided.field, decided.scope) == (original.field, original.scope)
    return on_node(original, decided.node) if own.flagged and is_untouched else decided


def _check_part(fact: Fact, suggestions: Iterable[Suggestion]) -> None:
    entries = (s for s in suggestions if s.status != "rejected")
    if is_part_scope(fact.scope) and not any(opened_scope(entry.fact) == fact.scope for entry in entries):
        raise UsageError(f"the document has no part {fact.scope}, or it was rejected; accept the part first")


def _new_fact(action: Action, document: int, fact: Fact, suggestions: dict[str, Suggestion]) -> Fact:
    listed = list(suggestions.values())
    known = cache(partial(known_facts, action.workspace, document))
    _check_part(fact, listed)
    fact = added_entry(fact, known()) if fact.field == "contains" else placed(fact, None, listed, known)
    return _added(action, document, fact, suggestions)


def _changed_fact(workspace: Workspace, own: Suggestion, choice: Choice, listed: list[Suggestion]) -> Fact:
    """The suggestion as accepted or corrected, on the node that it then has."""
    known = cache(partial(known_facts, workspace, own.document))
    if choice.verdict == "accept":
        fact = _as_now_suggested(own)
        is_same = keeps_its_node(own.fact, fact)
    elif (choice.value, choice.field, choice.scope, choice.authority) == (None, None, None, None):
        raise UsageError("an edit needs a value, and a move a field or a scope")
    else:
        fact, is_same = _corrected(own, choice, document_row(workspace, own.document)["language"], known())
        fact = with_its_concept(workspace, with_authority_data(fact, choice.authority))
    _check_part(fact, listed)
    if fact.field == "contains" and own.fact.field != "contains" and not opened_scope(fact):
        return replace(added_entry(fact, known()), key=fact.key)
    return placed(fact, own if is_same else None, listed, known)


def _chosen_fact(action: Action, document: int, choice: Choice, suggestions: dict[str, Suggestion]) -> Fact:
    workspace, listed = action.workspace, list(suggestions.values())
    language = document_row(workspace, document)["language"]
    if choice.verdict == "add":
        fact = with_its_concept(workspace, with_authority_data(typed_in(choice, language), choice.authority))
        own = _saying(fact, listed)
        if own is None:
            return _new_fact(action, document, fact, suggestions)
    else:
        own = suggestions.get(choice.key)
        if own is None:
            raise NotFoundError(f"document {document} has no suggestion {choice.key}")
    if choice.verdict in _STATUS:
        return own.fact
    return _changed_fact(workspace, own, choice, listed)


def _follow_entry(action: Action, entry: Suggestion, stands: bool, suggestions: Iterable[Suggestion]) -> None:
    scope = opened_scope(entry.fact)
    part = ListedPart(entry, [suggestion for suggestion in suggestions if suggestion.fact.scope == scope])
    if not stands:
        drop_facts(action, part)
    elif entry.status == "rejected":
        restore_facts(action, part)


def _rivals(fact: Fact, suggestions: Iterable[Suggestion]) -> list[Suggestion]:
    return [suggestion for suggestion in suggestions if suggestion.stands and competes(fact, suggestion.fact)]


def apply_choice(action: Action, document: int, choice: Choice, considered: bool = True) -> Fact:
    """Returns the fact as decided."""
    if choice.verdict in ("accept", *_STATUS):
        relevant = near(action.workspace, document, choice.key)
    else:
        relevant = suggestions_of(action.workspace, document)
    suggestions = {suggestion.key: suggestion for suggestion in relevant}
    fact = _chosen_fact(action, document, choice, suggestions)
    own, status = suggestions.get(fact.key), _STATUS.get(choice.verdict, "accepted")
    displaced = _rivals(fact, relevant) if status == "accepted" else []
    for suggestion in filter(None, (own, *displaced)):
        _check_unseen(suggestion, choice, action)
    action.decide(document, fact, status, own.seen if own else None, considered)
    for rival in displaced:
        action.decide(document, rival.fact, "rejected", rival.seen, considered)
    if own and opened_scope(own.fact):
        _follow_entry(action, own, status != "rejected" and fact.field == "contains", relevant)
    return fact


def decide(workspace: Workspace, curator: str, document: int, choice: Choice) -> Action:
    with acting(workspace, curator, choice.verdict) as action:
        apply_choice(action, document, choice)
    return action
