"""The Expression (F2): the text in its language."""

from rdflib import URIRef

from amis_pipeline.core.languages import UNDETERMINED
from amis_pipeline.graph.builder import Builder, document_iri
from amis_pipeline.graph.labels import original_label, text_label
from amis_pipeline.graph.work import other_work


def _derivation(graph: Builder, work: URIRef, text: URIRef) -> None:
    links = graph.record.links
    if graph.has("translator", "abridger", "translation_date"):
        making = graph.link(text, "R17i", graph.node("expression/creation", "F28"))
        graph.roles(making, {"translator": "P14_has_translator", "abridger": "P14_has_abridger"})
        graph.when_and_where(making, "translation_date")
    if links.translates or graph.has("translator", "abridger", "source_language"):
        where = document_iri(graph.base, links.translates, "expression") if links.translates else "original-expression"
        original = graph.node(where, "F2", links.labels.get(links.translates) or original_label(graph.record))
        graph.link(text, "R76", graph.link(work, "R3", original))
        for fact in graph.each("source_language"):
            graph.add(graph.node(original, "E33"), "P72", graph.language(fact.value))


def _content(graph: Builder, text: URIRef, language: str) -> None:
    for fact in graph.each("summary"):
        graph.add(text, "P3", graph.words(fact.value, fact.details.get("lang", language)))
    for field, node_of in (
        ("character", graph.character),
        ("mentioned_person", graph.actor),
        ("mentioned_place", graph.place),
    ):
        for fact in graph.each(field):
            graph.add(text, "P67", node_of(fact))
    for fact in graph.each("contains"):
        part = graph.node(f"other-expression/{fact.node}", "F2", fact.value)
        graph.add(text, "R75", graph.link(other_work(graph, fact), "R3", part))


def map_expression(graph: Builder, work: URIRef) -> URIRef:
    language = graph.record.value("language") or UNDETERMINED
    text = graph.link(work, "R3", graph.node("expression", "F2 E33", text_label(graph.record)))
    for field, kind in (("title", "main-title"), ("subtitle", "subtitle")):
        for fact in graph.each(field):
            graph.title(text, field, fact.value, kind, language)
    for fact in graph.each("language"):
        graph.add(text, "P72", graph.language(fact.value))
    if not graph.has("language"):
        graph.link(text, "P72", graph.language(UNDETERMINED))
    for fact in graph.each("script"):
        graph.add(text, "P2", graph.type(fact.value))
    for fact in graph.each("text_rights"):
        graph.right(text, fact)
    _derivation(graph, work, text)
    _content(graph, text, language)
    return text
