import re
import shutil
from concurrent.futures import ThreadPoolExecutor, as_completed

import httpx
import pytest
from playwright.sync_api import expect
from rdflib import Graph

from amis_pipeline.store.catalogue import KINDS
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, decide
from tests.helpers import amis, serving
from tests.workspace.finding import document_id, find

CURATOR, READER = "c" * 20, "r" * 20
AWKWARD = 'Le <script>"phare"</script> & co'
ASK = {"query": "ASK { ?s ?p ?o }"}
ELSEWHERE = {"Origin": "https://reader.example.org"}


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


@pytest.fixture(scope="module")
def accepted(sample_out, tmp_path_factory):
    """All but the translator of faro.txt."""
    out = shutil.copytree(sample_out, tmp_path_factory.mktemp("public") / "out")
    with Workspace(out) as workspace:
        document, title = find(workspace, "fr/phare.txt", "title")
        decide(workspace, "one", document, Choice("edit", title.key, AWKWARD))
        document, translator = find(workspace, "es/faro.txt", "translator")
        decide(workspace, "one", document, Choice("reject", translator.key))
        scholar = Choice("add", field="file_editor", value="Eva Marín")
        decide(workspace, "one", document_id(workspace, "es/aljibe.xml"), scholar)
    amis("accept", out, "--min-confidence", 0.5)
    (out.parent / "tokens").write_text(f"{CURATOR} curate desk\n{READER} read harvester\n")
    return out


@pytest.fixture(scope="module")
def client(accepted):
    options = ("--public", "--public-queries", 1, "--tokens", accepted.parent / "tokens")
    with serving(accepted, *options) as (address, _), httpx.Client(base_url=address, timeout=120) as opened:
        yield opened


def first(client, kind, wanted):
    return client.get(f"/api/v1/{kind}", params={"q": wanted}).json()["items"][0]["iri"]


def page_of(client, iri):
    return str(client.build_request("GET", "/resource", params={"iri": iri}).url)


def test_anyone_on_any_site_reads_the_accepted_data(client):
    iri = first(client, "works", "aljibe")
    paths = [f"/api/v1/{kind}" for kind in KINDS] + [
        "/",
        "/store?default",
        "/oai?verb=Identify",
        "/api/v1/openapi.json",
    ]
    answers = [client.get(path, headers=ELSEWHERE) for path in (*paths, f"/id/{iri.removeprefix('urn:amis:')}")]
    answers += [
        client.post("/sparql", data=ASK, headers=ELSEWHERE),
        client.get("/sparql", params=ASK, headers=ELSEWHERE),
    ]
    assert {(a.status_code, a.headers["access-control-allow-origin"]) for a in answers} == {(200, "*")}
    assert not any("access-control-allow-credentials" in answer.headers for answer in answers)
    asking = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "content-type"}
    assert client.options("/sparql", headers=ELSEWHERE | asking).status_code == 200
    everything = [client.get("/store?default", headers=headers).text for headers in ({}, bearer(READER))]
    assert set(Graph().parse(data=everything[0])) == set(Graph().parse(data=everything[1])) != set()


def test_every_other_route_needs_a_token(client):
    described = client.get("/api/v1/openapi.json", headers=bearer(READER)).json()["paths"]
    private = {path: methods for path, methods in described.items() if path.removeprefix("/api/v1/") not in KINDS}
    assert len(private) > 15
    for path, methods in [*private.items(), ("/review", ["get"]), ("/static/app.js", ["get"]), ("/store", ["put"])]:
        for method in methods:
            url = re.sub(r"{\w+}", "1", path)
            assert client.request(method, url).status_code == 401, path
            assert client.request(method, url, headers=bearer("wrong" * 4)).status_code == 401, path
            assert client.request(method, url, headers=bearer(CURATOR) | ELSEWHERE).status_code == 403, path
    assert client.post("/sparql", data={"update": "DROP ALL"}).status_code == 403
    assert client.post("/api/v1/actions/last/undo", headers=bearer(READER)).status_code == 403
    assert client.get("/api/v1/documents/1/text", headers=bearer(READER)).status_code == 200
    assert "app.js" in client.get("/", headers=bearer(CURATOR)).text and "app.js" not in client.get("/").text


