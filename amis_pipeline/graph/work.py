"""The Work (F1)."""

import json

from rdflib import OWL, Literal, URIRef

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.languages import UNDETERMINED
from amis_pipeline.core.parts import opened_scope
from amis_pipeline.core.text import digest
from amis_pipeline.graph.builder import Builder, outside_iri, within, work_iri
from amis_pipeline.graph.labels import work_label

DOUBT = "The attribution to {} is doubtful."
_AUTHOR = "P14_has_original_author"


def _conception(graph: Builder, work: URIRef) -> URIRef:
    return graph.link(work, "R16i", graph.node(URIRef(f"{work}/creation"), "F27"))


def _unidentified(graph: Builder, work: URIRef) -> URIRef:
    return graph.node(URIRef(f"{work}/unidentified-author"), "E39", "unidentified author", "unidentified")


def _listed_authors(graph: Builder, fact: Fact) -> list[URIRef]:
    """Those that a fact about another work gives by name alone."""
    return [graph.node(f"actor/{digest(name, length=8)}", "E21", name) for name in fact.listed("authors")]


def other_work(graph: Builder, fact: Fact) -> URIRef:
    """A work that ours adapts or contains."""
    return graph.node(f"other-work/{fact.node}", "F1", fact.value)


def _adapted(graph: Builder, fact: Fact) -> URIRef:
    work = other_work(graph, fact)
    for author in _listed_authors(graph, fact) or [_unidentified(graph, work)]:
        graph.add(_conception(graph, work), _AUTHOR, author)
    return work


def _attribute(graph: Builder, conception: URIRef, author: Fact) -> None:
    graph.add(conception, _AUTHOR, graph.actor(author))
    if author.is_doubtful:
        graph.add(conception, "P3", Literal(DOUBT.format(author.value), "en"))


def credit_part(graph: Builder, work: URIRef, entry: Fact) -> None:
    """A part that names no author has that of the volume, if the volume has only one."""
    if opened_scope(entry) and graph.has("author", scope=opened_scope(entry)):
        return
    conception, of_the_volume = _conception(graph, work), graph.record.stated("author")
    listed = _listed_authors(graph, entry)
    if not listed and opened_scope(entry) and len(of_the_volume) == 1:
        _attribute(graph, conception, of_the_volume[0])
        return
    for author in listed or [_unidentified(graph, work)]:
        graph.add(conception, _AUTHOR, author)


def _subject(graph: Builder, fact: Fact) -> URIRef:
    labels = json.loads(fact.details["labels"]) if "labels" in fact.details else {"": fact.value}
    subject = graph.labelled_type(graph.iri(f"subject/{fact.node}"), labels, "subject")
    if address := outside_iri(fact.details.get("iri", "")):
        graph.add(subject, OWL.sameAs, address)
    return subject


def describe_work(graph: Builder, work: URIRef, scope: str = "") -> None:
    """The whole, or the part that has this scope."""
    conception = _conception(graph, work)
    for fact in graph.each("author", scope):
        _attribute(graph, conception, fact)
    graph.when_and_where(conception, "composition_date", "composition_place", scope)
    for fact in graph.each("original_title", scope):
        language = graph.record.value("source_language", scope) or UNDETERMINED
        graph.title(work, within(scope, "original-title"), fact.value, "original-title", language)
    for fact in graph.each("genre", scope):
        graph.add(work, "P2", graph.type(fact.value))
    for fact in graph.each("subject", scope):
        graph.add(work, "P2", _subject(graph, fact))
    for fact in graph.each("adapted_from", scope):
        graph.add(work, "R2", _adapted(graph, fact))
    if graph.has("premiere_date", "premiere_place", scope=scope):
        premiere = graph.node(within(scope, "premiere"), "E7", kind="premiere")
        graph.link(premiere, "P16", work)
        graph.when_and_where(premiere, "premiere_date", "premiere_place", scope)


def map_work(graph: Builder) -> URIRef:
    work = graph.node(work_iri(graph.base, graph.record), "F1", work_label(graph.record))
    if not graph.has("author"):
        graph.link(_conception(graph, work), _AUTHOR, _unidentified(graph, work))
    describe_work(graph, work)
    return work
