"""Pages, headers and selections, through the API."""

import io
import json

import httpx
import pytest
from PIL import Image, ImageOps

from amis_pipeline.batch.run import extract_corpus
from amis_pipeline.core.settings import Settings
from amis_pipeline.core.words import WordBox
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, decide
from amis_pipeline.workspace.texts import document_text, evidence_at
from tests.helpers import FRENCH, serving
from tests.readers.making import alto, hocr, page_xml, pdf, zipped
from tests.readers.scanning import ink_outside, saved
from tests.workspace.finding import document_id, find
from tests.workspace.library import QUICK, extract, tei

WORDS = ["Le meunier avait fermé la vanne avant la nuit"]
TITLE_PAGE = [(28, "LE MOULIN"), (14, "par Jean Morel")]
RED, GREEN, BLUE = (200, 0, 0), (0, 160, 0), (0, 0, 200)
METS = """<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink"><fileSec><fileGrp>
<file ID="t"><FLocat xlink:href="ocr/one.xml"/></file><file ID="p"><FLocat xlink:href="masters/m-17.png"/></file>
</fileGrp></fileSec><structMap><div><fptr FILEID="t"/><fptr FILEID="p"/></div></structMap></mets>"""


def picture(colour, kind="PNG", **options):
    return saved(Image.new("RGB", (300, 400), colour), kind, **options)


def naming(image_name, words):
    return page_xml([*WORDS, words]).replace("<Page", f'<Page imageFilename="{image_name}"', 1)


