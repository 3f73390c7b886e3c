import sys
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdflib import OWL, RDF, RDFS, Graph, URIRef

from amis_pipeline.core.choose import choose
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIELDS, Kind, Level
from amis_pipeline.core.record import Links, Record, Source
from amis_pipeline.core.text import clean, squeeze
from amis_pipeline.graph.mapper import map_record, triples_by_fact
from amis_pipeline.graph.syntaxes import quads, read_graph, serialise
from amis_pipeline.graph.terms import CLASS_CODES, PREFIXES, PROPERTIES, TERMS, with_superclasses
from amis_pipeline.graph.validation import as_graph, violations
from amis_pipeline.workspace.edits import edited, terms_for
from tests.helpers import shared

SOURCE = Source("a.txt", "ab" * 32, 10, "text/plain")


def example(field, text="Un nom"):
    kind = FIELDS[field].kind
    value = (
        next(iter(terms_for(field)))
        if kind is Kind.TERM
        else {Kind.DATE: "-0043~", Kind.LANGUAGE: "fra"}.get(kind, text)
    )
    return Fact(
        field,
        value,
        0.9,
        "test",
        details={"birth": "1801", "forms": text + "x", "same_as": f"http://example.org/{text}"},
    )


def graph_of(*facts, links=None):
    return map_record(Record(SOURCE, choose(facts), links or Links()), "urn:x:")


def path(*steps):
    terms = [~TERMS[step[1:]] if step[0] == "^" else TERMS[step] for step in steps]
    for term in terms[1:]:
        terms[0] = terms[0] / term
    return terms[0] / RDFS.label


EDITION, COPY = "R3 ^R4", "R3 ^R4 ^R27 R28"
PLACES = {
    "author": "R16i P14_has_original_author", "composition_date": "R16i P4", "original_title": "P1", "subject": "P2",
    "adapted_from": "R2", "premiere_place": "^P16 P7", "title": "R3 P1", "translator": "R3 R17i P14_has_translator",
    "abridger": "R3 R17i P14_has_abridger", "translation_date": "R3 R17i P4", "contains": "R3 R75", "text_rights": "R3 P104",
    "character": "R3 P67", "publisher": f"{EDITION} R24i P14_has_publisher", "printer": f"{EDITION} R24i P14_has_publisher",
    "editor": f"{EDITION} R24i P14_has_scientific_editor", "publication_place": f"{EDITION} R24i P7",
    "publication_date": f"{EDITION} R24i P4", "illustrator": f"{EDITION} ^P16 P14", "isbn": f"{EDITION} P1",
    "other_format": f"{EDITION} R78", "library": f"{COPY} P54", "shelfmark": f"{COPY} P1", "condition": f"{COPY} P44",
    "material": f"{COPY} P45", "size": f"{COPY} P43", "production_date": f"{EDITION} ^R27 P4", "file_date": f"{EDITION} ^P16 P4",
    "file_publisher": f"{EDITION} ^P16 P14_has_publisher", "licence": f"{EDITION} ^P16 L11 P104",
    "file_editor": f"{EDITION} ^P16 P14_has_scientific_editor",
}  # fmt: skip


@pytest.mark.parametrize("field", PLACES)
def test_each_fact_is_where_the_design_puts_it(field):
    fact = example(field)
    graph = as_graph(graph_of(fact).triples)
    assert fact.value in map(str, graph.objects(URIRef(f"urn:x:{SOURCE.slug}/work"), path(*PLACES[field].split())))


@pytest.mark.parametrize("confidence", [0.9, 0.2])
def test_every_field_stands_for_some_triples_even_as_a_rival(confidence):
    graph = graph_of(*(replace(example(field, field), confidence=confidence) for field in FIELDS))
    assert [fact.field for fact, triples in triples_by_fact(graph, graph.record.facts) if triples] == list(FIELDS)


def test_a_graph_with_everything_conforms_to_the_published_shapes():
    sys.path.append(str(shared("eval")))
    from conformance import violations as published

    first = [replace(example(f), scope="first") for f, spec in FIELDS.items() if spec.level is Level.MANIFESTATION]
    links = Links("w", {example("author").node: ("p", "Autre nom")}, "o", "s", ("alt",))
    for facts in ([], [*map(example, FIELDS), *first, replace(example("file_date"), scope="etext-1")]):
        graph = as_graph(graph_of(*facts, links=links).triples)
        assert list(published(graph)) == violations(graph) == []


