import shutil
import socket

import httpx
import pytest
from rdflib import Graph, URIRef
from SPARQLWrapper import JSON, SPARQLWrapper

from amis_pipeline.graph.syntaxes import read_graph
from tests.competency import check_competency_questions
from tests.helpers import SAMPLE, amis, free_port, serving

COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"


@pytest.fixture(scope="module")
def address(sample_out, tmp_path_factory):
    out = shutil.copytree(sample_out, tmp_path_factory.mktemp("store") / "out")
    amis("accept", out, "--min-confidence", 0.5)
    with serving(out) as (served, _):
        yield served


def select(address, query):
    client = SPARQLWrapper(f"{address}/sparql", returnFormat=JSON)
    client.setQuery(query)
    answer = client.queryAndConvert()
    return [tuple(row[name]["value"] for name in answer["head"]["vars"]) for row in answer["results"]["bindings"]]


def test_the_five_competency_questions_as_the_manual_gives_them(address):
    check_competency_questions(f"{address}/sparql")


def test_a_named_graph_for_each_document_read_by_the_graph_store_protocol(address, sample_out):
    assert len(select(address, "SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }")) == 12
    (row,) = httpx.get(f"{address}/api/v1/documents?q=faro.txt").json()["items"]
    name = httpx.get(f"{address}/api/v1/documents/{row['id']}").json()["graph"]
    answer = httpx.get(f"{address}/store", params={"graph": name})
    assert set(Graph().parse(data=answer.text, format="turtle")) == set(
        read_graph(sample_out / "graphs/es/faro.txt.ttl")
    )
    assert httpx.put(f"{address}/store", params={"graph": name}).status_code == 405


def test_an_iri_resolves_in_three_forms_with_etags(address):
    iri = httpx.get(f"{address}/api/v1/works?q=aljibe").json()["items"][0]["iri"]
    url, tags = f"{address}/id/{iri.removeprefix('urn:amis:')}", set()
    for media_type in ("text/turtle", "application/ld+json", "text/html"):
        answer = httpx.get(url, headers={"Accept": f"{media_type}, */*;q=0.1"})
        assert answer.headers["content-type"].startswith(media_type) and "El aljibe" in answer.text
        assert media_type == "text/html" or (URIRef(iri), None, None) in Graph().parse(
            data=answer.text, format=media_type
        )
        assert (
            httpx.get(url, headers={"Accept": media_type, "If-None-Match": answer.headers["etag"]}).status_code == 304
        )
        tags.add(answer.headers["etag"])
    assert len(tags) == 3
    assert [httpx.get(url, headers={"Accept": "image/png"}).status_code, httpx.get(f"{url}/none").status_code] == [
        406,
        404,
    ]


def test_with_a_web_base_the_iri_itself_resolves(tmp_path):
    port = free_port()
    amis("extract", SAMPLE / "es/aljibe.xml", "--out", tmp_path, "--base", f"http://127.0.0.1:{port}/data/")
    amis("accept", tmp_path)
    with serving(tmp_path, port=port) as (address, _):
        assert "El aljibe" in httpx.get(httpx.get(f"{address}/api/v1/works").json()["items"][0]["iri"]).text


def test_no_update_load_or_service(address):
    with socket.create_server(("127.0.0.1", 0)) as bait:
        url = f"<http://127.0.0.1:{bait.getsockname()[1]}/>"
        for keyword in ("SERVICE", "service silent", "?s ?p 1SeRvIcE", "#c\nSERVICE", r"\u0053ERVICE"):
            assert (
                httpx.get(
                    f"{address}/sparql", params={"query": f"SELECT * {{ {keyword}{url} {{ ?s ?p ?o }} }}"}
                ).status_code
                == 400
            )
        for update in (f"LOAD {url}", "DROP ALL"):
            assert [
                httpx.post(f"{address}/sparql", data={name: update}).status_code for name in ("query", "update")
            ] == [400, 403]
        bait.setblocking(False)
        with pytest.raises(BlockingIOError):
            bait.accept()
    assert select(address, 'SELECT ?service { BIND("SERVICE <x> {}" AS ?service) }') == [("SERVICE <x> {}",)]


def test_an_endless_query_is_stopped_and_the_next_is_answered(address):
    endless = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l FILTER(STR(?a) != CONCAT(STR(?l), STR(?i), STR(?f))) }"
    answer = httpx.get(f"{address}/sparql", params={"query": endless}, timeout=120)
    assert answer.status_code == 503 and "limit" in answer.text
    assert int(select(address, COUNT)[0][0]) > 1000


def test_the_store_follows_decisions_and_can_be_rebuilt(out):
    with serving(out) as (address, _):
        assert select(address, COUNT) == [("0",)]
        amis("accept", out, "--field", "title")
        titles_only = select(address, COUNT)
        amis("accept", out)
        assert select(address, COUNT) != titles_only
        amis("decisions", "undo", out)
        assert select(address, COUNT) == titles_only != [("0",)]
        with serving(out) as (second, _):
            assert select(second, COUNT) == titles_only
    (out / "store/data/CURRENT").write_text("damaged")
    for options in ((), ("--rebuild",), ()):
        with serving(out, *options) as (address, _):
            assert select(address, COUNT) == titles_only
