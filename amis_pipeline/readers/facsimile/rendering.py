"""A page as a JPEG. It is meant to run in a worker, since a file may crash the library that draws it."""

import io

import pypdfium2 as pdfium
from PIL import Image

from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.facsimile.finding import Facsimile, PageFile, find_facsimile
from amis_pipeline.readers.formats.pdf import open_pdf
from amis_pipeline.readers.ocr.pictures import screen_picture
from amis_pipeline.readers.opening.disk import read_file

_QUALITY = 85


def _pdf_page(facsimile: Facsimile, longest_side: int) -> Image.Image:
    # On the disk, only the page's own bytes are read. In an archive, all must be.
    source = facsimile.path if facsimile.path.is_file() else read_file(facsimile.path)
    with open_pdf(source) as pdf:
        try:
            page = pdf[facsimile.frame]
            return page.render(scale=longest_side / max(*page.get_size(), 1)).to_pil().convert("RGB")
        except pdfium.PdfiumError:
            raise InputError(f"page {facsimile.frame + 1} is damaged and was not read") from None


def has_picture(page: PageFile) -> bool:
    return find_facsimile(page) is not None


def page_jpeg(page: PageFile, longest_side: int, turn: int) -> bytes:
    """`turn` is in degrees, clockwise."""
    facsimile = find_facsimile(page)
    if facsimile is None:
        raise InputError("the picture of this page is not in the corpus")
    if facsimile.is_pdf:
        picture = _pdf_page(facsimile, longest_side)
    else:
        picture = screen_picture(read_file(facsimile.path), facsimile.frame, longest_side)
    data = io.BytesIO()
    picture.rotate(-turn, expand=True).save(data, "JPEG", quality=_QUALITY)
    return data.getvalue()
