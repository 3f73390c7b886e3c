"""The corpus as a table, and its totals."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fields import ESSENTIAL_FIELDS, FIELDS
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.notes import IS_OPEN_QUESTION
from amis_pipeline.workspace.selection import IS_INCOMPLETE, Condition, Selection

_STILL_TO_DO_FIRST = "d.flagged = 0, d.pending = 0"
_ORDERS = {
    "": f"{_STILL_TO_DO_FIRST}, d.certainty",
    "priority": f"{_STILL_TO_DO_FIRST}, d.pending = d.routine, d.key_certainty",
    "name": "d.name",
    "pending": "d.pending - d.routine",
}
_SORT_KEY = "(SELECT min(sort_key) FROM stated v WHERE v.document = d.id AND v.field = ? AND v.is_main)"


@dataclass(frozen=True)
class Cell:
    """One of the values that a document has in a column."""

    key: str
    value: str
    accepted: bool


def _order(sort: str, descending: bool) -> Condition:
    direction = "DESC" if descending else "ASC"
    if sort in _ORDERS:
        return Condition(f"{_ORDERS[sort]} {direction}")
    if sort not in FIELDS:
        raise UsageError(f"there is no field {sort!r}")
    return Condition(f"{_SORT_KEY} {direction} NULLS LAST", (sort,))


def document_summary(workspace: Workspace, document: int) -> dict[str, Any]:
    row = workspace.run(
        f"""SELECT d.*,
            (SELECT coalesce(max(latest), 0) FROM suggestions WHERE document = d.id) AS seen,
            (SELECT count(*) FROM notes n WHERE n.document = d.id AND {IS_OPEN_QUESTION}) AS questions
        FROM documents d WHERE d.id = ?""",
        document,
    ).fetchone()
    return dict(row) | {"missing": [field for field in ESSENTIAL_FIELDS if not row[field]]}


def cells_of(workspace: Workspace, document: int, fields: Sequence[str]) -> dict[str, list[Cell]]:
    cells: dict[str, list[Cell]] = {field: [] for field in fields}
    rows = workspace.run(
        "SELECT field, key, value, accepted FROM stated WHERE document = ? AND is_main ORDER BY rowid", document
    )
    for field, key, value, accepted in rows:
        if field in cells:
            cells[field].append(Cell(key, value, bool(accepted)))
    return cells


def list_documents(
    workspace: Workspace, chosen: Selection, limit: int, offset: int = 0, sort: str = "", descending: bool = False
) -> tuple[int, list[dict[str, Any]]]:
    """How many match, and one page of them. With no `sort`, flagged ones come first, then the least certain."""
    where, order = chosen.where(), _order(sort, descending)
    ids = workspace.run(
        f"SELECT d.id FROM documents d WHERE {where.sql} ORDER BY {order.sql}, d.name",
        *where.parameters,
        *order.parameters,
    ).fetchall()
    return len(ids), [document_summary(workspace, document) for (document,) in ids[offset : offset + limit]]


def _counts(workspace: Workspace, expression: str, order: str) -> dict[str, int]:
    rows = workspace.run(
        f"""SELECT {expression} AS kind, count(*) AS documents FROM documents
        WHERE present AND kind != '' GROUP BY kind ORDER BY {order}"""
    )
    return {str(kind): documents for kind, documents in rows}


def overview(workspace: Workspace) -> dict[str, Any]:
    totals = workspace.run(
        f"""SELECT count(*) AS documents,
            count(*) FILTER (WHERE NOT pending) AS done,
            count(*) FILTER (WHERE NOT pending AND NOT {IS_INCOMPLETE}) AS complete,
            count(*) FILTER (WHERE {IS_INCOMPLETE}) AS incomplete,
            count(*) FILTER (WHERE flagged) AS flagged,
            coalesce(sum(pending), 0) AS pending,
            coalesce(sum(decided), 0) AS decided
        FROM documents d WHERE present"""
    ).fetchone()
    return dict(totals) | {
        "languages": _counts(workspace, "language", "documents DESC, kind"),
        "genres": _counts(workspace, "genre", "documents DESC, kind"),
        "decades": _counts(workspace, "year - (year % 10 + 10) % 10", "kind"),
    }
