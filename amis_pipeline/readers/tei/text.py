"""The text of a TEI document, and what its title page and cast list mark up."""

import re
from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.bibliography.casing import name_case, tidy
from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.core.document import Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.readers.assemble import Block
from amis_pipeline.readers.flow import Dialect, flatten
from amis_pipeline.readers.tei.elements import Part
from amis_pipeline.readers.xml import Element, text_of

_DIVISIONS = frozenset(["div", *(f"div{depth}" for depth in range(8))])
_BLOCKS = _DIVISIONS | frozenset(
    [
        "text",
        "front",
        "body",
        "back",
        "group",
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
_NOT_READ = frozenset(["note", "fw", "figDesc", "del", "rdg", "desc", "teiHeader"])
_SUPERSEDED = frozenset(("sic", "abbr", "orig"))
_ZONE_OF_TAG = {"titlePage": Zone.TITLE_PAGE, "castList": Zone.CAST, "front": Zone.TITLE_PAGE, "body": Zone.BODY,
                "back": Zone.NOTE}  # fmt: skip
_ZONE_OF_TYPE = (
    (re.compile(r"half.?title|title.?page|^titre$|portada"), Zone.TITLE_PAGE),
    (re.compile(r"colophon|imprint|acheve"), Zone.COLOPHON),
    (re.compile(r"contents|^toc|index"), Zone.CONTENTS),
    (re.compile(r"dramatis|^cast"), Zone.CAST),
    (re.compile(r"pr[eé]face|foreword|dedica|to.the.reader"), Zone.PREFACE),
)
_MOST_CHARACTERS = 25


def _is_skipped(element: Element) -> bool:
    return element.tag in _NOT_READ or (element.tag in _SUPERSEDED and element.getparent().tag == "choice")


def _zone_of(element: Element, outer: Zone | None) -> Zone | None:
    in_front = outer in (Zone.TITLE_PAGE, Zone.PREFACE)
    if element.tag == "argument" and in_front:
        return Zone.ABSTRACT
    if element.tag not in _DIVISIONS:
        return _ZONE_OF_TAG.get(element.tag, outer)
    kind = element.get("type", "").lower()
    if typed := next((zone for pattern, zone in _ZONE_OF_TYPE if pattern.search(kind)), None):
        return typed
    if in_front and (
        kind in ("abstract", "argument", "summary") or heading_kind(text_of(element.find("head"))) == "abstract"
    ):
        return Zone.ABSTRACT
    return Zone.PREFACE if element.getparent().tag == "front" else outer


_TEI = Dialect(_BLOCKS, frozenset(("l", "lb", "cell", "stage")), _is_skipped, _zone_of)


def text_blocks(root: Element) -> Iterator[Block]:
    for text in root.xpath("text | sourceDoc[not(../text)]"):
        yield from flatten(text, _TEI, Zone.BODY)


def front_facts(root: Element) -> Iterator[Fact]:
    """Marked-up parts only: the title-page stage reads the wording."""
    part = Part("titlePage", 0.85, stage="markup")
    for page in root.xpath("text/front/titlePage | text/front[not(titlePage)]")[:1]:
        for title in page.xpath("(docTitle | .)/titlePart[@type='main']")[:1]:
            wording = " ".join(block.text for block in flatten(title, _TEI))
            yield from part.trusting(0.55 if wording.isupper() else 0.85).facts("title", title, wording)
        yield from part.each("publisher", page, ".//docImprint//publisher")
        yield from part.each("publication_place", page, ".//docImprint//pubPlace")
        yield from part.each("edition_statement", page, "docEdition")
        for date in page.xpath("docDate | docImprint//docDate | docImprint//date")[:1]:
            yield from part.date("publication_date", date)
        for author in page.xpath("byline//docAuthor"):
            yield from part.people("author", author)
    cast = replace(part, method="castList", confidence=0.92)
    for role in root.xpath("text//castList//role")[:_MOST_CHARACTERS]:
        yield from cast.facts("character", role, name_case(tidy(text_of(role).split(",")[0])))
