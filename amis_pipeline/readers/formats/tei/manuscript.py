"""An msDesc: one physical copy. It may be a manuscript, and often is a printed book."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.contents import contents_facts
from amis_pipeline.readers.formats.tei.editions import edition_facts, imprint_facts, text_facts
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.physical import physical_facts
from amis_pipeline.readers.formats.tei.wording import header_cue, in_one_language, is_of_kind, kind_of, prose, reading
from amis_pipeline.readers.opening.xml import Element

_IMPRINTS = "msContents//*[self::imprint or self::docImprint or self::bibl or self::msItem][publisher or pubPlace]"
_HANDWRITING = "physDesc/handDesc[normalize-space() or */@*] | physDesc/scriptDesc"
_CORRESPONDENCE = "ancestor::teiHeader[1]//correspDesc"
_TYPE = "physDesc/typeDesc[normalize-space()] | msContents//imprint | msContents//docImprint"
_PRINTED_TITLE_PAGE = "ancestor::teiHeader[1]/../text/front//docImprint"
_IMPRINT_FIELDS = ("publisher", "printer", "publication_place", "publication_date")
_PRINTED = 0.0
_ADDRESS = re.compile(r"\w+:/")  # a URL or an ARK
_SAYS_WHAT_IT_IS = (
    "head | physDesc/p | physDesc/objectDesc/p | physDesc//support | msIdentifier/idno | msIdentifier/msName"
)
_FEWEST_WORDS_OF_PROVENANCE = 2


def _own_imprints(description: Element) -> list[Element]:
    """A bibl deep in the contents may cite a modern edition of a manuscript's text."""
    return [found for found in description.xpath(_IMPRINTS) if not found.xpath("ancestor::listBibl | ancestor::note")]


def _has_an_imprint(description: Element, cited: Sequence[Fact]) -> bool:
    is_cited = any(fact.field in _IMPRINT_FIELDS and not fact.scope for fact in cited)
    return is_cited or bool(_own_imprints(description)) or bool(description.xpath(_PRINTED_TITLE_PAGE))


def _confidence_by_its_elements(description: Element, said: str, has_imprint: bool) -> float:
    """For a description that calls the copy neither a manuscript nor a printed book."""
    if description.xpath(f"{_HANDWRITING} | {_CORRESPONDENCE}"):
        return trust.LIKELY if has_imprint else trust.CITED
    if has_imprint or header_cue("book_format", description).search(said):
        return _PRINTED
    return trust.LIKELY


def _manuscript_confidence(description: Element, cited: Sequence[Fact]) -> float:
    """Zero for a printed copy, even one with notes by hand."""
    typed = " ".join(kind_of(element, "type", "form") for element in description.xpath(". | physDesc/objectDesc"))
    said = fold(" ".join([typed, *map(reading, description.xpath(_SAYS_WHAT_IT_IS))]))
    printed = header_cue("printed_copy", description)
    if printed.search(typed):
        return _PRINTED
    shows_print = printed.search(said) or (description.xpath(_TYPE) and not description.xpath(_CORRESPONDENCE))
    if header_cue("manuscript_kind", description).search(said):
        return trust.LIKELY if shows_print else trust.CITED
    if shows_print:
        return _PRINTED
    return _confidence_by_its_elements(description, said, _has_an_imprint(description, cited))


def _library(identifier: Element) -> str:
    names = [
        reading(name) for tag in ("repository", "institution") for name in in_one_language(identifier.findall(tag))
    ]
    keeper = ", ".join(dict.fromkeys(filter(None, names)))
    town = reading(identifier.find(".//settlement"))
    return f"{keeper}, {town}" if keeper and town and match_key(town) not in match_key(keeper) else keeper


def _whereabouts(identifier: Element, section: HeaderSection) -> Iterator[Fact]:
    yield from section.facts("library", identifier, _library(identifier))
    numbers = [idno for idno in identifier.xpath("idno | altIdentifier/idno") if reading(idno)]
    shelfmarks = [idno for idno in numbers if not _ADDRESS.match(reading(idno))]
    for idno in shelfmarks[:1]:
        # "1234" is no shelfmark without its "Français".
        collection = reading(identifier.find("collection")) if reading(idno).isdecimal() else ""
        trusted = section if idno.getparent() is identifier else section.at_most(trust.UNFAMILIAR)
        yield from trusted.facts("shelfmark", idno, f"{collection} {reading(idno)}")


def _origin(description: Element, section: HeaderSection, event: str) -> Iterator[Fact]:
    dates = description.xpath("(history | head)//origDate | history/origin//date | history/origin[@*][not(*)]")
    yield from next(filter(None, (section.date(f"{event}_date", date) for date in dates)), [])
    places = description.xpath("(history | head)//origPlace | history/origin//placeName")
    yield from next(filter(None, (section.place(f"{event}_place", place) for place in places)), [])


def copy_facts(description: Element, cited: Sequence[Fact]) -> Iterator[Fact]:
    """`cited` is what the citations beside it say."""
    section = HeaderSection("msDesc", trust.CITED)
    if confidence := _manuscript_confidence(description, cited):
        yield from section.trusting(confidence).facts("carrier", next(iter(description), description), "manuscript")
        yield from _origin(description, section, "production")
    else:
        second = replace(section, confidence=trust.LIKELY, stage="copy")
        for imprint in _own_imprints(description)[:1]:
            yield from edition_facts(imprint, second)
        yield from _origin(description, second, "publication")
    for identifier in description.findall("msIdentifier"):
        yield from _whereabouts(identifier, section)
    yield from contents_facts(description)
    yield from physical_facts(description, is_manuscript=bool(confidence))
    for event in description.xpath("history/provenance | history/acquisition"):
        if len(prose(event).split()) >= _FEWEST_WORDS_OF_PROVENANCE:
            yield from section.facts("provenance", event, prose(event))


def cited_manuscript(citation: Element) -> Iterator[Fact]:
    """A manuscript cited as if it were a book: its date and place are those of its making."""
    section = HeaderSection("sourceDesc", trust.LIKELY)
    yield from section.facts("carrier", citation, "manuscript")
    yield from text_facts(citation, section, is_main=True)
    made = {"publication_date": "production_date", "publication_place": "production_place"}
    tagged = (fact for fact in imprint_facts(citation, section) if fact.method == section.method)
    yield from (replace(fact, field=made[fact.field]) for fact in tagged if fact.field in made)
    yield from section.each("library", citation, "(repository | orgName)[1]")
    for idno in citation.findall("idno"):
        if is_of_kind(idno, "shelfmark_kind"):
            yield from section.facts("shelfmark", idno)
