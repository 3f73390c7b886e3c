import numpy as np
import pytest
from PIL import ExifTags, Image, ImageOps

from amis_pipeline.core.errors import InputError
from tests.readers.making import PDF_PAGES, TITLE_PAGE
from tests.readers.scanning import document_of, lines_of, saved, scan

pytestmark = pytest.mark.usefixtures("tesseract")


def deep(picture, white, kind):
    """Ink is not quite black, as in a real scan, and so lies above 255."""
    return Image.fromarray(((0.1 + 0.85 * np.asarray(picture) / 255) * white).astype(kind))


def ink_on_nothing(picture, mode):
    black = Image.new("L", picture.size)
    return Image.merge("LA", [black, ImageOps.invert(picture)]).convert(mode)


def transparent_palette(picture):
    indexed = picture.point(lambda level: level > 127)
    indexed.putpalette([0, 0, 0] * 2)
    return saved(indexed, transparency=1)


def lab(picture):
    neutral = Image.new("L", picture.size, 128)
    return Image.merge("LAB", [picture, neutral, neutral])


WAYS_TO_SAVE = {
    "16-bit PNG": lambda page: saved(deep(page, 65535, "<u2")),
    "16-bit TIFF": lambda page: saved(deep(page, 65535, "<u2"), "TIFF", compression="tiff_adobe_deflate"),
    "16-bit big-endian TIFF": lambda page: saved(deep(page, 65535, ">u2"), "TIFF"),
    "16-bit TIFF, white is zero": lambda page: saved(
        deep(ImageOps.invert(page), 65535, "<u2"), "TIFF", tiffinfo={ExifTags.Base.PhotometricInterpretation: 0}
    ),
    "16-bit JPEG 2000": lambda page: saved(deep(page, 65535, "<u2"), "JPEG2000"),
    "12 bits in 16": lambda page: saved(deep(page, 4095, "<u2"), "TIFF"),
    "32-bit": lambda page: saved(deep(page, 2**31 - 1, "<i4"), "TIFF"),
    "floating point": lambda page: saved(deep(page, 1, "<f4"), "TIFF"),
    "BigTIFF": lambda page: saved(page, "TIFF", big_tiff=True),
    "grey with alpha": lambda page: saved(ink_on_nothing(page, "LA")),
    "colour with alpha": lambda page: saved(ink_on_nothing(page, "RGBA")),
    "CMYK": lambda page: saved(page.convert("CMYK"), "JPEG", quality=90),
    "Lab": lambda page: saved(lab(page), "TIFF"),
    "palette": lambda page: saved(page.convert("RGB").quantize(16), "GIF"),
    "transparent palette": transparent_palette,
    "1-bit": lambda page: saved(page.convert("1", dither=Image.Dither.NONE), "TIFF", compression="group4"),
    "camera JPEG with a preview": lambda page: saved(page, "MPO", save_all=True, append_images=[page.reduce(2)]),
}


@pytest.mark.parametrize("way", WAYS_TO_SAVE)
def test_a_scan_gives_the_same_text_however_it_was_saved(way):
    assert lines_of(document_of(WAYS_TO_SAVE[way](scan(PDF_PAGES[0])))) == TITLE_PAGE


def test_a_deep_image_that_is_cut_short_says_so():
    data = saved(deep(scan(PDF_PAGES[0]), 65535, "<u2"))
    with pytest.raises(InputError, match="truncated or damaged"):
        document_of(data[: len(data) // 2])
