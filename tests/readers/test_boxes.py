import json

import pypdfium2
import pytest
from hypothesis import given
from hypothesis import strategies as st

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import match_key
from amis_pipeline.core.words import WordBox, pack_place
from amis_pipeline.readers.text.layout import PrintedLine, PrintedPage, paged_document
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.suggestions import suggestions_of
from tests.helpers import FRENCH, amis
from tests.readers.making import PDF_PAGES, alto, drawn_pdf, hocr, page_xml, pdf
from tests.readers.scanning import assert_boxes_fit, document_of, lines_of, saved, scan, word_in

ALTO = """<alto><Layout><Page WIDTH="1000" HEIGHT="2000"><TextBlock><TextLine>
<String CONTENT="Le" HPOS="10" VPOS="200" WIDTH="50" HEIGHT="40" WC="1"/><SP/>
<String CONTENT="moulin" HPOS="100" VPOS="200" WIDTH="200.0" HEIGHT="40" WC="0.42"/>
</TextLine></TextBlock></Page></Layout></alto>"""
PAGE = """<PcGts><Page imageWidth="1000" imageHeight="2000"><TextRegion><TextLine>
<Coords points="10,200 320,200 320,240 10,240"/>
<Word><Coords points="10,200 60,240"/><TextEquiv conf="1"><Unicode>Le</Unicode></TextEquiv></Word>
<Word><Coords points="100,200 300,205 300,240 100,235"/><TextEquiv conf="0.42"><Unicode>moulin</Unicode></TextEquiv></Word>
<Word><Coords points="300,200 320,240"/><TextEquiv conf="1"><Unicode>,</Unicode></TextEquiv></Word>
<TextEquiv conf="0.8"><Unicode>Le moulin,</Unicode></TextEquiv></TextLine></TextRegion></Page></PcGts>"""
HOCR = """<html><body><div class="ocr_page" title='image "bbox 1.png"; bbox 0 0 1000 2000'>
<span class="ocr_line" title="bbox 10 200 300 240"><span class="ocrx_word" title="bbox 10 200 60 240; x_wconf 99">Le</span>
<span class="ocrx_word" title="bbox 100 200 300 240; x_wconf 42">moulin</span></span></div></body></html>"""


@pytest.mark.parametrize(
    "markup",
    [ALTO, ALTO.replace("0.42", "42"), ALTO.replace("0.42", "0,42"), PAGE, HOCR],
    ids=["ALTO", "ALTO in percent", "ALTO with a decimal comma", "PAGE", "hOCR"],
)
def test_ocr_files_give_boxes_and_confidences(markup):
    word = word_in(document_of(markup), "moulin")
    assert (word.box, word.confidence) == (WordBox(1, 0.1, 0.1, 0.3, 0.12), 0.42)


def test_a_corrected_line_lends_its_box_to_its_words():
    document = document_of(PAGE.replace("Le moulin,", "Le vieux moulin,"))
    assert word_in(document, "vieux").confidence == 0.8
    assert document.evidence(0, len(document.text)).boxes == (WordBox(1, 0.01, 0.1, 0.32, 0.12),)


def test_a_line_and_its_words_may_encode_an_accent_differently():
    document = document_of(PAGE.replace("Le moulin,", "Le mu\u0302rier,").replace("moulin", "mûrier"))
    assert word_in(document, "mûrier").confidence == 0.42


def test_a_confidence_of_zero_throughout_says_nothing():
    document = document_of(ALTO.replace('WC="1"', 'WC="0"').replace("0.42", "0.00"))
    assert word_in(document, "moulin").confidence is None


@pytest.mark.parametrize("size", ['WIDTH="0" HEIGHT="0"', 'WIDTH="wide"', 'WIDTH="5" HEIGHT="5"'])
def test_a_page_of_no_credible_size_gives_no_boxes(size):
    word = word_in(document_of(ALTO.replace('WIDTH="1000" HEIGHT="2000"', size)), "moulin")
    assert (word.box, word.confidence) == (None, 0.42)


