import shutil

import pytest
from PIL import ImageDraw

from amis_pipeline.core.doubt import with_ocr_doubt
from amis_pipeline.core.fact import Evidence, Fact
from tests.helpers import FRENCH, record_of, require
from tests.readers.making import PDF_PAGES, TITLE_PAGE
from tests.readers.scanning import document_of, saved, scan

SURE = 0.9


def alto(lines, **doubtful):
    """Every word has a confidence of 0.95, but those named."""

    def string(word):
        return f'<String CONTENT="{word}" WC="{doubtful.get(word, 0.95)}"/>'

    blocks = (f"<TextBlock><TextLine>{''.join(map(string, line.split()))}</TextLine></TextBlock>" for line in lines)
    return f"<alto><Layout><Page>{''.join(blocks)}</Page></Layout></alto>"


def confidence(document, field, value, *quotes):
    starts = map(document.text.index, quotes)
    evidence = tuple(document.evidence(start, start + len(quote)) for start, quote in zip(starts, quotes, strict=True))
    return with_ocr_doubt(Fact(field, value, SURE, "rule", evidence), document).confidence


def test_the_more_doubtful_a_word_the_lower_its_fact():
    clean, unsure, hopeless = (
        confidence(document_of(alto(TITLE_PAGE, ROUX=level)), "author", "Anne Roux", "ANNE ROUX")
        for level in (0.8, 0.4, 0)
    )
    assert SURE == clean > unsure > hopeless == SURE / 2


def test_a_doubtful_word_beside_the_value_does_not_count():
    document = document_of(alto(["PAR ANNE ROUX"], PAR=0.1))
    assert confidence(document, "author", "Anne Roux", "PAR ANNE ROUX") == SURE


def test_a_value_that_was_put_right_takes_the_doubt_of_what_was_read():
    document = document_of(alto(["LYON", "MDCCCL"], MDCCCL=0.2))
    assert confidence(document, "publication_date", "1850", "MDCCCL") < SURE


def test_a_passage_is_doubted_only_if_it_is_poor_on_the_whole():
    passage = "le meunier avait fermé la vanne"
    one_slip, all_poor = alto([passage], vanne=0.1), alto([passage], **dict.fromkeys(passage.split(), 0.3))
    assert confidence(document_of(one_slip), "language", "fra", passage) == SURE
    assert confidence(document_of(all_poor), "language", "fra", passage) < SURE


def test_one_legible_occurrence_is_enough():
    document = document_of(alto(["ROUX", "Roux"], ROUX=0.1))
    assert confidence(document, "author", "Roux", "ROUX", "Roux") == SURE


def test_what_a_file_declares_is_not_doubted():
    fact = Fact("author", "Anne Roux", SURE, "mets", (Evidence("Anne Roux", page=1),))
    assert with_ocr_doubt(fact, document_of(alto(TITLE_PAGE, ROUX=0.1))) == fact


def test_the_pipeline_lowers_that_fact_and_no_other():
    def confidences(**doubtful):
        facts = record_of(alto([*TITLE_PAGE, FRENCH], **doubtful)).facts
        return {(fact.field, fact.value): fact.confidence for fact in facts}

    clean, doubted = confidences(), confidences(**{"1850": 0.3})
    assert {key for key in clean if doubted[key] < clean[key]} == {("publication_date", "1850")}


@pytest.mark.parametrize("scribbled", [False, True])
def test_a_scan_keeps_its_confidence_but_where_it_is_scribbled_on(scribbled):
    require(shutil.which("tesseract"), "Tesseract")
    picture, over_the_surname = scan(PDF_PAGES[0]), [(280, 585), (310, 565), (340, 588), (385, 566)]
    if scribbled:
        ImageDraw.Draw(picture).line(over_the_surname, fill="black", width=7)
    document = document_of(saved(picture))
    lines = [line for line in document.text.split("\n") if line]
    lowered = [number for number, line in enumerate(lines) if confidence(document, "title", line, line) < SURE]
    assert lowered == [TITLE_PAGE.index("ANNE ROUX")] * scribbled
