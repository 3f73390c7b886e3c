"""The lines of each page of an ALTO, PAGE or hOCR file, with their words' boxes and confidences."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from amis_pipeline.core.words import Rectangle, pack_place
from amis_pipeline.readers.formats.html import parse_html
from amis_pipeline.readers.opening.xml import Element, decode_markup, parse_xml, text_of
from amis_pipeline.readers.text.layout import PrintedLine

_FURNITURE = re.compile(
    r"RunningTitle|Numbering|QuireMarks|Stamp|Margin|^(?:header|page-number|signature-mark|catch-word)"
)
_HOCR_LINES = ("ocr_line", "ocr_header", "ocr_caption", "ocr_textfloat", "ocrx_line")
_NUMBER = re.compile(r"-?\d{1,9}(?:[.,]\d+)?(?:[eE]-\d+)?")
_COORDINATE = re.compile(r"-?\d{1,9}(?:\.\d+)?")
_PERCENT = 100

_Outline = tuple[float, float, float, float]  # left, top, right, bottom, in the file's own unit


@dataclass(frozen=True)
class _Piece:
    """A word, or a whole line where the file goes into no more detail."""

    text: str
    outline: _Outline | None
    confidence: float | None


@dataclass(frozen=True)
class _Scale:
    """What a page's outlines and confidences are measured against."""

    page: _Outline | None
    certainty: float

    def _rectangle(self, outline: _Outline | None) -> Rectangle | None:
        if not outline or not self.page:
            return None
        left, top, right, bottom = outline
        x, y, width, height = self.page[0], self.page[1], self.page[2] - self.page[0], self.page[3] - self.page[1]
        if width <= 0 or height <= 0:
            return None
        return (left - x) / width, (top - y) / height, (right - x) / width, (bottom - y) / height

    def _place(self, piece: _Piece) -> bytes:
        if piece.confidence is None or not self.certainty or not 0 <= piece.confidence <= self.certainty:
            return pack_place(self._rectangle(piece.outline))
        return pack_place(self._rectangle(piece.outline), piece.confidence / self.certainty)

    def places(self, text: str, pieces: Sequence[_Piece]) -> bytes:
        """Each word of the text takes the place of the piece that holds its middle. The pieces must spell the text."""
        ends = list(accumulate(len(_unspaced(piece.text)) for piece in pieces))
        places, start = [], 0
        for length in map(len, map(_unspaced, text.split())):
            places.append(self._place(pieces[bisect_right(ends, start + (length - 1) // 2)]))
            start += length
        return b"".join(places)


def _certainty(confidences: Sequence[str]) -> float:
    """The standards count to 1 and some programs to 100. Others write 0 throughout, which says nothing."""
    highest = max((_number(confidence) or 0 for confidence in confidences), default=0)
    if highest > 1:
        return _PERCENT
    return 1 if highest else 0


def _unspaced(text: str) -> str:
    """Decomposed, so that its length is the sum of its parts' however each was encoded."""
    return unicodedata.normalize("NFD", "".join(text.split()))


def _number(text: str | None) -> float | None:
    return float(text.replace(",", ".")) if text and _NUMBER.fullmatch(text.strip()) else None


def _height(outline: _Outline | None) -> float:
    return outline[3] - outline[1] if outline else 0.0


def _alto_outline(element: Element) -> _Outline | None:
    left, top, width, height = (_number(element.get(name)) for name in ("HPOS", "VPOS", "WIDTH", "HEIGHT"))
    if left is None or top is None or width is None or height is None:
        return None
    return left, top, left + width, top + height


def _alto_line(line: Element, scale: _Scale, opens_block: bool) -> PrintedLine:
    pieces: list[_Piece] = []
    for element in line:
        if element.tag == "String" and element.get("CONTENT"):
            outline = _alto_outline(element) or _alto_outline(line)
            pieces.append(_Piece(element.get("CONTENT"), outline, _number(element.get("WC"))))
        elif element.tag == "HYP" and pieces:
            pieces[-1] = replace(pieces[-1], text=pieces[-1].text.removesuffix("-") + "¬")
    text = " ".join(piece.text for piece in pieces).replace(" ¬", "¬")
    return PrintedLine(text, None, _number(line.get("HEIGHT")) or 0.0, opens_block, scale.places(text, pieces))


def alto_pages(data: bytes) -> Iterator[list[PrintedLine]]:
    root = parse_xml(data)
    furniture = {tag.get("ID") for tag in root.findall("Tags/*") if _FURNITURE.search(tag.get("LABEL", ""))}
    for page in root.iter("Page"):
        outline = 0, 0, _number(page.get("WIDTH")) or 0, _number(page.get("HEIGHT")) or 0
        scale = _Scale(outline, _certainty(page.xpath(".//String/@WC")))
        blocks = (block for block in page.iter("TextBlock") if not furniture & set(block.get("TAGREFS", "").split()))
        yield [
            _alto_line(line, scale, index == 0) for block in blocks for index, line in enumerate(block.iter("TextLine"))
        ]


def _page_xml_piece(element: Element, line: _Piece | None = None) -> _Piece:
    """A word takes from its line what it does not state itself."""
    # Before 2013, PAGE gave each point an element of its own.
    points = " ".join(element.xpath("Coords/@points | Coords/Point/@*[name() = 'x' or name() = 'y']"))
    numbers = [float(number) for number in _COORDINATE.findall(points)]
    across, down = numbers[::2], numbers[1::2]
    outline = (min(across), min(down), max(across), max(down)) if down else None
    confidence = _number(element.xpath("string(TextEquiv[1]/@conf)"))
    if line:
        outline = outline or line.outline
        confidence = line.confidence if confidence is None else confidence
    return _Piece(text_of(element.find("TextEquiv/Unicode")), outline, confidence)


def _page_xml_line(line: Element, scale: _Scale, opens_block: bool) -> PrintedLine:
    whole = _page_xml_piece(line)
    words = [_page_xml_piece(word, whole) for word in line.findall("Word")]
    spelled = " ".join(word.text for word in words)
    text = whole.text or spelled
    # Editors correct a line and leave its words as they were.
    pieces = words if _unspaced(spelled) == _unspaced(text) else [whole]
    return PrintedLine(text, None, _height(whole.outline), opens_block, scale.places(text, pieces))


def _page_xml_region(region: Element, scale: _Scale) -> list[PrintedLine]:
    lines = [_page_xml_line(line, scale, index == 0) for index, line in enumerate(region.findall("TextLine"))]
    if any(line.text for line in lines):
        return lines
    whole, texts = _page_xml_piece(region), (region.findtext("TextEquiv/Unicode") or "").split("\n")
    return [
        PrintedLine(text, opens_block=index == 0, places=scale.places(text, [replace(whole, text=text)]))
        for index, text in enumerate(texts)
    ]


def page_xml_pages(data: bytes) -> Iterator[list[PrintedLine]]:
    for page in parse_xml(data).iter("Page"):
        outline = 0, 0, _number(page.get("imageWidth")) or 0, _number(page.get("imageHeight")) or 0
        scale = _Scale(outline, _certainty(page.xpath(".//TextEquiv/@conf")))
        order = {ref.get("regionRef"): _number(ref.get("index")) or 0 for ref in page.iter("RegionRefIndexed")}
        lines: list[PrintedLine] = []
        for region in sorted(page.iter("TextRegion"), key=lambda region: order.get(region.get("id"), len(order))):
            if not _FURNITURE.search(region.get("type", "")):
                lines += _page_xml_region(region, scale)
        yield lines


def _hocr_property(element: Element, name: str) -> list[float]:
    found = re.search(rf"(?:^|;)\s*{name}\s([^;]*)", element.get("title", ""))
    return [float(number) for number in _COORDINATE.findall(found[1])] if found else []


def _hocr_outline(element: Element) -> _Outline | None:
    match _hocr_property(element, "bbox"):
        case [left, top, right, bottom]:
            return left, top, right, bottom
    return None


def _hocr_piece(element: Element, line: Element) -> _Piece:
    confidence = next(iter(_hocr_property(element, "x_wconf")), None)
    return _Piece(text_of(element), _hocr_outline(element) or _hocr_outline(line), confidence)


def _hocr_line(line: Element, scale: _Scale) -> PrintedLine:
    pieces = [_hocr_piece(word, line) for word in line.xpath(".//*[@class='ocrx_word']") or [line]]
    text, outline = " ".join(piece.text for piece in pieces), _hocr_outline(line)
    size = next(iter(_hocr_property(line, "x_size")), _height(outline))
    return PrintedLine(
        text, outline[1] if outline else None, size, line.getprevious() is None, scale.places(text, pieces)
    )


def hocr_pages(data: bytes) -> Iterator[list[PrintedLine]]:
    for page in parse_html(decode_markup(data) or "<p></p>").xpath("//*[contains(@class, 'ocr_page')]"):
        states_confidence = any(any(_hocr_property(element, "x_wconf")) for element in page.iter("span"))
        scale = _Scale(_hocr_outline(page), _PERCENT if states_confidence else 0)
        yield [_hocr_line(element, scale) for element in page.iter() if element.get("class") in _HOCR_LINES]
