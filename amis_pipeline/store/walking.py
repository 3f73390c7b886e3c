"""Following paths through the store, and finding a node's level and title."""

from collections.abc import Iterable
from itertools import islice

import pyoxigraph as ox

from amis_pipeline.core.fields import Level
from amis_pipeline.graph.terms import CLASS_CODES, PREFIXES, TERMS

MOST_LISTED = 200
PROPERTIES = {
    "a": PREFIXES["rdf"] + "type",
    "label": PREFIXES["rdfs"] + "label",
    "seeAlso": PREFIXES["rdfs"] + "seeAlso",
    "sameAs": PREFIXES["owl"] + "sameAs",
    **TERMS,
}
_CLASSES = frozenset(CLASS_CODES.values())
LEVELS: dict[str, str] = {
    Level.WORK: "F1",
    Level.EXPRESSION: "F2",
    Level.MANIFESTATION: "F3",
    Level.ITEM: "F5",
    Level.DIGITAL_OBJECT: "D1",
}
_OTHER_KINDS = {"person": "E21", "actor": "E39", "place": "E53", "character": "E89", "type": "E55", "language": "E56"}
# A path is a list of properties: ^ goes against one, and a class keeps only the nodes of that class.
_DOWN = ("R3", "^R4", "^R27 R28", "F3 ^P16 L11", "^L1 L11")
Term = ox.NamedNode | ox.Literal


def reversed_path(path: str) -> str:
    def turned(step: str) -> str:
        return step.removeprefix("^") if step in _CLASSES or step.startswith("^") else f"^{step}"

    return " ".join(map(turned, reversed(path.split())))


class Walker:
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
        predicate, union = ox.NamedNode(PROPERTIES[step.removeprefix("^")]), ox.DefaultGraph()
        if step.startswith("^"):
            return (quad.subject for quad in self._store.quads_for_pattern(None, predicate, node, union))  # type: ignore[misc]
        return (quad.object for quad in self._store.quads_for_pattern(node, predicate, None, union))  # type: ignore[misc]

    def _walk(self, node: Term, *paths: str, most: int = MOST_LISTED) -> list[Term]:
        found: list[Term] = []
        for path in paths:
            nodes = [node]
            for step in path.split():
                nodes = list(islice((near for one in nodes for near in self._step(one, step)), most))
            found += sorted(nodes, key=str)
        return list(dict.fromkeys(found))

    def _kind(self, node: Term) -> str:
        return next((kind for kind, code in (LEVELS | _OTHER_KINDS).items() if self._is(node, code)), "")

    def _own_label(self, node: Term) -> str:
        def rank(label: Term) -> int:
            tags = (self._language, None, "en")
            tag = label.language if isinstance(label, ox.Literal) else None
            return tags.index(tag) if tag in tags else len(tags)

        labels = self._walk(node, "label") if isinstance(node, ox.NamedNode) else [node]
        return min(labels, key=rank).value if labels else ""

    def _chain(self, node: Term, upward: bool) -> list[Term]:
        """The node, then the levels above it or those below it."""
        chain, paths = [node], [reversed_path(path) if upward else path for path in _DOWN]
        for known in chain:
            near = [other for other in self._walk(known, *paths) if other not in chain and self._kind(other) in LEVELS]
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
        if self._kind(node) not in LEVELS:
            return self._own_label(node)
        titles = [title.value for title in self._named(self._text_of(node), "main-title")]
        return next(iter(titles), self._own_label(node))
