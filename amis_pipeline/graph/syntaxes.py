"""Reading and writing RDF."""

import logging
from collections.abc import Iterable, Mapping
from pathlib import Path

import pyoxigraph as ox
from rdflib import XSD, BNode, Graph, Literal, URIRef
from rdflib.term import Node

from amis_pipeline.core.errors import InputError
from amis_pipeline.graph.terms import PREFIXES

Triple = tuple[URIRef, URIRef, URIRef | Literal]
FORMATS = {
    "turtle": ox.RdfFormat.TURTLE,
    "trig": ox.RdfFormat.TRIG,
    "nquads": ox.RdfFormat.N_QUADS,
    "ntriples": ox.RdfFormat.N_TRIPLES,
    "jsonld": ox.RdfFormat.JSON_LD,
    "rdfxml": ox.RdfFormat.RDF_XML,
}
# rdflib logs a traceback for each date BC, which Python's datetime cannot hold. The literal itself is sound.
logging.getLogger("rdflib.term").setLevel(logging.ERROR)


def _to_oxigraph(term: URIRef | Literal) -> ox.NamedNode | ox.Literal:
    if isinstance(term, URIRef):
        return ox.NamedNode(str(term))
    return ox.Literal(
        str(term), language=term.language, datatype=ox.NamedNode(str(term.datatype)) if term.datatype else None
    )


def _to_rdflib(term: object) -> Node:
    if isinstance(term, ox.Literal):
        datatype = None if term.language or term.datatype.value == str(XSD.string) else term.datatype.value
        return Literal(term.value, term.language, datatype, normalize=False)
    return URIRef(term.value) if isinstance(term, ox.NamedNode) else BNode(str(term))


def quads(triples: Iterable[Triple], name: str = "") -> list[ox.Quad]:
    graph = ox.NamedNode(name) if name else ox.DefaultGraph()
    return [ox.Quad(ox.NamedNode(str(s)), ox.NamedNode(str(p)), _to_oxigraph(o), graph) for s, p, o in triples]


def serialise(statements: Iterable[ox.Quad], syntax: str = "turtle", prefixes: Mapping[str, str] = {}) -> bytes:
    """In the order given, so that the same statements always give the same bytes."""
    rdf_format = FORMATS[syntax]
    written = statements if rdf_format.supports_datasets else (quad.triple for quad in statements)
    return ox.serialize(written, format=rdf_format, prefixes={**PREFIXES, **prefixes}) or b""


def _syntax_of(text: str) -> ox.RdfFormat:
    opening = text.lstrip()[:2000]
    if opening.startswith(("<?xml", "<!", "<rdf:RDF")):
        return ox.RdfFormat.RDF_XML
    is_json = opening[:1] == "{" or opening[1:].lstrip()[:1] == "{"
    return ox.RdfFormat.JSON_LD if is_json else ox.RdfFormat.TRIG


def read_graph(path: Path) -> Graph:
    """Any common syntax, told by content, with named graphs merged. Nothing is fetched."""
    try:
        data = path.read_bytes()
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    syntax = _syntax_of(text)
    if text.lstrip().startswith("<?xml"):
        text = text.partition("?>")[2]  # the encoding that it declares no longer holds
    complaints = []
    for attempt in (syntax, ox.RdfFormat.N_QUADS):
        try:
            graph = Graph()
            for quad in ox.parse(text, attempt, base_iri=path.absolute().as_uri(), lenient=True):
                graph.add((_to_rdflib(quad.subject), _to_rdflib(quad.predicate), _to_rdflib(quad.object)))
            return graph
        except SyntaxError as error:
            complaints.append(error.msg)
    raise InputError(f"{path}: cannot be read as RDF: {complaints[0]}")


def spelled_out(triples: Iterable[Triple]) -> list[list[str]]:
    """Each term as N-Triples writes it."""
    return [[str(_to_oxigraph(term)) for term in triple] for triple in triples]
