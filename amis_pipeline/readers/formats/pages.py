"""A document made of page files or page images: one of them, a folder of them, or those of a METS file."""

from collections.abc import Iterator, Sequence
from functools import partial

from amis_pipeline.bibliography.declared import Declaration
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


def _pages_of(data: bytes) -> Iterator[tuple[str, Sequence[PrintedLine] | ocr.Scan]]:
    """Each page's media type, with its lines or with a way to get its picture."""
    kind = format_of_head(data[:HEAD_BYTES])
    if kind == "image":
        media_type, frames = pictures.describe(data)
        yield from ((media_type, partial(pictures.grey_picture, data, frame)) for frame in range(frames))
    elif kind in _FORMATS:
        parse, media_type = _FORMATS[kind]
        yield from ((media_type, lines) for lines in parse(data))
    else:
        raise InputError("not ALTO, PAGE, hOCR or an image")


def read_pages(files: Sequence[tuple[str, bytes]], settings: Settings, declared: list[Fact]) -> Document:
    warnings = []
    found: list[tuple[str, Sequence[PrintedLine] | ocr.Scan]] = []
    for name, data in files:
        try:
            found += _pages_of(data)
        except InputError as error:
            if len(files) == 1:
                raise
            warnings.append(f"{name} was not read: {error}")
    scans = {number: page for number, (_, page) in enumerate(found, 1) if callable(page)}
    chosen = ocr.within_budget(list(scans), settings.ocr_pages, warnings)
    by_number = {number: PrintedPage(number, page) for number, (_, page) in enumerate(found, 1) if not callable(page)}
    by_number |= ocr.recognise({number: scans[number] for number in chosen}, warnings)
    pages = [by_number[number] for number in sorted(by_number)]
    if not declared and not any(page.text.strip() for page in pages):
        raise InputError("; ".join(["no text was found on its pages", *warnings[:1]]))
    origin = Declaration("scan", 0.95).facts("origin", "digitised")
    return paged_document(found[0][0] if found else "application/xml", pages, declared + origin, warnings)


def read(source_file: SourceFile, settings: Settings) -> Document:
    return read_pages(source_file.pages or [(source_file.name, source_file.data)], settings, [])
