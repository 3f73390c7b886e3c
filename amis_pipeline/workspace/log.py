"""The append-only log, and the state that follows from it."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from sqlite3 import Row
from typing import Any

from amis_pipeline.core.errors import ConflictError, NotFoundError, UsageError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIELDS, Kind
from amis_pipeline.core.text import clean, squeeze
from amis_pipeline.workspace.database import Workspace, now
from amis_pipeline.workspace.digests import refresh_digest
from amis_pipeline.workspace.shared_actors import refresh_shared_actors
from amis_pipeline.workspace.suggestions import evidence_digest, touch

_LONGEST_NAME = 100


@dataclass
class Action:
    """What one gesture of a curator decided. It is undone as one."""

    workspace: Workspace
    curator: str
    kind: str
    undoes: int | None = None
    id: int = 0  # stays 0 if nothing was decided
    count: int = 0
    skipped: int = 0
    documents: set[int] = field(default_factory=set)
    relinked: set[tuple[int, str]] = field(default_factory=set)

    def append(
        self, document: int | None, key: str, status: str, content: str, evidence: str = "", considered: bool = False
    ) -> int:
        if not self.id:
            self.id = self.workspace.insert(
                "actions", curator=self.curator, at=now(), kind=self.kind, undoes=self.undoes
            )
        self.count += 1
        return self.workspace.insert(
            "decisions",
            action=self.id,
            document=document,
            key=key,
            status=status,
            content=content,
            evidence=evidence,
            considered=considered,
            previous=_standing(self.workspace, document, key) or 0,
        )

    def decide(self, document: int, fact: Fact, status: str, seen: Fact | None, considered: bool = False) -> None:
        """`seen` is the suggestion whose evidence the curator had, if there is one."""
        content = json.dumps(fact.to_json(), ensure_ascii=False)
        entry = self.append(document, fact.key, status, content, evidence_digest(seen) if seen else "", considered)
        self.stand(document, fact.key, entry, entry)

    def stand(self, document: int | None, key: str, latest: int, standing: int) -> None:
        """Gives a suggestion or a link the state of the entry `standing`; 0 is undecided."""
        if document is None:
            self.relinked |= _set_link(self.workspace, key, latest, standing)
        else:
            _set_suggestion(self.workspace, document, key, latest, standing)
            self.documents.add(document)


@contextmanager
def acting(workspace: Workspace, curator: str, kind: str, undoes: int | None = None) -> Iterator[Action]:
    """The action is on disk when the block ends."""
    if not (curator := squeeze(clean(curator))[:_LONGEST_NAME]):
        raise UsageError("a decision needs a curator's name")
    with workspace.transaction():
        action = Action(workspace, curator, kind, undoes)
        yield action
        for document in sorted(action.documents):
            refresh_digest(workspace, document)
            touch(workspace, document)
        refresh_shared_actors(workspace, action.documents, action.relinked)


def _standing(workspace: Workspace, document: int | None, key: str) -> int | None:
    if document is None:
        return workspace.one("SELECT standing FROM links WHERE key = ?", key)
    return workspace.one("SELECT standing FROM suggestions WHERE document = ? AND key = ?", document, key)


def _teach(workspace: Workspace, rule: str, lesson: float | None, weight: int) -> None:
    if lesson is not None:
        workspace.run(
            """INSERT INTO rules VALUES (?, ?, ?) ON CONFLICT (rule)
            DO UPDATE SET judged = judged + excluded.judged, surplus = surplus + excluded.surplus""",
            rule,
            weight,
            weight * lesson,
        )


def _is_believed(row: Row, status: str) -> bool:
    return status == "accepted" or (status == "pending" and bool(row["in_graph"]))


def _changes_links(workspace: Workspace, row: Row, entry: Row | None) -> bool:
    """Links are suggested from names, titles and languages, as they stand. Merely accepting one changes none."""
    if FIELDS[row["field"]].kind not in (Kind.ACTOR, Kind.TITLE, Kind.LANGUAGE):
        return False
    if _is_believed(row, row["status"]) != _is_believed(row, entry["status"] if entry else "pending"):
        return True
    before = workspace.one("SELECT content FROM decisions WHERE id = ?", row["standing"]) or row["fact"]
    old, new = json.loads(before), json.loads(entry["content"] if entry else row["fact"])
    return any(old[part] != new[part] for part in ("field", "value", "details"))


def _is_a_correction(suggested: Fact, decided: Fact) -> bool:
    # A summary's value follows other facts, with nobody having corrected it.
    is_retyped = suggested.value != decided.value and (decided.field != "summary" or bool(decided.suggested))
    return suggested.field != decided.field or is_retyped


def _state(row: Row, entry: Row | None) -> dict[str, Any]:
    """The columns that an entry of the log gives a suggestion."""
    if entry is None or entry["status"] == "pending":
        return {"status": "pending", "corrected": False, "flagged": False, "lesson": None}
    suggested, decided = Fact.from_json(json.loads(row["fact"])), Fact.from_json(json.loads(entry["content"]))
    is_accepted = entry["status"] == "accepted"
    corrected = is_accepted and _is_a_correction(suggested, decided)
    flagged, lesson = False, None
    if entry["evidence"]:
        flagged = not row["current"] or entry["evidence"] != evidence_digest(suggested)
        # A bulk decision follows the confidence, so learning from it would only feed the rule its own opinion.
        if entry["considered"]:
            lesson = int(is_accepted and not corrected) - row["confidence"]
    return {"status": entry["status"], "corrected": corrected, "flagged": flagged, "lesson": lesson}


def _set_suggestion(workspace: Workspace, document: int, key: str, latest: int, standing: int) -> None:
    row = workspace.run("SELECT rowid, * FROM suggestions WHERE document = ? AND key = ?", document, key).fetchone()
    entry = workspace.run("SELECT * FROM decisions WHERE id = ?", standing).fetchone()
    state = _state(row, entry)
    if _changes_links(workspace, row, entry):
        workspace.remember("links_current", False)
    _teach(workspace, row["rule"], row["lesson"], -1)
    _teach(workspace, row["rule"], state["lesson"], 1)
    workspace.update("suggestions", row["rowid"], latest=latest, standing=standing, **state)


def _set_link(workspace: Workspace, key: str, latest: int, standing: int) -> set[tuple[int, str]]:
    """Returns the members that it had and that it has."""
    entry = workspace.run("SELECT * FROM decisions WHERE id = ?", standing).fetchone()
    status = entry["status"] if entry else "pending"
    former = workspace.run("DELETE FROM linked WHERE link = ? RETURNING document, node", key).fetchall()
    affected = {(document, node) for document, node in former}
    for member in json.loads(entry["content"]) if status == "accepted" else ():
        workspace.insert("linked", link=key, **member)
        affected.add((member["document"], member["node"]))
    workspace.run("UPDATE links SET status = ?, latest = ?, standing = ? WHERE key = ?", status, latest, standing, key)
    touch(workspace, *{document for document, _ in affected})
    return affected


UNDOABLE = "undoes IS NULL AND NOT EXISTS (SELECT 1 FROM actions u WHERE u.undoes = actions.id)"


def last_action(workspace: Workspace, curator: str) -> int | None:
    return workspace.one(f"SELECT id FROM actions WHERE curator = ? AND {UNDOABLE} ORDER BY id DESC", curator)


def undo(workspace: Workspace, curator: str, action_id: int) -> Action:
    """What someone has decided again since then is left as they decided it."""
    with acting(workspace, curator, "undo", action_id) as action:
        undoable = workspace.one(f"SELECT {UNDOABLE} FROM actions WHERE id = ?", action_id)
        if undoable is None:
            raise NotFoundError(f"there is no action {action_id}")
        if not undoable:
            raise ConflictError(f"action {action_id} is an undo, or is already undone")
        for entry in workspace.run("SELECT * FROM decisions WHERE action = ? ORDER BY id DESC", action_id).fetchall():
            if _standing(workspace, entry["document"], entry["key"]) != entry["id"]:
                action.skipped += 1
                continue
            before = workspace.run("SELECT status, content FROM decisions WHERE id = ?", entry["previous"]).fetchone()
            latest = action.append(entry["document"], entry["key"], *(before or ("pending", "null")))
            action.stand(entry["document"], entry["key"], latest, entry["previous"])
        if not action.count:
            raise ConflictError("all of it has been decided again since")
    return action
