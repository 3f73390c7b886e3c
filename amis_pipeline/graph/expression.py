"""The Expression (F2): the text in its language."""

from rdflib import Literal, URIRef

from amis_pipeline.core.languages import UNDETERMINED
from amis_pipeline.graph.builder import Builder, document_iri, within
from amis_pipeline.graph.labels import original_label, text_label

_MACHINE_WRITTEN = "The summary was written by a machine, and may say what the text does not."


def _derivation(graph: Builder, work: URIRef, text: URIRef, scope: str, label: str) -> None:
    """`label` is for the text that this one translates or abridges."""
    links = graph.record.links
    translates = "" if scope else links.translates
    if graph.has("translator", "abridger", "translation_date", scope=scope):
        making = graph.link(text, "R17i", graph.node(within(scope, "expression/creation"), "F28"))
        graph.roles(making, {"translator": "P14_has_translator", "abridger": "P14_has_abridger"}, scope)
        graph.when_and_where(making, "translation_date", scope=scope)
    if translates or graph.has("translator", "abridger", "source_language", scope=scope):
        where = (
            document_iri(graph.base, translates, "expression") if translates else within(scope, "original-expression")
        )
        original = graph.node(where, "F2", links.labels.get(translates) or label)
        graph.link(text, "R76", graph.link(work, "R3", original))
        for fact in graph.each("source_language", scope):
            graph.add(graph.node(original, "E33"), "P72", graph.language(fact.value))


def _receipt(graph: Builder, text: URIRef, scope: str) -> None:
    if graph.has("addressee", "addressee_place", scope=scope):
        receipt = graph.node(within(scope, "receipt"), "E7", kind="receipt")
        graph.link(receipt, "P16", text)
        graph.roles(receipt, {"addressee": "P14"}, scope)
        graph.when_and_where(receipt, "", "addressee_place", scope)


def _content(graph: Builder, text: URIRef, scope: str, language: str) -> None:
    for fact in graph.each("summary", scope):
        graph.add(text, "P3", graph.words(fact.value, fact.details.get("lang", language)))
        if fact.is_machine_written:
            writing = graph.node(within(scope, "summarising"), "E7", kind="machine-summary")
            graph.add(writing, "P16", text)
            graph.add(writing, "P3", Literal(_MACHINE_WRITTEN, "en"))
    for field, node_of in (
        ("character", graph.character),
        ("mentioned_person", graph.actor),
        ("mentioned_place", graph.place),
    ):
        for fact in graph.each(field, scope):
            graph.add(text, "P67", node_of(fact))


def describe_text(graph: Builder, work: URIRef, text: URIRef, scope: str, language: str, original: str) -> None:
    """The whole, or the part that has this scope. `original` labels the text that it may derive from."""
    for fact in graph.each("subtitle", scope):
        graph.title(text, within(scope, "subtitle"), fact.value, "subtitle", language)
    for fact in graph.each("language", scope):
        graph.add(text, "P72", graph.language(fact.value))
    if not graph.has("language", scope=scope):
        graph.link(text, "P72", graph.language(language))
    for fact in graph.each("script", scope):
        graph.add(text, "P2", graph.type(fact.value))
    for fact in graph.each("text_rights", scope):
        graph.right(text, fact)
    _derivation(graph, work, text, scope, original)
    _receipt(graph, text, scope)
    _content(graph, text, scope, language)


def map_expression(graph: Builder, work: URIRef) -> URIRef:
    language = graph.record.value("language") or UNDETERMINED
    text = graph.link(work, "R3", graph.node("expression", "F2 E33", text_label(graph.record)))
    for fact in graph.each("title"):
        graph.title(text, "title", fact.value, "main-title", language)
    describe_text(graph, work, text, "", language, original_label(graph.record))
    return text
