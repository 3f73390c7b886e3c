"""A volume's parts under review, in the store and in the exports."""

import csv
import json
from dataclasses import replace

import pytest
from lxml import etree
from rdflib import RDFS

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import DOUBTFUL, MACHINE_WRITTEN, Fact, fact_key
from amis_pipeline.core.parts import parts_of
from amis_pipeline.exports.run import Options, export_all
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.terms import TERMS
from amis_pipeline.graph.validation import as_graph, violations
from amis_pipeline.workspace import bulk, log, sheets
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, decide
from amis_pipeline.workspace.records import reviewed_record
from amis_pipeline.workspace.selection import Selection
from amis_pipeline.workspace.sheet_export import decision_rows
from amis_pipeline.workspace.suggestions import suggestions_of
from tests.helpers import record_of, shared
from tests.stages.volumes import REFRAIN, poem, tei, titles
from tests.workspace.library import QUICK, SEEN_ALL
from tests.workspace.volume import BRIDGE, MILL, POEMS, SIGNED, SLUICE, VOLUME, take_in


@pytest.fixture
def volume(tmp_path):
    with Workspace(tmp_path, create=True) as workspace:
        take_in(workspace, tei("".join(POEMS)))
        yield workspace


def parts(workspace, include_suggested=False):
    return parts_of(reviewed_record(workspace, VOLUME, include_suggested).facts)


def graph(workspace, include_suggested=False):
    built = as_graph(map_record(reviewed_record(workspace, VOLUME, include_suggested), "urn:x:").triples)
    assert violations(built) == []
    return built


def choose(workspace, verdict, key="", **more):
    return decide(workspace, "one", VOLUME, Choice(verdict, key, seen=SEEN_ALL, **more))


def identities(workspace):
    return {p.entry.details["incipit"]: (p.scope, p.entry.key, p.entry.node) for p in parts(workspace, True)}


def test_a_part_is_a_work_with_the_volumes_author_and_language_unless_it_has_its_own(volume):
    built = graph(volume, include_suggested=True)
    author = ~TERMS["R3"] / TERMS["R16i"] / TERMS["P14_has_original_author"] / RDFS.label
    texts = list(built.objects(None, TERMS["R75"]))
    assert sorted((str(built.value(text, RDFS.label)), *map(str, built.objects(text, author))) for text in texts) == [
        ("Le pont", "Léonie Marchais"),
        ("Sonnet", "Anne Roux"),
        ("Sonnet", "Léonie Marchais"),
    ]
    assert {str(built.value(text, TERMS["P72"]))[-3:] for text in texts} == {"fra"}
    assert not set(texts) & set(built.objects(None, TERMS["R4"]))


def test_a_table_of_contents_is_accepted_and_undone_as_one(volume):
    action = bulk.decide_parts(volume, "one", VOLUME, "accept")
    assert [(p.title, *p.values("composition_date")) for p in parts(volume)] == [
        ("Sonnet",),
        ("Sonnet", "1861-05-03"),
        ("Le pont",),
    ]
    assert reviewed_record(volume, VOLUME).values("author") == []
    log.undo(volume, "one", action.id)
    assert parts(volume) == []


def test_a_rejected_part_takes_its_facts_with_it_and_brings_them_back(volume):
    signed = parts(volume, True)[1]
    choose(volume, "accept", next(fact.key for fact in signed.facts if fact.field == "author"))
    choose(volume, "reject", signed.entry.key)
    assert {s.status for s in suggestions_of(volume, VOLUME) if s.fact.scope == signed.scope} == {"rejected"}
    assert "Anne Roux" not in map(str, graph(volume, True).objects(None, RDFS.label))
    with pytest.raises(UsageError, match="accept the part first"):
        choose(volume, "add", value="1860", field="composition_date", scope=signed.scope)
    choose(volume, "accept", signed.entry.key)
    assert [(fact.field, fact.value) for fact in parts(volume)[0].facts] == [("author", "Anne Roux")]
    assert parts(volume, True)[1].values("composition_place") == ["Rouen"]


def test_iris_and_decisions_outlive_an_inserted_part_and_corrected_titles(volume):
    bulk.decide_parts(volume, "one", VOLUME, "accept")
    choose(volume, "edit", parts(volume)[1].entry.key, value="À la vanne")
    before, nodes = identities(volume), set(graph(volume).subjects())
    take_in(volume, tei("".join([poem("Sonnet", REFRAIN), *POEMS[:2], poem("Le vieux pont", BRIDGE)])))
    assert before.items() < identities(volume).items() and set(graph(volume).subjects()) == nodes
    assert [part.title for part in parts(volume, True)] == ["Sonnet", "Sonnet", "À la vanne", "Le pont"]
    assert parts(volume)[1].values("author") == ["Anne Roux"]
    (flagged,) = [s for s in suggestions_of(volume, VOLUME) if s.flagged and s.fact.field == "contains"]
    choose(volume, "accept", flagged.key)
    assert parts(volume)[-1].title == "Le vieux pont" and set(graph(volume).subjects()) == nodes


