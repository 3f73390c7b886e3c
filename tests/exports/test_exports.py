import csv
import json
import re
import shutil
from difflib import SequenceMatcher

import pytest
from lxml import etree
from rdflib import DC, RDF, Dataset, Graph, Namespace

from amis_pipeline.graph.syntaxes import read_graph
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, decide
from tests.helpers import SAMPLE, amis, record_of, shared
from tests.workspace.finding import find

AWKWARD = 'Le <script>"phare"</script> & co'


@pytest.fixture(scope="module")
def reviewed(sample_out, tmp_path_factory):
    out = shutil.copytree(sample_out, tmp_path_factory.mktemp("exports") / "out")
    with Workspace(out) as workspace:
        for name in ("fr/phare.txt", "fr/journal.xml"):
            document, title = find(workspace, name, "title")
            decide(workspace, "one", document, Choice("edit", title.key, AWKWARD))
    amis("accept", out, "--min-confidence", 0.5)
    return out


def exported(out, name, *options):
    amis("export", out, "--format", name, *options)
    folder = out / "exports" / name
    return {path.relative_to(folder).with_suffix("").as_posix(): path for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("name", ["turtle", "trig", "nquads", "jsonld", "rdfxml"])
def test_accepting_everything_gives_the_suggested_graph_in_each_syntax(reviewed, name):
    files = exported(reviewed, name)
    assert set(read_graph(files["es/faro.txt"])) == set(read_graph(reviewed / "graphs/es/faro.txt.ttl"))
    assert "12 of 12 files conform" in amis("validate", reviewed / "exports" / name).stdout


def test_provenance_is_a_graph_of_its_own(reviewed):
    dataset = Dataset().parse(exported(reviewed, "trig", "--provenance")["fr/phare.txt"])
    rows = dataset.query(
        """PREFIX oa: <http://www.w3.org/ns/oa#> SELECT DISTINCT ?g ?who ?rule ?quote { GRAPH ?g {
        ?a oa:hasBody/rdf:object ?title ; prov:wasGeneratedBy/prov:wasAssociatedWith/rdfs:label ?who ;
           prov:wasAttributedTo/rdfs:label ?rule ; oa:hasTarget/oa:hasSelector/oa:exact ?quote
           FILTER CONTAINS(STR(?title), "<script>") } }"""
    )
    assert [(g.endswith("/provenance"), *map(str, rest)) for g, *rest in rows] == [
        (True, "one", "amis title_page: title-page-tagger", "LE PHARE DES BRUMES")
    ]
    assert "fr/phare.txt.provenance" in exported(reviewed, "turtle", "--provenance")


@pytest.mark.parametrize("version", ["1.0", "1.1"])
def test_lido_is_valid_and_has_an_event_for_each_level(reviewed, accepted_tei, version):
    schema = etree.XMLSchema(etree.parse(shared(f"schemas/lido/lido-v{version}.xsd")))
    files = exported(reviewed, f"lido-{version}")
    for path in [*files.values(), *exported(accepted_tei, f"lido-{version}").values()]:
        schema.assertValid(etree.parse(path))
    events = etree.parse(files["es/aljibe.xml"]).findall(".//{*}eventType/{*}term")
    assert [event.text for event in events] == ["Work conception", "Publication", "Publication", "Digitization"]


def test_tei_is_valid(reviewed, accepted_tei, tei_all):
    for path in exported(reviewed, "tei").values():
        tei_all.assertValid(etree.parse(path))
    originals = shared("eval/sets/tei/files")
    sound = [
        path for name, path in exported(accepted_tei, "tei").items() if tei_all.validate(etree.parse(originals / name))
    ]
    assert len(sound) > 20
    for path in sound:
        tei_all.assertValid(etree.parse(path))


def test_a_tei_file_only_gains_lines_in_its_header(reviewed):
    before, after = (SAMPLE / "fr/journal.xml").read_bytes(), exported(reviewed, "tei")["fr/journal.xml"].read_bytes()
    assert after.partition(b"</teiHeader>")[2] == before.partition(b"</teiHeader>")[2]
    tags = (re.findall(rb"<[^>]*>|[^<\s]+", data) for data in (before, after))
    assert {step for step, *_ in SequenceMatcher(None, *tags, autojunk=False).get_opcodes()} == {"equal", "insert"}
    assert record_of(after).value("title") == AWKWARD


def test_a_new_tei_header_reads_back(reviewed):
    record = record_of(exported(reviewed, "tei")["es/faro.txt"].read_bytes())
    assert [record.value(f) for f in ("title", "translator", "publication_date")] == [
        "El faro de las brumas",
        "Anselmo Orduña",
        "1890",
    ]


def test_a_changed_original_is_not_enriched(tmp_path):
    shutil.copy(SAMPLE / "fr/journal.xml", tmp_path)
    amis("extract", tmp_path / "journal.xml", "--out", tmp_path / "out")
    (tmp_path / "journal.xml").write_text("<TEI/>")
    assert (
        "has changed" in amis("export", tmp_path / "out", "--format", "tei", "--include", "suggested", status=1).stderr
    )


def test_dublin_core_and_edm_date_the_edition_and_not_the_file(reviewed):
    assert [e.text for e in etree.parse(exported(reviewed, "dc")["es/aljibe.xml"]).findall("{*}date")] == ["1926"]
    edm, graph = (
        Namespace("http://www.europeana.eu/schemas/edm/"),
        Graph().parse(exported(reviewed, "edm")["es/aljibe.xml"]),
    )
    thing = graph.value(None, RDF.type, edm.ProvidedCHO)
    assert (str(graph.value(thing, DC.date)), str(graph.value(thing, edm.type))) == ("1926", "TEXT")
    assert (
        str(graph.value(graph.value(None, edm.aggregatedCHO, thing), edm.rights))
        == "http://creativecommons.org/publicdomain/zero/1.0/"
    )


def test_csv(reviewed):
    rows = {
        row["file"]: row
        for row in csv.DictReader(exported(reviewed, "csv")["records"].read_text("utf-8-sig").splitlines())
    }
    assert (len(rows), rows["fr/phare.txt"]["title"], rows["es/aljibe.xml"]["first_edition_publication_date"]) == (
        12,
        AWKWARD,
        "1884",
    )


def test_schema_org_has_the_premiere_as_an_event_with_a_geonames_id(reviewed):
    files = exported(reviewed, "schema-org")
    event = json.loads(files["fr/heritiers.txt"].read_bytes())["exampleOfWork"]["subjectOf"]
    assert (event["@type"], event["startDate"], event["location"]["sameAs"]) == (
        "TheaterEvent",
        "1763-02-09",
        "https://sws.geonames.org/2996944/",
    )
    assert b"</script>" not in files["fr/phare.txt"].read_bytes()
    assert AWKWARD in map(str, Graph().parse(files["fr/phare.txt"], format="json-ld").objects())


def test_every_frbroo_and_crm_term_is_in_the_published_schemas(reviewed, accepted_tei):
    published = {
        "http://iflastandards.info/ns/fr/frbr/frbroo/": shared("schemas/efrbroo.owl").read_text("utf-8"),
        "http://www.cidoc-crm.org/cidoc-crm/": shared("schemas/ecrm_120111.owl").read_text("utf-8"),
    }
    graphs = {
        name: read_graph(path) for out in (reviewed, accepted_tei) for name, path in exported(out, "frbroo").items()
    }
    terms = {o if p == RDF.type else p for graph in graphs.values() for _, p, o in graph}
    for space, _, name in (term.rpartition("/") for term in terms if "www.w3.org" not in term):
        assert re.search(rf'[/#"]{name}"', published[f"{space}/"]), name

    def classes(name):
        return {kind.rpartition("/")[2].split("_")[0] for kind in graphs[name].objects(None, RDF.type)}

    assert {"F22", "F24", "F3", "F30"} <= classes("es/faro.txt")
    assert classes("fr/journal.xml") & {"F3", "F4", "F5", "F24"} == {"F4"}


def test_a_withdrawn_record_leaves_the_export(out):
    amis("accept", out)
    assert len(exported(out, "dc")) == 12
    amis("decisions", "undo", out)
    assert exported(out, "dc") == {}
