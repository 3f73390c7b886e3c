"""A TEI file as text, into whose header elements are put, or taken out, with no other byte changed."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from lxml import etree

from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.formats.tei.marks import is_marked
from amis_pipeline.readers.opening.sniff import wide_encoding
from amis_pipeline.readers.opening.xml import Element, parse_xml

_QUOTED = r""""[^"]*"|'[^']*'"""
_NOT_A_TAG = rf"<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<!(?:{_QUOTED}|[^>\[\"'])*+[>\[]"
_MARKUP = re.compile(rf"{_NOT_A_TAG}|<(?P<closes>/?)(?P<name>[^\s/>]+)(?:{_QUOTED}|[^>\"'])*+>", re.DOTALL)
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")
_SPACE = " \t\r\n"
_USUAL_INDENT = "  "
_OFFSET = "amis-offset"  # an attribute of the parsed copy: where the element starts in the text


def _tags(text: str, start: int = 0) -> Iterator[re.Match[str]]:
    return (found for found in _MARKUP.finditer(text, start) if found["name"])


def _last_tag(text: str, start: int) -> re.Match[str]:
    """Of the element that starts there."""
    depth = 0
    for tag in _tags(text, start):
        if not tag[0].endswith("/>"):
            depth += -1 if tag["closes"] else 1
        if not depth:
            return tag
    raise InputError("an element of its header is never closed")


def _encoding(data: bytes) -> str:
    """One that gives back every byte as it was. Latin-1 stands for any that we would not write in."""
    wide = wide_encoding(data)
    if wide in ("utf-16", "utf-32"):
        return f"{wide}-le" if data.startswith(b"\xff") else f"{wide}-be"
    if wide:
        return wide
    declared = _DECLARED_ENCODING.match(data)
    is_utf8 = not declared or declared[1].lower() in (b"utf-8", b"utf8")
    return "utf-8" if is_utf8 and data.decode(errors="replace").encode() == data else "latin-1"


