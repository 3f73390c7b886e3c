"""From a header's elements to candidate facts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.core.fact import DOUBTFUL, Evidence, Fact
from amis_pipeline.core.fields import FIELDS, Kind
from amis_pipeline.core.text import fold, shorten
from amis_pipeline.lexicons import table, widened
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.header_dates import stated_date
from amis_pipeline.readers.formats.tei.names import authority_ids, named_in
from amis_pipeline.readers.formats.tei.roles import is_doubted
from amis_pipeline.readers.formats.tei.wording import header_cue, reading, text_language
from amis_pipeline.readers.opening.xml import Element, text_of

_LONGEST_QUOTE = 300
_NOT_THE_TOWN = ("idno", "country", "region", "bloc", "geo", "street", "postCode", "addrLine")


def _quote(element: Element) -> str:
    """Where an element has no words, its attributes are the evidence."""
    attributes = " ".join(f'{name.rpartition("}")[2]}="{value}"' for name, value in element.items() if value)
    return shorten(text_of(element) or attributes, _LONGEST_QUOTE)


def _without_doubt(name: str, element: Element) -> str:
    """ "Attribué à Jean Roux (?)" is Jean Roux."""
    for found in reversed(list(header_cue("attributed", element).finditer(fold(name)))):
        name = name[: found.start()] + name[found.end() :]
    return name.replace("(?)", "").replace("[?]", "").replace("()", "").replace("[]", "").strip(" ,?")


@dataclass(frozen=True)
class HeaderSection:
    """A part of a header, with the trust and the scope that its elements share."""

    method: str
    confidence: float
    scope: str = ""
    stage: str = "header"

    def facts(self, field: str, element: Element, text: str | None = None, **details: str) -> list[Fact]:
        text, language = reading(element) if text is None else text, text_language(element)
        if table("labels", widened(language)).get(fold(text)) == field:
            return []  # a template's <title>Title</title>
        where = Evidence(_quote(element), xpath=element.getroottree().getpath(element))
        said = Declaration(self.method, self.confidence, self.scope, where, language, self.stage)
        return said.facts(field, text, **details)

    def each(self, field: str, parent: Element, path: str) -> Iterator[Fact]:
        read = self.place if FIELDS[field].kind is Kind.PLACE else self.facts
        return (fact for element in parent.xpath(path) for fact in read(field, element))

    def trusting(self, confidence: float) -> "HeaderSection":
        return replace(self, confidence=confidence)

    def at_most(self, confidence: float) -> "HeaderSection":
        return self.trusting(min(self.confidence, confidence))

    def place(self, field: str, element: Element) -> list[Fact]:
        town = reading(element.find(".//settlement")) or reading(element, _NOT_THE_TOWN) or reading(element)
        is_only_a_country = len(element) and not reading(element, _NOT_THE_TOWN)
        section = self.at_most(trust.UNFAMILIAR) if is_only_a_country or is_doubted(element) else self
        return section.facts(field, element, town, same_as="\n".join(authority_ids(element, *element)))

    def date(self, field: str, element: Element) -> list[Fact]:
        date = stated_date(element, is_of_a_book=field == "publication_date")
        if date is None:
            return []
        section = self.at_most(trust.DISPUTED) if date.is_disputed else self
        return section.facts(field, element, date.edtf, written=date.written.rstrip(" .,;"))

    def people(self, field: str, element: Element, role: str = "") -> Iterator[Fact]:
        is_doubtful = is_doubted(element) or bool(header_cue("attributed", element).search(fold(role)))
        for named in named_in(element):
            section = self.at_most(trust.LIKELY) if named.is_ambiguous else self
            name, details = named.actor.name, named.actor.details
            if lead := header_cue("by", element).match(fold(name)):
                name = name[lead.end() :]
            if not named.actor.is_body:
                del details["agent"]  # left to the words of the name
            if is_doubtful:
                section, name = section.at_most(trust.UNFAMILIAR), _without_doubt(name, element)
                details |= DOUBTFUL if field == "author" else {}
            yield from section.facts(field, element, name, role=role if field in trust.WORDED_ROLES else "", **details)
