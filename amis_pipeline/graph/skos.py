"""Reading SKOS: our own vocabulary, and a user's thesaurus."""

import io
from functools import cache
from pathlib import Path

from rdflib import RDF, SKOS, Graph, Literal, URIRef

from amis_pipeline.core.concept import Concept
from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.resources import resource
from amis_pipeline.core.text import clean, squeeze
from amis_pipeline.graph.syntaxes import read_graph


def _labels(graph: Graph, node: URIRef, *kinds: URIRef) -> list[tuple[str, str]]:
    literals = (label for kind in kinds for label in graph.objects(node, kind) if isinstance(label, Literal))
    return sorted(
        ((label.language or "").split("-")[0].lower(), squeeze(clean(label))) for label in literals if label.strip()
    )


def _concepts(graph: Graph) -> list[Concept]:
    concepts = []
    for node in sorted(node for node in graph.subjects(RDF.type, SKOS.Concept) if isinstance(node, URIRef)):
        if labels := dict(_labels(graph, node, SKOS.prefLabel)):
            others = tuple(_labels(graph, node, SKOS.altLabel, SKOS.hiddenLabel))
            concepts.append(
                Concept(str(node), labels, others, tuple(sorted(map(str, graph.objects(node, SKOS.broader)))))
            )
    return concepts


def _shipped(*paths: str) -> dict[str, Concept]:
    graph = Graph()
    for path in paths:
        graph.parse(io.BytesIO(resource(path).read_bytes()), format="turtle")
    return {concept.name: concept for concept in _concepts(graph)}


@cache
def vocabulary() -> dict[str, Concept]:
    """The shipped concepts, by name."""
    return _shipped("ontology/vocabulary.ttl", "ontology/forms.ttl")


@cache
def broad_subjects() -> dict[str, Concept]:
    """The shipped subjects, by name."""
    return _shipped("ontology/subjects.ttl")


def read_thesaurus(path: Path) -> tuple[Concept, ...]:
    if not (concepts := _concepts(read_graph(path))):
        raise UsageError(f"{path}: it holds no skos:Concept with a skos:prefLabel")
    return tuple(concepts)
