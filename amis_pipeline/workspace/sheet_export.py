"""The spreadsheet that goes out for a curator to decide in."""

from collections.abc import Iterator
from sqlite3 import Row

from amis_pipeline.core.text import digest, squeeze
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.parts import table_of_contents
from amis_pipeline.workspace.selection import Selection
from amis_pipeline.workspace.spreadsheet_cells import Column, csv_bytes, xlsx_bytes
from amis_pipeline.workspace.suggestions import Suggestion, document_row, suggestions_of
from amis_pipeline.workspace.wording import Language, wording

# With no language, programs find the columns where they have always been.
_FOR_PROGRAMS = (
    *("decision", "correction", "file", "field", "scope", "value", "confidence", "status", "evidence", "id"),
    *("title", "field name"),
)
_WIDTHS = {"correction": 28, "title": 34, "file": 28, "field": 22, "field name": 22, "value": 42, "evidence": 60}
_USUAL_WIDTH = 14
_DIGEST_LENGTH = 6


def wording_digest(text: str) -> str:
    """A summary follows other facts. By this, one that is merely out of date is told from one that was retyped."""
    return digest(squeeze(text), length=_DIGEST_LENGTH)


def _in_reading_order(suggestions: list[Suggestion]) -> list[Suggestion]:
    """Each part's facts follow its entry, which alone says what "part-12" is."""
    of_parts = [s for part in table_of_contents(suggestions) for s in (part.entry, *part.suggestions)]
    listed = {suggestion.key for suggestion in of_parts}
    return [suggestion for suggestion in suggestions if suggestion.key not in listed] + of_parts


def _cells(book: Row, suggestion: Suggestion, language: Language | None) -> dict[str, str]:
    fact = suggestion.fact
    status = "rival" if suggestion.status == "pending" and not fact.in_graph else suggestion.status
    # The id carries the last decision seen, so that a stale sheet cannot overwrite a colleague.
    identity = f"d{book['uid']}:{suggestion.key}:{suggestion.latest}"
    if fact.field == "summary":
        identity += f":{wording_digest(fact.value)}"
    cells = {
        "file": book["name"],
        "title": book["title"],
        "field": fact.field,
        "field name": wording("fields", language or "en")[fact.field],
        "scope": fact.scope,
        "value": fact.value,
        "confidence": f"{fact.confidence:.2f}",
        "status": status,
        "evidence": squeeze(fact.evidence[0].quote) if fact.evidence else "",
        "id": identity,
    }
    if language:
        cells |= {"field": cells["field name"], "status": wording("statuses", language)[status]}
    return cells


def decision_rows(
    workspace: Workspace, chosen: Selection | None = None, language: Language | None = None
) -> Iterator[list[str]]:
    headings = _headings(language)
    yield list(headings.values())
    for document in (chosen or Selection()).documents(workspace):
        book = document_row(workspace, document)
        for suggestion in _in_reading_order(suggestions_of(workspace, document)):
            cells = _cells(book, suggestion, language)
            yield [cells.get(column, "") for column in headings]


def _headings(language: Language | None) -> dict[str, str]:
    return wording("columns", language) if language else {column: column for column in _FOR_PROGRAMS}


def decisions_sheet(workspace: Workspace, chosen: Selection, language: Language | None, as_xlsx: bool) -> bytes:
    rows = decision_rows(workspace, chosen, language)
    if not as_xlsx:
        return csv_bytes(rows)
    choices = {"decision": tuple(wording("verdicts", language or "en").values())}
    columns = [Column(_WIDTHS.get(name, _USUAL_WIDTH), choices.get(name, ())) for name in _headings(language)]
    return xlsx_bytes(rows, columns)
