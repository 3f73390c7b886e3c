"""The Digital objects (D1): the file, and the e-texts that it was made from."""

from rdflib import RDFS, Literal, URIRef

from amis_pipeline.core.fields import Level
from amis_pipeline.graph.builder import Builder, outside_iri
from amis_pipeline.graph.item import dimension

_ROLES = {"file_publisher": "P14_has_publisher", "file_editor": "P14_has_scientific_editor", "encoder": "P14"}
_RESOLVERS = {"doi": "https://doi.org/{}", "ark": "https://n2t.net/ark:{}"}


def _release(graph: Builder, making: URIRef, file: URIRef, scope: str) -> None:
    graph.link(making, "L11", file)
    graph.roles(making, _ROLES, scope)
    graph.when_and_where(making, "file_date", scope=scope)
    for fact in graph.each("licence", scope):
        graph.right(file, fact)
    for fact in graph.each("identifier", scope):
        scheme, _, rest = fact.value.partition(":")
        graph.name(file, f"identifier/{fact.node}", fact.value, scheme if scheme in _RESOLVERS else "", "E42")
        if address := outside_iri(_RESOLVERS[scheme].format(rest) if scheme in _RESOLVERS else fact.value):
            graph.add(file, RDFS.seeAlso, address)


def map_digital_objects(graph: Builder, edition: URIRef, copy: URIRef | None) -> None:
    source = graph.record.source
    making = graph.node("file/creation", "D2" if copy else "D7")
    graph.link(making, *(("L1", copy) if copy else ("P16", edition)))
    for fact in graph.each("origin"):
        graph.add(making, "P2", graph.type(fact.value))
    # The file's name is left out: the same bytes must give the same graph under any name.
    file = graph.node("file", "D1 D9")
    graph.add(file, "P3", Literal(f"{source.media_type}, {source.size:,} bytes"))
    graph.name(file, "file/checksum", f"sha256:{source.sha256}", "checksum", "E42")
    labels = dict.fromkeys(("en", "fr", "es"), source.media_type)
    graph.add(file, "P2", graph.labelled_type(URIRef(f"{graph.base}format/{source.media_type}"), labels, "file-format"))
    graph.add(file, "L61", dimension(graph, "file/size", f"{source.size} bytes"))
    _release(graph, making, file, "")
    for scope in graph.record.other_scopes(Level.DIGITAL_OBJECT):
        etext = graph.link(making, "P16", graph.node(scope, "D1"))
        graph.add(etext, "P3", Literal("An electronic text that the file was made from.", "en"))
        _release(graph, graph.node(f"{scope}/creation", "D7"), etext, scope)
