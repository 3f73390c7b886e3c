"""The readers that other packages add. They are asked about a file before our own."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from amis_pipeline.core.document import Document
from amis_pipeline.core.errors import AmisError, InputError, UsageError
from amis_pipeline.core.fields import FIELDS
from amis_pipeline.readers.opening.sniff import HEAD_BYTES
from amis_pipeline.system.plugins import plugins

ENTRY_POINT_GROUP = "amis_pipeline.readers"


@dataclass(frozen=True, kw_only=True)
class Reader:
    """`accepts` is given a file's name and its first bytes, and `read` all its bytes."""

    name: str
    accepts: Callable[[str, bytes], bool]
    read: Callable[[bytes], Document]
    version: str = ""  # change it whenever the results change, so that files are read again


@cache
def added_readers() -> tuple[Reader, ...]:
    return tuple(plugins(ENTRY_POINT_GROUP, Reader))


def _failure(reader: Reader, error: Exception) -> InputError:
    if isinstance(error, AmisError):
        return InputError(str(error))
    return InputError(f"the reader {reader.name} failed ({type(error).__name__}: {error})")


def reader_for(file_name: str, data: bytes) -> Reader | None:
    for reader in added_readers():
        try:
            if reader.accepts(file_name, data[:HEAD_BYTES]):
                return reader
        except Exception as error:
            raise _failure(reader, error) from error
    return None


def read_with(reader: Reader, data: bytes) -> Document:
    """Its failure costs one file."""
    try:
        document = reader.read(data)
    except Exception as error:
        raise _failure(reader, error) from error
    if not isinstance(document, Document) or any(fact.field not in FIELDS for fact in document.declared):
        raise UsageError(f"the reader {reader.name} must give a Document, whose facts have fields that exist")
    return replace(document, declared=tuple(replace(fact, stage="header") for fact in document.declared))
