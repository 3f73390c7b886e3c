"""Writing tables in which no cell can become a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

_NEEDS_GUARD = re.compile(r"'*\s*[=+@\t\r＝＋－＠-]")
_LAST_ROW = 1_048_576  # of a worksheet


def as_typed(cell: str) -> str:
    """Undoes the guard of `csv_bytes`."""
    return cell[1:] if cell.startswith("'") and _NEEDS_GUARD.match(cell) else cell


def _guarded(cell: str) -> str:
    return f"'{cell}" if _NEEDS_GUARD.match(cell) else cell


def csv_bytes(rows: Iterable[Sequence[str]]) -> bytes:
    """With a byte-order mark, without which Excel misreads accents."""
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(map(_guarded, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


@dataclass(frozen=True)
class Column:
    width: int  # in characters
    choices: tuple[str, ...] = ()  # offered in a list; other words may still be typed


def _lay_out(sheet: Any, columns: Sequence[Column]) -> None:
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    sheet.freeze_panes = "A2"
    for number, column in enumerate(columns, 1):
        letter = get_column_letter(number)
        sheet.column_dimensions[letter].width = column.width
        if column.choices:
            listed = ",".join(column.choices)
            cells = f"{letter}2:{letter}{_LAST_ROW}"
            sheet.data_validations.append(
                DataValidation(type="list", formula1=f'"{listed}"', allow_blank=True, sqref=cells)
            )


def xlsx_bytes(rows: Iterable[Sequence[str]], columns: Sequence[Column]) -> bytes:
    """The first row is the heading, with a filter on each column."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    _lay_out(sheet, columns)
    for number, row in enumerate(rows, 1):
        cells = [WriteOnlyCell(sheet, text) for text in row]
        for cell in cells:
            cell.data_type, cell.number_format = "s", "@"
            if number == 1:
                cell.font = Font(bold=True)
        sheet.append(cells)
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{number}"
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
