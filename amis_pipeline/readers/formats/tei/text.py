"""The text of a TEI document, and what its title page marks up."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.core.document import Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import match_key
from amis_pipeline.lexicons import cue
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.exported_contents import exported_parts
from amis_pipeline.readers.formats.tei.modern import editors_divisions, is_the_files_own
from amis_pipeline.readers.formats.tei.structure import DIVISIONS, StructureReader, is_skipped
from amis_pipeline.readers.opening.xml import Element, text_of
from amis_pipeline.readers.text.assemble import Block
from amis_pipeline.readers.text.flow import Dialect, flatten

_BLOCKS = DIVISIONS | frozenset(
    [
        "text",
        "front",
        "body",
        "back",
        "group",
        "floatingText",
        "address",
        "titlePage",
        "titlePart",
        "docTitle",
        "docAuthor",
        "docDate",
        "docImprint",
        "docEdition",
        "byline",
        "imprimatur",
        "p",
        "ab",
        "head",
        "lg",
        "sp",
        "speaker",
        "item",
        "castList",
        "castItem",
        "argument",
        "epigraph",
        "trailer",
        "opener",
        "closer",
        "signed",
        "dateline",
        "salute",
        "row",
        "label",
        "set",
        "performance",
    ]
)
_ZONE_OF_TAG = {"titlePage": Zone.TITLE_PAGE, "castList": Zone.CAST, "front": Zone.TITLE_PAGE, "body": Zone.BODY,
                "back": Zone.NOTE}  # fmt: skip
_ZONE_OF_TYPE = {"title_page_types": Zone.TITLE_PAGE, "colophon_types": Zone.COLOPHON, "contents_types": Zone.CONTENTS,
                 "cast_types": Zone.CAST, "preface_types": Zone.PREFACE}  # fmt: skip


def _zone_of(element: Element, outer: Zone | None) -> Zone | None:
    in_front = outer in (Zone.TITLE_PAGE, Zone.PREFACE)
    if element.tag == "argument" and in_front:
        return Zone.ABSTRACT
    if element.tag not in DIVISIONS:
        return _ZONE_OF_TAG.get(element.tag, outer)
    kind = match_key(element.get("type", ""))
    if typed := next((zone for key, zone in _ZONE_OF_TYPE.items() if cue(key).search(kind)), None):
        return typed
    if in_front and "abstract" in (heading_kind(kind), heading_kind(text_of(element.find("head")))):
        return Zone.ABSTRACT
    return Zone.PREFACE if element.getparent().tag == "front" else outer


_TEI = Dialect(_BLOCKS, frozenset(("l", "lb", "cell", "stage", "addrLine")), is_skipped, _zone_of)


def text_blocks(root: Element) -> Iterator[Block]:
    tagger = StructureReader(root)
    modern = {element for division in editors_divisions(root) for element in division.iter()}
    modern |= {e for page in root.findall("text/front/titlePage") if is_the_files_own(root, page) for e in page.iter()}
    dialect = replace(
        _TEI,
        zone_of=lambda element, outer: Zone.BOILERPLATE if element in modern else _zone_of(element, outer),
        tag_of=lambda element: None if element in modern else tagger(element),
    )
    for text in root.xpath("text | sourceDoc[not(../text)]"):
        yield from flatten(text, dialect, Zone.BODY)


def front_facts(root: Element) -> Iterator[Fact]:
    """What a title page marks up, whose wording the title-page stage reads; and an exported table of contents."""
    yield from exported_parts(root)
    section = HeaderSection("titlePage", 0.85, stage="markup")
    for page in root.xpath("text/front/titlePage | text/front[not(titlePage)]")[:1]:
        for title in page.xpath("(docTitle | .)/titlePart[@type='main']")[:1]:
            wording = " ".join(block.text for block in flatten(title, _TEI))
            yield from section.trusting(0.55 if wording.isupper() else 0.85).facts("title", title, wording)
        for author in page.xpath("byline//docAuthor"):
            yield from section.people("author", author)
        if page.tag == "titlePage" and is_the_files_own(root, page):
            return
        yield from section.each("publisher", page, ".//docImprint//publisher")
        yield from section.each("publication_place", page, ".//docImprint//pubPlace")
        yield from section.each("edition_statement", page, "docEdition")
        for date in page.xpath("docDate | docImprint//docDate | docImprint//date")[:1]:
            yield from section.date("publication_date", date)
