"""METS: the order of a document's page files, and its MODS or Dublin Core description."""

from collections.abc import Iterator
from dataclasses import replace
from urllib.parse import unquote

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.identifiers import authority_iris, persistent_id
from amis_pipeline.bibliography.roles import role_field
from amis_pipeline.core.document import Document
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.parcel import Parcel
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.pages import read_pages
from amis_pipeline.readers.properties import labelled_facts
from amis_pipeline.readers.xml import Element, attribute, parse_xml, text_of

_PRINT = "originInfo[not(@eventType='digitization' or contains(edition, 'lectronic'))]"
_MODS = {
    "subtitle": "titleInfo[not(@type)]/subTitle",
    "publisher": f"{_PRINT}/publisher",
    "publication_place": f"{_PRINT}/place/placeTerm[not(@type='code')]",
    "publication_date": f"{_PRINT}/dateIssued[1]",
    "edition_statement": f"{_PRINT}/edition",
    "file_date": "originInfo/dateCaptured",
    "language": "language/languageTerm",
    "subject": "subject/topic | genre",
    "summary": "abstract",
    "library": "location/physicalLocation",
    "shelfmark": "location//shelfLocator",
    "licence": "accessCondition",
}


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


def _said(element: Element) -> Declaration:
    return Declaration("mets", 0.95, where=Evidence("", xpath=element.getroottree().getpath(element)))


def _mods_facts(mods: Element) -> Iterator[Fact]:
    for title in mods.xpath("titleInfo[not(@type)]")[:1]:
        article = text_of(title.find("nonSort"))
        yield from _said(title).facts(
            "title", article + " " * (article[-1:] not in "'’") + text_of(title.find("title"))
        )
    for name in mods.findall("name"):
        roles = [role_field(text_of(term)) for term in name.findall("role/roleTerm")]
        field = next(filter(None, roles), "contributor" if roles else "author")
        parts = sorted(name.findall("namePart"), key=lambda part: {"given": 1, "date": 2}.get(part.get("type"), 0))
        written = ", ".join(map(text_of, parts)) or text_of(name.find("displayForm"))
        yield from _said(name).facts(field, written, same_as="\n".join(authority_iris(name.get("valueURI", ""))))
    for field, path in _MODS.items():
        yield from (fact for element in mods.xpath(path) for fact in _said(element).facts(field, text_of(element)))
    for identifier in mods.findall("identifier"):
        yield from _said(identifier).facts("identifier", persistent_id(text_of(identifier)) or "")


def _declared(root: Element) -> Iterator[Fact]:
    for description in root.findall("dmdSec")[:1]:
        if (mods := description.find(".//mods")) is not None:
            yield from _mods_facts(mods)
            continue
        for element in description.xpath(".//xmlData//*[not(*)]"):
            yield from labelled_facts(element.tag, text_of(element), _said(element))


def read(parcel: Parcel, settings: Settings) -> Document:
    document = read_pages(parcel.pages, settings, list(_declared(parse_xml(parcel.data))))
    absent = len(page_references(parcel.data)) - len(parcel.pages)
    warnings = (f"{absent} of its pages are not in its folder",) * (absent > 0) + document.warnings
    return replace(document, media_type="application/mets+xml", warnings=warnings)