@pytest.mark.parametrize("content", [FRENCH, alto(["Le moulin"]), page_xml(["Le moulin"]), hocr(["Le moulin"])])
def test_evidence_with_no_boxes_is_stored_without_them(content):
    assert not {"boxes", "turn"} & set(document_of(content).evidence(0, 9).to_json())


def test_a_scans_boxes_cover_its_words(tesseract):
    picture = scan(PDF_PAGES[0])
    assert_boxes_fit(document_of(saved(picture)), picture)


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize(("drawn", "matrix"), [(0, "1 0 0 1"), (90, "0 1 -1 0"), (180, "-1 0 0 -1"), (270, "0 -1 1 0")])
def test_a_pdfs_boxes_cover_its_words_however_it_is_turned_and_cropped(rotation, drawn, matrix):
    text = "BT /F 30 Tf (Le) Tj 45 0 Td (moulin) Tj /F 10 Tf -45 -40 Td (par Anne Roux) Tj ET"
    geometry = f"/MediaBox[-20 -20 595 842]/CropBox[50 100 550 700]/Rotate {rotation}"
    data = drawn_pdf([f"{matrix} 300 350 cm {text}"], geometry=geometry)
    document = document_of(data)
    assert lines_of(document) == ["Le moulin", "par Anne Roux"]
    title, author = document.anchors
    assert (title.type_size / author.type_size, title.turn) == (pytest.approx(3, rel=0.02), (drawn - rotation) % 360)
    assert_boxes_fit(document, pypdfium2.PdfDocument(data)[0].render(scale=2).to_pil())


def test_a_broken_word_has_a_box_on_each_line_of_a_late_page():
    document = document_of(pdf([PDF_PAGES[1]] * 20 + [[(11, "Elle ouvrit la bar-"), (11, "rière du jardin.")]]))
    start = document.text.index("barrière")
    first, second = document.evidence(start, start + len("barrière")).boxes
    assert (first.page, second.page) == (21, 21)
    assert first.left > second.right and first.top < second.top


@given(st.lists(st.text("abE ſﬁ-¬\xad\u0301\xa0\u200b\x0c1.", max_size=12), max_size=6))
def test_every_letter_stays_in_a_word_whatever_is_done_to_the_text(texts):
    lines = [PrintedLine(text, places=pack_place((0, 0, 1, 1)) * len(text.split())) for text in texts]
    document = paged_document("application/pdf", [PrintedPage(1, lines)], [], [])
    in_words = "".join(document.text[word.start : word.end] for word in document.words(0, len(document.text)))
    assert match_key(in_words).replace(" ", "") == match_key(document.text).replace(" ", "")


def test_boxes_are_stored_with_the_evidence(tmp_path):
    (tmp_path / "book.pdf").write_bytes(pdf(PDF_PAGES))
    amis("extract", tmp_path / "book.pdf", "--out", tmp_path / "out")
    with Workspace(tmp_path / "out") as workspace:
        year = next(s.fact for s in suggestions_of(workspace, 1) if s.fact.field == "publication_date")
    assert word_in(document_of(pdf(PDF_PAGES)), "1850").box in year.evidence[0].boxes
    rows = json.loads((tmp_path / "out/evidence/book.pdf.json").read_bytes())["suggestions"]
    written = next(row for row in rows if row["field"] == "publication_date")["evidence"][0]
    assert written["boxes"] == [vars(box) for box in year.evidence[0].boxes]


def test_a_fact_stored_before_there_were_boxes_still_opens():
    evidence = {"quote": "1850", "start": 0, "end": 4, "page": 1}
    stored = {"field": "publication_date", "value": "1850", "confidence": 0.9, "method": "rule", "evidence": [evidence]}
    assert Fact.from_json(stored).to_json()["evidence"] == [evidence]


def test_a_letter_drawn_twice_for_a_shadow_is_read_once_and_a_doubled_letter_twice():
    shadowed = "BT /F 30 Tf 100 700 Td [(R) 567 (R) -100 (O) 622 (O) -100 (M) 789 (M) -100 (E) 511 (E)] TJ ET"
    document = document_of(drawn_pdf([f"{shadowed} BT /F 30 Tf 100 600 Td (TOME XXII) Tj ET"]))
    assert lines_of(document) == ["ROME", "TOME XXII"]
