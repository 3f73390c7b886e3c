"""The Work (F1)."""

import json

from rdflib import OWL, URIRef

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.languages import UNDETERMINED
from amis_pipeline.core.text import digest
from amis_pipeline.graph.builder import Builder, outside_iri, work_iri
from amis_pipeline.graph.labels import work_label

_AUTHOR = "P14_has_original_author"


def _conception(graph: Builder, work: URIRef) -> URIRef:
    return graph.link(work, "R16i", graph.node(URIRef(f"{work}/creation"), "F27"))


def _unidentified(graph: Builder, work: URIRef) -> URIRef:
    return graph.node(URIRef(f"{work}/unidentified-author"), "E39", "unidentified author", "unidentified")


def other_work(graph: Builder, fact: Fact) -> URIRef:
    """A work that ours adapts or contains, of which little is known."""
    work = graph.node(f"other-work/{fact.node}", "F1", fact.value)
    authors = [graph.node(f"actor/{digest(name, length=8)}", "E21", name) for name in fact.listed("authors")]
    for author in authors or [_unidentified(graph, work)]:
        graph.add(_conception(graph, work), _AUTHOR, author)
    return work


def _subject(graph: Builder, fact: Fact) -> URIRef:
    labels = json.loads(fact.details["labels"]) if "labels" in fact.details else {"": fact.value}
    subject = graph.labelled_type(graph.iri(f"subject/{fact.node}"), labels, "subject")
    if address := outside_iri(fact.details.get("iri", "")):
        graph.add(subject, OWL.sameAs, address)
    return subject


def map_work(graph: Builder) -> URIRef:
    record = graph.record
    work = graph.node(work_iri(graph.base, record), "F1", work_label(record))
    conception = _conception(graph, work)
    graph.roles(conception, {"author": _AUTHOR})
    if not graph.has("author"):
        graph.link(conception, _AUTHOR, _unidentified(graph, work))
    graph.when_and_where(conception, "composition_date", "composition_place")
    for fact in graph.each("original_title"):
        graph.title(
            work, "original-title", fact.value, "original-title", record.value("source_language") or UNDETERMINED
        )
    for fact in graph.each("genre"):
        graph.add(work, "P2", graph.type(fact.value))
    for fact in graph.each("subject"):
        graph.add(work, "P2", _subject(graph, fact))
    for fact in graph.each("adapted_from"):
        graph.add(work, "R2", other_work(graph, fact))
    if graph.has("premiere_date", "premiere_place"):
        premiere = graph.node("premiere", "E7", kind="premiere")
        graph.link(premiere, "P16", work)
        graph.when_and_where(premiere, "premiere_date", "premiere_place")
    return work
