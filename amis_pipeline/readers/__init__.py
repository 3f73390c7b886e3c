"""Readers: from a file's bytes to a Document. One module a format, imported when it is met."""

from importlib import import_module

from amis_pipeline.core.document import Document
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.opening.sniff import PAGE_FORMATS, recognise
from amis_pipeline.readers.source_file import SourceFile


def read(source_file: SourceFile, settings: Settings) -> Document:
    kind = recognise(source_file.name, source_file.data) if source_file.data or not source_file.pages else "pages"
    module = import_module(f"{__name__}.formats.{'pages' if kind in PAGE_FORMATS else kind}")
    document: Document = module.read(source_file, settings)
    if not document.declared and not any(map(str.isalpha, document.text[:100_000])):
        raise InputError("it holds no text")
    return document


def read_text(source_file: SourceFile) -> str:
    """The text alone. Plain text is only decoded, so that offsets count the file's own characters."""
    if source_file.data and recognise(source_file.name, source_file.data) in ("plain", "markdown"):
        from amis_pipeline.readers.opening.decoding import decode

        return decode(source_file.data).replace("\r\n", "\n").replace("\r", "\n")
    return read(source_file, Settings()).text
