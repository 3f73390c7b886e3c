"""FRBRoo with CIDOC CRM 5.0.4: the CAO_CRM graph rewritten term by term, with the same IRIs."""

from collections.abc import Iterator
from itertools import chain

from rdflib import RDF, RDFS, Literal, Namespace, URIRef

from amis_pipeline.exports.item import Item
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.syntaxes import Triple, quads, serialise
from amis_pipeline.graph.terms import PREFIXES, TERMS

FRBR = Namespace("http://iflastandards.info/ns/fr/frbr/frbroo/")
CRM = Namespace(PREFIXES["crm"])
_CODES = {iri: code for code, iri in TERMS.items()}
_RENAMED = {
    "F1": "F1_Work", "F27": "F27_Work_Conception", "F2": "F22_Self-Contained_Expression", "F28": "F28_Expression_Creation",
    "F3": "F3_Manifestation_Product_Type", "F30": "F30_Publication_Event", "F32": "F32_Carrier_Production_Event", "F5": "F5_Item",
    "E22": "E22_Man-Made_Object", "D1": "E73_Information_Object", "D9": "E73_Information_Object", "D2": "E65_Creation",
    "D7": "E65_Creation", "R16i": "R16i_was_initiated_by", "R3": "R3_is_realised_in", "R17i": "R17i_was_created_by",
    "R2": "R2_is_derivative_of", "R75": "R14_incorporates", "R76": "P130_shows_features_of", "R78": "P130_shows_features_of",
    "R71": "CLP46_should_be_composed_of", "R27": "R26_produced_things_of_type", "R28": "R28_produced",
    "L1": "P16_used_specific_object", "L11": "P94_has_created", "L61": "P43_has_dimension",
}  # fmt: skip
_OF_A_MANUSCRIPT = _RENAMED | {
    "F5": "F4_Manifestation_Singleton",
    "F32": "F28_Expression_Creation",
    "R28": "R18_created",
}


def _term(iri: URIRef, renamed: dict[str, str]) -> URIRef:
    name = renamed.get(_CODES.get(iri, ""))
    return (CRM if name[0] in "EP" else FRBR)[name] if name else iri


def _role(base: str, event: URIRef, role: str, actor: URIRef) -> Iterator[Triple]:
    """CRM 5.0.4 cannot type a P14 in RDF, so each role is a typed part of the event."""
    activity, kind = URIRef(f"{event}/{role}"), URIRef(f"{base}type/role/{role}")
    yield from [(event, CRM.P9_consists_of, activity), (activity, RDF.type, CRM.E7_Activity)]
    yield from [(activity, CRM.P2_has_type, kind), (activity, CRM.P14_carried_out_by, actor)]
    yield kind, RDF.type, CRM.E55_Type
    yield kind, RDFS.label, Literal(role.replace("_", " "), "en")


class _Rewriter:
    """From one CAO_CRM triple to those that FRBRoo has for it."""

    def __init__(self, item: Item, triples: list[Triple]) -> None:
        self._base = item.base
        self._manuscript, self._copy, self._text = map(URIRef, map(item.iri, ("manuscript", "item", "expression")))
        self._renamed = _OF_A_MANUSCRIPT if item.facts("carrier") else _RENAMED
        self._titles = {subject for subject, _, value in triples if value == TERMS["E35"]}
        self._values = {(subject, _CODES.get(predicate)): value for subject, predicate, value in triples}

    def rewritten(self, triple: Triple) -> Iterator[Triple]:
        subject, predicate, value = triple
        code = _CODES.get(predicate, "")
        if value == self._manuscript:
            yield subject, FRBR.R17_created, self._text
            yield self._copy, CRM.P128_carries, self._text
        elif subject != self._manuscript and code not in ("P82a", "P82b"):
            yield from self._by_property(code, triple)

    def _by_property(self, code: str, triple: Triple) -> Iterator[Triple]:
        subject, predicate, value = triple
        publication = URIRef(f"{subject}/publication-expression")
        if code.startswith("P14_has_"):
            yield from _role(self._base, subject, code.removeprefix("P14_has_"), URIRef(value))
        elif code == "R4":
            yield subject, FRBR.CLR6_should_carry, publication
            yield publication, RDF.type, FRBR.F24_Publication_Expression
            yield publication, FRBR.R14_incorporates, value
        elif code == "R24i":
            yield publication, FRBR.R24i_was_created_through, value
        elif code == "P1" and value in self._titles:
            yield subject, CRM.P102_has_title, value
        elif code == "P82":
            begin, end = self._values.get((subject, "P82a"), ".."), self._values.get((subject, "P82b"), "..")
            yield subject, predicate, Literal(f"{begin}/{end}")
        elif predicate == RDF.type:
            yield subject, _term(predicate, self._renamed), _term(URIRef(value), self._renamed)
        else:
            yield subject, _term(predicate, self._renamed), value
            if code == "R27":
                yield self._copy, FRBR.R7_is_example_of, value


def _rewritten(item: Item, triples: list[Triple]) -> Iterator[Triple]:
    return chain.from_iterable(map(_Rewriter(item, triples).rewritten, triples))


def render(item: Item) -> bytes:
    triples = dict.fromkeys(_rewritten(item, map_record(item.record, item.base).triples))
    return serialise(quads(sorted(triples, key=lambda triple: triple[0])), "turtle", {"frbroo": str(FRBR)})