def test_a_contains_that_an_earlier_release_stored_keeps_its_iri_and_becomes_a_part(tmp_path):
    released = Fact("contains", "Le pont", 0.95, "teiCorpus", details={"authors": "Paul Aubin"}, in_graph=True)
    with Workspace(tmp_path, create=True) as workspace:
        stored = (replace(released, key=fact_key(released)),)
        take_in(workspace, tei("".join(POEMS)), change=lambda record: replace(record, facts=stored))
        bulk.accept_shown(workspace, "one", Selection())
        before = list(graph(workspace).objects(None, TERMS["R75"]))
        assert "Paul Aubin" in map(str, graph(workspace).objects(None, RDFS.label))
        take_in(workspace, tei("".join(POEMS)))
        assert list(graph(workspace).objects(None, TERMS["R75"])) == before and parts(workspace)[0].span


def test_a_curator_adds_a_part_and_describes_it(volume):
    choose(volume, "add", value="Envoi", field="contains")
    (added,) = parts(volume)
    choose(volume, "add", value="mai 1862", field="composition_date", scope=added.scope)
    assert parts(volume, True)[-1].values("composition_date") == ["1862-05"] and graph(volume)
    with pytest.raises(UsageError, match="cannot have the scope"):
        choose(volume, "add", value="Aubertin", field="publisher", scope=added.scope)


def test_weak_parts_are_accepted_only_when_asked_for(tmp_path):
    with Workspace(tmp_path, create=True) as workspace:
        take_in(workspace, tei(poem("Le pont", BRIDGE, after=SIGNED), "Sonnets"))
        assert bulk.decide_parts(workspace, "one", VOLUME, "accept").count == 0
        bulk.decide_parts(workspace, "one", VOLUME, "accept", with_weak=True)
        assert [(part.title, *part.values("author")) for part in parts(workspace)] == [("Le pont", "Anne Roux")]


def test_a_correction_reaches_every_part_and_a_sheet_decides_them(tmp_path):
    with Workspace(tmp_path, create=True) as workspace:
        take_in(workspace, tei("".join(poem("Sonnet", lines, after=SIGNED) for lines in (MILL, SLUICE, BRIDGE))))
        key = next(s.key for s in suggestions_of(workspace, VOLUME) if s.fact.value == "Anne Roux")
        choose(workspace, "edit", key, value="Anne Le Roux")
        bulk.decide_everywhere(workspace, "one", VOLUME, key, "correct")
        header, *rows = decision_rows(workspace)
        entries = [row for row in rows if row[header.index("field")] == "contains"]
        filled = [[verdict, *row[1:]] for verdict, row in zip(("accept", "reject", "accept"), entries, strict=True)]
        sheets.import_decisions(workspace, "one", [[header, *filled]])
        authors = [fact for part in parts(workspace) for fact in part.facts]
        assert [fact.value for fact in authors] == ["Anne Le Roux"] * 2 and authors[0].node == authors[1].node


def test_what_must_be_read_is_never_accepted_in_bulk_and_the_graph_says_why(tmp_path):
    facts = (
        Fact("author", "Paul Aubin", 0.95, "row", details=DOUBTFUL),
        Fact("summary", "Un meunier attend.", 0.95, "row", details=MACHINE_WRITTEN),
    )
    with Workspace(tmp_path, create=True) as workspace:
        take_in(workspace, tei("".join(POEMS), author=""), sheet_facts=facts)
        bulk.accept_shown(workspace, "one", Selection())
        assert {s.fact.field for s in suggestions_of(workspace, VOLUME) if s.awaits_decision} == {"author", "summary"}
        notes = " ".join(map(str, graph(workspace, True).objects(None, TERMS["P3"])))
        assert "attribution to Paul Aubin is doubtful" in notes and "written by a machine" in notes


def exported(workspace, name):
    export_all(workspace, folder := workspace.folder / name, Options(format=name, include_suggested=True), pytest.fail)
    return next(folder.iterdir())


def test_parts_reach_the_exports(volume):
    rows = list(csv.DictReader(exported(volume, "parts-csv").read_text("utf-8-sig").splitlines()))
    assert [(row["position"], row["title"], row["author"]) for row in rows][1:] == [
        ("2", "Sonnet", "Anne Roux"),
        ("3", "Le pont", "Léonie Marchais"),
    ]
    described = json.loads(exported(volume, "schema-org").read_bytes())
    assert described["hasPart"][1]["dateCreated"] == "1861-05-03" and described["author"]["name"] == "Léonie Marchais"
    assert described["hasPart"][1]["@id"] == rows[1]["work"]
    lido = etree.parse(exported(volume, "lido-1.1"))
    assert [shown.text for shown in lido.iter("{*}displayObject")][1] == "Sonnet, Anne Roux, 1861-05-03"
    etree.XMLSchema(etree.parse(shared("schemas/lido/lido-v1.1.xsd"))).assertValid(lido)


def test_a_tei_export_lists_the_parts_once_and_is_read_back(volume):
    choose(volume, "edit", parts(volume, True)[1].entry.key, value="À la vanne")
    first = exported(volume, "tei").read_text("utf-8")
    record = record_of(first, "a.xml", skip=QUICK.skip)
    assert titles(record) == ["Sonnet", "À la vanne", "Le pont"] and all(part.span for part in parts_of(record.facts))
    assert parts_of(record.facts)[1].values("author") == ["Anne Roux"] and record.values("author") == [
        "Léonie Marchais"
    ]
    take_in(volume, first)
    assert exported(volume, "tei").read_text("utf-8").count("<listBibl") == 1
