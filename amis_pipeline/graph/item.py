"""The Item (F5): the copy that was digitised."""

import re

from rdflib import Literal, URIRef

from amis_pipeline.core.fields import Level
from amis_pipeline.core.text import digest
from amis_pipeline.graph.builder import Builder
from amis_pipeline.graph.labels import copy_label

NOTES_ON_A_COPY = {"hand": "Hand: ", "provenance": "Provenance: "}


def dimension(graph: Builder, path: str, label: str) -> URIRef:
    """P90 takes whole numbers only, so "21.5 cm" stays a label."""
    measure = graph.node(path, "E54", label)
    if found := re.fullmatch(r"\D*?([0-9]{1,15}) ?([a-z]+)", label):
        graph.add(measure, "P90", Literal(int(found[1])))
        unit = URIRef(f"{graph.base}unit/{found[2]}")
        graph.add(measure, "P91", graph.labelled_type(unit, {"": found[2]}, code="E58"))
    return measure


def _history(graph: Builder, copy: URIRef) -> None:
    """Who wrote it out, in which hands, and who owned it. CAO_CRM has no term for the last two, so they are notes."""
    for fact in graph.each("scribe"):
        copying = graph.node("item/copying", "E7", kind="copying")
        graph.link(copying, "P16", copy)
        graph.add(copying, "P14", graph.actor(fact))
    for field, heading in NOTES_ON_A_COPY.items():
        for fact in graph.each(field):
            graph.add(copy, "P3", Literal(heading + fact.value))


def _physical_description(graph: Builder, copy: URIRef) -> None:
    for fact in graph.each("condition"):
        graph.add(copy, "P44", graph.node("item/condition", "E3", fact.value))
    for fact in graph.each("material"):
        graph.add(copy, "P45", graph.node(f"material/{fact.node}", "E57", fact.value))
    for fact in graph.each("size"):
        node = fact.identity or digest(fact.suggested or fact.value)
        graph.add(copy, "P43", dimension(graph, f"item/size/{node}", fact.value))


def map_item(graph: Builder, edition: URIRef) -> URIRef | None:
    """None where nothing says that a physical copy lies behind the file."""
    if graph.record.value("origin") != "digitised" and not any(graph.record.on(Level.ITEM)):
        return None
    production = graph.node("item/production", "F32")
    graph.link(production, "R27", edition)
    copy = graph.link(production, "R28", graph.node("item", "F5", copy_label(graph.record)))
    graph.when_and_where(production, "production_date", "production_place")
    for fact in graph.each("carrier"):
        graph.add(copy, "P2", graph.type(fact.value))
    for fact in graph.each("library"):
        graph.add(graph.node(copy, "E22"), "P54", graph.place(fact))
    for fact in graph.each("shelfmark"):
        graph.name(copy, "item/shelfmark", fact.value, "shelfmark", "E42")
    _physical_description(graph, copy)
    _history(graph, copy)
    return copy
