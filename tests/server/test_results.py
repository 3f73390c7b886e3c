"""Taking the work out through the API: exports, the sheet, publishing, and asking about a name."""

import csv
import io
import json
import zipfile
from http.server import BaseHTTPRequestHandler
from urllib.parse import parse_qs

import httpx
import pytest
from openpyxl import load_workbook

from amis_pipeline.exports.registry import formats
from tests.helpers import BIN, amis, answering, free_port, is_listening, running, serving, wait_for


class Authority(BaseHTTPRequestHandler):
    """A reconciliation service that knows everyone."""

    def answer(self, content):
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(content).encode())

    def do_GET(self):
        self.answer({"identifierSpace": "https://example.org/people/"})

    def do_POST(self):
        queries = json.loads(parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())["queries"][0])
        self.answer({key: {"result": [{"id": "7", "name": query["query"]}]} for key, query in queries.items()})


@pytest.fixture
def store():
    port = free_port()
    with running(BIN / "oxigraph", "serve", "--bind", f"127.0.0.1:{port}"):
        wait_for(lambda: is_listening(port))
        yield f"http://127.0.0.1:{port}"


@pytest.fixture
def client(out, tmp_path, store):
    with answering(Authority) as authority:
        (settings := tmp_path / "settings.toml").write_text(
            f"""[repository]
            store = "{store}/store"
            reconciliation = "{authority}"
            provider = "A library"
            address = "https://texts.example.org/"
            rights = "https://creativecommons.org/licenses/by/4.0/"
            """,
            "utf-8",
        )
        with (
            serving(out, "--config", settings) as (address, _),
            httpx.Client(base_url=f"{address}/api/v1", timeout=60) as opened,
        ):
            yield opened


def row_of(client, name):
    (row,) = client.get("/documents", params={"q": name, "columns": ["title", "author"]}).json()["items"]
    return row


def test_a_selection_downloads_in_every_format_as_the_command_writes_it(client, out, tmp_path):
    assert "nothing is accepted" in client.get("/export?format=turtle").json()["detail"]
    assert client.get("/export?format=marc").status_code == 400
    client.post("/bulk/accept", json={})
    for name in formats().keys() - {"csv", "parts-csv"}:
        archive = zipfile.ZipFile(io.BytesIO(client.get("/export", params={"format": name, "language": "spa"}).content))
        assert [file[:3] for file in archive.namelist() if file != "remarks.txt"] == ["es/"] * 4, name
    amis("export", out, "--format", "csv", "--to", tmp_path)
    assert client.get("/export?format=csv").content == (tmp_path / "records.csv").read_bytes()
    ids = [row_of(client, name)["id"] for name in ("faro.txt", "orchard.txt")]
    table = client.get("/export", params={"format": "csv", "ids": ids}).content.decode("utf-8-sig")
    assert [row["title"] for row in csv.DictReader(io.StringIO(table))] == ["The Orchard Wall", "El faro de las brumas"]
    alone = client.get("/export", params={"format": "turtle", "document": ids[0]})
    assert alone.headers["content-disposition"].endswith("faro.txt.ttl") and "El faro" in alone.text


def test_a_sheet_goes_out_and_comes_back(client):
    book = load_workbook(io.BytesIO(client.get("/sheet", params={"q": "faro.txt", "wording": "es"}).content))

    def sent_back(decision):
        book.active["A2"] = decision
        book.save(filled := io.BytesIO())
        return client.post("/sheet", files={"file": ("hoja.xlsx", filled.getvalue())}).json()

    assert sent_back("quizá")["detail"].startswith("hoja.xlsx: nothing was imported")
    assert sent_back("aceptar")["decided"] == row_of(client, "faro.txt")["accepted"] == 1


def published(client, revision):
    client.post("/publication", json={"revision": revision}).raise_for_status()
    wait_for(lambda: client.get("/publication/progress").json()["status"] != "running")
    assert client.get("/publication/progress").json()["status"] == "done"
    assert client.get("/publication").json()["items"] == []


def test_publishing_shows_what_will_change_and_sends_just_that(client, store):
    def holds(title):
        query = f'ASK {{ GRAPH ?g {{ ?s ?p ?o FILTER(STR(?o) = "{title}") }} }}'
        return httpx.get(f"{store}/query", params={"query": query}).json()["boolean"]

    def decide(name, **decision):
        row = row_of(client, name)
        decision |= {"key": row["cells"]["title"][0]["key"], "seen": row["seen"]}
        client.post(f"/documents/{row['id']}/decisions", json=decision).raise_for_status()

    decide("faro.txt", verdict="accept")
    stale = client.get("/publication").json()
    decide("orchard.txt", verdict="accept")
    assert client.post("/publication", json={"revision": stale["revision"]}).status_code == 409
    preview = client.get("/publication").json()
    assert preview["effects"] == {"new": 2} and not holds("The Orchard Wall")
    published(client, preview["revision"])
    assert holds("The Orchard Wall")
    decide("faro.txt", verdict="edit", value="El faro")
    decide("orchard.txt", verdict="reset")
    preview = client.get("/publication").json()
    assert [(change["effect"], change["lost"], change["gained"]) for change in preview["items"]] == [
        ("withdrawn", [["title", "The Orchard Wall"]], []),
        ("changed", [["title", "El faro de las brumas"]], [["title", "El faro"]]),
    ]
    published(client, preview["revision"])
    assert holds("El faro") and not holds("The Orchard Wall")


def test_a_password_is_not_sent_to_a_store_that_only_a_found_file_names(out, tmp_path, monkeypatch):
    (tmp_path / "amis.toml").write_text(f'[repository]\nstore = "http://127.0.0.1:{free_port()}/store"', "utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("AMIS_STORE_TOKEN", "secret")
    with serving(out) as (address, _):
        answer = httpx.post(f"{address}/api/v1/publication", json={"revision": 0}, timeout=60)
    assert answer.status_code == 400 and "--config" in answer.text


def test_a_name_is_sent_only_to_the_service_of_the_settings_and_its_record_is_accepted(client):
    who = {"name": "Edmund Thackray"}
    assert client.post("/people/reconciliation", json={"who": who, "service": "elsewhere"}).status_code == 409
    service = client.get("/setup").json()["reconciliation"]
    (candidate,) = client.post("/people/reconciliation", json={"who": who, "service": service}).json()
    assert client.get("/people", params=who).json()["ids"] == []
    client.post(f"/links/{candidate['key']}/decisions", json={"verdict": "accept"})
    assert client.get("/people", params=who).json()["ids"] == ["https://example.org/people/7"]
