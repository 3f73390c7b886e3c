"""Pictures of pages, and what the readers make of them."""

import io

import pypdfium2

from amis_pipeline.core.parcel import Parcel
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers import read
from tests.readers.making import pdf


def scan(lines):
    """A page of (type size, text), in grey at 216 dots an inch."""
    return pypdfium2.PdfDocument(pdf([lines]))[0].render(scale=3, grayscale=True).to_pil().convert("L")


def saved(picture, kind="PNG", **options):
    data = io.BytesIO()
    picture.save(data, kind, **options)
    return data.getvalue()


def document_of(data):
    return read(Parcel("book", data.encode() if isinstance(data, str) else data), Settings())


def lines_of(document):
    return [line for line in document.text.split("\n") if line]
