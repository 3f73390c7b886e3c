import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs

import pytest
from rdflib import OWL, RDFS, URIRef

from amis_pipeline.core.fact import Fact
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.terms import TERMS
from amis_pipeline.graph.validation import as_graph, violations
from amis_pipeline.linking.actors import actor_links
from amis_pipeline.linking.works import Book, work_links
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.links import decide_link, list_links
from amis_pipeline.workspace.log import undo
from amis_pipeline.workspace.records import reviewed_record
from tests.helpers import SAMPLE, amis
from tests.workspace.finding import document_id

NOVEL = ["en/lighthouse.txt", "es/faro.txt", "fr/phare.txt"]


def graph(workspace, name):
    built = as_graph(map_record(reviewed_record(workspace, document_id(workspace, name), True), "urn:x:").triples)
    assert violations(built) == []
    return built


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ([("Jean Morel", {}), ("J. Morel", {}), ("Morel Jean", {}), ("Paul Morel", {})], [[0, 1, 2]]),
        ([("Jean Morel", {}), ("Jules Morel", {}), ("J. Morel", {})], []),
        ([("Jean Morel", {"birth": "1802"}), ("Jean Morel", {"birth": "1824"}), ("Jean Morel", {})], []),
        ([("Jean Morel père", {}), ("Jean Morel fils", {})], []),
        ([("Jean Morel", {}), ("Jean Morel fils", {})], []),
        ([("Jean Morel", {"birth": "1830"}), ("Jean Morel fils", {"birth": "1830"})], [[0, 1]]),
        ([("Anne Roux", {"forms": "Georges Leblanc"}), ("Georges Leblanc", {})], [[0, 1]]),
        (
            [("Anne Roux", {"same_as": "http://viaf.org/viaf/1"}), ("Stella", {"same_as": "http://viaf.org/viaf/1"})],
            [[0, 1]],
        ),
        (
            [
                ("Anne Roux", {"same_as": "http://viaf.org/viaf/1"}),
                ("Anne Roux", {"same_as": "http://viaf.org/viaf/2"}),
            ],
            [],
        ),
    ],
    ids=[
        "order and initials",
        "ambiguous initial",
        "life dates",
        "father and son",
        "only the son says so",
        "the son by his dates",
        "pen name",
        "same id",
        "other id",
    ],
)
def test_actors(names, expected):
    named = [(n, Fact("author", name, 0.9, "test", details=details)) for n, (name, details) in enumerate(names)]
    assert [[member.document for member in link.members] for link in actor_links(named)] == expected


def test_a_sequel_and_a_namesake_title_are_other_works():
    rows = [("The Mill", "Ann Lee"), ("The Mill", "A. Lee"), ("Return to Wenning", "Ann Lee"), ("The Mill", "Bo Ray")]
    books = [
        Book(n, str(n), [title], [author], "eng", {"uenin": 9, "marta": 5}) for n, (title, author) in enumerate(rows)
    ]
    assert [[member.document for member in link.members] for link in work_links(books)] == [[0, 1]]


def test_an_accepted_work_is_one_node_with_its_translations_and_can_be_undone(workspace):
    assert json.loads((workspace.folder / "links.json").read_bytes())["works"] == [NOVEL]

    def works():
        return {work for name in NOVEL for work in graph(workspace, name).subjects(TERMS["R3"])}

    action = decide_link(workspace, "one", list_links(workspace, "work", "", 9)[1][0]["key"], "accept")
    assert len(works()) == 1
    (original,) = graph(workspace, "fr/phare.txt").objects(None, TERMS["R4"], unique=True)
    assert [list(graph(workspace, name).objects(None, TERMS["R76"])) for name in NOVEL] == [[original], [original], []]
    assert len({graph(workspace, name).value(original, RDFS.label) for name in NOVEL} - {None}) == 1
    undo(workspace, "one", action.id)
    assert len(works()) == 3


def test_volumes_share_a_set_and_formats_are_alternates(tmp_path):
    text = (SAMPLE / "fr/phare.txt").read_text("utf-8")
    for name, volume in (("1.txt", "I"), ("1.md", "I"), ("2.txt", "II")):
        (tmp_path / name).write_text(text.replace("\nPARIS", f"\nTOME {volume}\n\nPARIS") + name, "utf-8")
    amis("extract", tmp_path, "--out", tmp_path / "out")
    with Workspace(tmp_path / "out") as workspace:
        decide_link(workspace, "one", list_links(workspace, "work", "", 9)[1][0]["key"], "accept")
        graphs = [graph(workspace, name) for name in ("1.txt", "1.md", "2.txt")]
    assert len({whole for g in graphs for whole in g.subjects(TERMS["R71"])}) == 1
    assert [len(list(g.objects(None, TERMS["R78"]))) for g in graphs] == [1, 1, 0]


class Service(BaseHTTPRequestHandler):
    def answer(self, body):
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def do_GET(self):
        self.answer({"name": "Test", "identifierSpace": "http://example.org/person/"})

    def do_POST(self):
        queries = json.loads(parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())["queries"][0])
        hit = {"id": "7", "name": "Thackray, Edmund", "score": 99, "match": True}
        self.answer({key: {"result": [hit] * (query["query"] == "Edmund Thackray")} for key, query in queries.items()})


def test_a_reconciled_id_reaches_the_graph_only_when_accepted(workspace):
    with HTTPServer(("127.0.0.1", 0), Service) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        assert (
            "1 candidate for"
            in amis("reconcile", workspace.folder, "--service", f"http://127.0.0.1:{server.server_port}").stdout
        )
        server.shutdown()
    statement = (None, OWL.sameAs, URIRef("http://example.org/person/7"))
    assert statement not in graph(workspace, "en/orchard.txt")
    decide_link(workspace, "one", list_links(workspace, "authority", "", 9)[1][0]["key"], "accept")
    assert statement in graph(workspace, "en/orchard.txt")