@dataclass(frozen=True)
class HeaderText:
    opening: str  # the file as far as the end of the header
    closing_tags: str  # what would end the file there
    rest: str
    encoding: str
    parser: Callable[[bytes], Element]  # it may put in what the file includes

    @classmethod
    def of(cls, data: bytes, number: int, parser: Callable[[bytes], Element] = parse_xml) -> Self:
        """`number` counts the teiHeader elements before the one that is meant."""
        encoding = _encoding(data)
        try:
            text = data.decode(encoding, "surrogatepass")
        except UnicodeDecodeError:
            raise InputError(f"it is not sound {encoding}, so its bytes cannot be kept") from None
        open_names: list[str] = []
        for tag in _tags(text):
            if tag["closes"]:
                open_names.pop()
                continue
            if tag["name"].rpartition(":")[2] == "teiHeader":
                if not number:
                    end = _last_tag(text, tag.start()).end()
                    closing_tags = "".join(f"</{name}>" for name in reversed(open_names))
                    header = cls(text[:end], closing_tags, text[end:], encoding, parser)
                    # Where the one that is meant was included, this is a later one.
                    if all(map(cls.is_written, header.element.xpath("//teiHeader"))):
                        return header
                    break
                number -= 1
            if not tag[0].endswith("/>"):
                open_names.append(tag["name"])
        raise InputError("its teiHeader comes from an entity or another file, so nothing can be added to it")

    def _encoded(self, text: str) -> bytes:
        return text.encode(self.encoding, "surrogatepass")

    def whole(self) -> bytes:
        return self._encoded(self.opening + self.rest)

    def without_text(self) -> bytes:
        return self._encoded(self.opening + self.closing_tags)

    def parse(self) -> Element:
        """A copy of the header. Its elements, and those of any other copy, can be given to the methods below."""

        def located(found: re.Match[str]) -> str:
            if not found["name"] or found["closes"]:
                return found[0]
            return f'<{found["name"]} {_OFFSET}="{found.start()}"{self.opening[found.end("name") : found.end()]}'

        root = self.parser(self._encoded(_MARKUP.sub(located, self.opening) + self.closing_tags))
        return list(root.iter("teiHeader"))[-1]

    @cached_property
    def element(self) -> Element:
        return self.parse()

    def find(self, copy: Element) -> Element | None:
        """The element that a copy's element stands for."""
        return next(iter(self.element.xpath(f"//*[@{_OFFSET}=$offset]", offset=copy.get(_OFFSET, ""))), None)

    @staticmethod
    def is_written(element: Element) -> bool:
        """False for an element that an entity or an inclusion stands for."""
        return _OFFSET in element.attrib

    @staticmethod
    def own_wording(element: Element) -> str:
        """The text and the attributes in an element, without an earlier export's."""
        pieces = []
        for inner in element.iter():
            if not any(map(is_marked, (inner, *inner.iterancestors()))):
                pieces += inner.xpath(f"text() | @*[name() != '{_OFFSET}']")
        return " ".join(pieces)

    def _line_start(self, offset: int) -> str:
        """The line end and the indent before a tag; empty if the tag does not begin a line."""
        space = self.opening[len(self.opening[:offset].rstrip(_SPACE)) : offset]
        found = re.search(r"(?:\r\n|\n|\r)[ \t]*\Z", space)
        return found[0] if found else ""

    def _line_start_of_children(self, parent: Element) -> str:
        """That of the last child that begins a line."""
        for child in reversed(parent):
            if self.is_written(child) and (start := self._line_start(int(child.get(_OFFSET)))):
                return start
        return ""

    def _layout(self, parent: Element) -> tuple[str, str]:
        """What comes before a child of this element, and the step of indentation."""
        outer = self._line_start(int(parent.get(_OFFSET)))
        if inner := self._line_start_of_children(parent):
            is_indented = 0 < len(outer) < len(inner)
            return inner, inner[len(outer) :] if is_indented else _USUAL_INDENT
        if len(parent) or (parent.text or "").strip():
            return " " if parent.xpath("text()[normalize-space()]") else "", ""
        above = parent.getparent()
        if outer and above is not None and (step := self._layout(above)[1]):
            return outer + step, step
        return "", ""

    def _written(self, element: Element, prefix: str, lead: str, step: str) -> str:
        if step:
            etree.indent(element, step)
        # Character references fit a file in any encoding.
        text = etree.tostring(element, encoding="unicode")
        if self.encoding == "latin-1":
            text = text.encode("ascii", "xmlcharrefreplace").decode()
        text = re.sub(r"<(/?)(?=\w)", lambda found: f"<{found[1]}{prefix}", text)
        return lead + text.replace("\n", lead)

    def _spliced(self, start: int, end: int, text: str) -> Self:
        return replace(self, opening=self.opening[:start] + text + self.opening[end:])

    def with_child(self, parent: Element, position: int, child: Element) -> Self:
        """Laid out as its neighbours are. `child` has no namespace, and takes its parent's."""
        start = int(parent.get(_OFFSET))
        first, last = next(_tags(self.opening, start)), _last_tag(self.opening, start)
        lead, step = self._layout(parent)
        text = self._written(child, "".join(first["name"].rpartition(":")[:2]), lead, step)
        if first.end() >= last.start():  # there is nothing in the parent, not even a line end
            text += self._line_start(start) if step else ""
        if first[0].endswith("/>"):
            return self._spliced(first.end() - len("/>"), first.end(), f">{text}</{first['name']}>")
        following = [sibling for sibling in parent[position:] if self.is_written(sibling)]
        limit = int(following[0].get(_OFFSET)) if following else last.start()
        offset = len(self.opening[:limit].rstrip(_SPACE))
        return self._spliced(offset, offset, text)

    def without(self, element: Element) -> Self:
        """The space before it goes too, unless words follow that need it."""
        start = int(element.get(_OFFSET))
        end = _last_tag(self.opening, start).end()
        if self.opening[end] in f"{_SPACE}<":
            start = len(self.opening[:start].rstrip(_SPACE))
        return self._spliced(start, end, "")
