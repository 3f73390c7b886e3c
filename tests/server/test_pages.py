import re

import httpx
import pytest
from playwright.sync_api import expect

from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.records import reviewed_record
from tests.helpers import FRENCH, free_port, serving
from tests.workspace.finding import document_id


@pytest.fixture
def address(out):
    with serving(out, "--no-browser", command="review") as (served, _):
        yield served


def open_document(page, address, out, name):
    with Workspace(out) as workspace:
        page.goto(f"{address}/#/document/{document_id(workspace, name)}")
    expect(page.locator(".fact[aria-current]")).to_be_focused()


def reviewed(out, name):
    with Workspace(out) as workspace:
        return reviewed_record(workspace, document_id(workspace, name))


def tab_to(page, target):
    target.wait_for()
    for _ in range(60):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail("the keyboard cannot reach it")


def test_a_book_is_reviewed_by_keyboard_alone(page, address, out):
    page.goto(address)
    tab_to(page, page.get_by_role("link", name="The Orchard Wall"))
    page.keyboard.press("Enter")
    expect(page.locator("mark.current")).to_have_text("EDMUND THACKRAY")
    page.keyboard.type("ar")  # faster than the server answers
    expect(page.locator(".fact.rejected")).to_have_attribute("data-field", "genre")
    page.keyboard.press("Shift+A")
    expect(page.locator("#left")).to_have_text("all decided")
    record = reviewed(out, "en/orchard.txt")
    assert [record.value(f) for f in ("author", "genre", "abridger")] == ["Edmund Thackray", "", "Winifred Ashcombe"]
    page.keyboard.press("u")
    expect(page.locator(".fact.accepted")).to_have_count(1)
    page.keyboard.press("n")
    expect(page.locator("h1")).not_to_have_text("The Orchard Wall")


def test_an_edited_date_is_shown_back_and_a_fact_is_moved(page, address, out):
    open_document(page, address, out, "es/faro.txt")
    page.locator("[data-field=publication_date]").first.click()
    page.keyboard.press("e")
    expect(page.get_by_label("Value", exact=True)).to_be_focused()
    page.keyboard.type("soon\n")
    expect(page.get_by_role("dialog")).to_contain_text("Not a date")
    page.get_by_label("Value", exact=True).fill("vers 1891")
    expect(page.get_by_role("dialog")).to_contain_text("January 1, 1891 to December 31, 1891")
    page.keyboard.press("Enter")
    expect(page.locator(".fact.accepted")).to_contain_text("1891~")
    page.locator("[data-field=translator]").first.click()
    page.keyboard.press("m")
    page.get_by_label("Field").select_option("editor")
    page.get_by_role("button", name="Save").click()
    expect(page.locator(".manifestation [data-field=editor].accepted")).to_contain_text("Anselmo Orduña")
    assert reviewed(out, "es/faro.txt").value("publication_date") == "1891~"


def test_a_bulk_accept_of_what_a_filter_shows_and_its_undo(page, address):
    def decided():
        return httpx.get(f"{address}/api/v1/overview").json()["decided"]

    page.goto(address)
    page.get_by_text("More filters").click()
    page.locator("select[name=language]").select_option("spa")
    expect(page.locator("tbody tr")).to_have_count(4)
    with page.expect_response(re.compile("field=title")):
        page.get_by_label("Undecided field").select_option("title")
    expect(page.locator("tbody tr")).to_have_count(4)
    page.get_by_role("button", name="Accept all that is shown").click()
    page.get_by_role("dialog", name="Suggestions to accept: 4").get_by_role("button", name="Accept").click()
    expect(page.locator("#notice")).to_contain_text("Decisions saved: 4")
    assert decided() == 4
    page.get_by_role("link", name="History").click()
    page.get_by_role("table").get_by_role("button", name="Undo").click()
    expect(page.locator("#notice")).to_contain_text("Decisions undone: 4")
    assert decided() == 0


def test_a_merge_and_its_undo(page, address, out):
    def works():
        return [reviewed(out, name).links.work for name in ("en/lighthouse.txt", "es/faro.txt", "fr/phare.txt")]

    page.goto(f"{address}/#/links?kind=work")
    page.get_by_label("El faro de las brumas").uncheck()
    page.get_by_role("button", name="Merge", exact=True).click()
    expect(page.locator(".link .verdict")).to_have_text("accepted")
    english, spanish, french = works()
    assert english == french != spanish == ""
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("button", name="Merge", exact=True)).to_be_visible()
    assert works() == ["", "", ""]


def test_no_confirmed_decision_is_lost_to_kill_9(page, out):
    port = free_port()
    with serving(out, "--no-browser", command="review", port=port) as (address, server):
        open_document(page, address, out, "fr/phare.txt")
        page.keyboard.type("aaa")
        expect(page.locator(".fact.accepted")).to_have_count(3)
        server.kill()
        server.wait()
        page.keyboard.press("a")
        expect(page.locator("#notice")).to_contain_text("does not answer")
    with serving(out, "--no-browser", command="review", port=port):
        page.reload()
        expect(page.locator(".fact.accepted")).to_have_count(3)


