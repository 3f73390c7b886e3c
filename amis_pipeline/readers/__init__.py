"""Readers: from a file's bytes to a Document. One module a format, imported when it is met."""

from importlib import import_module

from amis_pipeline.core.document import Document
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.sniff import PAGE_FORMATS, recognise
from amis_pipeline.readers.source_file import Parcel


def read(parcel: Parcel, settings: Settings) -> Document:
    kind = recognise(parcel.name, parcel.data) if parcel.data or not parcel.pages else "pages"
    module = import_module(f"{__name__}.{'pages' if kind in PAGE_FORMATS else kind}")
    document: Document = module.read(parcel, settings)
    if not document.declared and not any(map(str.isalpha, document.text[:100_000])):
        raise InputError("it holds no text")
    return document


def read_text(parcel: Parcel) -> str:
    """The text alone. Plain text is only decoded, so that offsets count the file's own characters."""
    if parcel.data and recognise(parcel.name, parcel.data) in ("plain", "markdown"):
        from amis_pipeline.readers.decoding import decode

        return decode(parcel.data).replace("\r\n", "\n").replace("\r", "\n")
    return read(parcel, Settings()).text
