"""The lines of each page of an ALTO, PAGE or hOCR file."""

import re
from collections.abc import Iterator

from amis_pipeline.readers.html import parse_html
from amis_pipeline.readers.layout import Line
from amis_pipeline.readers.xml import Element, decode_markup, parse_xml, text_of

_FURNITURE = re.compile(
    r"RunningTitle|Numbering|QuireMarks|Stamp|Margin|^(?:header|page-number|signature-mark|catch-word)"
)
_HOCR_LINES = ("ocr_line", "ocr_header", "ocr_caption", "ocr_textfloat", "ocrx_line")


def _number(text: str | None) -> float:
    return float(text) if text and re.fullmatch(r"\d+(?:\.\d+)?", text) else 0.0


def _alto_text(line: Element) -> str:
    words = (e.get("CONTENT", "") if e.tag == "String" else "¬" if e.tag == "HYP" else "" for e in line)
    return " ".join(filter(None, words)).replace("- ¬", "¬").replace(" ¬", "¬")


def alto_pages(data: bytes) -> Iterator[list[Line]]:
    root = parse_xml(data)
    furniture = {tag.get("ID") for tag in root.findall("Tags/*") if _FURNITURE.search(tag.get("LABEL", ""))}
    for page in root.iter("Page"):
        blocks = (block for block in page.iter("TextBlock") if not furniture & set(block.get("TAGREFS", "").split()))
        yield [
            Line(_alto_text(line), None, _number(line.get("HEIGHT")), index == 0)
            for block in blocks
            for index, line in enumerate(block.iter("TextLine"))
        ]


def _page_xml_line(line: Element, opens_block: bool) -> Line:
    text = text_of(line.find("TextEquiv/Unicode")) or " ".join(map(text_of, line.findall("Word/TextEquiv[1]/Unicode")))
    heights = [int(y) for points in line.xpath("Coords/@points") for y in re.findall(r",(\d+)", points)] or [0]
    return Line(text, None, max(heights) - min(heights), opens_block)


def page_xml_pages(data: bytes) -> Iterator[list[Line]]:
    for page in parse_xml(data).iter("Page"):
        order = {ref.get("regionRef"): _number(ref.get("index")) for ref in page.iter("RegionRefIndexed")}
        lines: list[Line] = []
        for region in sorted(page.iter("TextRegion"), key=lambda region: order.get(region.get("id"), len(order))):
            if not _FURNITURE.search(region.get("type", "")):
                own = [_page_xml_line(line, index == 0) for index, line in enumerate(region.findall("TextLine"))]
                whole = (region.findtext("TextEquiv/Unicode") or "").split("\n")
                has_lines = any(line.text for line in own)
                lines += own if has_lines else [Line(text, opens_block=index == 0) for index, text in enumerate(whole)]
        yield lines


def _hocr_line(line: Element) -> Line:
    title = line.get("title", "")
    box, size = re.search(r"bbox \d+ (\d+) \d+ (\d+)", title), re.search(r"x_size ([\d.]+)", title)
    text = " ".join(map(text_of, line.xpath(".//*[@class='ocrx_word']"))) or text_of(line)
    height = _number(size[1]) if size else int(box[2]) - int(box[1]) if box else 0
    return Line(text, int(box[1]) if box else None, height, line.getprevious() is None)


def hocr_pages(data: bytes) -> Iterator[list[Line]]:
    for page in parse_html(decode_markup(data) or "<p></p>").xpath("//*[contains(@class, 'ocr_page')]"):
        yield [_hocr_line(element) for element in page.iter() if element.get("class") in _HOCR_LINES]
