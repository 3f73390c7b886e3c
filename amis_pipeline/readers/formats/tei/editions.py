"""The facts of one citation: a printed edition's, or an e-text's."""

import re
from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.bibliography.identifiers import persistent_id
from amis_pipeline.bibliography.imprint import cited_imprint
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIELDS, Level
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.text import fold, squeeze
from amis_pipeline.lexicons import widened
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.citations import IMPRINT
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.events import event_facts, is_of_another_event
from amis_pipeline.readers.formats.tei.roles import Responsibility, responsibilities
from amis_pipeline.readers.formats.tei.titles import HOST, MAIN, PLAIN, title_facts, title_kind
from amis_pipeline.readers.formats.tei.wording import (
    header_cue,
    in_one_language,
    is_of_kind,
    reading,
    says,
    text_language,
)
from amis_pipeline.readers.opening.xml import Element, text_of

_HOLDERS = ". | analytic | monogr | monogr/imprint | titleStmt | editionStmt"
_IN_THE_SENTENCE = ("hi", "seg", "pubPlace", "placeName", "date", "name", "orgName", "choice", "lb", "num")
_ITALIC = re.compile(r"\b(?:i|it|ital\w*)\b")
_IN_QUOTES = re.compile(r'«[^»]*»|“[^”]*”|"[^"]*"')
_LONGEST_CITATION = 600
_OF_THE_TEXT = ("author", "translator", "abridger", "addressee")
_TRANSLATOR_OF_THE_SOURCE = 0.9
_AUTHOR_OF_ANOTHER_EDITION = 0.3


def licences(holder: Element, section: HeaderSection) -> Iterator[Fact]:
    for availability in holder.findall("availability"):
        for licence in in_one_language(availability.findall("licence")) or [availability]:
            target = next((t for t in licence.xpath("@target | .//ref/@target") if t.startswith("http")), "")
            yield from section.facts("licence", licence, reading(licence) or target, iri=str(target))


def is_of_a_files_time(date: Fact) -> bool:
    return (year_of(date.value) or 0) >= trust.FIRST_FILE_YEAR


def etext_facts(citation: Element, section: HeaderSection) -> Iterator[Fact]:
    yield from section.each("file_publisher", citation, f"{IMPRINT}/publisher | name")
    for date in citation.xpath(f"{IMPRINT}/date")[:1]:
        if not is_of_kind(date, "access_kind"):
            yield from filter(is_of_a_files_time, section.date("file_date", date))
    for link in citation.xpath("ref | ptr | idno | title/ref"):
        address = link.get("target") or text_of(link)
        if address.startswith("http") or persistent_id(address):
            yield from section.facts("identifier", link, address)
    for credit in responsibilities(citation):
        if credit.field in ("editor", "file_editor"):
            yield from section.people("file_editor", credit.element)
        elif credit.field in (None, "encoder"):
            yield from section.people("encoder", credit.element, credit.role)
    yield from licences(citation, section)


def _is_a_title_in_italics(element: Element) -> bool:
    return element.tag in ("hi", "seg") and bool(_ITALIC.search(element.get("rend", "")))


def _untagged(citation: Element) -> str:
    """The citation's own words, with a comma where a title or another element stood."""
    pieces = [citation.text or ""]
    for child in citation:
        is_kept = child.tag in _IN_THE_SENTENCE and not _is_a_title_in_italics(child) and not is_of_another_event(child)
        pieces += [reading(child) if is_kept else ", ", child.tail or ""]
    return _IN_QUOTES.sub(", ", squeeze("".join(pieces)))[:_LONGEST_CITATION]


def _before_its_premiere(citation: Element) -> str:
    """ "Paris, Barbin, 1664. Représentée au Palais-Royal en 1662" is an edition of 1664."""
    wording = _untagged(citation)
    staged = header_cue("premiere", citation).search(fold(wording))
    if staged is None:
        return wording
    printed = header_cue("printed", citation).search(fold(wording), staged.end())
    return wording[printed.end() :] if printed else wording[: staged.start()]


def _tagged_firms(citation: Element, section: HeaderSection) -> Iterator[Fact]:
    for publisher in citation.xpath(f"{IMPRINT}/publisher"):
        prints = is_of_kind(publisher, "printer_trade", "role", "type")
        sells = is_of_kind(publisher, "publisher_trade", "role", "type")
        if not says(publisher, "etext_maker"):
            yield from section.facts("printer" if prints and not sells else "publisher", publisher)


