"""The lines of a PDF page's text layer, with their words' boxes."""

import re
from collections.abc import Sequence
from statistics import median_high

import pypdfium2 as pdfium

from amis_pipeline.core.words import pack_place
from amis_pipeline.readers.formats.pdf.accents import with_accents_attached
from amis_pipeline.readers.formats.pdf.glyphs import Glyphs
from amis_pipeline.readers.formats.pdf.overprint import without_overprint
from amis_pipeline.readers.text.layout import PrintedLine, PrintedPage

# PDFium marks a hyphen at the end of a line with a character of its own.
_HYPHEN = re.compile("[\x02\ufffe]")
_LINE = re.compile(r"[^\r\n\x02\ufffe]+[\x02\ufffe]?")
_WORD = re.compile(r"\S+")


def _line(text: str, indices: Sequence[int], glyphs: Glyphs) -> PrintedLine:
    boxes = [glyphs.body(indices[word.start()], indices[word.end() - 1]) for word in _WORD.finditer(text)]
    if not boxes:
        return PrintedLine(text)
    # The middle word stands for the line, so that a drop capital or a footnote's mark does not.
    size, foot = median_high((bottom - top, bottom) for _, top, _, bottom in boxes)
    places = b"".join(map(pack_place, boxes))
    return PrintedLine(_HYPHEN.sub("-", text), foot * glyphs.height, size * glyphs.height, places=places)


def text_page(page: pdfium.PdfPage, number: int) -> PrintedPage:
    glyphs = Glyphs(page)
    text, indices = with_accents_attached(glyphs)
    text, indices = without_overprint(text, indices, glyphs)
    lines = [_line(found[0], indices[found.start() : found.end()], glyphs) for found in _LINE.finditer(text)]
    return PrintedPage(number, lines, glyphs.turn)
