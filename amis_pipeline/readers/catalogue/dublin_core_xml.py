"""Dublin Core in XML: oai_dc and its qualified kin, RDF/XML, DSpace's own two forms, Omeka's, and Calibre's OPF."""

from collections.abc import Iterator
from itertools import chain

from amis_pipeline.core.text import squeeze
from amis_pipeline.readers.catalogue import dublin_core
from amis_pipeline.readers.catalogue.description import KEY, LINK, Description, Entry, with_subtitle
from amis_pipeline.readers.catalogue.dublin_core_terms import TermValue, term_of
from amis_pipeline.readers.catalogue.roles import field_of_role
from amis_pipeline.readers.opening.xml import Element, attribute, text_of

_DSPACE = "*[self::dcvalue or self::field][@element][not(@mdschema) or starts-with(@mdschema, 'dc')]"
# Zotero's RDF has properties of its own for people.
_ROLES = {
    "authors": "creator",
    "editors": "contributor.edt",
    "translators": "contributor.trl",
    "contributors": "contributor",
}
_LABELS = "value | prefLabel | label | name"
_RELATOR_LENGTH = 3
_NOT_A_TEXT = ("Attachment", "Memo", "Journal", "Series", "Concept", "ConceptScheme", "Ontology")


def _first(element: Element, path: str) -> str:
    return text_of(next(iter(element.xpath(path)), None))


def _name(node: Element) -> str:
    """Of a person, a firm or a concept, as a catalogue would write it."""
    parts = (_first(node, "surname | familyName"), _first(node, "givenName | givenname"))
    name = ", ".join(filter(None, parts)) or _first(node, _LABELS)
    birth, death, town = (_first(node, path) for path in ("birthdate", "deathdate", ".//locality"))
    if birth or death:
        return f"{name} ({birth}-{death})"
    return f"{name} ({town})" if town else name


def _literal(element: Element, term: str, address: str) -> str:
    if term == "title":
        # Project Gutenberg puts a carriage return before a subtitle.
        return with_subtitle(*map(squeeze, (element.text or "").split("\r")))
    if text := text_of(element):
        return text
    if term == "language":
        return address.rpartition("/")[2]
    return address if term in ("identifier", "rights", "license") and address.startswith("http") else ""


def _inner_nodes(element: Element, nodes: dict[str, Element]) -> list[Element]:
    """In RDF, a value may be a node of its own: listed, nested, or described elsewhere in the file."""
    inner = element.xpath("*/li/* | */li[not(*)]") or element.findall("*")
    address = attribute(element, "resource")
    return [nodes[address]] if not inner and address in nodes else inner


def _values(element: Element, term: str, nodes: dict[str, Element]) -> Iterator[TermValue]:
    tag, language, address = f"dc:{element.tag}", attribute(element, "lang"), attribute(element, "resource")
    inner = _inner_nodes(element, nodes)
    if not inner:
        yield TermValue(term, _literal(element, term, address), tag, language, address)
    elif (element.text or "").strip() or element.xpath(_LABELS):
        # Words with markup, or a node with no element of its own.
        yield TermValue(term, _name(element) or text_of(element), tag, language, address)
    else:
        for node in inner:
            yield TermValue(term, _name(node) or text_of(node), tag, language, attribute(node, "about") or address)


def _term(element: Element) -> str:
    """A role may be the element's name (marcrel:trl), or its attribute (opf:role)."""
    tag = element.tag
    if len(tag) == _RELATOR_LENGTH and field_of_role(tag):
        return f"contributor.{tag}"
    role = attribute(element, "role") if tag in ("creator", "contributor") else ""
    return "" if role == "bkp" else term_of(_ROLES.get(tag) or f"{tag}.{role}")


def _of_elements(record: Element, nodes: dict[str, Element]) -> Description:
    values = (
        value for element in record.findall("*") if (term := _term(element)) for value in _values(element, term, nodes)
    )
    linked = [nodes[address] for link in record.findall("link") if (address := attribute(link, "resource")) in nodes]
    links = [
        attribute(record, "about"),
        *(attribute(path, "resource") for node in linked for path in node.xpath("resource | path")),
    ]
    # OAI-PMH names the record in a header beside it.
    keys = map(text_of, record.xpath("parent::metadata/../header/identifier"))
    own = chain((Entry(LINK, link, "rdf:about") for link in links), (Entry(KEY, key, "header") for key in keys))
    return Description.of("dublin-core", chain(dublin_core.entries(values), own))


def _dspace_value(element: Element) -> TermValue:
    name = f"{element.get('element')}.{element.get('qualifier') or 'none'}"
    language = element.get("language") or element.get("lang") or ""
    return TermValue(term_of(name), text_of(element), f"dc.{name.removesuffix('.none')}", language)


def _of_omeka(item: Element) -> Description:
    texts = item.xpath("elementSetContainer/elementSet[name='Dublin Core']/elementContainer/element//elementText/text")
    names = (text.xpath("string(ancestor::element[1]/name)") for text in texts)
    values = (
        TermValue(term_of(name), text_of(text), f"Dublin Core:{name}") for name, text in zip(names, texts, strict=True)
    )
    links = (Entry(LINK, text_of(source), "file") for source in item.xpath("fileContainer/file/src"))
    return Description.of("dublin-core", chain(dublin_core.entries(values), links))


def descriptions(holder: Element) -> Iterator[Description]:
    for record in holder.xpath(f"descendant-or-self::*[{_DSPACE}]"):
        yield Description.of("dublin-core", dublin_core.entries(map(_dspace_value, record.xpath(_DSPACE))))
    yield from map(_of_omeka, holder.xpath("descendant-or-self::item[elementSetContainer]"))
    nodes = {about: node for node in holder.iter("*") if (about := attribute(node, "about"))}
    # The innermost that has a title, since a wrapper may repeat it; but not the book or series that an RDF node is part of.
    titled = holder.xpath(
        "descendant-or-self::*[title or creator][not(ancestor::isPartOf or ancestor::hasPart or ancestor::source)]"
    )
    for record in titled:
        if record.tag not in _NOT_A_TEXT and not record.xpath(".//dc[title]"):
            yield _of_elements(record, nodes)
