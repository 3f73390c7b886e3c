"""A document made of page files or page images: one of them, a folder of them, or those of a METS file."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

from amis_pipeline.core.document import Document
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.formats.ocr_output import alto_pages, hocr_pages, page_xml_pages
from amis_pipeline.readers.ocr import book as ocr
from amis_pipeline.readers.ocr import pictures
from amis_pipeline.readers.opening.sniff import HEAD_BYTES, format_of_head
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.readers.text.layout import PrintedLine, PrintedPage, paged_document

_FORMATS = {
    "alto": (alto_pages, "application/alto+xml"),
    "page_xml": (page_xml_pages, "application/vnd.prima.page+xml"),
    "hocr": (hocr_pages, "text/vnd.hocr+html"),
}
_Found = tuple[str, Sequence[PrintedLine] | ocr.Scan]  # a page's media type, with its lines or a way to get its picture


def _pages_of(data: bytes) -> Iterator[_Found]:
    kind = format_of_head(data[:HEAD_BYTES])
    if kind == "image":
        media_type, frames = pictures.describe(data)
        yield from ((media_type, partial(pictures.grey_picture, data, frame)) for frame in range(frames))
    elif kind in _FORMATS:
        parse, media_type = _FORMATS[kind]
        yield from ((media_type, lines) for lines in parse(data))
    else:
        raise InputError("not ALTO, PAGE, hOCR or an image")


def _all_pages(files: Sequence[tuple[str, bytes]], warnings: list[str]) -> list[list[_Found]]:
    """Those of each file. One bad file among several costs only its own pages."""
    by_file: list[list[_Found]] = []
    for name, data in files:
        by_file.append([])
        try:
            by_file[-1] += _pages_of(data)
        except InputError as error:
            if len(files) == 1:
                raise
            warnings.append(f"{name} was not read: {error}")
    return by_file


def _with_their_lines(found: list[_Found], settings: Settings, warnings: list[str]) -> list[PrintedPage]:
    scans: dict[int, ocr.Scan] = {}
    pages: dict[int, PrintedPage] = {}
    for number, (_, page) in enumerate(found, 1):
        if callable(page):
            scans[number] = page
        else:
            pages[number] = PrintedPage(number, page)
    chosen = ocr.within_budget(list(scans), settings.ocr_pages, warnings)
    pages |= ocr.recognise({number: scans[number] for number in chosen}, warnings)
    return [pages[number] for number in sorted(pages)]


def read_pages(files: Sequence[tuple[str, bytes]], settings: Settings, declared: list[Fact]) -> Document:
    warnings: list[str] = []
    by_file = _all_pages(files, warnings)
    found = list(chain.from_iterable(by_file))
    pages = _with_their_lines(found, settings, warnings)
    if not declared and not any(page.text.strip() for page in pages):
        raise InputError("; ".join(["no text was found on its pages", *warnings[:1]]))
    media_type = found[0][0] if found else "application/xml"
    document = paged_document(media_type, pages, declared + ocr.digitised(), warnings)
    return replace(document, pages_by_file=tuple(map(len, by_file)))


def read(source_file: SourceFile, settings: Settings) -> Document:
    return read_pages(source_file.pages or [(source_file.name, source_file.data)], settings, [])
