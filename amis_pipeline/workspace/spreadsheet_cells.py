"""Writing tables in which no cell can become a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_NEEDS_GUARD = re.compile(r"'*\s*[=+@\t\r＝＋－＠-]")


def as_typed(cell: str) -> str:
    """Undoes the guard of `csv_bytes`."""
    return cell[1:] if cell.startswith("'") and _NEEDS_GUARD.match(cell) else cell


def csv_bytes(rows: Iterable[Sequence[str]]) -> bytes:
    """With a byte-order mark, without which Excel misreads accents."""
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(
        ["'" * bool(_NEEDS_GUARD.match(cell)) + cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def xlsx_bytes(rows: Iterable[Sequence[str]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.freeze_panes = "A2"
    for row in rows:
        cells = [WriteOnlyCell(sheet, text) for text in row]
        for cell in cells:
            cell.data_type, cell.number_format = "s", "@"
        sheet.append(cells)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
