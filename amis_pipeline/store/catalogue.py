"""Listing and describing what the store holds."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice

import pyoxigraph as ox

from amis_pipeline.core.text import match_key, words
from amis_pipeline.graph.terms import PREFIXES
from amis_pipeline.store.description import Describer
from amis_pipeline.store.embedded import EmbeddedStore

LABEL = ox.NamedNode(PREFIXES["rdfs"] + "label")
_TITLE = '?text crm:P1_is_identified_by [ rdfs:label ?label ; crm:P2_has_type/rdfs:label "main title"@en ]'
_COPY_OF = "^lrm:R28_produced/lrm:R27_materialized"
# kind: (the pattern that finds it, the pattern that gives it a label)
KINDS = {
    "works": (
        "?iri a lrm:F1_Work MINUS { ?iri lrm:R3_is_realised_in/^lrm:R75_incorporates ?whole }",
        "?iri rdfs:label ?label",
    ),
    "parts": ("?whole lrm:R75_incorporates/^lrm:R3_is_realised_in ?iri", "?iri rdfs:label ?label"),
    "expressions": (
        "?iri a lrm:F2_Expression MINUS { ?whole lrm:R75_incorporates ?iri }",
        _TITLE.replace("?text", "?iri"),
    ),
    "manifestations": ("?iri a lrm:F3_Manifestation", f"?iri lrm:R4_embodies ?text . {_TITLE}"),
    "items": ("?iri a lrm:F5_Item", f"?iri {_COPY_OF}/lrm:R4_embodies ?text . {_TITLE}"),
    "digital-objects": (
        "?iri a dig:D1_Digital_Object",
        f"?iri ^dig:L11_had_output/(crm:P16_used_specific_object|dig:L1_digitized/{_COPY_OF})/lrm:R4_embodies ?text . {_TITLE}",
    ),
    "actors": ("{ ?iri a crm:E21_Person } UNION { ?iri a crm:E39_Actor }", "?iri rdfs:label ?label"),
}
_MOST_INCOMING = 500


class Catalogue:
    def __init__(self, store: EmbeddedStore) -> None:
        self._store = store
        self._listings: dict[str, tuple[int, list[tuple[str, str, str]]]] = {}

    def search(self, kind: str, wanted: str) -> list[tuple[str, str]]:
        """(IRI, label), by label. Case and accents do not matter."""
        with self._store.current() as store:
            if self._listings.get(kind, (None,))[0] != self._store.revision:
                pattern, labelling = KINDS[kind]
                query = f"SELECT ?iri (MIN(STR(?label)) AS ?name) {{ {pattern} LATERAL {{ OPTIONAL {{ {labelling} }} }} }} GROUP BY ?iri"
                rows = ((iri.value, name.value if name else "") for iri, name in store.query(query, prefixes=PREFIXES))  # type: ignore[union-attr]
                self._listings[kind] = self._store.revision, sorted((match_key(name), name, iri) for iri, name in rows)
            listing = self._listings[kind][1]
        terms = words(wanted)
        return [(iri, name) for key, name, iri in listing if all(term in key for term in terms)]

    @contextmanager
    def describer(self, base: str, language: str) -> Iterator[Describer]:
        with self._store.current() as store:
            yield Describer(store, base, language)

    def graph(self, iri: str) -> list[ox.Quad]:
        """A named graph's triples, or the default graph's if `iri` is empty."""
        with self._store.current() as store:
            found = store.quads_for_pattern(None, None, None, ox.NamedNode(iri) if iri else ox.DefaultGraph())
            return sorted((ox.Quad(*quad.triple) for quad in found), key=str)

    def describe(self, iri: str) -> list[ox.Quad]:
        """What is said of a node, what points to it, and the labels of its neighbours."""
        node, union = ox.NamedNode(iri), ox.DefaultGraph()
        with self._store.current() as store:
            outgoing = list(store.quads_for_pattern(node, None, None, union))
            incoming = list(islice(store.quads_for_pattern(None, None, node, union), _MOST_INCOMING))
            near = {q.object for q in outgoing if isinstance(q.object, ox.NamedNode)} | {q.subject for q in incoming}
            labels = [quad for other in near for quad in store.quads_for_pattern(other, LABEL, None, union)]
        return sorted(
            {*outgoing, *incoming, *labels}, key=lambda quad: (quad.subject != node, str(quad))
        ) or self.graph(iri)
