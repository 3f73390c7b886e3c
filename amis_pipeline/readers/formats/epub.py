"""EPUB 2 and 3."""

import posixpath
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from urllib.parse import unquote

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.forms import form_named
from amis_pipeline.bibliography.identifiers import isbns, persistent_id
from amis_pipeline.bibliography.people import split_names
from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.document import Document
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.fields import FIRST_EDITION
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.catalogue.roles import fields_of, person_entries
from amis_pipeline.readers.formats.epub_contents import mark_contents
from amis_pipeline.readers.formats.html import html_blocks, parse_html
from amis_pipeline.readers.opening.archives import Archive
from amis_pipeline.readers.opening.xml import Element, attribute, decode_markup, text_of
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.readers.text.assemble import Block, from_blocks
from amis_pipeline.readers.text.properties import date_facts, is_junk, local_day

_TITLE_TYPES = {"main": "title", "subtitle": "subtitle", "collection": "series", "edition": "edition_statement"}
_PLAIN = {"subject": "subject", "description": "summary", "rights": "licence"}
# Confidences.
_DECLARED = 0.92
_LANGUAGE = 0.6  # programs fill it in unasked
_PUBLISHER = 0.8
_OTHER_KIND_OF_PUBLISHER = 0.35


def _dated(event: str, value: str, said: Declaration) -> Iterator[Fact]:
    if event == "original-publication":
        yield from replace(said, scope=FIRST_EDITION).facts("publication_date", local_day(value))
    elif event in ("modification", "conversion", "ops-publication"):
        yield from replace(said, confidence=0.6 if event == "modification" else 0.9).facts("file_date", value)
    else:
        for fact in date_facts(value, said):
            is_composition = event == "creation" and fact.field == "publication_date" and fact.confidence > 0.5
            yield replace(fact, field="composition_date") if is_composition else fact


def _title(element: Element, refined: dict[str, list[str]], is_first: bool, said: Declaration) -> list[Fact]:
    kind = next(iter(refined["title-type"]), "main" if is_first else "")
    field = _TITLE_TYPES.get(kind)
    return said.facts(field, text_of(element)) if field else []


def _people(element: Element, refined: dict[str, list[str]], said: Declaration) -> Iterator[Fact]:
    tag = element.tag.lower()
    roles = refined["role"] or attribute(element, "role").split()
    fields = fields_of(roles, "author" if tag == "creator" else "contributor", said.language)
    for name in split_names(text_of(element), said.language):
        for entry in person_entries(name, fields, tag):
            trusted = replace(said, confidence=min(said.confidence, entry.confidence))
            yield from trusted.facts(entry.field, name, **entry.details)


def _identifier(value: str, said: Declaration) -> list[Fact]:
    number = value.rpartition(":")[2]
    if any(isbns(f"isbn {number}")):
        return said.facts("isbn", number)
    if persistent_id(value) or value.startswith("http"):
        return said.facts("identifier", value)
    return []


def _other_facts(tag: str, value: str, said: Declaration) -> list[Fact]:
    if tag == "language":
        return replace(said, confidence=_LANGUAGE).facts("language", value)
    if tag == "identifier":
        return _identifier(value, said)
    if tag == "source" and value.startswith("http"):
        return replace(said, scope="etext-1").facts("identifier", value)
    if tag == "subject" and (form := form_named(value, said.language)):
        return replace(said, where=replace(said.where or Evidence(""), quote=value)).facts("genre", form)
    if tag in _PLAIN:
        return said.facts(_PLAIN[tag], text_of(parse_html(f"<p>{value}</p>")))
    return []


def _element_facts(
    element: Element, refined: dict[str, list[str]], is_first: bool, said: Declaration
) -> Iterable[Fact]:
    tag, value = element.tag.lower(), text_of(element)
    if tag in ("title", "creator", "contributor") and is_junk(value, said.language):
        return []
    if tag == "title":
        return _title(element, refined, is_first, said)
    if tag in ("creator", "contributor"):
        return _people(element, refined, said)
    if tag == "date":
        return _dated(attribute(element, "event"), value, said)
    if tag == "meta" and element.get("property") == "dcterms:modified":
        return _dated("modification", value, said)
    return _other_facts(tag, value, said)


def _where(element: Element) -> Evidence:
    return Evidence("", xpath=element.getroottree().getpath(element))


def _refinements(package: Element, element: Element) -> dict[str, list[str]]:
    refined = defaultdict(list)
    if name := element.get("id"):
        for meta in package.xpath("metadata//meta[@refines=$id]", id=f"#{name}"):
            refined[meta.get("property")].append(text_of(meta))
    return refined


def _publishers(package: Element, facts: list[Fact]) -> Iterator[Fact]:
    """Beside a date from the age of print, the publisher is the book's; otherwise it is the file's."""
    dates = (fact for fact in facts if fact.field == "publication_date" and not fact.scope)
    likely, unlikely = "file_publisher", "publisher"
    if any(date.confidence > THRESHOLD for date in dates):
        likely, unlikely = unlikely, likely
    for publisher in package.xpath("metadata//publisher"):
        for field, confidence in ((likely, _PUBLISHER), (unlikely, _OTHER_KIND_OF_PUBLISHER)):
            yield from Declaration("opf", confidence, where=_where(publisher)).facts(field, text_of(publisher))


def _declared(package: Element) -> Iterator[Fact]:
    language = language_code(package.xpath("string(metadata//language)")) or ""
    facts: list[Fact] = []
    tags_seen = set()
    for element in package.xpath("metadata//*"):
        said = Declaration("opf", _DECLARED, where=_where(element), language=language)
        facts += _element_facts(element, _refinements(package, element), element.tag not in tags_seen, said)
        tags_seen.add(element.tag)
    yield from facts
    yield from _publishers(package, facts)


def _spine(package: Element, folder: str) -> list[str]:
    items = {
        item.get("id"): item for item in package.findall("manifest/item") if "html" in item.get("media-type", "html")
    }
    listed = (items[ref.get("idref")] for ref in package.findall("spine/itemref") if ref.get("idref") in items)
    return [posixpath.normpath(posixpath.join(folder, unquote(item.get("href", "")))) for item in listed]


def _chapter(archive: Archive, name: str) -> Iterator[Block]:
    for block in html_blocks(parse_html(decode_markup(archive.read(name)) or "<p></p>")):
        block.xpath = f"{name}#{block.xpath}"
        yield block


def read(source_file: SourceFile, settings: Settings) -> Document:
    archive = Archive(source_file.data)
    path = next(iter(archive.xml("META-INF/container.xml").xpath("//rootfile/@full-path")), "a package file")
    package = archive.xml(path)
    spine = _spine(package, posixpath.dirname(path))
    if "META-INF/encryption.xml" in archive.names:
        # Fonts are often obfuscated in a book that anyone may read.
        locked = {unquote(uri) for uri in archive.xml("META-INF/encryption.xml").xpath("//CipherReference/@URI")}
        if locked & set(spine):
            raise InputError("it is locked by DRM; use a copy without DRM")
    blocks = [block for name in spine if name in archive.names for block in _chapter(archive, name)]
    missing = [f"its container lacks {name}" for name in spine if name not in archive.names]
    missing += mark_contents(blocks, archive, package, posixpath.dirname(path))
    return from_blocks("application/epub+zip", blocks, _declared(package), missing)
