"""One table: a row a file, a column a field."""

from collections.abc import Iterable

from amis_pipeline.core.fields import FIELDS, FIRST_EDITION
from amis_pipeline.core.spreadsheet_cells import csv_bytes
from amis_pipeline.exports.item import Item

_OF_FIRST_EDITION = ("publisher", "publication_place", "publication_date")


def _row(item: Item) -> list[str]:
    record = item.record
    cells = [record.values(field) for field in FIELDS] + [record.values(f, FIRST_EDITION) for f in _OF_FIRST_EDITION]
    return [record.source.name, *(" | ".join(values) for values in cells), item.work, record.source.sha256]


def render_all(items: Iterable[Item]) -> bytes:
    header = ["file", *FIELDS, *(f"first_edition_{field}" for field in _OF_FIRST_EDITION), "work", "sha256"]
    return csv_bytes([header, *map(_row, items)])