FILES = {
    "book.pdf": pdf([TITLE_PAGE, [], [(12, "Il était une fois un cœur d'or.")]]),
    "packed.zip": zipped({"inner.pdf": pdf([[(20, "LA DIGUE")]])}),
    "beside/p1.xml": alto(WORDS),
    "beside/p1.png": picture(RED),
    "beside/p2.xml": "<alto><Layout><Page",
    "beside/p3.xml": alto([*WORDS, "trois"]),
    "beside/p3.TIF": picture(GREEN, "TIFF"),
    "beside/p4.xml": alto([*WORDS, "quatre"]),
    "named/page/first.xml": naming("C:\\scans\\IMG 1.jpg", "nommée"),
    "named/page/IMG 1.jpg": picture(BLUE, "JPEG"),
    "hocr/leaf.hocr": hocr([*WORDS, "hocr"]),
    "hocr/leaf.png": picture(GREEN),
    "mets/mets.xml": METS,
    "mets/ocr/one.xml": alto([*WORDS, "mets"]),
    "mets/masters/m-17.png": picture(RED),
    "escaping.xml": naming("../outside.png", "dehors"),
    "edition.xml": tei("Le gué", "<persName><forename>Anne</forename> <surname>Roux</surname></persName>"),
    "gone.xml": tei("Le bac"),
}


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    (folder / "outside.png").write_bytes(picture(RED))
    for name, content in FILES.items():
        (path := folder / "corpus" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    extract_corpus(folder / "corpus", folder / "out", QUICK, 1)
    (folder / "corpus/gone.xml").unlink()
    with serving(folder / "out") as (address, _), httpx.Client(base_url=f"{address}/api/v1", timeout=60) as opened:
        yield opened


def path_of(client, name):
    listed = client.get("/documents").json()["items"]
    return next(f"/documents/{row['id']}" for row in listed if row["name"] == name)


def image_of(client, name, number, **query):
    answer = client.get(f"{path_of(client, name)}/pages/{number}/image", params=query).raise_for_status()
    assert answer.headers["content-type"] == "image/jpeg"
    return Image.open(io.BytesIO(answer.content))


def test_the_boxes_of_a_pdf_page_cover_the_ink_of_its_image(client):
    page = client.get(f"{path_of(client, 'book.pdf')}/pages/1").json()
    image = image_of(client, "book.pdf", 1)
    assert page["text"].split() == ["LE", "MOULIN", "par", "Jean", "Morel"]
    assert ink_outside(image, [WordBox(**word["box"]) for word in page["words"]]) < 0.02
    assert ImageOps.invert(image_of(client, "book.pdf", 2)).getbbox() is None
    assert image_of(client, "book.pdf", 1, turn=90, size=400).size == (400, 283)
    assert image_of(client, "packed.zip/inner.pdf", 1).height == 1800


@pytest.mark.parametrize(
    ("name", "number", "colour"),
    [
        ("beside", 1, RED),
        ("beside", 2, GREEN),  # the damaged file before it gave no page
        ("named/page/first.xml", 1, BLUE),
        ("hocr/leaf.hocr", 1, GREEN),
        ("mets/mets.xml", 1, RED),
    ],
)
def test_the_picture_of_an_ocr_file_is_found(client, name, number, colour):
    assert image_of(client, name, number).getpixel((9, 9)) == pytest.approx(colour, abs=4)


@pytest.mark.parametrize(
    ("name", "rest", "cause"),
    [
        ("beside", "pages/3/image", "not in the corpus"),
        ("escaping.xml", "pages/1/image", "not in the corpus"),
        ("book.pdf", "pages/0/image", "no page 0"),
        ("book.pdf", "pages/4/image", "no page 4"),
        ("edition.xml", "pages/1/image", "no page 1"),
        ("book.pdf", "header", "no TEI header"),
        ("gone.xml", "header", "gone.xml: it cannot be read"),
    ],
)
def test_what_cannot_be_shown_says_why(client, name, rest, cause):
    answer = client.get(f"{path_of(client, name)}/{rest}")
    assert answer.status_code == 404 and cause in answer.json()["detail"]


def test_each_evidence_of_a_header_is_one_of_its_lines(client):
    path = path_of(client, "edition.xml")
    lines = {line["xpath"]: line for line in client.get(f"{path}/header").json()}
    found = {
        s["field"]: s["evidence"][0]["xpath"] for s in client.get(path).json()["suggestions"] if s["stage"] == "header"
    }
    assert set(found.values()) <= lines.keys() and lines[found["title"]]["text"] == "Le gué"
    assert [line["text"] for xpath, line in lines.items() if xpath.startswith(found["author"])] == [
        "",
        "",
        "Anne",
        "Roux",
    ]


def test_found_words_become_a_fact_with_their_page_and_boxes(client):
    path = path_of(client, "book.pdf")
    (found,) = client.get(f"{path}/search", params={"q": "ETAIT une  fois un coeur d’or"}).json()
    span = {"start": found["start"], "end": found["end"]}
    decision = {"verdict": "add", "field": "subtitle", "value": "Conte"}
    assert client.post(f"{path}/decisions", json=decision | {"evidence": {"start": 5, "end": 10**6}}).status_code == 400
    client.post(f"{path}/decisions", json=decision | {"evidence": span}).raise_for_status()
    (evidence,) = next(s for s in client.get(path).json()["suggestions"] if s["value"] == "Conte")["evidence"]
    assert (evidence["quote"], evidence["page"], found["page"]) == ("était une fois un cœur d'or", 3, 3)
    assert len(evidence["boxes"]) == 6


def test_selected_words_are_found_again_in_an_edited_file(tmp_path):
    extract(tmp_path, {"a.xml": tei("Le gué", text=f"{FRENCH} Signé Anne Roux.")})
    with Workspace(tmp_path / "out") as workspace:
        document = document_id(workspace, "a.xml")
        start = document_text(workspace, document).index("Anne Roux")
        selected = evidence_at(workspace, document, start, start + len("Anne Roux"))
        decide(workspace, "one", document, Choice("add", value="Anne Roux", field="editor", evidence=(selected,)))
        extract(tmp_path, {"a.xml": tei("Le gué", text=f"Avis. {FRENCH} Signé Anne Roux.")})
        _, editor = find(workspace, "a.xml", "editor")
        assert (editor.status, editor.flagged, editor.fact.evidence[0].start) == (
            "accepted",
            False,
            start + len("Avis. "),
        )


def test_a_typed_subject_is_completed_from_the_thesaurus_and_becomes_its_concept(tmp_path):
    (thesaurus := tmp_path / "subjects.ttl").write_text(
        """@prefix skos: <http://www.w3.org/2004/02/skos/core#> . <https://example.org/s/1> a skos:Concept ;
        skos:prefLabel "Phares"@fr, "Lighthouses"@en ; skos:altLabel "Fanaux"@fr .""",
        "utf-8",
    )
    (book := tmp_path / "a.xml").write_text(tei("Le gué"), "utf-8")
    extract_corpus(book, tmp_path / "out", Settings(skip=QUICK.skip, thesaurus=str(thesaurus)), 1)
    with serving(tmp_path / "out") as (address, _), httpx.Client(base_url=f"{address}/api/v1", timeout=60) as client:
        asked = {"field": "subject", "q": "fana", "language": "fr"}
        assert client.get("/values/completions", params=asked).json() == [{"value": "Phares", "count": 0}]
        client.post("/documents/1/decisions", json={"verdict": "add", "field": "subject", "value": "Phares"})
        (subject,) = (s for s in client.get("/documents/1").json()["suggestions"] if s["field"] == "subject")
    assert (subject["details"]["iri"], json.loads(subject["details"]["labels"])["en"]) == (
        "https://example.org/s/1",
        "Lighthouses",
    )
