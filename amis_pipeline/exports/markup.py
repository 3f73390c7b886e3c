"""Building XML whose text stays text."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from lxml import etree

from amis_pipeline.core.text import clean

Element: TypeAlias = etree._Element
Content: TypeAlias = str | Element | Iterable["Content"] | None
XSI = "http://www.w3.org/2001/XMLSchema-instance"


class Markup:
    """`markup("dc:title", "Text", xml_lang="fr")`: an underscore in an attribute's name stands for the colon."""

    def __init__(self, namespaces: Mapping[str | None, str]) -> None:
        self._namespaces = dict(namespaces)

    def _qualified(self, prefix: str | None, name: str) -> str:
        namespace = "http://www.w3.org/XML/1998/namespace" if prefix == "xml" else self._namespaces.get(prefix)
        return f"{{{namespace}}}{name}" if namespace else name

    def __call__(self, tag: str, /, *content: Content, **attributes: str) -> Element:
        prefix, _, name = tag.rpartition(":")
        element = etree.Element(self._qualified(prefix or None, name), nsmap=self._namespaces)
        for key, value in attributes.items():
            prefix, _, name = key.rpartition("_")
            if value:
                element.set(self._qualified(prefix, name) if prefix else name, clean(value))
        _fill(element, content)
        return element

    def unless_empty(self, tag: str, /, *content: Content, **attributes: str) -> Element | None:
        element = self(tag, *content, **attributes)
        return element if len(element) or element.text else None


def _fill(element: Element, content: Content) -> None:
    if isinstance(content, str):
        element.text = clean(content)
    elif etree.iselement(content):
        element.append(content)
    elif content is not None:
        for part in content:
            _fill(element, part)


def xml_bytes(root: Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)
