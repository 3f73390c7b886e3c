"""The simple kinds of XPointer: an id, `element(id/2/1)`, and a plain path in `xpointer()` or `xpath()`."""

import re

from lxml import etree

from amis_pipeline.readers.opening.inclusion.files import UnresolvedError
from amis_pipeline.readers.opening.xml import Element

_NAME = r"[^\W\d][\w.-]*"
_SCHEME = re.compile(r"(\w+)\(((?:[^()]|\([^()]*\))*+)\)")
_CHILD_SEQUENCE = re.compile(rf"({_NAME})?((?:/[1-9]\d{{0,8}})*)")
_TEST = rf"""\[(?:\d+|@(?:xml:)?{_NAME} ?= ?(?:'[^']*'|"[^"]*"))\]"""
_STEP = re.compile(rf"(//?)(?:\w+:)?({_NAME}|\*)((?:{_TEST})*)")
_PATH = re.compile(rf"""(?:id\(['"](?P<id>{_NAME})['"]\))?(?P<steps>(?:{_STEP.pattern})*+)""")
_MOST_SEARCHES = 2  # each `//` multiplies the time that a path takes


class Pointers:
    """Into one file, whose elements have no namespace."""

    def __init__(self, root: Element) -> None:
        self.root = root
        self._by_id: dict[str, Element] | None = None

    def _with_id(self, name: str) -> list[Element]:
        if self._by_id is None:
            self._by_id = {str(own): own.getparent() for own in reversed(self.root.xpath("//@xml:id | //@id"))}
        return [self._by_id[name]] if name in self._by_id else []

    def _by_children(self, sequence: str) -> list[Element]:
        if not sequence or not (found := _CHILD_SEQUENCE.fullmatch(sequence)):
            return []
        path = re.sub(r"\d+", r"*[\g<0>]", found[2])
        return self._along(found[1], path)

    def _by_path(self, path: str) -> list[Element]:
        if not path or not (found := _PATH.fullmatch(path)) or path.count("//") > _MOST_SEARCHES:
            raise UnresolvedError(f"the path {path} is not a plain one")
        return self._along(found["id"], _STEP.sub(r"\1\2\3", found["steps"]))

    def _along(self, start: str | None, path: str) -> list[Element]:
        try:
            if start:
                return [found for element in self._with_id(start) for found in element.xpath(f".{path}")]
            return list(self.root.xpath(path))
        except etree.XPathError:
            return []

    def select(self, pointer: str) -> list[Element]:
        """Of several schemes, the first that finds something."""
        if found := self._with_id(pointer):
            return found
        for scheme, body in _SCHEME.findall(pointer):
            if scheme == "element" and (found := self._by_children(body.strip())):
                return found
            if scheme in ("xpointer", "xpath", "xpath1") and (found := self._by_path(body.strip())):
                return found
        raise UnresolvedError(f"nothing in it answers to {pointer}")
