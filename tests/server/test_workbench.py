"""A curator's day in the browser, from a folder to a download."""

import csv
import re
import shutil

import httpx
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.helpers import FRENCH, require, serving
from tests.readers.scanning import saved, scan
from tests.workspace.library import extract, tei

TITLE_PAGE = [
    (30, "LE MOULIN DU GUE"),
    (14, "PAR"),
    (20, "JEAN MOREL"),
    (14, "Don de Marie Roux"),
    (16, "PARIS"),
    (16, "1872"),
]
MARKUP = "<img src=x onerror=window.hit=1>"
ESCAPED = MARKUP.replace("<", "&lt;")
BOOKS = {
    "a.xml": tei("Le gué", "Jules Vernier"),
    "b.xml": tei("La digue", "Jules Vernier"),
    "c.xml": tei("Le bief", "Jules Vernicr"),
    "d.xml": tei("Le val", ""),
    "e.xml": tei(f"Le {ESCAPED} pont", "Anne Roux", text=f"{ESCAPED} {FRENCH}"),
    f"{MARKUP}.xml": "<TEI><teiHeader>",
}


@pytest.fixture(scope="module")
def extracted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("workbench")
    extract(folder, BOOKS)
    return folder


@pytest.fixture
def address(extracted, tmp_path):
    (settings := tmp_path / "settings.toml").write_text('[repository]\nstore = "http://127.0.0.1:9/store"', "utf-8")
    out = shutil.copytree(extracted / "out", tmp_path / "out")
    with serving(out, "--no-browser", "--config", settings, command="review") as (served, _):
        yield served


def serious_faults(page):
    found = Axe().run(page).response["violations"]
    serious = (fault for fault in found if fault["impact"] in ("serious", "critical"))
    return [(page.url, fault["id"], fault["nodes"][0]["html"]) for fault in serious]


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_from_a_folder_with_a_scan_to_a_downloaded_export(page, tmp_path, monkeypatch):
    require(shutil.which("tesseract"), "Tesseract")
    (corpus := tmp_path / "scans").mkdir()
    (corpus / "moulin.png").write_bytes(saved(scan(TITLE_PAGE).rotate(180)))
    (corpus / "cut.pdf").write_bytes(b"%PDF-1.4\n")
    monkeypatch.chdir(corpus)
    with serving(".", "--no-browser", command="review") as (address, _):
        page.goto(address)
        expect(page.get_by_role("progressbar")).to_be_visible()
        page.get_by_role("link", name="1 file could not be read").click(timeout=120_000)
        expect(page.get_by_role("row", name="cut.pdf")).to_contain_text("the PDF is truncated or damaged")
        page.get_by_role("link", name="Corpus").click()
        page.get_by_role("link", name="Review").click()

        # The author is boxed on the page, which is shown upright.
        page.locator("[data-field=author]").first.click()
        expect(page.locator(".fact[aria-current]")).to_contain_text("Jean Morel")
        words = page.locator(".word")
        expect(page.locator(".box.current")).to_have_count(1)
        box, jean, morel = (
            found.bounding_box() for found in (page.locator(".box.current"), words.nth(5), words.nth(6))
        )
        assert (box["x"], box["x"] + box["width"]) == pytest.approx((jean["x"], morel["x"] + morel["width"]), abs=2)
        assert page.locator(".leaf img").evaluate("image => image.naturalWidth") > 0
        assert centre(words.first)[1] < box["y"] < centre(words.last)[1]
        page.mouse.click(*centre(words.last))
        expect(page.locator(".fact[aria-current]")).to_have_attribute("data-field", "publication_date")
        assert serious_faults(page) == []

        # Words that are dragged over become a fact.
        page.mouse.move(*centre(words.nth(9)))
        page.mouse.down()
        page.mouse.move(*centre(words.nth(10)), steps=4)
        page.mouse.up()
        page.keyboard.press("i")
        expect(page.get_by_label("Value", exact=True)).to_have_value("Marie Roux")
        page.get_by_label("Field").select_option("provenance")
        page.get_by_role("button", name="Save").click()
        expect(page.locator("[data-field=provenance][aria-current] .evidence")).to_have_text("Marie Rouxpage 1")
        width = page.locator(".box.current").bounding_box()["width"]
        page.get_by_label("Zoom in").click()
        expect(page.locator(".sheet")).not_to_have_css("transform", "matrix(1, 0, 0, 1, 0, 0)")
        assert page.locator(".box.current").bounding_box()["width"] > width

        page.keyboard.press("Shift+A")
        expect(page.locator("#left")).to_have_text("all decided")
        page.get_by_role("link", name="Corpus", exact=True).click()
        page.get_by_role("button", name="Download…").click()
        with page.expect_download() as download:
            page.get_by_role("dialog").get_by_role("button", name="Download").click()
        with download.value.path().open(encoding="utf-8-sig", newline="") as file:
            (row,) = csv.DictReader(file)
    assert (download.value.suggested_filename, row["author"], row["provenance"]) == (
        "records.csv",
        "Jean Morel",
        "Marie Roux",
    )
    assert sorted(path.name for path in corpus.iterdir()) == ["cut.pdf", "moulin.png"]


