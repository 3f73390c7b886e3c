"""The Manifestations (F3): the edition that the file reproduces, and any other that is known."""

from rdflib import URIRef

from amis_pipeline.core.fields import FIRST_EDITION, Level
from amis_pipeline.graph.builder import Builder, document_iri
from amis_pipeline.graph.labels import edition_label, manuscript_label, set_label

_ROLES = {"publisher": "P14_has_publisher", "printer": "P14_has_publisher", "editor": "P14_has_scientific_editor"}
_ACTIVITIES = {"illustrator": "illustration", "contributor": "contribution"}
_DESIGNATIONS = {
    "edition_title": ("edition-title", "E41"),
    "edition_statement": ("edition-statement", "E41"),
    "series": ("series", "E41"),
    "volume": ("volume", "E41"),
    "isbn": ("isbn", "E42"),
}


def bare_edition(graph: Builder, where: str | URIRef, text: URIRef, label: str, kind: str = "") -> URIRef:
    edition = graph.node(where, "F3", label, kind)
    graph.link(edition, "R4", text)
    return edition


def _edition(graph: Builder, text: URIRef, scope: str) -> URIRef:
    path = f"manifestation-{scope}" if scope else "manifestation"
    kind = "first-edition" if scope == FIRST_EDITION else ""
    edition = bare_edition(graph, path, text, edition_label(graph.record, scope), kind)
    if graph.has(*_ROLES, "publication_date", "publication_place", scope=scope):
        publishing = graph.link(edition, "R24i", graph.node(f"{path}/creation", "F30"))
        graph.roles(publishing, _ROLES, scope)
        graph.when_and_where(publishing, "publication_date", "publication_place", scope)
    for field, (kind, classes) in _DESIGNATIONS.items():
        for fact in graph.each(field, scope):
            graph.name(edition, f"{path}/{kind}/{fact.node}", fact.value, kind, classes)
    for field, kind in _ACTIVITIES.items():
        for fact in graph.each(field, scope):
            activity = graph.node(f"{path}/{kind}", "E7", kind=kind)
            graph.link(activity, "P16", edition)
            graph.add(activity, "P14", graph.actor(fact))
    for fact in graph.each("edition_rights", scope):
        graph.right(edition, fact)
    for fact in graph.each("other_format", scope):
        other = bare_edition(graph, f"{path}/format/{fact.node}", text, fact.value)
        graph.add(edition, "R78", other)
        graph.add(other, "R78", edition)
    return edition


def _set_and_alternates(graph: Builder, edition: URIRef, text: URIRef) -> None:
    record = graph.record
    if record.links.whole or graph.has("volume"):
        whole = URIRef(f"{graph.base}set/{record.links.whole}") if record.links.whole else "manifestation/set"
        graph.link(bare_edition(graph, whole, text, set_label(record)), "R71", edition)
    for slug in record.links.alternates:
        label = record.links.labels.get(slug) or edition_label(record)
        graph.link(edition, "R78", bare_edition(graph, document_iri(graph.base, slug, "manifestation"), text, label))


def map_manifestations(graph: Builder, text: URIRef) -> URIRef:
    """Returns the one that the file reproduces."""
    record = graph.record
    for scope in record.other_scopes(Level.MANIFESTATION):
        _edition(graph, text, scope)
    # A manuscript has an F3 of its own, with no F30. An imprint beside it is some printed edition's.
    manuscript = None
    if graph.has("carrier"):
        manuscript = bare_edition(graph, "manuscript", text, manuscript_label(record))
        if all(fact.scope for fact in record.on(Level.MANIFESTATION)):
            return manuscript
    edition = _edition(graph, text, "")
    _set_and_alternates(graph, edition, text)
    return manuscript or edition
