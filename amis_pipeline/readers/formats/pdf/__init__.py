"""PDF: its text layer where it has one, OCR where it has none."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import pypdfium2 as pdfium
from PIL import Image

from amis_pipeline.core import limits
from amis_pipeline.core.document import Document
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.formats.pdf.text_layer import text_page
from amis_pipeline.readers.ocr import book as ocr
from amis_pipeline.readers.opening.xml import parse_xml, text_of
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.readers.text.layout import PrintedPage, is_cover_sheet, paged_document
from amis_pipeline.readers.text.properties import office_facts

_OCR_DPI = 300
_POINTS_AN_INCH = 72
_LONGEST_SIDE = 4000  # pixels
_STAMP_LENGTH = 80  # a scan may carry a line such as "Digitized by…" as its only text


def _declared(pdf: pdfium.PdfDocument, data: bytes) -> Iterator[Fact]:
    info = pdf.get_metadata_dict()
    created = re.match(r"(?:D:)?(\d{4})(\d\d)(\d\d)", info["CreationDate"])
    properties = {"title": info["Title"], "author": info["Author"], "subject": info["Keywords"]}
    yield from office_facts(properties | {"file_date": "-".join(created.groups()) if created else ""}, "pdf-info")
    # The last packet is the document's; earlier ones belong to pictures or to older revisions.
    start = data.rfind(b"<x:xmpmeta")
    end = data.find(b"</x:xmpmeta>", start, start + limits.MEGABYTE)
    try:
        xmp = parse_xml(data[start:end] + b"</x:xmpmeta>") if 0 <= start < end else None
    except InputError:
        return
    if xmp is not None:
        authors = "; ".join(map(text_of, xmp.findall(".//creator//li")))
        yield from office_facts({"title": text_of(xmp.find(".//title//li")), "author": authors}, "xmp")


def _picture(pdf: pdfium.PdfDocument, number: int) -> Image.Image:
    page = pdf[number - 1]
    scale = min(_OCR_DPI / _POINTS_AN_INCH, _LONGEST_SIDE / max(*page.get_size(), 1))
    return page.render(scale=scale, grayscale=True).to_pil().convert("L")


def open_pdf(data: bytes | Path) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        locked = re.search("password|security", str(error), re.IGNORECASE)
        cause = "it is encrypted; save a copy with no password" if locked else "the PDF is truncated or damaged"
        raise InputError(cause) from None


def _text_pages(pdf: pdfium.PdfDocument, warnings: list[str]) -> list[PrintedPage]:
    pages = []
    for index in range(len(pdf)):
        try:
            pages.append(text_page(pdf[index], index + 1))
        except pdfium.PdfiumError:
            warnings.append(f"page {index + 1} is damaged and was not read")
    return pages


def _is_only_a_picture(pdf: pdfium.PdfDocument, page: PrintedPage) -> bool:
    return len(page.text) < _STAMP_LENGTH and any(pdf[page.number - 1].get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]))


def _pages_for_ocr(pdf: pdfium.PdfDocument, pages: list[PrintedPage]) -> list[int]:
    """None unless most of the book is pictures: a book with a text layer may have plates."""
    own = [page for page in pages if not is_cover_sheet(page)]
    scans = [page.number for page in own if _is_only_a_picture(pdf, page)]
    return scans if len(scans) > len(own) / 2 else []


def read(source_file: SourceFile, settings: Settings) -> Document:
    warnings: list[str] = []
    with open_pdf(source_file.data) as pdf:
        page_count = len(pdf)
        pages = _text_pages(pdf, warnings)
        declared = list(_declared(pdf, source_file.data))
        if scans := _pages_for_ocr(pdf, pages):
            chosen = ocr.within_budget(scans, settings.ocr_pages, warnings)
            recognised = ocr.recognise({number: partial(_picture, pdf, number) for number in chosen}, warnings)
            pages = [recognised.get(page.number, page) for page in pages]
            declared += ocr.digitised()
    if not any(page.text.strip() for page in pages):
        raise InputError("no text was found on its pages")
    return replace(paged_document("application/pdf", pages, declared, warnings), pages_by_file=(page_count,))
