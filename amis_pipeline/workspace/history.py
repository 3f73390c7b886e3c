"""The log in words: each action with the book, the field and the values of its first decision."""

import json
from sqlite3 import Row
from typing import Any

from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.log import UNDOABLE


def _said(stored: str | None) -> dict[str, str]:
    return json.loads(stored or "null") or {}


def _about_a_fact(workspace: Workspace, entry: Row) -> dict[str, Any]:
    book = workspace.run(
        """SELECT d.name, d.title, s.fact FROM documents d
        LEFT JOIN suggestions s ON s.document = d.id AND s.key = ? WHERE d.id = ?""",
        entry["key"],
        entry["document"],
    ).fetchone()
    suggested = _said(book["fact"])
    before = _said(workspace.one("SELECT content FROM decisions WHERE id = ?", entry["previous"])) or suggested
    after = _said(entry["content"]) or suggested or before
    described = {"file": book["name"], "title": book["title"], "field": after.get("field"), "value": after.get("value")}
    for part in ("field", "value"):
        if before.get(part) != after.get(part):
            described[f"old_{part}"] = before.get(part)
    return described


def describe_action(workspace: Workspace, action: int) -> dict[str, Any]:
    row = workspace.run(f"SELECT *, {UNDOABLE} AS undoable FROM actions WHERE id = ?", action).fetchone()
    counts = workspace.run(
        "SELECT count(*) AS count, count(DISTINCT document) AS documents FROM decisions WHERE action = ?", action
    ).fetchone()
    # An undo runs backwards, so its last entry is the one that the curator made.
    direction = "DESC" if row["undoes"] else "ASC"
    entry = workspace.run(f"SELECT * FROM decisions WHERE action = ? ORDER BY id {direction}", action).fetchone()
    if entry["document"]:
        about = _about_a_fact(workspace, entry)
    else:
        about = {"value": workspace.one("SELECT label FROM links WHERE key = ?", entry["key"])}
    return {**dict(row), **dict(counts), **about, "document": entry["document"]}


def history(workspace: Workspace, limit: int, offset: int = 0) -> list[dict[str, Any]]:
    rows = workspace.run("SELECT id FROM actions ORDER BY id DESC LIMIT ? OFFSET ?", limit, offset).fetchall()
    return [describe_action(workspace, action) for (action,) in rows]
