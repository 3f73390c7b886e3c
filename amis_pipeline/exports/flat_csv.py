"""One table: a row a file, a column a field."""

from collections.abc import Iterable

from amis_pipeline.core.fields import FIELDS, FIRST_EDITION
from amis_pipeline.exports.item import Item
from amis_pipeline.workspace.spreadsheet_cells import csv_bytes

_OF_FIRST_EDITION = ("publisher", "publication_place", "publication_date")
# Programs read columns by position, so a new field goes after all the others.
_ADDED = ("file_editor", "edition_rights", "addressee", "addressee_place", "scribe", "hand", "provenance")
_FIELDS = tuple(field for field in FIELDS if field not in _ADDED)


def _row(item: Item) -> list[str]:
    record = item.record
    cells = [record.values(field) for field in _FIELDS] + [record.values(f, FIRST_EDITION) for f in _OF_FIRST_EDITION]
    cells += [[item.work], [record.source.sha256], *map(record.values, _ADDED)]
    return [record.source.name, *(" | ".join(values) for values in cells)]


def render_all(items: Iterable[Item]) -> bytes:
    header = ["file", *_FIELDS, *(f"first_edition_{field}" for field in _OF_FIRST_EDITION), "work", "sha256"]
    return csv_bytes([[*header, *_ADDED], *map(_row, items)])
