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
from amis_pipeline.readers.formats.tei.roles import responsibilities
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
_TRANSLATOR_OF_THE_SOURCE, _AUTHOR_OF_ANOTHER_EDITION = 0.9, 0.3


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


def imprint_facts(citation: Element, section: HeaderSection) -> Iterator[Fact]:
    facts = []
    for publisher in citation.xpath(f"{IMPRINT}/publisher"):
        prints, sells = (is_of_kind(publisher, trade, "role", "type") for trade in ("printer_trade", "publisher_trade"))
        field = "printer" if prints and not sells else "publisher"
        if not says(publisher, "etext_maker"):
            facts += section.facts(field, publisher)
    facts += section.each("publication_place", citation, f"{IMPRINT}/pubPlace")
    dates = [date for date in citation.xpath(f"{IMPRINT}/date | {IMPRINT}/docDate") if not is_of_another_event(date)]
    facts += next(filter(None, (section.date("publication_date", date) for date in dates)), [])
    yield from facts
    tagged = {fact.field for fact in facts} | ({"publication_date"} if dates else set())
    loose = replace(section.at_most(trust.LIKELY), method="sourceDesc-prose")
    worded = cited_imprint(_before_its_premiere(citation), widened(text_language(citation)))
    read = [
        fact
        for found in worded
        if found.field not in tagged
        for fact in loose.facts(found.field, citation, found.value)
    ]
    # In "Scanned in 2009", the year alone is no imprint.
    if tagged or not all(fact.field == "publication_date" and is_of_a_files_time(fact) for fact in read):
        yield from read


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
    scopes = citation.xpath("(. | monogr | monogr/imprint)/biblScope")
    numbers = [scope for scope in scopes if is_of_kind(scope, "volume_kind", "unit", "type")]
    if numbers:
        yield from section.facts(
            "volume", numbers[0], ", ".join(reading(number) or number.get("n", "") for number in numbers)
        )
    yield from section.each("isbn", citation, ".//idno[translate(@type, 'isbn', 'ISBN')='ISBN']")


def text_facts(citation: Element, section: HeaderSection, is_main: bool) -> Iterator[Fact]:
    """The text's own title and people, as a second opinion beside the titleStmt's."""
    second = replace(section, confidence=trust.UNFAMILIAR, scope="", stage="source")
    # An article's author is in `analytic`; `monogr` then has the author of the volume, or of none of it.
    holders = citation.xpath("analytic[author]") or citation.xpath(_HOLDERS)
    titled = [holder for holder in citation.xpath(_HOLDERS) if holder.find("title") is not None]
    if titled and is_main:
        yield from (fact for fact in title_facts(second, titled[0]) if fact.field in ("title", "subtitle"))
    for credit in (credit for holder in citation.xpath(_HOLDERS) for credit in responsibilities(holder)):
        if credit.field == "author" and credit.element.getparent() in (*holders, *citation.findall("respStmt")):
            yield from second.at_most(1 if is_main else _AUTHOR_OF_ANOTHER_EDITION).people("author", credit.element)
        elif credit.field in _OF_THE_TEXT and credit.field != "author":
            trusted = second.trusting(_TRANSLATOR_OF_THE_SOURCE if is_main else trust.WEAK)
            yield from trusted.people(credit.field, credit.element)


def edition_facts(citation: Element, section: HeaderSection) -> Iterator[Fact]:
    yield from imprint_facts(citation, section)
    yield from _designations(citation, section)
    for date in citation.xpath(f"{IMPRINT}/date"):
        yield from event_facts(date) if is_of_another_event(date) else ()
    holders = citation.xpath(_HOLDERS)
    for holder in [holder for holder in holders if holder.find("title") is not None][-1:]:
        books = [t for t in holder.findall("title") if title_kind(t) in (MAIN, PLAIN) and t.get("level") != "a"]
        yield from (fact for title in books[:1] for fact in section.facts("edition_title", title))
    for credit in (credit for holder in holders for credit in responsibilities(holder)):
        if credit.field is None:
            yield from section.at_most(trust.LIKELY).people("contributor", credit.element, credit.role)
        elif FIELDS[credit.field].level is Level.MANIFESTATION:
            yield from section.people(credit.field, credit.element, credit.role)
