import base64
import os
import re
import shutil
import socket
import subprocess
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler

import httpx
import pytest
from rdflib import XSD, Literal, URIRef

from amis_pipeline.graph.mapper import map_record
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.records import graph_name, reviewed_records
from tests.competency import check_competency_questions
from tests.helpers import BIN, ROOT, amis, answering, free_port, is_listening, require, running, wait_for

MANUAL = (ROOT / "docs/store.md").read_text("utf-8")
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
DBA = {"AMIS_STORE_USER": "dba", "AMIS_STORE_PASSWORD": "dba"}
PATHS = {
    "oxigraph": {"graph-store": "store", "update": "update"},
    "virtuoso": {"graph-store": "sparql-graph-crud-auth", "update": "sparql-auth"},
}


@contextmanager
def store(kind, folder, port):
    folder.mkdir(exist_ok=True)
    program, *options = re.search("^oxigraph serve .*", MANUAL, re.MULTILINE)[0].replace("7878", str(port)).split()
    command = (BIN / program, *options)
    if kind == "virtuoso":
        files = "DatabaseFile = v.db\nTransactionFile = v.trx\nErrorLogFile = v.log\nLockFile = v.lck\nxa_persistent_file = v.pxa"
        (folder / "virtuoso.ini").write_text(
            f"[Database]\n{files}\n[Parameters]\nServerPort = 127.0.0.1:{free_port()}\nDisableUnixSocket = 1\n"
            f"[HTTPServer]\nServerPort = 127.0.0.1:{port}\nServerThreads = 4\n[SPARQL]\nResultSetMaxRows = 1000000\n"
        )
        (folder / "v.lck").unlink(missing_ok=True)
        command = (require(shutil.which("virtuoso-t"), "Virtuoso"), "+foreground")
    with running(*command, cwd=folder, **QUIET) as process:
        wait_for(lambda: is_listening(port))
        yield process


def term(cell):
    if cell["type"] == "uri":
        return URIRef(cell["value"])
    datatype = cell.get("datatype") if cell.get("datatype") != str(XSD.string) else None
    return Literal(cell["value"], cell.get("xml:lang"), datatype, normalize=False)


def held(port):
    query = 'SELECT ?g ?s ?p ?o { GRAPH ?g { ?s ?p ?o } FILTER STRSTARTS(STR(?g), "urn:amis:") }'
    answer = httpx.post(
        f"http://127.0.0.1:{port}/sparql",
        data={"query": query},
        headers={"Accept": "application/sparql-results+json"},
        timeout=120,
    )
    return {tuple(term(row[name]) for name in "gspo") for row in answer.json()["results"]["bindings"]}


def accepted(out):
    with Workspace(out) as workspace:
        records = list(reviewed_records(workspace))
    return {
        (URIRef(graph_name("urn:amis:", row["uid"])), *t)
        for row, record in records
        for t in map_record(record, "urn:amis:").triples
    }


def command(out, kind, port, protocol="graph-store"):
    return "publish", out, "--to", f"http://127.0.0.1:{port}/{PATHS[kind][protocol]}", "--protocol", protocol


@pytest.mark.parametrize("kind", PATHS)
def test_real_books_reach_a_real_store_that_is_killed_midway(accepted_tei, tmp_path, kind):
    out, port = shutil.copytree(accepted_tei, tmp_path / "out"), free_port()
    with store(kind, tmp_path / "store", port) as server, Workspace(out) as workspace:
        with running(
            BIN / "amis", *command(out, kind, port), env=os.environ | DBA, stderr=subprocess.PIPE, text=True
        ) as publishing:
            wait_for(lambda: workspace.one("SELECT count(*) FROM published") > 20)
            server.kill()
            assert publishing.wait(120) == 1 and "Run the command again" in publishing.stderr.read()
        left = 156 - workspace.one("SELECT count(*) FROM published WHERE checksum != ''")
    with store(kind, tmp_path / "store", port):
        assert 0 < left < 140 and f"Sent {left} graphs" in amis(*command(out, kind, port), env=DBA).stdout
        assert held(port) == accepted(out)
        assert "Sent 0 graphs and withdrew 0" in amis(*command(out, kind, port), env=DBA).stdout


