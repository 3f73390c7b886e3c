"""What a reader wants to know of a node: the book that it belongs to, level by level, or the books that name it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

import pyoxigraph as ox

from amis_pipeline.core.fields import Level
from amis_pipeline.graph.item import NOTES_ON_A_COPY
from amis_pipeline.graph.work import DOUBT
from amis_pipeline.store.walking import LEVELS, MOST_LISTED, PROPERTIES, Term, Walker, reversed_path

_MOST_PARTS = 20_000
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
        "part_of": "^R75",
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
# The field that each property of a typed activity stands for. The others are named by the activity's own label.
_ACTIVITIES = {"receipt": {"P14": "addressee", "P7": "addressee_place"}, "copying": {"P14": "scribe"}}


def _ways_to_a_book() -> Iterator[tuple[str, str, str]]:
    """From a person, a place or a name: the level reached, what it is there, and the path."""
    for level, paths in _FIELDS.items():
        for name, path in paths.items():
            yield level, name, reversed_path(path)
    for level in LEVELS:
        yield level, "books", "^P1"
        yield level, "books", "^P2"


@dataclass(frozen=True)
class Value:
    text: str
    link: str = ""  # an IRI of ours, or an address elsewhere
    aside: str = ""
    is_doubtful: bool = False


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
    parts: list[Value] = field(default_factory=list)  # in their order
    is_machine_written: bool = False  # the summary


class Describer(Walker):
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

    def _type_name(self, node: Term) -> str:
        return next((kind.value.removeprefix(f"{self._base}type/") for kind in self._walk(node, "P2")), "")

    def _credits(self, node: Term) -> list[Value]:
        """Its authors, each with the doubt that the graph may note."""
        notes = {note.value for above in self._chain(node, upward=True) for note in self._walk(above, "R16i P3")}
        names = {a: self._walk(a, "label", "P1 label") if notes else [] for a in self._authors(node)}
        doubted = {author for author, own in names.items() if any(DOUBT.format(name.value) in notes for name in own)}
        return [replace(self._value(author), is_doubtful=author in doubted) for author in names]

    def _parts(self, text: Term, authors: list[Term]) -> list[Value]:
        """Each with its date, and with its author if that is not the volume's."""

        def position(part: Term) -> int:
            return next((int(n.value) for n in self._named(part, "position") if n.value.isdecimal()), 0)

        def aside(part: Term) -> str:
            own = [author for author in self._walk(part, f"^R3 {_AUTHOR}") if author not in authors]
            named = [author for author in own if self._type_name(author) != "unidentified"]
            return ", ".join(map(self._own_label, [*named, *self._walk(part, "^R3 R16i P4")]))

        parts = sorted(self._walk(text, "R75", most=_MOST_PARTS), key=position)
        return [Value(self._own_label(part), part.value, aside(part)) for part in parts]

    def _activity_rows(self, node: Term) -> Iterator[tuple[str, Term]]:
        for activity in self._walk(node, "^P16 E7"):
            label = next(map(self._own_label, self._walk(activity, "P2")), "contributor")
            for path in ("P14", "P14_has_scientific_editor", "P4", "P7"):
                row = _ACTIVITIES.get(self._type_name(activity), {}).get(path, label)
                for value in self._walk(activity, path):
                    yield row, value

    def _typed_rows(self, node: Term) -> Iterator[tuple[str, Term]]:
        """Types, names and activities, which the graph itself has words for."""
        for kind in self._walk(node, "P2"):
            broadest = kind
            while broader := self._walk(broadest, "P127"):
                broadest = broader[0]
            yield "type" if broadest == kind else self._own_label(broadest), kind
        for name in self._walk(node, "P1"):
            yield next(map(self._own_label, self._walk(name, "P2")), "identifier"), name
        yield from self._activity_rows(node)
        for note in self._walk(node, "F5 P3"):
            for row, lead in NOTES_ON_A_COPY.items():
                if note.value.startswith(lead):
                    yield row, ox.Literal(note.value.removeprefix(lead))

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
        books: dict[str, list[Term]] = defaultdict(list)
        for level, name, path in _ways_to_a_book():
            books[name] += (book for book in self._walk(node, path, most=_MOST_PARTS) if self._kind(book) == level)
        for path, usual_name in (("P14", "contributor"), ("P7", "")):
            for activity in self._walk(node, f"^{path} E7"):
                name = _ACTIVITIES.get(self._type_name(activity), {}).get(path, usual_name)
                books[name] += self._walk(activity, "P16")
        return {name: self._listed(found, node) for name, found in books.items() if name and found}

    def _cards(self, node: Term, book: list[Term], headings: tuple[str, str]) -> list[Card]:
        """From the work down to the file. One with nothing to say is left out, unless it was asked for."""
        order = list(LEVELS)
        cards = sorted((self._card(part, headings) for part in book), key=lambda card: order.index(card.kind))
        return [card for card in cards if card.rows or card.iri == node.value]

    def _holder_of_parts(self, text: Term, book: list[Term]) -> Term:
        return next((part for part in (text, *book) if self._walk(part, "R75")), text)

    def _listed(self, books: list[Term], node: Term) -> list[Value]:
        """A volume stands for its parts, where both would be listed."""
        found = set(books)
        alone = (book for book in books if found.isdisjoint(self._walk(book, "^R75", "R3 ^R75 ^R3")))
        values = []
        for book in islice(alone, MOST_LISTED):
            authors = [self._own_label(author) for author in self._authors(book) if author != node]
            volumes = [self._title(whole) for whole in self._walk(book, "^R75", "R3 ^R75")]
            values.append(Value(self._title(book), book.value, ", ".join(authors + volumes)))
        return sorted(values, key=lambda value: value.text)

    def _subject(self, node: ox.NamedNode) -> Term:
        """An event or its date stands for what it concerns, and a document's graph for its file."""
        is_a, size = (ox.NamedNode(PROPERTIES[name]) for name in ("a", "D9"))
        files = [quad.subject for quad in self._store.quads_for_pattern(None, is_a, size, node)]
        event = next(iter(self._walk(node, "^P4")), node)
        owners = [] if self._kind(node) else self._walk(event, *_OWNERS_OF_EVENTS)
        return next(iter([*files, *owners]), node)  # type: ignore[return-value]

    def describe(self, iri: str) -> Description:
        node = self._subject(ox.NamedNode(iri))
        kind, title = self._kind(node), self._title(node)
        if kind not in LEVELS:
            return Description(kind, title, "", [], "", "", [self._card(node)], self._books(node))
        text = self._text_of(node)
        book = list(dict.fromkeys([*self._chain(node, upward=True), *self._chain(node, upward=False)]))
        subtitle = " ".join(name.value for name in self._named(text, "subtitle"))
        titles = [name for name in self._named(text, "main-title") if isinstance(name, ox.Literal)]
        return Description(
            kind=kind,
            title=title,
            subtitle=subtitle,
            authors=self._credits(node),
            summary=" ".join(note.value for note in self._walk(text, "P3")) if titles else "",
            language=next((name.language or "" for name in titles), ""),
            cards=self._cards(node, book, (title, subtitle)),
            books={},
            parts=self._parts(self._holder_of_parts(text, book), self._authors(node)),
            is_machine_written="machine-summary" in map(self._type_name, self._walk(text, "^P16 E7")),
        )

    def entry(self, iri: str, label: str) -> Value:
        """A line of a list."""
        return Value(label, iri, ", ".join(map(self._own_label, self._authors(ox.NamedNode(iri)))))
