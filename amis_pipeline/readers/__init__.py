"""Readers: from a file's bytes to a Document. One module a format, imported when it is met."""

from importlib import import_module

from amis_pipeline.core.document import Document
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.opening.sniff import PAGE_FORMATS, recognise
from amis_pipeline.readers.registry import read_with, reader_for
from amis_pipeline.readers.source_file import SourceFile

_CHARACTERS_TO_HOLD_A_LETTER = 100_000


def _read_ourselves(source_file: SourceFile, settings: Settings) -> Document:
    is_a_series = source_file.pages and not source_file.data
    kind = "pages" if is_a_series else recognise(source_file.name, source_file.data)
    if kind in PAGE_FORMATS:
        kind = "pages"
    return import_module(f"{__name__}.formats.{kind}").read(source_file, settings)


def read(source_file: SourceFile, settings: Settings) -> Document:
    if source_file.data and (added := reader_for(source_file.name, source_file.data)):
        document = read_with(added, source_file.data)
    else:
        document = _read_ourselves(source_file, settings)
    if not document.declared and not any(map(str.isalpha, document.text[:_CHARACTERS_TO_HOLD_A_LETTER])):
        raise InputError("it holds no text")
    return document


def read_text(source_file: SourceFile) -> str:
    """The text alone. Plain text is only decoded, so that offsets count the file's own characters."""
    is_ours = source_file.data and not reader_for(source_file.name, source_file.data)
    if is_ours and recognise(source_file.name, source_file.data) in ("plain", "markdown"):
        from amis_pipeline.readers.opening.decoding import decode

        return decode(source_file.data).replace("\r\n", "\n").replace("\r", "\n")
    return read(source_file, Settings()).text