def test_a_manuscript_has_no_publication_and_a_character_is_no_person():
    classes = {
        o
        for _, p, o in graph_of(example("carrier"), example("production_date"), example("character")).triples
        if p == RDF.type
    }
    assert {TERMS["F32"], TERMS["F5"], TERMS["E89"]} <= classes and not {
        TERMS["F30"],
        TERMS["E21"],
        TERMS["E22"],
    } & classes


def test_correcting_a_spelling_changes_no_iri():
    record = graph_of(
        *(Fact(field, "Jean Morel", 0.9, "test") for field in ("author", "title", "publication_place"))
    ).record
    corrected = replace(record, facts=tuple(edited(fact, "Jean Maurel", None, None) for fact in record.facts))
    before, after = (map_record(r, "urn:x:").triples for r in (record, corrected))
    assert {s for s, _, _ in before} == {s for s, _, _ in after} and before != after


def test_our_table_of_terms_is_the_published_one():
    published = Graph().parse(shared("cao_crm/CAO_CRM-1.0.ttl"))

    def codes(subject, predicate):
        return {CLASS_CODES.get(o) or o.rpartition("#")[2] for o in published.objects(subject, predicate)}

    assert set(CLASS_CODES) == set(published.subjects(RDF.type, OWL.Class)) and len(CLASS_CODES) == 41
    kinds = (OWL.ObjectProperty, OWL.DatatypeProperty)
    assert (
        set(PROPERTIES) == {p for kind in kinds for p in published.subjects(RDF.type, kind)} and len(PROPERTIES) == 89
    )
    for iri, code in CLASS_CODES.items():
        assert with_superclasses(code) == {CLASS_CODES[c] for c in published.transitive_objects(iri, RDFS.subClassOf)}
    for iri, ours in PROPERTIES.items():
        assert (ours.domains, ours.ranges) == (codes(iri, RDFS.domain), codes(iri, RDFS.range))


TEXTS = st.text(min_size=1, max_size=30).map(lambda text: squeeze(clean(text))).filter(bool)


@given(st.lists(st.builds(example, st.sampled_from(list(FIELDS)), TEXTS), max_size=8))
def test_any_graph_conforms_and_survives_three_syntaxes(tmp_path_factory, facts):
    triples, file = graph_of(*facts).triples, tmp_path_factory.getbasetemp() / "round-trip"
    assert violations(as_graph(triples)) == []
    for syntax, name in (("turtle", "turtle"), ("rdfxml", "xml"), ("jsonld", "json-ld")):
        file.write_bytes(serialise(quads(triples), syntax))
        assert set(read_graph(file)) == set(Graph().parse(file, format=name)) == set(triples)


@pytest.mark.parametrize(
    ("turtle", "complaint"),
    [
        (":a a lrm:F1_Work .", "a work that nobody created"),
        (":a a crm:E74_Group .", "class crm:E74_Group, which CAO_CRM lacks"),
        (":a a crm:E39_Actor ; crm:P102_has_title :b .", "uses crm:P102_has_title, which CAO_CRM lacks"),
        (":a a crm:E53_Place ; crm:P72_has_language :b .", "is a place (E53), but crm:P72_has_language is said only of"),
        (":a a crm:E7_Activity ; crm:P7_took_place_at 'Paris' .", "where a place (E53) is expected"),
        (":a a crm:E52_Time-Span ; crm:P82a_begin_of_the_begin '1830' .", "an xsd:dateTime"),
        ("[] a crm:E39_Actor .", "has no IRI"),
        (":t a crm:E52_Time-Span . :a crm:P4_has_time-span :t . :b crm:P4_has_time-span :t .", "date of several events"),
        (":a a lrm:F30_Manifestation_Creation ; crm:P14_has_translator :b .", "belongs to the making of the text"),
        (":a a lrm:F1_Work ; crm:P104_is_subject_to :r .", "rights belong to a text or to a file"),
        (":a a crm:E22_Human-Made_Object .", "is kept nowhere"),
        (":a a lrm:F2_Expression ; crm:P1_is_identified_by :t, :u . :t crm:P2_has_type :m . :u crm:P2_has_type :m ."
         " :m rdfs:label 'main title'@en .", "several main titles"),
        (":a crm:P82a_begin_of_the_begin '1831-01-01T00:00:00' ; crm:P82b_end_of_the_end '1830-12-31T00:00:00' .", "ends before it begins"),
    ],
)  # fmt: skip
def test_each_misuse_is_explained(turtle, complaint):
    prefixes = "".join(f"@prefix {name}: <{iri}> . " for name, iri in {**PREFIXES, "": "urn:x:"}.items())
    assert any(complaint in sentence for sentence in violations(Graph().parse(data=prefixes + turtle, format="turtle")))
