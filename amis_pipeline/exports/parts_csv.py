"""One table: a row for each part of each volume."""

from collections.abc import Iterable, Iterator

from amis_pipeline.core.fact import Evidence
from amis_pipeline.core.parts import FIRST_LINE, PART_FIELDS, Part, parts_of
from amis_pipeline.exports.item import Item
from amis_pipeline.workspace.spreadsheet_cells import csv_bytes

_FIRST = ("file", "position", "title", "first_line", "work", "start", "end", "page", "xpath")


def _place(part: Part) -> list[str]:
    """Its start, end, page and XPath."""
    placed = next((seen for seen in part.entry.evidence if seen.start is not None), Evidence(""))
    start, end = part.span or (None, None)
    return ["" if cell is None else str(cell) for cell in (start, end, placed.page, placed.xpath)]


def _rows(item: Item) -> Iterator[list[str]]:
    for number, part in enumerate(parts_of(item.record.facts), 1):
        names = ("", part.title) if FIRST_LINE in part.entry.details else (part.title, "")
        values = (" | ".join(fact.value for fact in item.of_part(part, field)) for field in PART_FIELDS)
        yield [item.record.source.name, str(number), *names, item.part_work(part), *_place(part), *values]


def render_all(items: Iterable[Item]) -> bytes:
    return csv_bytes([[*_FIRST, *PART_FIELDS], *(row for item in items for row in _rows(item))])
