"""Who or what said each thing, and where: PROV-O and Web Annotation."""

from collections.abc import Iterator
from urllib.parse import quote

from rdflib import PROV, RDF, RDFS, XSD, Literal, Namespace, URIRef

from amis_pipeline.core.fact import Evidence
from amis_pipeline.exports.item import Item
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.syntaxes import Triple
from amis_pipeline.workspace.suggestions import Suggestion

OA = Namespace("http://www.w3.org/ns/oa#")
PREFIXES = {"oa": str(OA), "prov": str(PROV)}


def _node(iri: str, kind: URIRef, properties: dict[URIRef, URIRef | Literal]) -> Iterator[Triple]:
    yield from ((URIRef(iri), predicate, value) for predicate, value in {RDF.type: kind, **properties}.items())


def _target(iri: str, file: URIRef, evidence: Evidence) -> Iterator[Triple]:
    selectors: dict[str, tuple[URIRef, dict[URIRef, URIRef | Literal]]] = {
        "quote": (OA.TextQuoteSelector, {OA.exact: Literal(evidence.quote)})
    }
    if evidence.start is not None:
        bounds = {OA.start: evidence.start, OA.end: evidence.end}
        selectors["position"] = (
            OA.TextPositionSelector,
            {k: Literal(v, datatype=XSD.nonNegativeInteger) for k, v in bounds.items()},
        )
    if evidence.xpath:
        selectors["path"] = OA.XPathSelector, {RDF.value: Literal(evidence.xpath)}
    if evidence.page:
        selectors["page"] = OA.FragmentSelector, {RDF.value: Literal(f"page={evidence.page}")}
    yield from _node(iri, OA.SpecificResource, {OA.hasSource: file})
    for name, (kind, properties) in selectors.items():
        yield URIRef(iri), OA.hasSelector, URIRef(f"{iri}/{name}")
        yield from _node(f"{iri}/{name}", kind, properties)


def _agents(item: Item, annotation: URIRef, suggestion: Suggestion) -> Iterator[Triple]:
    original = suggestion.original
    if original.stage != "curator":
        rule = URIRef(f"{item.base}agent/{quote(original.stage)}/{quote(original.method, safe='')}")
        yield annotation, PROV.wasAttributedTo, rule
        yield (
            annotation,
            RDFS.comment,
            Literal(f"Suggested as “{original.value}” with confidence {original.confidence}.", "en"),
        )
        yield from _node(rule, PROV.SoftwareAgent, {RDFS.label: Literal(f"amis {original.stage}: {original.method}")})
    if suggestion.status == "accepted":
        curator, review = (
            URIRef(f"{item.base}curator/{quote(suggestion.curator, safe='')}"),
            URIRef(f"{annotation}/review"),
        )
        ended = Literal(suggestion.decided_at, datatype=XSD.dateTime, normalize=False)
        yield annotation, PROV.wasGeneratedBy, review
        yield from _node(review, PROV.Activity, {PROV.wasAssociatedWith: curator, PROV.endedAtTime: ended})
        yield from _node(curator, PROV.Person, {RDFS.label: Literal(suggestion.curator)})


def provenance_triples(item: Item) -> list[Triple]:
    """An annotation for each fact: its bodies are the fact's statements, and its targets the evidence."""
    stated, file = map_record(item.record, item.base).by_fact, URIRef(item.iri("file"))
    triples: list[Triple] = []
    for suggestion in (suggestion for suggestion in item.suggestions if suggestion.key in stated):
        annotation = URIRef(item.iri(f"annotation/{suggestion.key}"))
        label = Literal(f"{suggestion.fact.field}: {suggestion.fact.value}")
        triples += _node(annotation, OA.Annotation, {OA.motivatedBy: OA.describing, RDFS.label: label})
        triples += [(annotation, RDF.type, PROV.Entity), *_agents(item, annotation, suggestion)]
        for number, (s, p, o) in enumerate(dict.fromkeys(stated[suggestion.key])):
            triples.append((annotation, OA.hasBody, body := URIRef(f"{annotation}/statement/{number}")))
            triples += _node(body, RDF.Statement, {RDF.subject: s, RDF.predicate: p, RDF.object: o})
        for number, evidence in enumerate(suggestion.fact.evidence):
            triples.append((annotation, OA.hasTarget, target := URIRef(f"{annotation}/target/{number}")))
            triples += _target(target, file, evidence)
        if not suggestion.fact.evidence:
            triples.append((annotation, OA.hasTarget, file))
    return list(dict.fromkeys(triples))
