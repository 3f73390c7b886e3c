"""A publicationStmt. It should describe the file, but some projects describe the printed book in it."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.bibliography.identifiers import persistent_id
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.interval import year_of
from amis_pipeline.dates import find_dates
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.editions import is_of_a_files_time, licences
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.events import event_facts, is_of_another_event
from amis_pipeline.readers.formats.tei.wording import in_one_language, is_of_kind, reading, says, text_language
from amis_pipeline.readers.opening.xml import Element, text_of

_LINK_TO_THE_COLLECTION = 0.45  # a DOI that is only linked may be that of the whole corpus
_FIRST_TEI_YEAR = 1990


def _dates(statement: Element, section: HeaderSection) -> list[Fact]:
    """That of the release first."""
    elements = [date for date in statement.xpath("date | p/date") if not is_of_another_event(date)]
    elements.sort(key=lambda date: not is_of_kind(date, "release_kind"))
    return [fact for element in elements for fact in section.date("file_date", element)]


def _dated_in_words(paragraph: Element) -> list[Fact]:
    found = [date.edtf for date in find_dates(reading(paragraph), text_language(paragraph)) if date.edtf]
    return (
        HeaderSection("publicationStmt", trust.UNFAMILIAR).facts("file_date", paragraph, found[0])
        if len(found) == 1
        else []
    )


def _publishers(statement: Element) -> list[Element]:
    named = [publisher for publisher in statement.findall("publisher") if reading(publisher)]
    return in_one_language(named or statement.xpath("authority | distributor"))


def _name_of(publisher: Element) -> str:
    return reading(publisher, ("address", "idno", "email", "pubPlace"))


def _of_the_book(statement: Element, date: Fact) -> Iterator[Fact]:
    section = HeaderSection("publicationStmt", trust.UNFAMILIAR, stage="publication-statement")
    yield replace(date, field="publication_date", confidence=section.confidence, stage=section.stage)
    for publisher in _publishers(statement):
        # A project may put the book's date beside its own name.
        is_the_projects = publisher.tag != "publisher" or says(publisher, "project_label institution")
        if is_the_projects:
            yield from section.facts("file_publisher", publisher, _name_of(publisher))
            return
        yield from section.facts("publisher", publisher)
    yield from section.each("publication_place", statement, "pubPlace")


def _identifiers(statement: Element, section: HeaderSection) -> Iterator[Fact]:
    for element in statement.xpath("idno | ref | ptr"):
        if found := persistent_id(f"{text_of(element)} {element.get('target', '')}"):
            trusted = section if element.tag == "idno" else section.trusting(_LINK_TO_THE_COLLECTION)
            yield from trusted.facts("identifier", element, found)


def publication_facts(statement: Element) -> Iterator[Fact]:
    section = HeaderSection("publicationStmt", trust.CERTAIN)
    dates = _dates(statement, section)
    recent = list(filter(is_of_a_files_time, dates))
    if dates and not recent:
        yield from _of_the_book(statement, dates[0])
    else:
        for publisher in _publishers(statement):
            yield from section.facts("file_publisher", publisher, _name_of(publisher))
    for date in recent[:1]:
        is_early = (year_of(date.value) or 0) < _FIRST_TEI_YEAR
        yield replace(date, confidence=trust.DISPUTED) if is_early else date
    for paragraph in statement.findall("p") if not dates else ():
        yield from filter(is_of_a_files_time, _dated_in_words(paragraph))
    for date in filter(is_of_another_event, statement.findall("date")):
        yield from event_facts(date, trust.UNFAMILIAR)
    yield from _identifiers(statement, section)
    yield from licences(statement, section)
