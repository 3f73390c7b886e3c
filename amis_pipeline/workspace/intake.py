"""Taking an extraction's results into the workspace without losing a decision."""

import json
import os
from collections import defaultdict
from dataclasses import dataclass

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import Count
from amis_pipeline.core.result import Result
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.suggestions import evidence_digest, fact_columns, refresh_summary, touch

_SERIOUS_RIVAL = 0.3


@dataclass(frozen=True, slots=True)
class Done:
    task_key: str
    output_bytes: int
    warnings: tuple[str, ...]


def _set_presence(workspace: Workspace, document: int, **columns: object) -> None:
    workspace.update("documents", document, **columns)
    workspace.remember("links_current", False)
    touch(workspace, document)


def recognise(workspace: Workspace, root: str, checksums: dict[str, str]) -> tuple[dict[str, Done], list[str]]:
    """Matches a corpus's files to documents: by name and content, then by content, then by name.

    Returns the work already done, by name, and the names whose output files are to go.
    """
    columns = "id, name, root, present, sha256, task_key, output_bytes, warnings"
    with workspace.transaction():
        waiting = workspace.run(f"SELECT {columns} FROM documents ORDER BY present DESC, decided DESC, id").fetchall()
        unclaimed, done, own_root = dict(checksums), {}, os.fsencode(root)
        by_content = defaultdict(list)
        for name, checksum in checksums.items():
            by_content[checksum].append(name)
        for step in ("both", "content", "name"):
            unmatched = []
            for row in waiting:
                if step == "content":
                    # A file of another corpus that still stands is a copy, and not this one renamed.
                    may_move = row["root"] == own_root or not row["present"] or not os.path.exists(row["root"])  # noqa: PTH110
                    name = next((n for n in by_content.get(row["sha256"], ()) if n in unclaimed and may_move), "")
                else:
                    same = row["name"] in unclaimed and (step == "name" or unclaimed[row["name"]] == row["sha256"])
                    name = row["name"] if same else ""
                if not name:
                    unmatched.append(row)
                    continue
                del unclaimed[name]
                done[name] = Done(
                    row["task_key"] * row["present"], row["output_bytes"], tuple(json.loads(row["warnings"]))
                )
                if (name, own_root, 1) != (row["name"], row["root"], row["present"]):
                    stale = row["name"] if row["present"] and row["name"] not in checksums else None
                    _set_presence(workspace, row["id"], name=name, root=own_root, present=1, stale_name=stale)
            waiting = unmatched
        for row in waiting:
            if row["present"] and (row["root"] == own_root or row["name"] in checksums):
                stale = row["name"] if row["name"] not in checksums else None
                _set_presence(workspace, row["id"], present=0, stale_name=stale)
    return done, [row[0] for row in workspace.run("SELECT stale_name FROM documents WHERE stale_name IS NOT NULL")]


def forget_removed(workspace: Workspace) -> None:
    workspace.run("UPDATE documents SET stale_name = NULL WHERE stale_name IS NOT NULL")


def withdraw(workspace: Workspace, name: str) -> None:
    """For a file that can no longer be read. Its decisions wait for it to be mended."""
    with workspace.transaction():
        if document := workspace.one("SELECT id FROM documents WHERE name = ? AND present", name):
            _set_presence(workspace, document, present=0)


def _in_conflict(fact: Fact, facts: tuple[Fact, ...]) -> bool:
    return fact.spec.count is not Count.MANY and any(
        (other.field, other.scope) == (fact.field, fact.scope)
        and other.in_graph != fact.in_graph
        and min(other.confidence, fact.confidence) >= _SERIOUS_RIVAL
        for other in facts
    )


def _replace_suggestions(workspace: Workspace, document: int, facts: tuple[Fact, ...]) -> None:
    workspace.run("DELETE FROM suggestions WHERE document = ? AND latest = 0", document)
    rows = workspace.run(
        """SELECT s.rowid, s.key, s.status, s.rule, d.evidence FROM suggestions s
        LEFT JOIN decisions d ON d.id = s.standing WHERE s.document = ?""",
        document,
    )
    decided = {row["key"]: row for row in rows}
    for fact in facts:
        columns = fact_columns(fact) | {"conflict": _in_conflict(fact, facts), "current": True}
        if (row := decided.pop(fact.key, None)) is None:
            workspace.insert("suggestions", document=document, key=fact.key, **columns)
            continue
        if row["status"] != "pending":
            # The verdict stays on the record of the rule that was judged.
            changed = row["evidence"] not in ("", evidence_digest(fact))
            columns |= {"rule": row["rule"], "flagged": changed}
        workspace.update("suggestions", row["rowid"], **columns)
    for row in decided.values():
        vanished = row["status"] == "accepted" and bool(row["evidence"])
        workspace.update("suggestions", row["rowid"], current=False, in_graph=False, conflict=False, flagged=vanished)


def _new_document(workspace: Workspace, name: str, slug: str) -> int:
    copies = workspace.one("SELECT count(*) FROM documents WHERE uid BETWEEN ? AND ?", slug, f"{slug}~")
    return workspace.insert("documents", uid=f"{slug}-{copies + 1}" if copies else slug, name=name, root=b"", sha256="")


def store(workspace: Workspace, result: Result, root: str, task_key: str) -> int:
    source = result.record.source
    with workspace.transaction():
        known = workspace.one("SELECT id FROM documents WHERE name = ? AND present", source.name)
        document = known or _new_document(workspace, source.name, source.slug)
        workspace.update(
            "documents",
            document,
            root=os.fsencode(root),
            sha256=source.sha256,
            size=source.size,
            media_type=source.media_type,
            task_key=task_key,
            output_bytes=len(result.turtle) + len(result.evidence),
            warnings=json.dumps(result.warnings),
        )
        names, seconds = json.dumps(result.proper_names), json.dumps(result.seconds)
        workspace.put("contents", document=document, proper_names=names, seconds=seconds, text=result.packed_text)
        _replace_suggestions(workspace, document, result.record.facts)
        refresh_summary(workspace, document)
        workspace.remember("links_current", False)
    return document
