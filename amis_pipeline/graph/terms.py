"""CAO_CRM's classes and properties, from ontology/terms.toml."""

import tomllib
from dataclasses import dataclass
from functools import cache

from rdflib import URIRef

from amis_pipeline.core.resources import resource

PREFIXES = {
    "crm": "http://www.cidoc-crm.org/cidoc-crm/",
    "lrm": "http://iflastandards.info/ns/lrm/lrmoo/",
    "dig": "http://www.cidoc-crm.org/extensions/crmdig/",
    "iso": "http://lexvo.org/id/iso639-3/",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}
_PREFIX_OF_LETTER = {"E": "crm", "P": "crm", "F": "lrm", "R": "lrm", "D": "dig", "L": "dig"}
_TABLE = tomllib.loads(resource("ontology/terms.toml").read_text("utf-8"))


@dataclass(frozen=True)
class Property:
    domains: frozenset[str]
    ranges: frozenset[str]  # class codes, or Literal, dateTime and integer


def _iri(name: str) -> URIRef:
    return URIRef(PREFIXES[_PREFIX_OF_LETTER[name[0]]] + name)


def _code(name: str) -> str:
    """ "P4" for P4_has_time-span. The five roles all begin with P14, so they keep their whole name."""
    return name if name.startswith("P14_has") else name.split("_")[0]


TERMS = {_code(name): _iri(name) for name in (*_TABLE["classes"], *_TABLE["properties"])}
CLASS_CODES = {_iri(name): _code(name) for name in _TABLE["classes"]}
WORDING = {_code(name): row[0] for name, row in _TABLE["classes"].items()}
PROPERTIES = {
    _iri(name): Property(*(frozenset(cell.split()) for cell in row)) for name, row in _TABLE["properties"].items()
}
_PARENTS = {_code(name): row[1].split() for name, row in _TABLE["classes"].items()}


@cache
def with_superclasses(code: str) -> frozenset[str]:
    return frozenset([code]).union(*map(with_superclasses, _PARENTS[code]))


def short_form(iri: str) -> str:
    return next((f"{prefix}:{iri[len(space) :]}" for prefix, space in PREFIXES.items() if iri.startswith(space)), iri)
