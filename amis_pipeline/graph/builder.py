"""The statements of one document as they are made, and the nodes that every level uses."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from urllib.parse import quote

from rdflib import OWL, RDF, RDFS, XSD, Literal, URIRef

from amis_pipeline.core.concept import lineage
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.languages import UNDETERMINED, language_names, language_tag
from amis_pipeline.core.record import Record
from amis_pipeline.core.text import digest
from amis_pipeline.graph.rights import right_address, right_type
from amis_pipeline.graph.skos import vocabulary
from amis_pipeline.graph.syntaxes import Triple
from amis_pipeline.graph.terms import PREFIXES, TERMS

_WEB_IRI = re.compile(r"https?://[\w.-]+(?::\d+)?(?:[/?][^#]*)?(?:#[^#]*)?|urn:[^#]+", re.ASCII)


def document_iri(base: str, slug: str, path: str) -> URIRef:
    return URIRef(f"{base}{slug}/{path}")


def work_iri(base: str, record: Record) -> URIRef:
    return (
        URIRef(f"{base}work/{record.links.work}")
        if record.links.work
        else document_iri(base, record.source.slug, "work")
    )


def within(scope: str, path: str) -> str:
    """The path of a node that the whole and each of its parts may have."""
    return f"{scope}/{path}" if scope else path


def outside_iri(address: str) -> URIRef | None:
    """An address from a user's file, escaped so that every syntax can hold it."""
    escaped = re.sub(r"%(?![0-9A-Fa-f]{2})", "%25", quote(address.strip(), safe="/:?#&=%+,;@~!$'()*", errors="replace"))
    return URIRef(escaped) if _WEB_IRI.fullmatch(escaped) else None


