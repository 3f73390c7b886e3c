"""Lists, filters and counts over the whole corpus."""

import zlib
from dataclasses import dataclass
from typing import Any, Literal

from amis_pipeline.core.text import words
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.suggestions import CONFIDENCE, WITH_RULES

Status = Literal["", "open", "new", "started", "done", "flagged"]
_STATUSES = {
    "": "1",
    "open": "(d.pending OR d.flagged)",
    "new": "d.pending AND NOT d.decided",
    "started": "d.pending AND d.decided",
    "done": "NOT d.pending",
    "flagged": "d.flagged",
}
_LISTED = (
    "id, uid, name, title, author, language, genre, year, pending, accepted, decided, conflicts, flagged, certainty"
)
_Terms = tuple[str, list[object]]


def _all_of(terms: list[tuple[str, object]], always: str) -> _Terms:
    given = [(sql, value) for sql, value in terms if value not in (None, "")]
    return " AND ".join([always, *(sql for sql, _ in given)]), [value for _, value in given]


@dataclass(frozen=True)
class Filter:
    q: str = ""
    language: str = ""
    genre: str = ""
    status: Status = ""
    document: int | None = None
    field: str = ""
    min_confidence: float | None = None
    max_confidence: float | None = None
    conflict: bool = False

    def document_terms(self) -> _Terms:
        terms: list[tuple[str, object]] = [("instr(d.search, ?)", word) for word in words(self.q)[:20]]
        terms += [("d.language = ?", self.language), ("d.genre = ?", self.genre), ("d.id = ?", self.document)]
        return _all_of(terms, f"d.present AND {_STATUSES[self.status]}")

    def suggestion_terms(self) -> _Terms:
        bounds = [(f"{CONFIDENCE} >= ?", self.min_confidence), (f"{CONFIDENCE} <= ?", self.max_confidence)]
        return _all_of([("s.field = ?", self.field), *bounds, ("s.conflict = ?", 1 if self.conflict else None)], "1")

    def where(self) -> _Terms:
        (sql, parameters), (inner, more) = self.document_terms(), self.suggestion_terms()
        if more:
            still_open = "s.status != 'rejected'" if self.status == "done" else "s.status = 'pending' AND s.in_graph"
            sql += f" AND EXISTS (SELECT 1 FROM {WITH_RULES} WHERE s.document = d.id AND {still_open} AND {inner})"
        return sql, parameters + more


def list_documents(
    workspace: Workspace, chosen: Filter, limit: int, offset: int = 0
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


def document_text(workspace: Workspace, document: int) -> str:
    return zlib.decompress(workspace.one("SELECT text FROM contents WHERE document = ?", document)).decode()
