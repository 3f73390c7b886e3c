"""METS: the order of a document's page files, and the catalogue record in it."""

from collections.abc import Iterator
from dataclasses import replace
from urllib.parse import unquote

from amis_pipeline.core.document import Document
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.catalogue import descriptions_in, section_of_the_whole
from amis_pipeline.readers.catalogue.origin import Origin
from amis_pipeline.readers.formats.pages import read_pages
from amis_pipeline.readers.opening.xml import Element, attribute, parse_xml
from amis_pipeline.readers.source_file import SourceFile


def _order(division: Element) -> int:
    order = division.get("ORDER", "")
    return int(order) if order.isdecimal() else 0


def _page_divisions(root: Element) -> list[Element]:
    maps = root.xpath("structMap[translate(@TYPE, 'physical', 'PHYSICAL')='PHYSICAL']") or root.findall("structMap")
    return sorted(maps[0].xpath(".//div[fptr and not(.//div[fptr])]"), key=_order) if maps else []


def page_references(data: bytes) -> list[list[str]]:
    """For each page, in reading order, the files that show it: its OCR, its images."""
    root = parse_xml(data)
    locations = {}
    for file in root.iter("file"):
        for location in file.findall("FLocat"):
            locations[file.get("ID")] = unquote(attribute(location, "href")).removeprefix("file://").replace("\\", "/")
    pages = []
    for division in _page_divisions(root):
        pages.append([locations[name] for name in division.xpath("fptr//@FILEID") if name in locations])
    return pages or [[location] for location in locations.values()]


def _declared(root: Element) -> Iterator[Fact]:
    section = section_of_the_whole(root)
    origin = Origin(stage="header", xpath=root.getroottree().getpath(section))
    for description in descriptions_in(section)[:1]:
        yield from origin.facts(replace(description, method="mets"))


def read(source_file: SourceFile, settings: Settings) -> Document:
    document = read_pages(source_file.pages, settings, list(_declared(parse_xml(source_file.data))))
    absent = len(page_references(source_file.data)) - len(source_file.pages)
    warnings = document.warnings
    if absent > 0:
        warnings = (f"{absent} of its pages are not in its folder", *warnings)
    return replace(document, media_type="application/mets+xml", warnings=warnings)