class Builder:
    def __init__(self, record: Record, base: str) -> None:
        self.record, self.base = record, base
        self.by_fact: dict[str, list[Triple]] = defaultdict(list)
        self._by_subject: dict[URIRef, dict[Triple, None]] = defaultdict(dict)
        self._current: Fact | None = None

    @property
    def triples(self) -> list[Triple]:
        """Grouped by subject, from the work down."""
        return [triple for triples in self._by_subject.values() for triple in triples]

    def each(self, field: str, scope: str = "") -> Iterator[Fact]:
        """Yields the stated facts of a field. What is added meanwhile is credited to the fact."""
        for fact in self.record.stated(field, scope):
            self._current = fact
            yield fact
        self._current = None

    def add(self, subject: URIRef, predicate: str | URIRef, value: URIRef | Literal, credited: bool = True) -> None:
        triple = (subject, predicate if isinstance(predicate, URIRef) else TERMS[predicate], value)
        self._by_subject[subject][triple] = None
        if self._current and credited:
            self.by_fact[self._current.key].append(triple)

    def iri(self, path: str) -> URIRef:
        return document_iri(self.base, self.record.source.slug, path)

    def node(self, where: str | URIRef, classes: str, label: str | Literal = "", kind: str = "") -> URIRef:
        """A node keeps the first label that it is given."""
        node = where if isinstance(where, URIRef) else self.iri(where)
        for code in classes.split():
            self.add(node, RDF.type, TERMS[code], credited=bool(label))
        if label:
            known = next((o for _, p, o in self._by_subject[node] if p == RDFS.label), None)
            self.add(node, RDFS.label, known or Literal(label))
        if kind:
            self.add(node, "P2", self.type(kind), credited=bool(label))
        return node

    def link(self, subject: URIRef, predicate: str, target: URIRef) -> URIRef:
        """A link of the skeleton, which belongs to no fact. Returns the target."""
        self.add(subject, predicate, target, credited=False)
        return target

    def labelled_type(self, node: URIRef, labels: dict[str, str], broader: str = "", code: str = "E55") -> URIRef:
        if node not in self._by_subject:
            self.add(node, RDF.type, TERMS[code], credited=False)
            for tag, label in labels.items():
                self.add(node, RDFS.label, Literal(label, tag or None), credited=False)
            if broader:
                self.link(node, "P127", self.type(broader))
        return node

    def type(self, name: str) -> URIRef:
        concept, broader = vocabulary()[name], lineage(vocabulary(), name)[1:2]
        return self.labelled_type(URIRef(f"{self.base}type/{name}"), dict(concept.labels), *broader)

    def language(self, code: str) -> URIRef:
        return self.labelled_type(URIRef(PREFIXES["iso"] + code), language_names(code), code="E56")

    def words(self, text: str, code: str) -> Literal:
        return Literal(text, None if code == UNDETERMINED else language_tag(code))

    def title(self, owner: URIRef, path: str, text: str, kind: str, code: str) -> None:
        title = self.node(path, "E35", self.words(text, code), kind)
        self.add(owner, "P1", title)
        self.add(title, "P72", self.language(code))

    def name(self, owner: URIRef, path: str, text: str, kind: str, classes: str = "E41") -> None:
        self.add(owner, "P1", self.node(path, classes, text, kind))

    def right(self, owner: URIRef, fact: Fact) -> None:
        right = self.node(f"right/{fact.node}", "E30", fact.value, right_type(fact))
        self.add(owner, "P104", right)
        if address := outside_iri(right_address(fact)):
            self.add(right, RDFS.seeAlso, address)

    def date(self, event: URIRef, edtf: str, written: str = "") -> None:
        if not (interval := from_edtf(edtf)):
            return
        # A shared event may be dated by several documents, each with a time-span of its own.
        own = event.startswith(self.iri(""))
        span = self.node(URIRef(f"{event}/time" + ("" if own else f"-{digest(edtf)}")), "E52", written or edtf)
        self.add(event, "P4", span)
        self.add(span, "P3", Literal(f"EDTF: {edtf}"))
        for code, instant in (
            ("P82", interval.begin or interval.end),
            ("P82a", interval.begin),
            ("P82b", interval.end),
        ):
            if instant:
                self.add(span, code, Literal(instant, datatype=XSD.dateTime, normalize=False))

    def _identified(self, node: URIRef, fact: Fact, ids: Iterable[str], forms: Iterable[str]) -> URIRef:
        for address in filter(None, map(outside_iri, ids)):
            self.add(node, OWL.sameAs, address)
        for form in forms:
            self.name(node, f"name/{digest(fact.node, form, length=8)}", form, "other-name")
        return node

    def place(self, fact: Fact) -> URIRef:
        place = self.node(f"place/{fact.node}", "E53", fact.value)
        return self._identified(place, fact, fact.listed("same_as"), fact.listed("forms"))

    def character(self, fact: Fact) -> URIRef:
        character = self.node(f"character/{fact.node}", "E89", fact.value, "character")
        return self._identified(character, fact, fact.listed("same_as"), fact.listed("forms"))

    def actor(self, fact: Fact) -> URIRef:
        actor = fact.actor
        slug, label = self.record.links.actors.get(fact.node, ("", actor.name))
        where = URIRef(f"{self.base}actor/{slug}") if slug else self.iri(f"actor/{fact.node}")
        node = self._identified(
            self.node(where, "E39" if actor.is_body else "E21", label), fact, actor.ids, actor.forms
        )
        # A corrected form keeps its node when it becomes the shared label.
        if label != actor.name or (slug and fact.suggested):
            self.name(node, f"name/{fact.node}", actor.name, "other-name")
        for path, date, link, code in (("birth", actor.birth, "P98i", "E67"), ("death", actor.death, "P100i", "E69")):
            life_event = URIRef(f"{node}/{path}")
            if date and not actor.is_body and life_event not in self._by_subject:
                self.add(node, link, self.node(life_event, code))
                self.date(life_event, date)
        return node

    def when_and_where(self, event: URIRef, date_field: str, place_field: str = "", scope: str = "") -> None:
        for fact in self.each(date_field, scope):
            self.date(event, fact.value, fact.details.get("written", ""))
        for fact in self.each(place_field, scope):
            self.add(event, "P7", self.place(fact))

    def roles(self, event: URIRef, roles: dict[str, str], scope: str = "") -> None:
        for field, predicate in roles.items():
            for fact in self.each(field, scope):
                self.add(event, predicate, self.actor(fact))

    def has(self, *fields: str, scope: str = "") -> bool:
        return any(self.record.stated(field, scope) for field in fields)