def _worded_imprint(citation: Element, section: HeaderSection, tagged: set[str]) -> list[Fact]:
    """What the citation's prose gives for the fields that no element gave."""
    loose = replace(section.at_most(trust.LIKELY), method="sourceDesc-prose")
    facts = []
    for found in cited_imprint(_before_its_premiere(citation), widened(text_language(citation))):
        if found.field not in tagged:
            facts += loose.facts(found.field, citation, found.value)
    # In "Scanned in 2009", the year alone is no imprint.
    is_of_the_file = all(fact.field == "publication_date" and is_of_a_files_time(fact) for fact in facts)
    return [] if is_of_the_file and not tagged else facts


def imprint_facts(citation: Element, section: HeaderSection) -> Iterator[Fact]:
    facts = [*_tagged_firms(citation, section), *section.each("publication_place", citation, f"{IMPRINT}/pubPlace")]
    tagged = set()
    for date in citation.xpath(f"{IMPRINT}/date | {IMPRINT}/docDate"):
        if not is_of_another_event(date):
            tagged.add("publication_date")
            if dated := section.date("publication_date", date):
                facts += dated
                break
    yield from facts
    yield from _worded_imprint(citation, section, tagged | {fact.field for fact in facts})


def _volume(citation: Element, section: HeaderSection) -> list[Fact]:
    scopes = citation.xpath("(. | monogr | monogr/imprint)/biblScope")
    numbers = [scope for scope in scopes if is_of_kind(scope, "volume_kind", "unit", "type")]
    if not numbers:
        return []
    return section.facts("volume", numbers[0], ", ".join(reading(number) or number.get("n", "") for number in numbers))


def _designations(citation: Element, section: HeaderSection) -> Iterator[Fact]:
    yield from section.each("edition_statement", citation, "(. | monogr | editionStmt)/edition | editionStmt/p")
    yield from section.each("series", citation, "(series | seriesStmt)/title[1] | series[not(*)]")
    for title in citation.xpath("(. | monogr | titleStmt)/title"):
        if title_kind(title) == HOST:
            yield from section.facts("series", title)
    for host in filter(_is_a_title_in_italics, citation):
        # « An article », in italics what holds it.
        before = host.getprevious()
        if _IN_QUOTES.search((citation.text if before is None else before.tail) or ""):
            yield from section.at_most(trust.UNFAMILIAR).facts("edition_title", host)
    yield from _volume(citation, section)
    yield from section.each("isbn", citation, ".//idno[translate(@type, 'isbn', 'ISBN')='ISBN']")


def _titled(citation: Element) -> list[Element]:
    return [holder for holder in citation.xpath(_HOLDERS) if holder.find("title") is not None]


def _credits(citation: Element) -> Iterator[Responsibility]:
    for holder in citation.xpath(_HOLDERS):
        yield from responsibilities(holder)


def _people_of_the_text(citation: Element, section: HeaderSection, is_main: bool) -> Iterator[Fact]:
    if is_main:
        authors, others = section, section.trusting(_TRANSLATOR_OF_THE_SOURCE)
    else:
        authors, others = section.at_most(_AUTHOR_OF_ANOTHER_EDITION), section.trusting(trust.WEAK)
    # An article's author is in `analytic`; `monogr` then has the author of the volume, or of none of it.
    holders = citation.xpath("analytic[author]") or citation.xpath(_HOLDERS)
    for credit in _credits(citation):
        if credit.field == "author":
            if credit.element.getparent() in (*holders, *citation.findall("respStmt")):
                yield from authors.people("author", credit.element)
        elif credit.field in _OF_THE_TEXT:
            yield from others.people(credit.field, credit.element)


def text_facts(citation: Element, section: HeaderSection, is_main: bool) -> Iterator[Fact]:
    """The text's own title and people, as a second opinion beside the titleStmt's."""
    second = replace(section, confidence=trust.UNFAMILIAR, scope="", stage="source")
    if is_main and (titled := _titled(citation)):
        yield from (fact for fact in title_facts(second, titled[0]) if fact.field in ("title", "subtitle"))
    yield from _people_of_the_text(citation, second, is_main)


def _edition_title(citation: Element, section: HeaderSection) -> list[Fact]:
    """The first title of a book in the outermost holder that has any."""
    for holder in _titled(citation)[-1:]:
        for title in holder.findall("title"):
            if title_kind(title) in (MAIN, PLAIN) and title.get("level") != "a":
                return section.facts("edition_title", title)
    return []


def edition_facts(citation: Element, section: HeaderSection) -> Iterator[Fact]:
    yield from imprint_facts(citation, section)
    yield from _designations(citation, section)
    for date in filter(is_of_another_event, citation.xpath(f"{IMPRINT}/date")):
        yield from event_facts(date)
    yield from _edition_title(citation, section)
    for credit in _credits(citation):
        if credit.field is None:
            yield from section.at_most(trust.LIKELY).people("contributor", credit.element, credit.role)
        elif FIELDS[credit.field].level is Level.MANIFESTATION:
            yield from section.people(credit.field, credit.element, credit.role)
