"""The summary is made from other facts, so it follows their review. It is worked out on reading, and an undo restores it."""

import json
import re
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.nodes import family
from amis_pipeline.stages.summary.retelling import COMPOSED, DESCRIBED_FIELDS, in_two, retold
from amis_pipeline.workspace.database import Workspace

if TYPE_CHECKING:
    from amis_pipeline.workspace.suggestions import Suggestion


def _is_corrected(suggestion: "Suggestion") -> bool:
    """Whether a curator rejected, changed or added something that a summary describes."""
    original, fact = suggestion.original, suggestion.fact
    if suggestion.status == "pending" or not {original.field, fact.field} & set(DESCRIBED_FIELDS):
        return False
    if suggestion.status == "rejected":
        return original.in_graph
    is_added = not original.in_graph or original.stage == "curator"
    return is_added or (fact.field, fact.value) != (original.field, original.value)


def _departs(suggestion: "Suggestion") -> bool:
    """Whether the review says otherwise than the latest extraction, of something that a summary describes."""
    is_outlived = suggestion.status == "accepted" and not suggestion.current
    return _is_corrected(suggestion) or (is_outlived and suggestion.fact.field in DESCRIBED_FIELDS)


def _former_values(workspace: Workspace, suggestion: "Suggestion") -> list[str]:
    sql = "SELECT content FROM decisions WHERE document = ? AND key = ? AND status = 'accepted' ORDER BY id DESC"
    decided = [json.loads(content)["value"] for (content,) in workspace.run(sql, suggestion.document, suggestion.key)]
    return [*decided, suggestion.original.value]


def _with_name_corrected(workspace: Workspace, description: str, correction: "Suggestion") -> str:
    name = correction.fact.value
    written = (old for old in _former_values(workspace, correction) if old != name and old in description)
    old = max(written, key=len, default="")
    if not old or not family(correction.fact) or (old in name and name in description):
        return description
    return re.sub(rf"(?<!\w){re.escape(old)}(?!\w)", name.replace("\\", r"\\"), description)


def _with_later_corrections(workspace: Workspace, summary: "Suggestion", suggestions: list["Suggestion"]) -> str:
    """A curator's own wording stays, but for the names that were corrected after it was written."""
    description, quotation = in_two(summary.fact.value)
    if not description:
        description, quotation = quotation, ""
    for later in suggestions:
        if later.status == "accepted" and later.standing > summary.standing and _departs(later):
            description = _with_name_corrected(workspace, description, later)
    return description + quotation


def following_the_review(
    workspace: Workspace, suggestions: list["Suggestion"], standing: Callable[[], tuple[Fact, ...]]
) -> list["Suggestion"]:
    """`standing` gives the facts that are accepted or still suggested."""
    is_changed, is_corrected = any(map(_departs, suggestions)), any(map(_is_corrected, suggestions))

    def followed(suggestion: "Suggestion") -> "Suggestion":
        if suggestion.original.method not in COMPOSED or suggestion.fact.field != "summary":
            return suggestion
        note = suggestion.original.value
        if suggestion.fact.suggested:
            note = _with_later_corrections(workspace, suggestion, suggestions)
        # An accepted note that a later extraction words otherwise follows the curators, and not the new guesses.
        elif is_corrected or (is_changed and suggestion.current):
            from amis_pipeline.graph.skos import vocabulary

            note = retold(suggestion.original, standing(), vocabulary())
        return replace(suggestion, fact=replace(suggestion.fact, value=note))

    return [followed(suggestion) for suggestion in suggestions]