def test_an_uploaded_title_that_holds_a_script_shows_as_text(page, address):
    title = "<script>window.hit = 1</script><img src=x onerror=window.hit=1>"
    page.goto(f"{address}/#/upload")
    content = f"---\ntitle: '{title}'\n---\n{FRENCH}".encode()
    page.locator("input[multiple]").set_input_files({"name": "a.md", "mimeType": "text/plain", "buffer": content})
    page.get_by_role("link", name="Review").click()
    expect(page.locator("h1")).to_have_text(title)
    page.keyboard.press("Shift+A")
    page.keyboard.press("g")
    expect(page.locator(".picture")).to_contain_text("<script>")
    page.keyboard.press("Escape")
    iri = httpx.get(f"{address}/api/v1/works").json()["items"][0]["iri"]
    for path in ("/#/", f"/resource?iri={iri}"):
        page.goto(address + path)
        expect(page.get_by_text(title).first).to_be_visible()
        assert page.locator("main img, main script").count() == 0


def test_french_pages_give_errors_languages_and_the_graph_in_french(page, address, out):
    page.goto(address)
    page.locator("#bar select").select_option(label="Français")
    expect(page.locator("html")).to_have_attribute("lang", "fr")
    open_document(page, address, out, "fr/phare.txt")
    page.locator("[data-field=language]").first.click()
    page.keyboard.press("e")
    page.get_by_label("Valeur", exact=True).fill("zzzz")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("« zzzz » n’est pas une langue")
    page.get_by_label("Valeur", exact=True).fill("isl")
    page.keyboard.press("Enter")
    expect(page.locator(".fact.accepted")).to_have_text(re.compile(r"Langue\s*islandais\s*✓"))
    page.keyboard.press("g")
    expect(page.locator(".picture")).to_contain_text("type : roman")
    assert not re.search(r"\b[PRL]\d", " ".join(page.locator(".picture text").all_text_contents()))


def test_an_undo_in_another_book_is_named_first(page, address, out):
    open_document(page, address, out, "fr/phare.txt")
    page.locator("[data-field=author]").click()
    page.keyboard.press("a")
    expect(page.locator(".fact.accepted")).to_have_count(1)
    open_document(page, address, out, "es/faro.txt")
    expect(page.locator("h1")).to_have_text("El faro de las brumas")
    page.keyboard.press("u")
    expect(page.get_by_role("dialog")).to_contain_text("Author: Célestine Vaudray · Le phare des brumes")
    assert reviewed(out, "fr/phare.txt").value("author")
    page.get_by_role("dialog").get_by_role("button", name="Undo").click()
    expect(page.locator("#notice")).to_contain_text("Undone")
    assert not reviewed(out, "fr/phare.txt").facts


def select_text(page, within, words):
    """As a drag of the mouse leaves it."""
    page.locator(within).evaluate(
        """(element, words) => {
            const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
            while (walker.nextNode() && !walker.currentNode.data.includes(words));
            const start = walker.currentNode.data.indexOf(words);
            getSelection().setBaseAndExtent(walker.currentNode, start, walker.currentNode, start + words.length);
        }""",
        words,
    )
    expect(page.locator(".selection q")).to_have_text(words)


def add_selection(page, field):
    page.keyboard.press("i")
    page.get_by_role("dialog").get_by_label("Field").select_option(field)
    page.get_by_role("button", name="Save").click()
    expect(page.locator(f"[data-field={field}][aria-current].accepted")).to_be_visible()


def test_words_of_the_text_or_of_the_header_become_facts_and_highlights_lead_back(page, address, out):
    open_document(page, address, out, "fr/phare.txt")
    expect(page.locator("[data-field=character]")).to_have_count(0)
    page.locator("mark", has_text="M DCCC LXXII").click()
    expect(page.locator(".fact[aria-current]")).to_have_attribute("data-field", "publication_date")
    select_text(page, ".words", "burette d'huile")
    add_selection(page, "provenance")
    expect(page.locator("mark.current")).to_have_text("burette d'huile")
    page.keyboard.press("/")
    expect(page.get_by_role("searchbox")).to_be_focused()
    page.keyboard.type("paques\n")
    expect(page.locator("mark.found")).to_have_text("Pâques")
    open_document(page, address, out, "fr/journal.xml")
    expect(page.locator(".tei-header mark.current")).to_contain_text("Vaudray, Célestine")
    select_text(page, ".tei-header", "Trois-Ponts")
    add_selection(page, "provenance")
    (evidence,) = reviewed(out, "fr/journal.xml").facts[0].evidence
    assert (evidence.quote, evidence.xpath.rpartition("/")[2]) == ("Trois-Ponts", "repository")


def test_a_selected_name_in_capitals_is_offered_as_a_catalogue_writes_it(page, address, out):
    open_document(page, address, out, "es/faro.txt")
    select_text(page, ".words", "LIBRERÍA DE BERMÚDEZ")
    page.keyboard.press("i")
    page.get_by_role("dialog").get_by_label("Field").select_option("printer")
    expect(page.get_by_label("Value", exact=True)).to_have_value("Librería de Bermúdez")
