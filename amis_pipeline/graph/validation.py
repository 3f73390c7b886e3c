"""Closed-world validation. No CAO_CRM classes are disjoint, so a reasoner would find no misuse."""

import io
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

import pyshacl
from rdflib import OWL, RDF, RDFS, SH, XSD, BNode, Graph, Literal
from rdflib.term import Node

from amis_pipeline.core.resources import resource
from amis_pipeline.graph.syntaxes import Triple
from amis_pipeline.graph.terms import CLASS_CODES, PROPERTIES, TERMS, WORDING, short_form, with_superclasses

_ANNOTATIONS = (RDFS.label, RDFS.seeAlso, OWL.sameAs)
_DATATYPES = {
    "dateTime": (
        XSD.dateTime,
        re.compile(r"-?\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d.*"),
        "an xsd:dateTime like 1830-01-01T00:00:00",
    ),
    "integer": (XSD.integer, re.compile(r"[+-]?\d+"), "a whole number (xsd:integer)"),
}
_ZONE = re.compile(r"(?:Z|[+-]\d\d:\d\d)$")
_DAY = re.compile(rf"-?\d{{4}}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])(?:{_ZONE.pattern})?")


@cache
def _shapes() -> Graph:
    return Graph().parse(io.BytesIO(resource("ontology/shapes.ttl").read_bytes()), format="turtle")


def _either(codes: Iterable[str]) -> str:
    return " or ".join(f"{WORDING[code]} ({code})" for code in sorted(codes)) or "of no known class"


def _is_day_for_instant(value: Node, ranges: frozenset[str]) -> bool:
    is_day = isinstance(value, Literal) and value.datatype == XSD.date and bool(_DAY.fullmatch(value))
    return is_day and "dateTime" in ranges


def _is_of(classes: set[str], wanted: frozenset[str]) -> bool:
    return any(wanted & with_superclasses(code) for code in classes)


def _value_fault(value: Node, ranges: frozenset[str], classes: set[str]) -> str | None:
    """What the value should have been."""
    if "Literal" not in ranges:
        return None if _is_of(classes, ranges) else _either(ranges)
    if _is_day_for_instant(value, ranges):
        return None
    for name, (datatype, shape, wording) in _DATATYPES.items():
        is_sound = isinstance(value, Literal) and value.datatype == datatype and shape.fullmatch(value)
        if name in ranges and not is_sound:
            return wording
    return None if isinstance(value, Literal) else "text"


def _misused_terms(graph: Graph) -> Iterator[tuple[Node, str]]:
    classes: dict[Node, set[str]] = defaultdict(set)
    for node, declared in graph.subject_objects(RDF.type):
        if declared in CLASS_CODES:
            classes[node].add(CLASS_CODES[declared])  # type: ignore[index]
        else:
            yield node, f"has the class {short_form(str(declared))}, which CAO_CRM lacks."
    for node, predicate, value in graph:
        if isinstance(node, BNode):
            yield node, "has no IRI, so nothing can cite it."
        if predicate == RDF.type or predicate in _ANNOTATIONS:
            continue
        if (known := PROPERTIES.get(predicate)) is None:  # type: ignore[call-overload]
            yield node, f"uses {short_form(str(predicate))}, which CAO_CRM lacks."
            continue
        if not _is_of(classes[node], known.domains):
            name = short_form(str(predicate))
            yield node, f"is {_either(classes[node])}, but {name} is said only of {_either(known.domains)}."
        if wanted := _value_fault(value, known.ranges, classes[value]):
            yield node, f"has {short_form(str(predicate))} {_named(graph, value)}, where {wanted} is expected."


def _broken_shapes(graph: Graph) -> Iterator[tuple[Node, str]]:
    _, report, _ = pyshacl.validate(graph, shacl_graph=_shapes(), inplace=True)
    for result in report.subjects(RDF.type, SH.ValidationResult):
        yield report.value(result, SH.focusNode), str(report.value(result, SH.resultMessage))


def _reversed_dates(graph: Graph) -> Iterator[tuple[Node, str]]:
    def order(instant: Node) -> list[int]:
        unzoned = _ZONE.sub("", str(instant))
        return [int(number) for number in re.findall(r"^-\d{1,9}|\d{1,9}", unzoned)]

    def is_before(one: list[int], other: list[int]) -> bool:
        """A day is not before an hour of that day."""
        return one[: len(other)] < other[: len(one)]

    for span, begin in graph.subject_objects(TERMS["P82a"]):
        if any(is_before(order(end), order(begin)) for end in graph.objects(span, TERMS["P82b"])):
            yield span, "ends before it begins."


def _named(graph: Graph, node: Node) -> str:
    if isinstance(node, Literal):
        return f"“{node}”"
    address = "A blank node" if isinstance(node, BNode) else f"<{node}>"
    return f"“{label}” {address}" if (label := min(graph.objects(node, RDFS.label), key=str, default="")) else address


def violations(graph: Graph) -> list[str]:
    """One sentence for each fault."""
    if not len(graph):
        return ["The graph is empty."]
    faults = (*_misused_terms(graph), *_broken_shapes(graph), *_reversed_dates(graph))
    return sorted({f"{_named(graph, node)} {fault}" for node, fault in faults})


def warnings(graph: Graph) -> list[str]:
    """One sentence for each thing that departs from the ontology, and that any reader will understand."""
    return sorted(
        f"{_named(graph, node)} has {short_form(str(predicate))} “{value}” as an xsd:date; CAO_CRM declares xsd:dateTime."
        for predicate, known in PROPERTIES.items()
        for node, value in graph.subject_objects(predicate)
        if _is_day_for_instant(value, known.ranges)
    )


def as_graph(triples: Iterable[Triple]) -> Graph:
    graph = Graph(bind_namespaces="none")
    for triple in triples:
        graph.add(triple)
    return graph
