"""Parsing XML safely: no network, no external entity, no bomb."""

import re
from collections.abc import Callable, Iterator
from html.entities import html5
from typing import TypeAlias

from lxml import etree

from amis_pipeline.core.errors import InputError
from amis_pipeline.core.text import squeeze
from amis_pipeline.readers.opening.decoding import decode_mended

Element: TypeAlias = etree._Element
_DECLARED = re.compile(rb"""(?:encoding|charset)\s*=\s*["']?([\w-]+)""")
_DECLARATION = re.compile(r"^\s*(?:<\?xml\s.*?\?>)?", re.DOTALL)
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NAMED_ENTITY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)(?P<entity>[^\W\d][\w.-]*);")
_ENTITY_REFERENCE = re.compile(
    rf"<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)|{_NAMED_ENTITY.pattern}", re.DOTALL
)
_PARAMETER_USE = re.compile(r"(?<=[>\[])(\s*%[\w.-]+;)+(?=\s*(?:<!|\]))")


def decode_markup(data: bytes, encoding: str = "") -> str:
    declared = _DECLARED.search(data[:2000])
    text = decode_mended(data, encoding or (declared[1].decode() if declared else ""))
    return _FORBIDDEN.sub("", _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), text, count=1))


def is_standard_entity(name: str) -> bool:
    return f"{name};" in html5


def replace_entities(text: str, replacement: Callable[[re.Match[str]], str]) -> str:
    """`replacement` also meets comments and CDATA, with no "entity". Most files name none, which is quick to tell."""
    return _ENTITY_REFERENCE.sub(replacement, text) if _NAMED_ENTITY.search(text) else text


def _with_known_entities(text: str) -> str:
    """Old TEI names its letters by a DTD that we never fetch. Other outside entities read as nothing."""
    own = set(re.findall(r"""<!ENTITY\s+([\w.-]+)\s+["']""", text))

    def resolve(found: re.Match[str]) -> str:
        if found[1] is None or found[1] in own:
            return found[0]
        return "".join(f"&#{ord(character)};" for character in html5.get(f"{found[1]};", ""))

    return replace_entities(_PARAMETER_USE.sub("", text) if "<!ENTITY %" in text else text, resolve)


def parse_markup(text: str) -> Element:
    parser = etree.XMLParser(
        resolve_entities="internal", no_network=True, remove_comments=True, remove_pis=True, collect_ids=False
    )
    try:
        return etree.fromstring(_with_known_entities(text).encode(errors="replace"), parser)
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg and "ntity" not in error.msg:
            raise InputError("its elements nest deeper than the limit of 256") from None
        if "amplification" in error.msg or "entity reference loop" in error.msg:
            raise InputError("its entities expand past the limit") from None
        raise InputError(f"malformed or truncated XML: {error.msg}") from None


def parse_with_namespaces(data: bytes) -> Element:
    return parse_markup(decode_markup(data))


def without_namespaces(root: Element, but: tuple[str, ...] = ()) -> Element:
    for element in root.iter(etree.Element):
        if element.tag not in but:
            element.tag = element.tag.rpartition("}")[2]
    return root


def parse_xml(data: bytes) -> Element:
    """The root, with namespaces dropped from element names, so that one reader serves every version."""
    return without_namespaces(parse_with_namespaces(data))


def text_of(element: Element | None) -> str:
    return "" if element is None else squeeze("".join(element.itertext()))


def attribute(element: Element, name: str) -> str:
    """An attribute by its local name, in any namespace or none."""
    return next((str(value) for key, value in element.items() if key.rpartition("}")[2] == name), "")


def children(element: Element, *tags: str) -> Iterator[Element]:
    return (child for child in element if child.tag in tags)
