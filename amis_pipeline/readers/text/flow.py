"""Flattening a tree of markup into blocks of text. TEI and HTML differ only in their `Dialect`."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from amis_pipeline.core.document import Zone
from amis_pipeline.core.structure import Tag
from amis_pipeline.readers.opening.xml import Element
from amis_pipeline.readers.text.assemble import Block

_BREAK, _JOIN = "\0", "\1"  # neither can occur in parsed markup


@dataclass(frozen=True)
class Dialect:
    blocks: frozenset[str]
    lines: frozenset[str]  # elements that end a line but not a paragraph
    is_skipped: Callable[[Element], bool]
    zone_of: Callable[[Element, Zone | None], Zone | None]
    type_size: Callable[[Element], float] = lambda _: 0.0
    tag_of: Callable[[Element], Tag | None] = lambda _: None


class _Owner(NamedTuple):
    """The innermost block element, with what it inherits."""

    zone: Zone | None
    xpath: str
    type_size: float = 0.0
    tags: tuple[Tag, ...] = ()


def _settled(pieces: list[str]) -> str:
    text = " ".join("".join(pieces).split())
    if _JOIN in text:
        text = re.sub(rf"-? ?{_JOIN} ?", "", text)
    return re.sub(rf" ?{_BREAK} ?", "\n", text) if _BREAK in text else text


class _Flattener:
    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.blocks: list[Block] = []
        self.pieces: list[str] = []
        self.ids: list[str] = []

    def flush(self, owner: _Owner) -> None:
        if self.pieces and (text := _settled(self.pieces).strip()):
            block = Block(text, owner.zone, None, owner.xpath, owner.type_size, tags=owner.tags, ids=tuple(self.ids))
            self.blocks.append(block)
            self.ids = []
        self.pieces = []

    def add(self, text: str | None, preformatted: bool) -> None:
        if text:
            self.pieces.append(text.replace("\n", _BREAK) if preformatted else text)

    def _entered(self, element: Element, path: str, outer: _Owner) -> _Owner:
        dialect = self.dialect
        tags = (*outer.tags, tag) if (tag := dialect.tag_of(element)) else outer.tags
        return _Owner(dialect.zone_of(element, outer.zone), path, dialect.type_size(element) or outer.type_size, tags)

    def _walk_children(self, element: Element, path: str, owner: _Owner) -> None:
        seen: Counter[str] = Counter()
        for child in element:
            if isinstance(child.tag, str):
                seen[child.tag] += 1
                if not self.dialect.is_skipped(child):
                    self.walk(child, f"{path}/{child.tag}[{seen[child.tag]}]", owner)
            self.add(child.tail, element.tag == "pre")

    def walk(self, element: Element, path: str, owner: _Owner) -> None:
        dialect, tag = self.dialect, element.tag
        if tag in dialect.blocks:
            self.flush(owner)
            owner = self._entered(element, path, owner)
        if name := element.get("id") or (tag == "a" and element.get("name")):
            self.ids.append(name)
        self.add(element.text, tag == "pre")
        if len(element):
            self._walk_children(element, path, owner)
        if tag in dialect.blocks:
            self.flush(owner)
        elif element.get("break") == "no":
            self.pieces.append(_JOIN)
        elif tag in dialect.lines:
            self.pieces.append(_BREAK)


def flatten(element: Element, dialect: Dialect, zone: Zone | None = None) -> list[Block]:
    flattener, path = _Flattener(dialect), element.getroottree().getpath(element)
    flattener.walk(element, path, _Owner(zone, path))
    flattener.flush(_Owner(zone, path))
    return flattener.blocks
