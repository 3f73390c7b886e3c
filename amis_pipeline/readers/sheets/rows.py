"""The rows of a CSV or XLSX file, as people save them."""

import csv
import io
import re
import zipfile
from datetime import date
from pathlib import Path

from amis_pipeline.core import limits
from amis_pipeline.core.errors import InputError, UsageError
from amis_pipeline.core.text import clean
from amis_pipeline.readers.opening.decoding import decode_mended

Table = list[list[str]]
_DELIMITERS = ",;\t|"


def _cell(value: object) -> str:
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else clean(str(value)).strip()


def _workbook(data: bytes) -> list[Table]:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            raise InputError(f"it unpacks to over the limit of {limits.UNPACKED_BYTES // limits.MEGABYTE} MB")
    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    return [[[_cell(value) for value in row] for row in sheet.iter_rows(values_only=True)] for sheet in book.worksheets]


def _delimited(text: str, delimiter: str) -> Table:
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    # Excel writes ="0123" to keep a value as text.
    return [[re.sub(r'^="(.*)"$', r"\1", cell.strip()) for cell in row] for row in rows]


def tables_in(data: bytes) -> list[Table]:
    """Each sheet of a workbook, or a text file under each delimiter. The caller knows which header it seeks."""
    try:
        if data.startswith(b"PK\x03\x04"):
            return _workbook(data)
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError("an old Excel file, or one with a password; save it as XLSX or CSV")
        text = clean(decode_mended(data))
        return [_delimited(text, delimiter) for delimiter in _DELIMITERS]
    except OSError:
        raise UsageError("not an XLSX workbook; save it as XLSX or CSV") from None
    except (InputError, csv.Error, zipfile.BadZipFile, KeyError, ValueError, SyntaxError) as error:
        raise UsageError(f"cannot be read as CSV or XLSX: {error}") from None


def readings(path: Path) -> list[Table]:
    try:
        return tables_in(path.read_bytes())
    except OSError as error:
        raise UsageError(f"{path}: {error.strerror}") from None
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None
