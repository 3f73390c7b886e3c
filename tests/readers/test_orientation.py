import io
import textwrap
from statistics import mean

import numpy as np
import pypdfium2
import pytest
from PIL import ExifTags, Image, ImageFilter, ImageOps
from rapidfuzz import fuzz

from tests.helpers import FRENCH
from tests.readers.making import PDF_PAGES, TITLE_PAGE
from tests.readers.scanning import assert_boxes_fit, document_of, lines_of, saved, scan

pytestmark = pytest.mark.usefixtures("tesseract")
PROSE = [(11, line) for line in textwrap.wrap(FRENCH * 2, 75)]


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_turned_title_page_is_read_and_its_boxes_fit_the_file(turn):
    picture = scan(PDF_PAGES[0]).rotate(turn, expand=True)
    document = document_of(saved(picture))
    assert (lines_of(document), document.evidence(0, 2).turn) == (TITLE_PAGE, turn)
    assert_boxes_fit(document, picture)


@pytest.mark.parametrize("turn", [0, 90, 180])
def test_a_page_of_two_words(turn):
    picture = scan([(24, "SONNETS"), (14, "1881")]).rotate(turn, expand=True)
    assert lines_of(document_of(saved(picture))) == ["SONNETS", "1881"]


@pytest.mark.parametrize("turn", [0, 180])
def test_a_poor_page_is_set_upright_too(turn):
    blurred = np.asarray(scan(PROSE).filter(ImageFilter.GaussianBlur(2.8)).reduce(2))
    noisy = Image.fromarray((blurred + np.random.default_rng(0).normal(0, 6, blurred.shape)).clip(0, 255).astype("u1"))
    document = document_of(saved(noisy.rotate(turn)))
    assert document.anchors[0].turn == turn
    assert mean(word.confidence for word in document.words(0, len(document.text))) < 0.8
    assert fuzz.ratio(document.text, FRENCH * 2) > 60


def test_each_page_of_a_book_is_turned_by_itself():
    first, *rest = scan(PDF_PAGES[0]), scan(PROSE).rotate(270, expand=True), scan([]), scan(PROSE).rotate(180)
    document = document_of(saved(first, "TIFF", save_all=True, append_images=rest, compression="tiff_lzw"))
    assert {anchor.page: anchor.turn for anchor in document.anchors} == {1: 0, 2: 270, 4: 180}
    assert document.text.count("Le meunier") >= 8


def test_an_upright_stamp_does_not_decide_for_the_page():
    picture = scan(PROSE).rotate(90, expand=True)
    stamp = scan([(11, "Numérisé par la bibliothèque de Vienne")]).crop((100, 180, 900, 260))
    picture.paste(stamp, (300, 1260))
    assert "Le meunier avait fermé la vanne" in document_of(saved(picture)).text


@pytest.mark.parametrize(("kind", "orientation", "turn"), [("JPEG", 6, 0), ("TIFF", 6, 0), ("JPEG", 8, 180)])
def test_boxes_follow_exif_as_a_viewer_does(kind, orientation, turn):
    stored, exif = scan(PDF_PAGES[0]).rotate(90, expand=True), Image.Exif()
    exif[ExifTags.Base.Orientation] = orientation
    data = saved(stored, kind, exif=exif)
    document = document_of(data)
    assert (lines_of(document), document.anchors[0].turn) == (TITLE_PAGE, turn)
    assert_boxes_fit(document, ImageOps.exif_transpose(Image.open(io.BytesIO(data))))


@pytest.mark.parametrize(("rotation", "turn"), [(0, 90), (90, 0), (270, 180)])
def test_a_scanned_pdf_with_a_right_or_wrong_rotate(rotation, turn):
    book, data = (
        pypdfium2.PdfDocument(saved(scan(PDF_PAGES[0]).rotate(90, expand=True), "PDF", resolution=216)),
        io.BytesIO(),
    )
    book[0].set_rotation(rotation)
    book.save(data)
    document = document_of(data.getvalue())
    assert (lines_of(document), document.anchors[0].turn) == (TITLE_PAGE, turn)
    assert_boxes_fit(document, book[0].render(scale=2).to_pil())
