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
    lines: list[str]  # a property's code and a value
    statements: list[tuple[str, str, str]]  # the same: the code, the ontology's words for it, and the value


@dataclass(frozen=True)
class Outline:
    boxes: list[Box]
    arrows: list[tuple[str, str, str]]  # from, the property's code, to
    words: dict[str, str]  # the ontology's, for each code of an arrow


def _local(iri: str) -> str:
    return iri.rsplit("/", 1)[-1].replace("_", " ")


def _code_and_words(iri: str) -> tuple[str, str]:
    code, _, words = _local(iri).partition(" ")
    return code, words


def _main_nodes(triples: list[Triple]) -> dict[URIRef, URIRef]:
    """Each with its first class."""
    classes: dict[URIRef, URIRef] = {}
    for subject, predicate, value in triples:
        if predicate == RDF.type and CLASS_CODES[URIRef(value)] in _LEVEL_OF:
            classes.setdefault(subject, URIRef(value))
    return classes


def _box(node: URIRef, kind: URIRef, statements: list[tuple[str, str, str]]) -> Box:
    shown = statements[:_MOST_LINES]
    lines = [f"{code} {value}" for code, _, value in shown]
    return Box(str(node), _local(kind), _LEVEL_OF[CLASS_CODES[kind]], lines, shown)


def _labels(triples: list[Triple], language: str) -> dict[URIRef, str]:
    """Each node's label in that language, or else its first."""
    labels: dict[URIRef, str] = {}
    for subject, predicate, value in triples:
        if predicate == RDFS.label and (subject not in labels or getattr(value, "language", None) == language):
            labels[subject] = str(value)
    return labels


def outline(triples: list[Triple], language: str) -> Outline:
    classes = _main_nodes(triples)
    labels = _labels(triples, language)
    statements = defaultdict(list)
    arrows, words_by_code = [], {}
    for subject, predicate, value in triples:
        code, words = _code_and_words(predicate)
        if subject in classes and value in classes:
            arrows.append((str(subject), code, str(value)))
            words_by_code[code] = words
        elif value in labels and predicate != TERMS["P67"]:
            statements[subject].append((code, words, labels[URIRef(value)]))
    return Outline([_box(node, kind, statements[node]) for node, kind in classes.items()], arrows, words_by_code)
