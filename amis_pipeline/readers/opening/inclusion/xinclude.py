"""XInclude 1.0. libxml2 can do it too, but it would open any file that a document names."""

import re
from collections import Counter
from copy import deepcopy
from functools import reduce

from lxml import etree

from amis_pipeline.core import limits
from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.opening.inclusion.entities import Entities
from amis_pipeline.readers.opening.inclusion.files import (
    Files,
    OverLimitError,
    UnresolvedError,
    check_nesting,
    is_relative,
    joined,
)
from amis_pipeline.readers.opening.inclusion.pointers import Pointers
from amis_pipeline.readers.opening.sniff import wide_encoding
from amis_pipeline.readers.opening.xml import Element, decode_markup, parse_markup, without_namespaces

_NAMESPACES = ("http://www.w3.org/2001/XInclude", "http://www.w3.org/2003/XInclude")
_INCLUDE, _FALLBACK = (tuple(f"{{{space}}}{tag}" for space in _NAMESPACES) for tag in ("include", "fallback"))
_SIGNS = re.compile(rb"/XInclude|<!DOCTYPE")
_MOST_WARNINGS = 20


def may_include(data: bytes) -> bool:
    """A quick look, which spares most files a parse."""
    wide = wide_encoding(data)
    return bool(_SIGNS.search(data.decode(wide, "replace").encode() if wide else data))


def _length(element: Element) -> int:
    return sum(len(text.strip()) for text in element.itertext())


class Assembly:
    """Puts one document together. Its elements come without their namespaces, as from `parse_xml`."""

    def __init__(self, files: Files) -> None:
        self.files = files
        self._warnings: dict[str, None] = {}
        self._sources: dict[str, Pointers] = {}
        self._whole: set[str] = set()
        self._taken: Counter[str] = Counter()  # characters, from each file that is only pointed into
        self._count = 0

    @property
    def warnings(self) -> list[str]:
        more = len(self._warnings) - _MOST_WARNINGS
        shown = [*self._warnings][:_MOST_WARNINGS]
        return [*shown, f"{more:,} more references were not followed"] if more > 0 else shown

    @property
    def parts(self) -> set[str]:
        """The files that are no documents of their own. A text that is only quoted stays one."""
        mostly = {name for name, taken in self._taken.items() if not self._is_only_quoted(name, taken)}
        return self._whole | mostly

    def _is_only_quoted(self, name: str, taken: int) -> bool:
        text = self._sources[name].root.find("text")
        return text is not None and 2 * taken < _length(text)

    def _warn(self, line: str) -> None:
        self._warnings[line] = None

    def _parsed(self, data: bytes, name: str) -> Element:
        root = parse_markup(Entities(self.files, self._warn, self._whole).expanded(decode_markup(data), name))
        return without_namespaces(root, but=_INCLUDE + _FALLBACK)

    def _source(self, name: str) -> Pointers:
        if name not in self._sources:
            data = self.files.read(name)
            try:
                self._sources[name] = Pointers(self._parsed(data, name))
            except OverLimitError:
                raise
            except InputError as error:
                raise UnresolvedError(str(error)) from None
        return self._sources[name]

    def _elements(self, name: str, pointer: str) -> list[Element]:
        source = self._source(name)
        elements = source.select(pointer) if pointer else [source.root]
        if pointer:
            self._taken[name] += sum(_length(e) for e in elements if not e.xpath("ancestor-or-self::teiHeader"))
        else:
            self._whole.add(name)
        return elements

    def _content(self, include: Element, name: str, pointer: str, open_names: tuple[str, ...]) -> Element:
        """What stands for the element, in a holder."""
        holder = etree.Element("holder")
        if include.get("parse", "xml") in ("text", "text/plain"):
            text = decode_markup(self.files.read(name), include.get("encoding", ""))
            self.files.spend(len(text))
            self._whole.add(name)
            holder.text = text
            return holder
        check_nesting(open_names, target := f"{name}#{pointer}")
        for element in self._elements(name, pointer):
            self.files.spend(len(etree.tostring(element, encoding="utf-8", with_tail=False)))
            holder.append(copy := deepcopy(element))
            copy.tail = None
        self._resolve_within(holder, name, (*open_names, target))
        return holder

    def _resolve(self, include: Element, file: str, open_names: tuple[str, ...]) -> None:
        self._count += 1
        if self._count > limits.INCLUSIONS:
            raise OverLimitError(f"it has more inclusions than the limit of {limits.INCLUSIONS:,}")
        href, _, fragment = include.get("href", "").partition("#")
        # A base that is an address says where the file is published. Its parts are still beside it.
        base = reduce(joined, filter(is_relative, include.xpath("ancestor-or-self::*/@xml:base")), file)
        name = joined(base, href) if href else file
        try:
            holder = self._content(include, name, (include.get("xpointer") or fragment).strip(), open_names)
        except UnresolvedError as error:
            fallback = next(include.iterchildren(*_FALLBACK), None)
            self._warn(f"{name} was not included{'' if fallback is None else ', so its fallback was read'}: {error}")
            holder = etree.Element("holder") if fallback is None else fallback
            self._resolve_within(holder, file, open_names)
        include.text, include[:] = holder.text, list(holder)

    def _resolve_within(self, top: Element, file: str, open_names: tuple[str, ...]) -> None:
        """Each include gets its content as its children, and is unwrapped when all is done."""
        outermost = [e for e in top.iter(*_INCLUDE) if next(e.iterancestors(*_FALLBACK), top) is top]
        for include in outermost:
            self._resolve(include, file, open_names)

    def parse(self, data: bytes, file_name: str) -> Element:
        root = self._parsed(data, file_name)
        if next(root.iter(*_INCLUDE), None) is None:
            return root
        self._sources[file_name] = Pointers(deepcopy(root))
        self._resolve_within(root, file_name, (f"{file_name}#",))
        etree.strip_tags(root, *_INCLUDE)
        # Parsed again, so that the limit on nesting holds for the whole.
        return without_namespaces(parse_markup(etree.tostring(root, encoding="unicode")))
