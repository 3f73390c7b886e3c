import io
import shutil
import subprocess

import pypdfium2
import pytest

import amis_pipeline
from amis_pipeline.batch.plan import single_task
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers import read
from tests.helpers import BIN, FRENCH, amis, record_of, report_of, require, shared
from tests.readers.making import BODY, PDF_PAGES, TITLE_PAGE, alto, drawn_pdf, epub, hocr, page_xml, pdf
from tests.readers.scanning import document_of

EXPECTED = ["Le moulin neuf", "Anne Roux", "Lyon", "Librairie Vidal", "1850"]


def core(record):
    return [record.value(field) for field in ("title", "author", "publication_place", "publisher", "publication_date")]


@pytest.mark.parametrize("kind", ["docx", "odt", "epub2", "epub3", "html", "markdown"])
def test_a_converted_book_gives_what_its_text_gives_whatever_its_name(kind):
    pandoc = require(shutil.which("pandoc"), "pandoc")
    source = "\n\n".join([*TITLE_PAGE, FRENCH]).encode()
    data = subprocess.run([pandoc, "-t", kind, "-o", "-"], input=source, capture_output=True, check=True).stdout
    assert core(record_of(data, "book.DAT")) == EXPECTED


def test_pdf_with_a_cover_sheet_and_junk_properties():
    cover = [(10, "Source : Bibliothèque municipale de Vienne"), (10, "Conditions d'utilisation : ark:/12345/b6k99")]
    record = record_of(pdf([cover, *PDF_PAGES], "/Title(moulin_v2.doc)/Author(Jean Dactylo)/CreationDate(D:20150612)"))
    assert core(record) == EXPECTED
    assert [record.value(f) for f in ("library", "identifier", "file_date")] == [
        "Bibliothèque municipale de Vienne",
        "ark:/12345/b6k99",
        "2015-06-12",
    ]
    assert record.stated("title")[0].evidence[0].page == 2


@pytest.fixture
def scans():
    return [page.render(scale=3).to_pil() for page in pypdfium2.PdfDocument(pdf(PDF_PAGES))]


@pytest.mark.parametrize("kind", ["PDF", "TIFF"])
def test_scans_go_through_tesseract(scans, kind):
    require(shutil.which("tesseract"), "Tesseract")
    data = io.BytesIO()
    scans[0].save(data, kind, save_all=True, append_images=scans[1:], resolution=216)
    record = record_of(data.getvalue())
    assert (core(record), record.value("origin")) == (EXPECTED, "digitised")


def test_the_page_budget_takes_front_and_back_and_says_so(scans, tmp_path):
    require(shutil.which("tesseract"), "Tesseract")
    for number in range(1, 11):
        scans[1].resize((600, 850)).save(tmp_path / f"p{number}.png")
    document = read(single_task(tmp_path, Settings()).source_file, Settings(ocr_pages=4))
    assert {anchor.page for anchor in document.anchors} == {1, 2, 3, 10}
    assert "4 of 10" in document.warnings[0]


def test_without_tesseract_the_message_says_what_to_install(scans, tmp_path):
    scans[0].save(tmp_path / "scan.png")
    done = amis("extract", tmp_path / "scan.png", "--out", tmp_path / "out", status=1, env={"PATH": str(BIN)})
    assert "scan.png" in done.stderr and "tesseract-ocr-fra" in done.stderr


@pytest.mark.parametrize("make", [alto, page_xml, hocr])
def test_a_folder_of_pages_is_one_document(tmp_path, make):
    for name, lines in (("f9.xml", TITLE_PAGE), ("f10.xml", BODY)):
        (tmp_path / name).write_text(make(lines), "utf-8")
    assert core(amis_pipeline.extract(tmp_path)) == EXPECTED
    assert (
        "restée sur le pont, car elle attendait" in read(single_task(tmp_path, Settings()).source_file, Settings()).text
    )


