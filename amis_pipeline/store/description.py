"""What a reader wants to know of a node: the book that it belongs to, level by level, or the books that name it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

import pyoxigraph as ox

from amis_pipeline.core.fields import Level
from amis_pipeline.graph.terms import CLASS_CODES, PREFIXES, TERMS

MOST_LISTED = 200
_PROPERTIES = {
    "a": PREFIXES["rdf"] + "type",
    "label": PREFIXES["rdfs"] + "label",
    "seeAlso": PREFIXES["rdfs"] + "seeAlso",
    "sameAs": PREFIXES["owl"] + "sameAs",
    **TERMS,
}
_CLASSES = frozenset(CLASS_CODES.values())
_LEVELS: dict[str, str] = {
    Level.WORK: "F1",
    Level.EXPRESSION: "F2",
    Level.MANIFESTATION: "F3",
    Level.ITEM: "F5",
    Level.DIGITAL_OBJECT: "D1",
}
_OTHER_KINDS = {"person": "E21", "actor": "E39", "place": "E53", "character": "E89", "type": "E55", "language": "E56"}
# A path is a list of properties: ^ goes against one, and a class keeps only the nodes of that class.
_DOWN = ("R3", "^R4", "^R27 R28", "F3 ^P16 L11", "^L1 L11")
_OWNERS_OF_EVENTS = ("^R16i", "^R17i", "^R24i", "R28", "L11", "P16", "^P98i", "^P100i")
_FIELDS: dict[str, dict[str, str]] = {
    Level.WORK: {
        "author": "R16i P14_has_original_author",
        "composition_date": "R16i P4",
        "composition_place": "R16i P7",
        "adapted_from": "R2",
    },
    Level.EXPRESSION: {
        "language": "P72",
        "source_language": "R76 P72",
        "translator": "R17i P14_has_translator",
        "abridger": "R17i P14_has_abridger",
        "translation_date": "R17i P4",
        "contains": "R75",
        "character": "P67 E89",
        "mentioned_person": "P67 E21",
        "mentioned_place": "P67 E53",
        "text_rights": "P104",
    },
    Level.MANIFESTATION: {
        "publisher": "R24i P14_has_publisher",
        "publication_place": "R24i P7",
        "publication_date": "R24i P4",
        "editor": "R24i P14_has_scientific_editor",
        "other_format": "R78",
        "text_rights": "P104",
    },
    Level.ITEM: {
        "library": "P54",
        "production_date": "^R28 P4",
        "production_place": "^R28 P7",
        "material": "P45",
        "size": "P43",
        "condition": "P44",
    },
    Level.DIGITAL_OBJECT: {
        "file_publisher": "^L11 P14_has_publisher",
        "file_date": "^L11 P4",
        "file_editor": "^L11 P14_has_scientific_editor",
        "encoder": "^L11 P14",
        "origin": "^L11 P2",
        "licence": "P104",
        "made_from": "^L11 P16 D1",
        "file_size": "L61",
    },
}
_OF_ANY_NODE = {"birth": "P98i P4", "death": "P100i P4", "same_as": "sameAs", "see_also": "seeAlso"}
_AUTHOR = _FIELDS[Level.WORK]["author"]
Term = ox.NamedNode | ox.Literal


@dataclass(frozen=True)
class Value:
    text: str
    link: str = ""  # an IRI of ours, or an address elsewhere
    aside: str = ""


@dataclass(frozen=True)
class Card:
    iri: str
    kind: str
    rows: dict[str, list[Value]]  # by the name of a field, or by a type's own label


@dataclass(frozen=True)
class Description:
    kind: str
    title: str
    subtitle: str
    authors: list[Value]
    summary: str
    language: str  # the tag of the title and the summary
    cards: list[Card]
    books: dict[str, list[Value]]  # by the role that the node has in them


def _reversed(path: str) -> str:
    def turned(step: str) -> str:
        return step.removeprefix("^") if step in _CLASSES or step.startswith("^") else f"^{step}"

    return " ".join(map(turned, reversed(path.split())))


class Describer:
    def __init__(self, store: ox.Store, base: str, language: str) -> None:
        self._store, self._base, self._language = store, base, language
        self._classes: dict[Term, set[str]] = {}

    def _is(self, node: Term, code: str) -> bool:
        if node not in self._classes:
            self._classes[node] = {kind.value for kind in self._step(node, "a")}
        return str(TERMS[code]) in self._classes[node]

    def _step(self, node: Term, step: str) -> Iterable[Term]:
        if not isinstance(node, ox.NamedNode):
            return ()
        if step in _CLASSES:
            return [node] if self._is(node, step) else []
        predicate, union = ox.NamedNode(_PROPERTIES[step.removeprefix("^")]), ox.DefaultGraph()
        if step.startswith("^"):
            return (quad.subject for quad in self._store.quads_for_pattern(None, predicate, node, union))  # type: ignore[misc]
        return (quad.object for quad in self._store.quads_for_pattern(node, predicate, None, union))  # type: ignore[misc]

    def _walk(self, node: Term, *paths: str) -> list[Term]:
        found: list[Term] = []
        for path in paths:
            nodes = [node]
            for step in path.split():
                nodes = list(islice((near for one in nodes for near in self._step(one, step)), MOST_LISTED))
            found += sorted(nodes, key=str)
        return list(dict.fromkeys(found))

    def _kind(self, node: Term) -> str:
        return next((kind for kind, code in (_LEVELS | _OTHER_KINDS).items() if self._is(node, code)), "")

    def _own_label(self, node: Term) -> str:
        def rank(label: Term) -> int:
            tags = (self._language, None, "en")
            tag = label.language if isinstance(label, ox.Literal) else None
            return tags.index(tag) if tag in tags else len(tags)

        labels = self._walk(node, "label") if isinstance(node, ox.NamedNode) else [node]
        return min(labels, key=rank).value if labels else ""

    def _chain(self, node: Term, upward: bool) -> list[Term]:
        """The node, then the levels above it or those below it."""
        chain, paths = [node], [_reversed(path) if upward else path for path in _DOWN]
        for known in chain:
            near = [other for other in self._walk(known, *paths) if other not in chain and self._kind(other) in _LEVELS]
            chain += near[: MOST_LISTED - len(chain)]
        return chain

    def _named(self, text: Term, kind: str) -> list[Term]:
        wanted = ox.NamedNode(f"{self._base}type/{kind}")
        names = (name for name in self._walk(text, "P1") if wanted in self._step(name, "P2"))
        return [label for name in names for label in self._walk(name, "label")]

    def _text_of(self, node: Term) -> Term:
        """The text whose title stands for a node of any level."""
        near = self._walk(node, "R3") if self._kind(node) == Level.WORK else self._chain(node, upward=True)
        titled = [text for text in near if self._named(text, "main-title")]
        return next((text for text in titled if not self._walk(text, "R76")), titled[0] if titled else node)

    def _title(self, node: Term) -> str:
        if self._kind(node) not in _LEVELS:
            return self._own_label(node)
        titles = [title.value for title in self._named(self._text_of(node), "main-title")]
        return next(iter(titles), self._own_label(node))

    def _authors(self, node: Term) -> list[Term]:
        return [author for above in self._chain(node, upward=True) for author in self._walk(above, _AUTHOR)]

    def _value(self, node: Term) -> Value:
        if not isinstance(node, ox.NamedNode):
            return Value(node.value)
        if not any(self._step(node, "a")):
            return Value(node.value, node.value)
        own_page = [node] if self._kind(node) else []
        link = next((page.value for page in own_page or self._walk(node, "seeAlso")), "")
        return Value(self._own_label(node) or self._title(node) or node.value, link)

    def _typed_rows(self, node: Term) -> Iterator[tuple[str, Term]]:
        """Types, names and activities, which the graph itself has words for."""
        for kind in self._walk(node, "P2"):
            broadest = kind
            while broader := self._walk(broadest, "P127"):
                broadest = broader[0]
            yield "type" if broadest == kind else self._own_label(broadest), kind
        for name in self._walk(node, "P1"):
            yield next(map(self._own_label, self._walk(name, "P2")), "identifier"), name
        for activity in self._walk(node, "^P16 E7"):
            for part in self._walk(activity, "P14", "P14_has_scientific_editor", "P4", "P7"):
                yield next(map(self._own_label, self._walk(activity, "P2")), "contributor"), part

    def _card(self, node: Term, headed: tuple[str, ...] = ()) -> Card:
        """`headed` is what stands above the cards already."""
        kind, rows = self._kind(node), defaultdict(list)
        paths = _FIELDS.get(kind, {}) | _OF_ANY_NODE
        found = [(name, value) for name, path in paths.items() for value in self._walk(node, path)]
        found += [
            row for row in self._typed_rows(node) if not (self._is(row[1], "E35") and self._own_label(row[1]) in headed)
        ]
        for name, value in found:
            rows[name].append(self._value(value))
        return Card(node.value, kind, {name: sorted(values, key=lambda v: v.text) for name, values in rows.items()})

    def _books(self, node: Term) -> dict[str, list[Value]]:
        roles = [(level, name, _reversed(path)) for level, paths in _FIELDS.items() for name, path in paths.items()]
        roles += [(level, "contributor", "^P14 E7 P16") for level in _LEVELS]
        roles += [(level, "books", path) for level in _LEVELS for path in ("^P1", "^P2")]
        books = defaultdict(list)
        for level, name, path in roles:
            for book in (book for book in self._walk(node, path) if self._kind(book) == level):
                authors = ", ".join(self._own_label(author) for author in self._authors(book) if author != node)
                books[name].append(Value(self._title(book), book.value, authors))
        return {name: sorted(values, key=lambda value: value.text) for name, values in books.items()}

    def _subject(self, node: ox.NamedNode) -> Term:
        """An event or its date stands for what it concerns, and a document's graph for its file."""
        is_a, size = (ox.NamedNode(_PROPERTIES[name]) for name in ("a", "D9"))
        files = [quad.subject for quad in self._store.quads_for_pattern(None, is_a, size, node)]
        event = next(iter(self._walk(node, "^P4")), node)
        owners = [] if self._kind(node) else self._walk(event, *_OWNERS_OF_EVENTS)
        return next(iter([*files, *owners]), node)  # type: ignore[return-value]

    def describe(self, iri: str) -> Description:
        node = self._subject(ox.NamedNode(iri))
        kind, title = self._kind(node), self._title(node)
        if kind not in _LEVELS:
            return Description(kind, title, "", [], "", "", [self._card(node)], self._books(node))
        text, order = self._text_of(node), list(_LEVELS)
        book = dict.fromkeys([*self._chain(node, upward=True), *self._chain(node, upward=False)])
        subtitle = " ".join(name.value for name in self._named(text, "subtitle"))
        cards = sorted((self._card(part, (title, subtitle)) for part in book), key=lambda card: order.index(card.kind))
        titles = [name for name in self._named(text, "main-title") if isinstance(name, ox.Literal)]
        return Description(
            kind=kind,
            title=title,
            subtitle=subtitle,
            authors=[self._value(author) for author in self._authors(node)],
            summary=" ".join(note.value for note in self._walk(text, "P3")) if titles else "",
            language=next((name.language or "" for name in titles), ""),
            cards=[card for card in cards if card.rows or card.iri == node.value],
            books={},
        )

    def entry(self, iri: str, label: str) -> Value:
        """A line of a list."""
        return Value(label, iri, ", ".join(map(self._own_label, self._authors(ox.NamedNode(iri)))))
