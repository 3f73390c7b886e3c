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


def page_references(data: bytes) -> list[list[str]]:
    """For each page, in reading order, the files that show it: its OCR, its images."""
    root = parse_xml(data)
    locations = {
        file.get("ID"): unquote(attribute(location, "href")).removeprefix("file://").replace("\\", "/")
        for file in root.iter("file")
        for location in file.findall("FLocat")
    }
    maps = root.xpath("structMap[translate(@TYPE, 'physical', 'PHYSICAL')='PHYSICAL']") or root.findall("structMap")
    divisions = maps[0].xpath(".//div[fptr and not(.//div[fptr])]") if maps else []
    divisions.sort(key=lambda division: int(order) if (order := division.get("ORDER", "")).isdecimal() else 0)
    pages = [[locations[i] for i in division.xpath("fptr//@FILEID") if i in locations] for division in divisions]
    return pages or [[location] for location in locations.values()]


def _declared(root: Element) -> Iterator[Fact]:
    section = section_of_the_whole(root)
    origin = Origin(stage="header", xpath=root.getroottree().getpath(section))
    for description in descriptions_in(section)[:1]:
        yield from origin.facts(replace(description, method="mets"))


def read(source_file: SourceFile, settings: Settings) -> Document:
    document = read_pages(source_file.pages, settings, list(_declared(parse_xml(source_file.data))))
    absent = len(page_references(source_file.data)) - len(source_file.pages)
    warnings = (f"{absent} of its pages are not in its folder",) * (absent > 0) + document.warnings
    return replace(document, media_type="application/mets+xml", warnings=warnings)
