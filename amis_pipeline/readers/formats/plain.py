"""Plain text."""

from amis_pipeline.core.document import Document
from amis_pipeline.core.settings import Settings
from amis_pipeline.core.text import clean
from amis_pipeline.readers.opening.decoding import decode_mended
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.readers.text.assemble import from_text


def read(source_file: SourceFile, settings: Settings) -> Document:
    return from_text("text/plain", clean(decode_mended(source_file.data)))
