"""The spreadsheet given with `--metadata`: a row a file."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.labels import labelled_field
from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.fields import FIELDS
from amis_pipeline.core.text import match_key
from amis_pipeline.lexicons import table
from amis_pipeline.readers.properties import field_facts
from amis_pipeline.readers.spreadsheet import Table, readings

_HEADER_WITHIN = 20
_CONFIDENCE = 0.97  # someone wrote it down on purpose, so it outranks a header


@dataclass(frozen=True)
class Sheet:
    facts: dict[str, tuple[Fact, ...]]  # by the document's name
    unplaced: list[str]


def _fields(header: list[str]) -> list[str | None]:
    votes = Counter(
        code for code in ("eng", "fra", "spa") for cell in header if match_key(cell) in table("labels", code)
    )
    language = votes.most_common(1)[0][0] if votes else "eng"
    return [labelled_field(cell, language) or (cell if cell in FIELDS else None) for cell in header]


def _index(names: Iterable[str]) -> dict[str, set[str]]:
    index = defaultdict(set)
    for name in names:
        path = PurePosixPath(_spelling(name))
        for form in (path, path.with_suffix(""), path.name, path.stem):
            index[str(form)].add(name)
    return index


def _spelling(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold().replace("\\", "/").strip()


def _named_by(cell: str, index: dict[str, set[str]]) -> set[str]:
    """The documents that a cell names. It may leave out the folder or the extension, or add folders above the corpus."""
    parts = _spelling(cell).split("/")
    found = next((index[tail] for n in range(len(parts)) if (tail := "/".join(parts[n:])) in index), set())
    return {name for name in found if _spelling(name) == _spelling(cell)} or found


def _find_header(path: Path) -> tuple[Table, int]:
    def known(row: list[str]) -> int:
        return sum(field is not None for field in _fields(row))

    options = [(rows, number) for rows in readings(path) for number in range(min(len(rows), _HEADER_WITHIN))]
    best = max(options, key=lambda option: known(option[0][option[1]]), default=None)
    if best is None or not known(best[0][best[1]]):
        raise UsageError(f"{path}: no header row was found; name the columns file, title, author, date…")
    return best


def _row_facts(
    row: list[str], header: list[str], fields: list[str | None], problems: list[str], at: str
) -> Iterator[Fact]:
    for label, field, cell in zip(header, fields, row, strict=False):
        if field in FIELDS and cell:
            said = Declaration(
                "spreadsheet", _CONFIDENCE, where=Evidence(f"{label}: {cell}"[:400]), stage="spreadsheet"
            )
            # A year that went through a spreadsheet may come back as "1874.0" or "1 874".
            value = re.sub(r"^(\d)[ ,.']?(\d{3})(?:[.,]0+)?$", r"\1\2", cell) if field.endswith("_date") else cell
            if not (facts := list(field_facts(field, value, said))):
                problems.append(f"{at}: {cell!r} under {label!r} gave no value")
            yield from facts


def read_sheet(path: Path, names: Iterable[str]) -> Sheet:
    rows, top = _find_header(path)
    header, body, index = rows[top], rows[top + 1 :], _index(names)
    fields = _fields(header)
    hits = [sum(bool(_named_by(row[n], index)) for row in body if n < len(row)) for n in range(len(header))]
    key = fields.index("file") if "file" in fields else hits.index(max(hits))
    if "file" not in fields and not hits[key]:
        raise UsageError(f"{path}: no column names the files; add one headed file, fichier or archivo")
    used = [None if n == key and field != "title" else field for n, field in enumerate(fields)]
    unplaced = [
        f"column {label!r} is not a known field"
        for n, label in enumerate(header)
        if label and n != key and not fields[n]
    ]
    facts: dict[str, tuple[Fact, ...]] = {}
    for number, row in enumerate(body, top + 2):
        if not any(row) or row == header:
            continue
        cell = row[key] if key < len(row) else ""
        named = _named_by(cell, index)
        if any(row[len(header) :]):
            unplaced.append(
                f"row {number} has more cells than the header; put values that hold the separator in quotes"
            )
        elif len(named) != 1:
            unplaced.append(f"row {number}: {cell!r} names {'several files' if named else 'no file'} of the corpus")
        else:
            name = named.pop()
            facts[name] = facts.get(name, ()) + tuple(_row_facts(row, header, used, unplaced, f"row {number}"))
    return Sheet(facts, unplaced)