def test_mets_orders_its_pages_and_stays_in_its_folder(tmp_path):
    (tmp_path / "corpus/book/ocr").mkdir(parents=True)
    for path, lines in (
        ("corpus/book/ocr/b.xml", TITLE_PAGE),
        ("corpus/book/ocr/a.xml", BODY),
        ("private.xml", ["SECRET"]),
    ):
        (tmp_path / path).write_text(alto(lines), "utf-8")
    links = ("ocr/b.xml", "ocr/a.xml", "../../private.xml")
    divisions = "".join(f'<div><fptr FILEID="f{n}"/></div>' for n in range(3))
    (tmp_path / "corpus/book/mets.xml").write_text(
        "<mets><dmdSec><mods><name><namePart>Vidal, Léon</namePart><role><roleTerm>trl</roleTerm></role></name></mods></dmdSec>"
        + "".join(f'<file ID="f{n}"><FLocat href="{link}"/></file>' for n, link in enumerate(links))
        + f"<structMap><div>{divisions}</div></structMap></mets>",
        "utf-8",
    )
    amis("extract", tmp_path / "corpus", "--out", tmp_path / "out")
    statuses = {name: (entry["status"], entry["warnings"]) for name, entry in report_of(tmp_path / "out").items()}
    assert statuses["book/mets.xml"] == ("done", ["1 of its pages are not in its folder"])
    assert statuses["book/ocr/a.xml"][0] == "skipped"
    record = amis_pipeline.extract(tmp_path / "corpus/book/mets.xml")
    assert (core(record), record.value("translator")) == (EXPECTED, "Léon Vidal")


def test_epub_refinements_and_date_events():
    record = record_of(
        epub(
            '<dc:title id="s">Les Eaux</dc:title><meta refines="#s" property="title-type">collection</meta>'
            '<dc:title id="t">Le Bief</dc:title><meta refines="#t" property="title-type">main</meta>'
            '<dc:creator>Anne Roux</dc:creator><dc:creator id="b">Léon Vidal</dc:creator><meta refines="#b" property="role">trl</meta>'
            '<dc:date opf:event="original-publication">1850</dc:date><dc:date>2012-04-01</dc:date><dc:publisher>Liseuse</dc:publisher>'
        )
    )
    assert core(record) == ["Le Bief", "Anne Roux", "", "", ""]
    assert [record.value(f) for f in ("series", "translator", "file_date", "file_publisher")] == [
        "Les Eaux",
        "Léon Vidal",
        "2012-04-01",
        "Liseuse",
    ]
    assert record.value("publication_date", "first") == "1850"


def test_epub_placeholders_give_nothing():
    record = record_of(
        epub(
            "<dc:title>Untitled</dc:title><dc:creator>Unknown</dc:creator><dc:date>0101-01-01T00:00:00+00:00</dc:date>"
        )
    )
    assert (core(record), record.value("file_date")) == ([""] * 5, "")


@pytest.mark.parametrize(
    "content",
    [
        '<html><head><meta name="citation_title" content="L&#39;été"><meta name="citation_author" content="Roux, Anne">'
        f'<meta name="DC.date" content="1850"><meta charset="utf-8"></head><p>{FRENCH}'.encode("cp1252"),
        f"---\ntitre: L'été: roman\nauthor: Anne Roux\ndate: 1850\n---\n{FRENCH}".encode(),
        f"---\ntitle: L'été\nauthor:\n  - name: Anne Roux\ndate: 1850\n---\n{FRENCH}".replace("\n", "\r\n").encode(
            "utf-16"
        ),
    ],
    ids=["html", "loose front matter", "front matter"],
)
def test_meta_tags_and_front_matter(content):
    assert core(record_of(content)) == ["L'été", "Anne Roux", "", "", "1850"]


@pytest.mark.parametrize(
    ("name", "title", "author", "language"),
    [
        ("wasteland.epub", "The Waste Land", "T.S. Eliot", "eng"),
        ("childrens-literature.epub", "Children's Literature", "Charles Madison Curry", "eng"),
        ("report.pdf", "Metadataekstrahering", "Bjørnstjerne M. Bjørnson", "nor"),
        ("CAO_CRM-1.0-fr.pdf", "CAO_CRM", "Andrés Echavarría Peláez", "fra"),
    ],
)
def test_real_files(name, title, author, language):
    record = amis_pipeline.extract(shared("eval/formats") / name)
    assert (record.value("title"), record.value("author"), record.value("language")) == (title, author, language)


def test_display_lines_of_close_sizes_keep_their_own():
    lines = (
        f"BT /F {size} Tf 200 {y} Td ({text}) Tj ET" for size, y, text in [(14, 650, "Anne Roux"), (12, 625, "Lyon")]
    )
    document = document_of(drawn_pdf([" ".join(lines)]))
    author, place = (document.anchor(document.text.index(words)).type_size for words in ("Anne", "Lyon"))
    assert author / place == pytest.approx(14 / 12, rel=0.02)