@pytest.mark.parametrize("protocol", ["graph-store", "update"])
@pytest.mark.parametrize("kind", PATHS)
def test_only_changes_are_sent_and_what_is_retracted_is_withdrawn(out, tmp_path, kind, protocol):
    publish = command(out, kind, port := free_port(), protocol)
    with store(kind, tmp_path / "store", port):
        amis("accept", out, "--field", "translator", "--min-confidence", 0.5)
        assert "Would send 2 graphs" in amis(*publish, "--dry-run").stdout and not held(port)
        assert "Sent 12 graphs" in amis(*publish, "--include", "suggested", env=DBA).stdout
        assert "Sent 2 graphs and withdrew 10" in amis(*publish, env=DBA).stdout
        assert held(port) == accepted(out)
        amis("decisions", "undo", out)
        assert "withdrew 2" in amis(*publish, env=DBA).stdout and not held(port)


@pytest.mark.parametrize(
    ("env", "wanted"),
    [
        ({"AMIS_STORE_TOKEN": "abc"}, "Bearer abc"),
        ({"AMIS_STORE_USER": "u", "AMIS_STORE_PASSWORD": "p"}, f"Basic {base64.b64encode(b'u:p').decode()}"),
    ],
)
def test_basic_and_bearer_credentials_and_a_busy_server(out, env, wanted):
    """Neither real server can be set to ask for these, so this one stands in for a proxy in front of a store."""
    statuses = []

    class Gate(BaseHTTPRequestHandler):
        def do_PUT(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            statuses.append(401 if self.headers["Authorization"] != wanted else 201 if 503 in statuses else 503)
            self.send_response(statuses[-1])
            self.send_header("WWW-Authenticate", 'Basic realm="store"')
            self.end_headers()

    with answering(Gate) as url:
        publish = ("publish", out, "--to", url, "--include", "suggested")
        assert "AMIS_STORE_USER" in amis(*publish, status=1).stderr
        assert "503 Service Unavailable. Waiting 0.5 s before try 2" in amis(*publish, env=env).stderr
    assert (statuses.count(503), statuses.count(201)) == (1, 12)


@pytest.mark.parametrize("kind", PATHS)
def test_the_manuals_queries_on_a_published_store(out, tmp_path, kind):
    amis("accept", out, "--min-confidence", 0.5)
    with store(kind, tmp_path / "store", port := free_port()):
        amis(*command(out, kind, port), env=DBA)
        check_competency_questions(f"http://127.0.0.1:{port}/sparql")


def test_an_address_that_never_answers_is_tried_once_and_the_wait_is_announced(out):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"http://127.0.0.1:{silent.getsockname()[1]}/store"
        said = amis("publish", out, "--to", url, "--include", "suggested", "--timeout", 1, status=1).stderr
        silent.setblocking(False)
        silent.accept()[0].close()
        with pytest.raises(BlockingIOError):
            silent.accept()
    assert f"Waiting up to 1 s for {url}" in said and "Check the URL" in said


def test_an_address_where_nothing_listens_is_given_up_early(out):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{closed.getsockname()[1]}/store"
        said = amis("publish", out, "--to", url, "--include", "suggested", status=1).stderr
    assert said.count("Waiting") == 3 and "Check the URL" in said


def test_a_redirect_is_named_and_not_followed(out):
    class Moved(BaseHTTPRequestHandler):
        def do_PUT(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            self.send_response(302)
            self.send_header("Location", "/login")
            self.end_headers()

    with answering(Moved) as url:
        assert (
            f"redirects to {url}/login" in amis("publish", out, "--to", url, "--include", "suggested", status=1).stderr
        )
