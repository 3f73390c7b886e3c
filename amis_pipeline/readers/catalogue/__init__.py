"""Catalogue records, which are evidence about a text and never a text themselves.

    bytes ─a module a format→ Description ─levels→ Entry ─Origin→ Fact

A format's module only says what each tag means. What holds for all formats is in `levels` and `origin`.
"""

from collections.abc import Iterator
from itertools import chain

from lxml import etree

from amis_pipeline.core.errors import InputError
from amis_pipeline.core.text import clean
from amis_pipeline.readers.catalogue import bibtex, csl, dublin_core_xml, lido, marc, mods, ris, transkribus
from amis_pipeline.readers.catalogue.description import Description
from amis_pipeline.readers.opening.decoding import decode_mended
from amis_pipeline.readers.opening.sniff_records import RecordFormat
from amis_pipeline.readers.opening.xml import Element, parse_xml

_OF_TEXT = {
    RecordFormat.MARC_TEXT: marc.from_mnemonics,
    RecordFormat.BIBTEX: bibtex.descriptions,
    RecordFormat.RIS: ris.descriptions,
    RecordFormat.JSON: csl.descriptions,
}
# The richest first, since one may quote another. Each looks past any wrapper: OAI-PMH, SRU, METS.
_OF_XML = (marc.from_xml, mods.descriptions, lido.descriptions, transkribus.descriptions, dublin_core_xml.descriptions)


def descriptions_in(holder: Element) -> list[Description]:
    """The records in a part of an XML file, whose elements have no namespace."""
    return next((found for read in _OF_XML if (found := list(read(holder)))), [])


def _named_by_the_book(mets: Element) -> Iterator[str]:
    """The ids of the sections of the top divisions. One that only points to another METS file is the set or the periodical."""
    logical = mets.xpath("structMap[translate(@TYPE, 'logical', 'LOGICAL')='LOGICAL']")
    for chart in (*logical, *mets.findall("structMap")):
        for division in chart.xpath("div[not(mptr)] | div[mptr]/div"):
            yield from division.get("DMDID", "").split()


def section_of_the_whole(mets: Element) -> Element:
    """Of a METS file's sections, the one that describes the book, and not a chapter of it or the series above it."""
    sections = {section.get("ID"): section for section in mets.xpath("dmdSec[*[not(self::mdRef)]]")}
    named = (sections[name] for name in _named_by_the_book(mets) if name in sections)
    of_parts = set(" ".join(mets.xpath("structMap/div//div/@DMDID")).split())
    unclaimed = (section for name, section in sections.items() if name not in of_parts)
    return next(chain(named, unclaimed, mets.xpath("amdSec[.//trpDocMetadata]")), etree.SubElement(mets, "dmdSec"))


def _descriptions(data: bytes, kind: RecordFormat) -> Iterator[Description]:
    if kind is RecordFormat.ISO_2709:
        yield from marc.from_iso_2709(data)
    elif kind is RecordFormat.XML:
        root = parse_xml(data)
        yield from descriptions_in(section_of_the_whole(root) if root.tag == "mets" else root)
    else:
        yield from _OF_TEXT[kind](clean(decode_mended(data)))


def read_descriptions(data: bytes, kind: RecordFormat) -> list[Description]:
    """At least one is sound. The others carry their faults."""
    descriptions = list(_descriptions(data, kind))
    if all(description.fault for description in descriptions):
        raise InputError(descriptions[0].fault if descriptions else f"no record was found in it (read as {kind})")
    return descriptions