def test_a_cluster_is_merged_and_the_merge_undone(page, address):
    def authors():
        return {
            row["value"]: row["count"] for row in httpx.get(f"{address}/api/v1/values?field=author").json()["items"]
        }

    before = authors()
    page.goto(f"{address}/#/index")
    page.get_by_role("link", name="Near spellings (1)").click()
    page.get_by_role("button", name="Merge", exact=True).click()
    expect(page.get_by_role("link", name="Near spellings (0)")).to_be_visible()
    assert authors() == {"Jules Vernier": 3, "Anne Roux": 1}
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("checkbox", name="Jules Vernicr")).to_be_visible()
    assert authors() == before


def test_a_missing_author_is_found_and_typed_into_the_table(page, address):
    titles = page.locator("tbody tr a")
    page.goto(address)
    page.get_by_label("Missing").select_option("author")
    expect(titles).to_have_text(["Le val"])
    expect(page.locator("tbody")).to_contain_text("no author")
    page.get_by_role("button", name="Add: Author").click()
    page.keyboard.type("anne")
    expect(page.get_by_role("option", name="Anne Roux")).to_be_visible()
    assert serious_faults(page) == []
    for key in ("ArrowDown", "Enter", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_text("No document matches")).to_be_visible()

    page.get_by_role("link", name="Show all").click()
    page.get_by_role("button", name="Columns").click()
    page.get_by_role("checkbox", name="Publisher", exact=True).check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("columnheader", name="Publisher")).to_be_visible()
    page.get_by_role("link", name="Author", exact=True).click()
    expect(titles).to_have_text([re.compile("Le val"), re.compile("pont"), "Le bief", "Le gué", "La digue"])
    page.get_by_label("Select Le gué").check()
    page.get_by_role("button", name="Accept the selected").click()
    page.get_by_role("dialog").get_by_role("button", name="Accept").click()
    expect(page.locator("tr", has=page.locator(".done"))).to_contain_text("Le gué")


def test_people_and_works_are_merged_and_split_on_their_pages(page, address):
    page.goto(f"{address}/#/index")
    page.get_by_role("link", name="Jules Vernier").click()
    page.get_by_role("button", name="Merge with another").click()
    page.get_by_label("The other name").fill("Anne Roux")
    page.keyboard.press("Enter")
    expect(page.locator("dl")).to_contain_text("Jules Vernier (2) · Anne Roux (1)")
    page.get_by_role("row", name="Anne Roux").get_by_role("button", name="Split off").click()
    expect(page.locator("tbody tr")).to_have_count(2)
    page.get_by_role("button", name="Life dates and ids").click()
    page.get_by_label("Born").fill("1828")
    page.get_by_label("Authority ids").fill("wikidata:Q1")
    page.get_by_role("button", name="Save").click()
    expect(page.locator("dl")).to_contain_text("1828Authority idswikidata.org/entity/Q1")
    page.get_by_role("link", name="Le gué").click()
    page.get_by_role("link", name="Editions and translations").click()
    page.get_by_role("button", name="Merge with another").click()
    page.get_by_label("Title or author").fill("bief")
    page.keyboard.press("Enter")
    page.get_by_role("dialog").get_by_role("button", name="Merge").click()
    expect(page.get_by_role("region", name="Editions").get_by_role("button", name="Split off")).to_have_count(2)


def with_markup_everywhere(address):
    """Returns the document that has it."""
    with httpx.Client(base_url=f"{address}/api/v1", headers={"X-Curator": MARKUP}, timeout=60) as client:
        document, other = (
            client.get("/documents", params={"q": q}).json()["items"][0]["id"] for q in ("e.xml pont", "digue")
        )
        for book, name in ((document, f"{MARKUP} Roux"), (other, f"{MARKUP} Rous")):
            client.post(f"/documents/{book}/decisions", json={"verdict": "add", "field": "author", "value": name})
        client.post(f"/documents/{document}/notes", json={"text": MARKUP, "is_question": True})
        client.post(f"/documents/{document}/work/merge", json={"document": other})
        return document, client.get("/works").json()["items"][0]["iri"]


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 380)])
def test_every_page_is_accessible_fits_the_screen_and_keeps_text_as_text(page, address, scheme, width):
    document, iri = with_markup_everywhere(address)
    routes = ["", "index", "index?show=clusters", f"person?name={MARKUP} Roux", f"work/{document}", "links", "notes"]
    routes += ["upload", "publish", "history", f"document/{document}"]
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 800})
    faults = []
    for path in ("browse", f"resource?iri={iri}", *(f"#/{route}" for route in routes)):
        page.goto("about:blank")
        page.goto(f"{address}/{path}")
        expect(page.locator("main")).to_contain_text(MARKUP)
        assert page.locator("main img").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= width, path
        faults += serious_faults(page)
    for key in "eog?":
        expect(page.locator(".fact[aria-current]")).to_be_focused()
        page.keyboard.press(key)
        expect(page.get_by_role("dialog")).to_be_visible()
        faults += serious_faults(page)
        assert page.locator("dialog img").count() == 0
        page.keyboard.press("Escape")
    assert faults == []
