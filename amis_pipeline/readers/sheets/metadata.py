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


def _with_plain_dates(body: Table, columns: list[Column], unplaced: list[str]) -> Table:
    rows, language = [list(row) for row in body], header_language([column.label for column in columns])
    for n, column in enumerate(columns):
        filled = [row for row in rows if n < len(row) and column.holds_dates]
        day_first = is_day_first([row[n] for row in filled], language)
        if day_first is None and (unsure := next((row[n] for row in filled if is_in_doubt(row[n])), None)):
            unplaced.append(f"column {column.label!r}: {unsure!r} {_IN_DOUBT}")
        for row in filled:
            row[n] = plain_date(row[n], day_first)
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


def _row_facts(cells: list[tuple[Column, str]], problems: list[str], at: str) -> Iterator[Fact]:
    yield from _dublin_core_facts([(column, cell) for column, cell in cells if column.term])
    language = next((language_code(cell) for column, cell in cells if column.field == "language"), None) or ""
    for column, cell in cells:
        said = Declaration(
            _STAGE, CONFIDENCE, where=Evidence(f"{column.label}: {cell}"[:400]), language=language, stage=_STAGE
        )
        if column.field in FIELDS:
            facts = list(field_facts(column.field, cell, said))
            yield from facts
        else:
            facts = said.facts("publication_date", cell) if column.holds_dates else []
        if not facts and (column.field in FIELDS or column.holds_dates):
            problems.append(f"{at}: {cell!r} under {column.label!r} gave no value")


def read_sheet(path: Path, names: Iterable[str]) -> Sheet:
    rows, top = _find_header(path)
    header, files = rows[top], FileNames(names)
    columns = columns_of(header)
    key = _key_column(columns, rows[top + 1 :], files)
    if key is None:
        raise UsageError(f"{path}: no column names the files; add one headed file, fichier or archivo")
    unplaced = [
        f"column {c.label!r} is not a known field"
        for n, c in enumerate(columns)
        if c.label and n != key and not c.is_known
    ]
    is_key_read = "title" in (columns[key].field, columns[key].term)
    facts: dict[str, tuple[Fact, ...]] = {}
    for number, row in enumerate(_with_plain_dates(rows[top + 1 :], columns, unplaced), top + 2):
        if not any(row) or row == header:
            continue
        cell = row[key] if key < len(row) else ""
        named = _texts_named(cell, files)
        if any(row[len(header) :]):
            unplaced.append(
                f"row {number} has more cells than the header; put values that hold the separator in quotes"
            )
        elif not named or any(len(found) > 1 for found in named):
            unplaced.append(f"row {number}: {cell!r} names {'several files' if named else 'no file'} of the corpus")
        else:
            cells = [
                pair for n, pair in enumerate(zip(columns, row, strict=False)) if pair[1] and (n != key or is_key_read)
            ]
            said = tuple(_row_facts(cells, unplaced, f"row {number}"))
            facts |= {name: facts.get(name, ()) + said for (name,) in named}
    return Sheet(facts, unplaced)
