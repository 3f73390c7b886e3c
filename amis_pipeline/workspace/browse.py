"""Lists, filters and counts over the whole corpus."""

from typing import Any

from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.selection import Selection

_LISTED = (
    "id, uid, name, title, author, language, genre, year, pending, accepted, decided, conflicts, flagged, certainty"
)


def list_documents(
    workspace: Workspace, chosen: Selection, limit: int, offset: int = 0
) -> tuple[int, list[dict[str, Any]]]:
    """How many match, and one page of them: flagged ones first, then the least certain."""
    where, parameters = chosen.where()
    order = "d.flagged = 0, d.pending = 0, d.certainty, d.name"
    ids = [row[0] for row in workspace.run(f"SELECT d.id FROM documents d WHERE {where} ORDER BY {order}", *parameters)]
    page = (
        workspace.run(f"SELECT {_LISTED} FROM documents WHERE id = ?", n).fetchone()
        for n in ids[offset : offset + limit]
    )
    return len(ids), [dict(row) for row in page]


def overview(workspace: Workspace) -> dict[str, Any]:
    def counts(expression: str, order: str) -> dict[str, int]:
        sql = f"SELECT {expression} AS k, count(*) AS n FROM documents WHERE present AND k != '' GROUP BY k ORDER BY {order}"
        return {str(row["k"]): row["n"] for row in workspace.run(sql)}

    totals = workspace.run(
        """SELECT count(*) AS documents, coalesce(sum(pending = 0), 0) AS done, coalesce(sum(pending), 0) AS pending,
        coalesce(sum(decided), 0) AS decided, coalesce(sum(flagged > 0), 0) AS flagged FROM documents WHERE present"""
    ).fetchone()
    return dict(totals) | {
        "languages": counts("language", "n DESC, k"),
        "genres": counts("genre", "n DESC, k"),
        "decades": counts("year - (year % 10 + 10) % 10", "k"),
    }
