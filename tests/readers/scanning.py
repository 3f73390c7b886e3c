"""Pictures of pages, and what the readers make of them."""

import io
from math import ceil, floor

import numpy as np
import pypdfium2

from amis_pipeline.core.settings import Settings
from amis_pipeline.readers import read
from amis_pipeline.readers.source_file import SourceFile
from tests.readers.making import pdf


def scan(lines):
    """A page of (type size, text), in grey at 216 dots an inch."""
    page = pypdfium2.PdfDocument(pdf([lines]))[0]
    return page.render(scale=3, crop=(0, 420, 145, 0), grayscale=True).to_pil().convert("L")


def saved(picture, kind="PNG", **options):
    data = io.BytesIO()
    picture.save(data, kind, **options)
    return data.getvalue()


def document_of(data):
    return read(SourceFile("book", data.encode() if isinstance(data, str) else data), Settings())


def lines_of(document):
    return [line for line in document.text.split("\n") if line]


def word_in(document, wording):
    start = document.text.index(wording)
    (word,) = document.words(start, start + len(wording))
    return word


def ink_outside(picture, boxes):
    """The share of a picture's ink that the boxes leave uncovered."""
    ink = np.asarray(picture.convert("L")) < 128
    total, (height, width) = ink.sum(), ink.shape
    for box in boxes:
        ink[floor(box.top * height) : ceil(box.bottom * height), floor(box.left * width) : ceil(box.right * width)] = 0
    return ink.sum() / total


def assert_boxes_fit(document, picture):
    """Drawn on the page as a viewer shows it, they cover its words and little else."""
    boxes = [word.box for word in document.words(0, len(document.text))]
    assert len(boxes) == len(document.text.split())
    assert ink_outside(picture, boxes) < 0.02
    assert sum((box.right - box.left) * (box.bottom - box.top) for box in boxes) < 0.1