def test_with_no_tokens_nobody_is_a_curator_even_on_loopback(out):
    with serving(out, "--public") as (address, _):
        assert httpx.get(f"{address}/api/v1/works").json()["total"] == 0
        assert httpx.get(f"{address}/api/v1/documents").status_code == 401
        assert httpx.post(f"{address}/api/v1/bulk/accept", json={}).status_code == 401


def test_queries_over_the_bound_are_refused_while_the_others_run(client):
    endless = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i FILTER(STR(?a) != CONCAT(STR(?i), STR(?f))) }"
    with ThreadPoolExecutor(6) as threads:
        asked = [threads.submit(client.get, "/sparql", params={"query": endless}) for _ in range(6)]
        answers = as_completed(asked)
        refused = [next(answers).result() for _ in range(5)]
        assert all(answer.status_code == 503 and answer.headers["retry-after"] for answer in refused)
        assert client.get("/sparql", params=ASK, headers=bearer(READER)).json()["boolean"]
        assert "limit" in next(answers).result().text
    assert client.get("/sparql", params=ASK).json()["boolean"]


def test_a_reader_finds_a_book_and_follows_it_to_its_author(client, page):
    page.goto(str(client.base_url))
    page.get_by_role("searchbox").fill("aljibe")
    page.get_by_role("button", name="Search").click()
    page.get_by_role("link", name="El aljibe").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("El aljibe")
    expect(page.locator("section.manifestation", has_text="Editorial Almenara")).to_contain_text("1926")
    expect(page.locator("section.manifestation", has_text="first edition")).to_contain_text("1884")
    expect(page.locator("section.digital_object")).to_contain_text("Eva Marín")
    turtle = page.get_by_role("link", name="Turtle").get_attribute("href")
    assert client.get(turtle, headers={"Accept": "text/html"}).headers["content-type"].startswith("text/turtle")
    page.get_by_role("link", name="Anselmo Orduña").first.click()
    expect(page.locator("section").first).to_contain_text("1848")
    expect(page.locator("section", has_text="Author").get_by_role("link")).to_have_text(["El aljibe"])


def test_a_page_keeps_text_as_text_and_shows_nothing_that_was_not_accepted(client, page):
    page.goto(page_of(client, first(client, "digital-objects", "script")))
    expect(page.get_by_role("heading", level=1)).to_have_text(AWKWARD)
    page.goto(f"{client.base_url}/browse?q={AWKWARD.replace('&', '')}")
    expect(page.get_by_role("link", name=AWKWARD)).to_be_visible()
    assert page.locator("script").count() == 0
    page.goto(page_of(client, first(client, "works", "faro de")))
    expect(page.locator("main")).not_to_contain_text("Orduña")


def test_every_node_of_a_book_has_a_page_in_the_readers_language(client):
    iri, headers = (
        first(client, "works", "aljibe"),
        {"Accept": "text/html", "Accept-Language": "de, fr-CH;q=0.8, en;q=0.5"},
    )
    query = f"SELECT DISTINCT ?g ?s {{ GRAPH ?g {{ <{iri}> a ?class . ?s a ?other }} }}"
    rows = client.get("/sparql", params={"query": query}).json()["results"]["bindings"]
    nodes = {cell["value"] for row in rows for cell in row.values()}
    assert len(nodes) > 30
    for node in nodes:
        answer = client.get(page_of(client, node), headers=headers)
        assert answer.status_code == 200 and "Pour citer" in answer.text and "Sans titre" not in answer.text, node
    missing = client.get("/id/none", headers=headers)
    assert missing.status_code == 404 and "Rien n’est publié" in missing.text


def test_a_curator_reaches_the_review_pages_with_a_token(client, browser):
    with browser.new_context(locale="en", http_credentials={"username": "desk", "password": CURATOR}) as context:
        page = context.new_page()
        page.goto(str(client.base_url))
        page.get_by_role("link", name="For curators").click()
        expect(page.get_by_role("link", name="History")).to_be_visible()
