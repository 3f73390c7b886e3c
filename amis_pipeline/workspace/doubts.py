"""Files that may be former documents, and what a curator says of them."""

from dataclasses import dataclass
from functools import partial

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.nodes import keeps_its_node, on_node
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.log import Action
from amis_pipeline.workspace.placing import known_facts, placed
from amis_pipeline.workspace.suggestions import Suggestion, competes, fact_columns, suggestions_of


@dataclass(frozen=True)
class Doubt:
    file: str
    former: str  # the name that the document last had
    former_id: str  # its uid, since several may have had one name
    reason: str


def open_doubts(workspace: Workspace) -> list[Doubt]:
    rows = workspace.run(
        """SELECT d.name, f.name, f.uid, reason FROM doubts JOIN documents d ON d.id = document
        JOIN documents f ON f.id = former WHERE d.present ORDER BY d.name, f.name, f.uid"""
    )
    return [Doubt(*row) for row in rows]


def present_document(workspace: Workspace, name: str) -> int:
    if document := workspace.one("SELECT id FROM documents WHERE name = ? AND present", name):
        return document
    raise UsageError(f"{name} is no file of {workspace.folder}; give its path under the corpus, after amis extract")


def former_document(workspace: Workspace, name_or_id: str, file: int) -> int:
    rows = workspace.run(
        "SELECT id, uid FROM documents WHERE ? IN (name, uid) AND id != ?", name_or_id, file
    ).fetchall()
    if not rows:
        raise UsageError(f"{workspace.folder} has no other document that was called {name_or_id}")
    if len(rows) > 1:
        raise UsageError(f"several documents were called {name_or_id}; give one of {', '.join(row[1] for row in rows)}")
    return rows[0]["id"]


def dismiss_doubts(workspace: Workspace, document: int) -> int:
    return workspace.run("DELETE FROM doubts WHERE ? IN (document, former)", document).rowcount


def _is_displaced(decided: Suggestion, own: list[Suggestion]) -> bool:
    if decided.status != "accepted":
        return False
    return any(other.status == "accepted" and competes(decided.fact, other.fact) for other in own)


def _adopt(action: Action, taker: int, decided: Suggestion, same: Suggestion | None, own: list[Suggestion]) -> None:
    """`own` are the taker's suggestions, and `same` is the one with the key of `decided`."""
    workspace, fact = action.workspace, decided.fact
    if not workspace.one("SELECT 1 FROM suggestions WHERE document = ? AND key = ?", taker, fact.key):
        columns = fact_columns(decided.original)
        workspace.insert("suggestions", document=taker, key=fact.key, conflict=0, current=0, **columns)
    if decided.status == "accepted":
        before = same if same and keeps_its_node(same.fact, fact) else None
        if before:
            fact = on_node(fact, before.fact.node)
        fact = placed(fact, before, own, partial(known_facts, workspace, taker))
    action.decide(taker, fact, decided.status, same.original if same else None)


def adopt_decisions(action: Action, giver: int, taker: int) -> None:
    """What was decided on a file while it stood apart follows it, unless the former review says otherwise."""
    for decided in suggestions_of(action.workspace, giver):
        if decided.status == "pending":
            continue
        own = suggestions_of(action.workspace, taker)
        same = next((suggestion for suggestion in own if suggestion.key == decided.key), None)
        if _is_displaced(decided, own):
            action.skipped += 1
        elif same is None or same.status == "pending":
            _adopt(action, taker, decided, same, own)
        elif (same.status, same.fact.value) != (decided.status, decided.fact.value):
            action.skipped += 1
