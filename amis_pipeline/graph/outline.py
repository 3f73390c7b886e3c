"""A graph reduced to what a picture of it can show: the main nodes of each level, with their facts as lines."""

from collections import defaultdict
from dataclasses import dataclass

from rdflib import RDF, RDFS, URIRef

from amis_pipeline.core.fields import Level
from amis_pipeline.graph.syntaxes import Triple
from amis_pipeline.graph.terms import CLASS_CODES, TERMS

_LEVELS = {
    Level.WORK: "F1 F27", Level.EXPRESSION: "F2 F28", Level.MANIFESTATION: "F3 F30",
    Level.ITEM: "F5 F32", Level.DIGITAL_OBJECT: "D1 D2 D7",
}  # fmt: skip
_LEVEL_OF = {code: level for level, codes in _LEVELS.items() for code in codes.split()}
_MOST_LINES = 6


@dataclass(frozen=True)
class Box:
    iri: str
    kind: str  # the class, as "F1 Work"
    level: Level
    lines: list[str]


@dataclass(frozen=True)
class Outline:
    boxes: list[Box]
    arrows: list[tuple[str, str, str]]  # from, the property's code, to


def _local(iri: str) -> str:
    return iri.rsplit("/", 1)[-1].replace("_", " ")


def outline(triples: list[Triple]) -> Outline:
    classes = {s: URIRef(o) for s, p, o in reversed(triples) if p == RDF.type and CLASS_CODES[URIRef(o)] in _LEVEL_OF}
    labels = {s: str(o) for s, p, o in reversed(triples) if p == RDFS.label}
    lines = defaultdict(list)
    for s, p, o in triples:
        if o in labels and o not in classes and p != TERMS["P67"]:
            lines[s].append(f"{_local(p).split()[0]} {labels[URIRef(o)]}")
    boxes = [
        Box(str(s), _local(c), _LEVEL_OF[CLASS_CODES[c]], lines[s][:_MOST_LINES]) for s, c in reversed(classes.items())
    ]
    return Outline(
        boxes, [(str(s), _local(p).split()[0], str(o)) for s, p, o in triples if s in classes and o in classes]
    )
