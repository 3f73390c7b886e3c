"""TEI: the user's file with additions to its header and no byte changed, or a new header for another format."""

import hashlib
import re
from collections.abc import Iterable

from lxml import etree

from amis_pipeline.core.errors import InputError
from amis_pipeline.exports import tei_header
from amis_pipeline.exports.item import Item
from amis_pipeline.exports.markup import Element, xml_bytes
from amis_pipeline.exports.tei_header import TEI
from amis_pipeline.readers.sniff import wide_encoding


def _original(item: Item) -> bytes:
    try:
        data = item.path.read_bytes() if item.path else b""
    except OSError as error:
        raise InputError(f"its original, {item.path}, cannot be read: {error.strerror}") from None
    if hashlib.sha256(data).hexdigest() != item.record.source.sha256:
        raise InputError(f"{item.path} has changed since it was read; run amis extract again")
    return data


def _written(elements: Iterable[Element | None], is_p5: bool) -> str:
    """In ASCII with character references, which fits a file in any encoding."""
    parts = []
    for element in (element for element in elements if element is not None):
        if not is_p5:
            for node in element.iter():
                node.tag = etree.QName(node).localname
            etree.strip_elements(element, "msDesc")
            etree.strip_attributes(element, "ref", "corresp", "when", "notBefore", "notAfter", "cert", "unit")
            etree.cleanup_namespaces(element)
        parts.append(etree.tostring(element, encoding="ascii", xml_declaration=False, pretty_print=True).decode())
    return "".join(parts)


def _enriched(item: Item, data: bytes) -> bytes:
    encoding = wide_encoding(data) or "latin-1"  # Latin-1 gives back every byte as it was
    if encoding in ("utf-16", "utf-32"):
        encoding += "-le" if data[0] == 0xFF else "-be"
    text = data.decode(encoding, "surrogatepass")
    searchable = re.sub(r"(?s)<!--.*?-->", lambda comment: " " * len(comment[0]), text)
    start = (
        re.search(r"<(?:\w+:)?(?:TEI|TEI\.2)[\s>]", searchable)
        if len(re.findall(r"<(?:\w+:)?teiHeader\b", searchable)) == 2
        else None
    )
    closing = re.compile(r"</(?:\w+:)?fileDesc\s*>").search(searchable, start.start() if start else 0)
    if closing is None:
        raise InputError("it has no teiHeader with a fileDesc to add to")
    is_p5 = "tei-c.org/ns/1.0" in searchable[: closing.start()]
    additions = [
        (closing.start(), [tei_header.source_description(item)]),
        (closing.end(), [tei_header.profile_description(item)] * is_p5),
    ]
    statement = re.compile(r"(?s)<(?:\w+:)?titleStmt\b[^>/]*>(.*?)</(?:\w+:)?titleStmt\s*>")
    if found := statement.search(searchable, start.start() if start else 0, closing.start()):
        # Only what the titleStmt does not say already.
        news = [
            f for f in item.facts("title", "author", "translator", "abridger") if f.suggested or f.method != "titleStmt"
        ]
        additions.append(
            (found.start(1), [TEI("title", fact.value, type="main") for fact in news if fact.field == "title"])
        )
        additions.append(
            (found.end(1), [tei_header.named(fact) for fact in news if fact.field != "title" and not fact.suggested])
        )
    for offset, elements in sorted(additions, key=lambda addition: -addition[0]):
        text = text[:offset] + _written(elements, is_p5) + text[offset:]
    return text.encode(encoding, "surrogatepass")


def render(item: Item) -> bytes:
    if item.record.source.media_type == "application/tei+xml":
        return _enriched(item, _original(item))
    return xml_bytes(TEI("TEI", tei_header.new_header(item), TEI("text", TEI("body", TEI("p")))))
