"""The spreadsheet given with `--metadata`: a row a file."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.fields import FIELDS
from amis_pipeline.core.languages import language_code
from amis_pipeline.readers.catalogue import dublin_core
from amis_pipeline.readers.catalogue.description import Description, without_html
from amis_pipeline.readers.catalogue.dublin_core_terms import TermValue
from amis_pipeline.readers.catalogue.origin import Origin
from amis_pipeline.readers.opening.file_names import FileNames
from amis_pipeline.readers.sheets.columns import (
    Column,
    columns_of,
    header_language,
    is_day_first,
    is_in_doubt,
    plain_date,
)
from amis_pipeline.readers.sheets.rows import Table, readings
from amis_pipeline.readers.text.properties import field_facts, values_in

_HEADER_WITHIN = 20
CONFIDENCE = 0.97  # someone wrote it down on purpose, so it outranks a header
_STAGE = "spreadsheet"
_IN_DOUBT = "may have the day or the month first, so such dates keep only their year; write YYYY-MM-DD"
_BETWEEN_VALUES = re.compile(r"\|\||\^\^")  # DSpace's and Omeka's
_DSPACE_AUTHORITY = re.compile(r"::[^:].*::-?\d+$")
_LONGEST_QUOTE = 400


@dataclass(frozen=True)
class Sheet:
    facts: dict[str, tuple[Fact, ...]]  # by the document's name
    unplaced: list[str]


def _find_header(path: Path) -> tuple[Table, int]:
    def known(row: list[str]) -> int:
        return sum(column.is_known for column in columns_of(row))

    options = [(rows, number) for rows in readings(path) for number in range(min(len(rows), _HEADER_WITHIN))]
    best = max(options, key=lambda option: known(option[0][option[1]]), default=None)
    if best is None or not known(best[0][best[1]]):
        raise UsageError(f"{path}: no header row was found; name the columns file, title, author, date…")
    return best


def _texts_named(cell: str, files: FileNames) -> list[set[str]]:
    """For each file in a cell, the documents that it may be. An item may have several files, given by their addresses."""
    if found := files.named_by(cell):
        return [found]
    listed = re.split(r"\|+|\^\^|; |,(?= ?https?://)", cell)
    return [found for name in listed if (found := files.named_by(unquote(name.strip())))]


def _key_column(columns: list[Column], body: Table, files: FileNames) -> int | None:
    """The one that is headed so, unless another names files and it does not."""
    hits = [sum(bool(_texts_named(row[n], files)) for row in body if n < len(row)) for n in range(len(columns))]
    headed = next((n for n, column in enumerate(columns) if column.field == "file"), None)
    return headed if (headed is not None and hits[headed]) or not any(hits) else hits.index(max(hits))


def _make_dates_plain(rows: Table, position: int, label: str, language: str, unplaced: list[str]) -> None:
    """In one column, whose cells together show whether the day or the month comes first."""
    filled = [row for row in rows if position < len(row)]
    cells = [row[position] for row in filled]
    day_first = is_day_first(cells, language)
    if day_first is None and (unsure := next(filter(is_in_doubt, cells), None)):
        unplaced.append(f"column {label!r}: {unsure!r} {_IN_DOUBT}")
    for row in filled:
        row[position] = plain_date(row[position], day_first)


def _with_plain_dates(body: Table, columns: list[Column], unplaced: list[str]) -> Table:
    rows, language = list(map(list, body)), header_language([column.label for column in columns])
    for position, column in enumerate(columns):
        if column.holds_dates:
            _make_dates_plain(rows, position, column.label, language, unplaced)
    return rows


def _listed(term: str, cell: str) -> list[str]:
    texts = [_DSPACE_AUTHORITY.sub("", text.strip()) for text in _BETWEEN_VALUES.split(without_html(cell))]
    return values_in(term, "|".join(texts)) if term in ("subject", "language", "publisher") else texts


def _dublin_core_facts(cells: list[tuple[Column, str]]) -> tuple[Fact, ...]:
    """They are read together, as one record."""
    values = [
        TermValue(column.term, text.strip(), column.label, column.language)
        for column, cell in cells
        for text in _listed(column.term, cell)
    ]
    return Origin(stage=_STAGE, trust=CONFIDENCE).facts(Description.of(_STAGE, dublin_core.entries(values)))


def _language_of(cells: list[tuple[Column, str]]) -> str:
    return next((language_code(cell) for column, cell in cells if column.field == "language"), None) or ""


def _row_facts(cells: list[tuple[Column, str]], problems: list[str], at: str) -> Iterator[Fact]:
    yield from _dublin_core_facts([(column, cell) for column, cell in cells if column.term])
    language = _language_of(cells)
    for column, cell in cells:
        where = Evidence(f"{column.label}: {cell}"[:_LONGEST_QUOTE])
        said = Declaration(_STAGE, CONFIDENCE, where=where, language=language, stage=_STAGE)
        if column.field in FIELDS:
            facts = list(field_facts(column.field, cell, said))
            yield from facts
        elif column.holds_dates:
            facts = said.facts("publication_date", cell)  # only to see that it can be read
        else:
            continue
        if not facts:
            problems.append(f"{at}: {cell!r} under {column.label!r} gave no value")


def _filled_cells(row: list[str], columns: list[Column], key: int) -> list[tuple[Column, str]]:
    """The column that names the files is read only if it holds their titles."""
    cells = []
    for position, (column, cell) in enumerate(zip(columns, row, strict=False)):
        if cell and (position != key or "title" in (column.field, column.term)):
            cells.append((column, cell))
    return cells


def _read_row(sheet: Sheet, row: list[str], at: str, columns: list[Column], key: int, files: FileNames) -> None:
    cell = row[key] if key < len(row) else ""
    named = _texts_named(cell, files)
    if any(row[len(columns) :]):
        sheet.unplaced.append(f"{at} has more cells than the header; put values that hold the separator in quotes")
    elif not named:
        sheet.unplaced.append(f"{at}: {cell!r} names no file of the corpus")
    elif max(map(len, named)) > 1:
        sheet.unplaced.append(f"{at}: {cell!r} names several files of the corpus")
    else:
        said = tuple(_row_facts(_filled_cells(row, columns, key), sheet.unplaced, at))
        sheet.facts.update({name: sheet.facts.get(name, ()) + said for (name,) in named})


def read_sheet(path: Path, names: Iterable[str]) -> Sheet:
    rows, top = _find_header(path)
    header, files = rows[top], FileNames(names)
    columns = columns_of(header)
    key = _key_column(columns, rows[top + 1 :], files)
    if key is None:
        raise UsageError(f"{path}: no column names the files; add one headed file, fichier or archivo")
    sheet = Sheet({}, [])
    for position, column in enumerate(columns):
        if column.label and position != key and not column.is_known:
            sheet.unplaced.append(f"column {column.label!r} is not a known field")
    for number, row in enumerate(_with_plain_dates(rows[top + 1 :], columns, sheet.unplaced), top + 2):
        if any(row) and row != header:
            _read_row(sheet, row, f"row {number}", columns, key, files)
    return sheet
