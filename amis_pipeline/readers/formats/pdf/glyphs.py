"""The characters of a PDF page's text layer, and where they are drawn."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

import pypdfium2 as pdfium
from pypdfium2 import raw

from amis_pipeline.core.words import Rectangle

_QUARTER_TURN = 90
_FULL_TURN = 360
_ANGLES_SAMPLED = 15
_LAST_SINGLE_UNIT = "\uffff"  # PDFium counts in UTF-16, where later characters take two units


def _upright_rotation(layer: pdfium.PdfTextPage) -> int | None:
    """The /Rotate under which most of the text runs from left to right."""
    count = layer.count_chars()
    sampled = range(0, count, count // _ANGLES_SAMPLED + 1)
    angles = (raw.FPDFText_GetCharAngle(layer, i) for i in sampled if not raw.FPDFText_IsGenerated(layer, i))
    rotations = Counter(-round(math.degrees(angle) / _QUARTER_TURN) * _QUARTER_TURN % _FULL_TURN for angle in angles)
    return rotations.most_common(1)[0][0] if rotations else None


class Glyphs:
    """Rectangles are fractions of the page when it is turned clockwise by `turn`, so that its text is upright."""

    def __init__(self, page: pdfium.PdfPage) -> None:
        self._layer = page.get_textpage()
        shown = page.get_rotation()
        upright = _upright_rotation(self._layer)
        self._rotation = shown if upright is None else upright
        self.turn = (self._rotation - shown) % _FULL_TURN
        if self.turn:
            # PDFium orders a line's pieces from the left of the page as it is shown.
            page.set_rotation(self._rotation)
            self._layer = page.get_textpage()
        self.width, self.height = page.get_size()
        self._left, self._bottom, self._right, self._top = page.get_bbox()
        page.set_rotation(shown)
        self._found = raw.FS_RECTF()
        self.text: str = self._layer.get_text_range()
        self.indices = self._indices()

    def _indices(self) -> Sequence[int]:
        """For each character of the text, its index in the layer, which may hold more."""
        if len(self.text) == self._layer.count_chars():
            return range(len(self.text))
        units = accumulate((1 + (character > _LAST_SINGLE_UNIT) for character in self.text[:-1]), initial=0)
        return [raw.FPDFText_GetCharIndexFromTextIndex(self._layer, unit) for unit in units]

    def _upright(self, left: float, bottom: float, right: float, top: float) -> Rectangle:
        width, height = (self._right - self._left) or 1, (self._top - self._bottom) or 1
        left, right = (left - self._left) / width, (right - self._left) / width
        top, bottom = (self._top - top) / height, (self._top - bottom) / height
        for _ in range(self._rotation // _QUARTER_TURN):
            left, top, right, bottom = 1 - bottom, left, 1 - top, right
        return left, top, right, bottom

    def body(self, first: int, last: int) -> Rectangle:
        """The room that the type takes, from one glyph to another on the same line: the same for "x" as for "h"."""
        layer, found = self._layer.raw, self._found
        if not raw.FPDFText_GetLooseCharBox(layer, first, found):
            return 0, 0, 0, 0
        left, bottom, right, top = found.left, found.bottom, found.right, found.top
        if last != first and raw.FPDFText_GetLooseCharBox(layer, last, found):
            left, right = min(left, found.left), max(right, found.right)
            bottom, top = min(bottom, found.bottom), max(top, found.top)
        return self._upright(left, bottom, right, top)

    def ink(self, index: int) -> Rectangle:
        """The outline of one glyph's strokes."""
        try:
            return self._upright(*self._layer.get_charbox(index))
        except pdfium.PdfiumError:
            return 0, 0, 0, 0
