"""A sourceDesc: the editions, e-texts and manuscripts behind a TEI file."""

import re
from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.bibliography.identifiers import persistent_id
from amis_pipeline.bibliography.imprint import cited_imprint
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIRST_EDITION, Level
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue
from amis_pipeline.readers.tei.elements import Part, responsibilities
from amis_pipeline.readers.tei.manuscript import manuscript_facts
from amis_pipeline.readers.xml import Element, text_of

CITATIONS = ("bibl", "biblStruct", "biblFull")
_DIGITAL = re.compile(r"digital|electronic|e-?text|online|web|numeri", re.IGNORECASE)
_FIRST = re.compile(r"first|princeps|premiere|primera|erst", re.IGNORECASE)
_HOLDERS = ". | analytic | monogr | monogr/imprint | titleStmt | editionStmt"
_IMPRINT = "(. | imprint | monogr/imprint | publicationStmt)"
_FIRST_ETEXT_YEAR = "1971"


def licences(holder: Element, part: Part) -> Iterator[Fact]:
    for availability in holder.findall("availability"):
        for licence in availability.findall("licence") or [availability]:
            target = next((t for t in licence.xpath("@target | .//ref/@target") if t.startswith("http")), "")
            yield from part.facts("licence", licence, text_of(licence) or target, iri=str(target))


def _is_digital(citation: Element) -> bool:
    if kind := citation.get("type"):
        return bool(_DIGITAL.search(kind))
    wording = fold(text_of(citation))
    return bool(re.search(r"gutenberg|wikisource|\be-?(?:text|book)", wording)) and citation.find(".//pubPlace") is None


def _etext(citation: Element, part: Part) -> Iterator[Fact]:
    yield from part.each("file_publisher", citation, f"{_IMPRINT}/publisher | name")
    for date in citation.xpath(f"{_IMPRINT}/date")[:1]:
        yield from (fact for fact in part.date("file_date", date) if fact.value >= _FIRST_ETEXT_YEAR)
    for link in citation.xpath("ref | ptr | idno | title/ref"):
        address = link.get("target") or text_of(link)
        if address.startswith("http") or persistent_id(address):
            yield from part.facts("identifier", link, address)
    for field, name, role in responsibilities(citation):
        if field in ("editor", "file_editor"):
            yield from part.people("file_editor", name)
        elif name.getparent().tag == "respStmt":
            yield from part.people("encoder", name, role)
    yield from licences(citation, part)


def _untagged(citation: Element) -> str:
    """The citation's own words, with a comma where an element stood."""
    pieces = [citation.text or ""]
    for child in citation:
        pieces += [text_of(child) if child.tag in ("hi", "pubPlace", "date", "name") else ", ", child.tail or ""]
    return " ".join("".join(pieces).split())


def _imprint(citation: Element, part: Part) -> Iterator[Fact]:
    facts = list(part.each("publisher", citation, f"{_IMPRINT}/publisher"))
    for place in citation.xpath(f"{_IMPRINT}/pubPlace"):
        facts += part.place("publication_place", place)
    for date in citation.xpath(f"{_IMPRINT}/date[not(@type='access' or @type='accessed')]")[:1]:
        facts += part.date("publication_date", date)
    yield from facts
    tagged = {fact.field for fact in facts}
    loose = replace(part, method="sourceDesc-prose", confidence=0.8)
    for found in cited_imprint(_untagged(citation)[:600]):
        if found.field not in tagged:
            yield from loose.facts(found.field, citation, found.value)


def _edition(citation: Element, part: Part, is_main: bool) -> Iterator[Fact]:
    yield from _imprint(citation, part)
    yield from part.each("edition_statement", citation, "(. | monogr | editionStmt)/edition")
    yield from part.each("series", citation, "(series | seriesStmt)/title[1] | title[@level='s']")
    yield from part.each(
        "volume", citation, "(. | monogr | monogr/imprint)/biblScope[starts-with(@unit | @type, 'vol')]"
    )
    yield from part.each("isbn", citation, ".//idno[translate(@type, 'isbn', 'ISBN')='ISBN']")
    # The text's own title and people, as a second opinion beside the titleStmt's.
    second = replace(part, confidence=0.7 if is_main else 0.3, scope="", stage="source")
    holders = citation.xpath(_HOLDERS)
    titled = [holder for holder in holders if holder.find("title") is not None]
    if titled:
        yield from (fact for fact in second.titles(titled[0]) if fact.field == "title" and is_main)
        yield from part.each("edition_title", titled[-1], "title[not(@level='a' or @level='s')][1]")
    for field, element, role in (found for holder in holders for found in responsibilities(holder)):
        if field in ("author", "translator", "abridger"):
            yield from (second if field == "author" else second.trusting(0.9 if is_main else 0.4)).people(
                field, element
            )
        elif field not in ("encoder", "file_editor"):
            yield from part.people(field or "contributor", element, "" if field else role)


def _citations(source: Element) -> list[Element]:
    tagged = [e for e in source.iter(*CITATIONS) if not any(a.tag in ("msDesc", "note") for a in e.iterancestors())]
    prose = [p for p in source.xpath("p | ab") if not re.search(r"born.digital|no source|nativ", fold(text_of(p)))]
    return tagged or prose


def read_citations(source: Element) -> Iterator[tuple[Element, str, list[Fact]]]:
    """Each citation, with its scope and its facts."""
    editions, etexts = 0, 0
    printed: list[Fact] = []
    for citation in _citations(source):
        opening = fold(text_of(citation)[:40])
        if _is_digital(citation):
            etexts += 1
            scope = f"etext-{etexts}"
            yield citation, scope, list(_etext(citation, Part("sourceDesc", 0.93, scope)))
            continue
        if _FIRST.search(citation.get("type", "")) or (cue("first").match(opening) and cue("printed").match(opening)):
            is_repeat = any(fact.scope == FIRST_EDITION for fact in printed)
            scope = f"edition-{len(printed)}" if is_repeat else FIRST_EDITION
        else:
            scope = f"edition-{editions + 1}" if editions else ""
        facts = list(_edition(citation, Part("sourceDesc", 0.95, scope), not editions))
        editions += scope != FIRST_EDITION and any(fact.level is Level.MANIFESTATION for fact in facts)
        printed += facts
        yield citation, scope, facts


def source_facts(source: Element) -> Iterator[Fact]:
    printed: list[Fact] = []
    for _, scope, facts in read_citations(source):
        if scope.startswith("etext"):
            yield from facts
        else:
            printed += facts
    yield from printed
    for description in source.findall(".//msDesc")[:1]:
        yield from manuscript_facts(description)
    if printed:
        yield from Part("sourceDesc", 0.85).facts("origin", source, "digitised")
