"""EPUB 2 and 3."""

import posixpath
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from urllib.parse import unquote

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.forms import form_named
from amis_pipeline.bibliography.identifiers import isbns, persistent_id
from amis_pipeline.bibliography.people import split_names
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


def _dated(event: str, value: str, said: Declaration) -> Iterator[Fact]:
    if event == "original-publication":
        yield from replace(said, scope=FIRST_EDITION).facts("publication_date", local_day(value))
    elif event in ("modification", "conversion", "ops-publication"):
        yield from replace(said, confidence=0.6 if event == "modification" else 0.9).facts("file_date", value)
    else:
        for fact in date_facts(value, said):
            is_composition = event == "creation" and fact.field == "publication_date" and fact.confidence > 0.5
            yield replace(fact, field="composition_date") if is_composition else fact


def _element_facts(
    element: Element, refined: dict[str, list[str]], is_first: bool, said: Declaration
) -> Iterator[Fact]:
    tag, value = element.tag.lower(), text_of(element)
    if tag == "title" and not is_junk(value, said.language):
        if field := _TITLE_TYPES.get(next(iter(refined["title-type"]), "main" if is_first else "")):
            yield from said.facts(field, value)
    elif tag in ("creator", "contributor") and not is_junk(value, said.language):
        roles = refined["role"] or attribute(element, "role").split()
        fields = fields_of(roles, "author" if tag == "creator" else "contributor", said.language)
        for name in split_names(value, said.language):
            for entry in person_entries(name, fields, tag):
                yield from replace(said, confidence=min(said.confidence, entry.confidence)).facts(
                    entry.field, name, **entry.details
                )
    elif tag == "date":
        yield from _dated(attribute(element, "event"), value, said)
    elif tag == "meta" and element.get("property") == "dcterms:modified":
        yield from _dated("modification", value, said)
    elif tag == "language":
        yield from replace(said, confidence=0.6).facts("language", value)
    elif tag == "identifier":
        if next(isbns(f"isbn {value.rpartition(':')[2]}"), None):
            yield from said.facts("isbn", value.rpartition(":")[2])
        elif persistent_id(value) or value.startswith("http"):
            yield from said.facts("identifier", value)
    elif tag == "source" and value.startswith("http"):
        yield from replace(said, scope="etext-1").facts("identifier", value)
    elif tag == "subject" and (form := form_named(value, said.language)):
        yield from replace(said, where=replace(said.where or Evidence(""), quote=value)).facts("genre", form)
    elif tag in _PLAIN:
        yield from said.facts(_PLAIN[tag], text_of(parse_html(f"<p>{value}</p>")))


def _declared(package: Element) -> Iterator[Fact]:
    elements = package.xpath("metadata//*")
    language = language_code(package.xpath("string(metadata//language)")) or ""
    facts: list[Fact] = []
    for element in elements:
        refinements = (
            package.xpath("metadata//meta[@refines=$id]", id=f"#{element.get('id')}") if element.get("id") else []
        )
        refined = defaultdict(list)
        for meta in refinements:
            refined[meta.get("property")].append(text_of(meta))
        is_first = next(e for e in elements if e.tag == element.tag) is element
        said = Declaration(
            "opf", 0.92, where=Evidence("", xpath=package.getroottree().getpath(element)), language=language
        )
        facts += _element_facts(element, refined, is_first, said)
    yield from facts
    # Beside a date from the age of print, the publisher is the book's; otherwise it is the file's.
    of_print = any(f.field == "publication_date" and not f.scope and f.confidence > 0.5 for f in facts)
    for publisher in package.xpath("metadata//publisher"):
        said = Declaration("opf", 0.8, where=Evidence("", xpath=package.getroottree().getpath(publisher)))
        yield from said.facts("publisher" if of_print else "file_publisher", text_of(publisher))
        yield from replace(said, confidence=0.35).facts(
            "file_publisher" if of_print else "publisher", text_of(publisher)
        )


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
