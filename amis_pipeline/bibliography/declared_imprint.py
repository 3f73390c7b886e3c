"""The firms and towns in a declared value, which often holds more of the imprint than its field names."""

import re
from collections.abc import Iterator

from amis_pipeline.bibliography.casing import name_case, tidy
from amis_pipeline.bibliography.imprint import ImprintElement, imprint_elements, in_order
from amis_pipeline.bibliography.people import is_organisation
from amis_pipeline.bibliography.placeholders import without_placeholders
from amis_pipeline.core.fields import FIRM_FIELDS
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.names.gazetteer import look_up, place_details
from amis_pipeline.names.known_authors import is_usual_given_name

Reading = tuple[str, str, dict[str, str]]  # a field, a value and its details


def towns_in(field: str, text: str, language: str) -> Iterator[Reading]:
    """A town with a qualifier is not looked up: "London, Ontario"."""
    head, _, qualifier = re.sub(r"[\[\]?]", "", without_placeholders(text, language)).partition(",")
    known = [p.value for p in imprint_elements(head, language) if p.field == "publication_place" and p.cue != "prefix"]
    if lead := cue("place_lead", language).match(fold(head)):
        head = head[lead.end() :]
    for town in known or [name_case(tidy(head), language)]:
        if not town.isdigit():
            yield field, town, {} if qualifier.strip(" :.,") else place_details(town, language)


def _is_town_before_firm(part: ImprintElement, text: str, language: str) -> bool:
    """Before a comma, only a printing town is one: "Preston, Pell and Company" is a firm."""
    mark = re.match(r"\]?\s*([:,])\s*[\w\[]", text[part.end :])
    if part.field != "publication_place" or not mark:
        return False
    town = look_up(part.value, language)
    return mark[1] == ":" or bool(town and town.kind == "press") or not cue("firm and", language).search(fold(text))


def _before_the_address(text: str, language: str) -> str:
    kept: list[str] = []
    for piece in text.split(","):
        is_address = cue("address", language).search(fold(piece)) or re.search(r"\d", piece)
        if kept and (is_address or cue("publisher_trade", language).fullmatch(fold(piece).strip(" ."))):
            break
        kept.append(piece)
    return ",".join(kept)


def _is_an_inverted_name(name: str, language: str) -> bool:
    """ "Vignal, François", but not "Smith, Elder & Co." or "Vignal, Nancy"."""
    surname, *rest = name.split(",")
    if len(rest) != 1 or is_organisation(name, language) or cue("and", language).search(fold(surname)):
        return False
    given = tidy(rest[0])
    if fold(given.rpartition(" ")[2]) in terms("particles", language):
        given = given.rpartition(" ")[0]
    town = look_up(given, language)
    are_given_names = all(is_usual_given_name(word, language) or re.fullmatch(r"\w\.", word) for word in given.split())
    return bool(given) and are_given_names and not (town and town.kind != "town")


def _firm_with_no_lead(field: str, text: str, language: str) -> Iterator[Reading]:
    name = _before_the_address(text, language)
    if _is_an_inverted_name(name, language):
        name = " ".join(map(tidy, reversed(name.split(","))))
    if name.isupper() and " " in name:
        name = name_case(name, language)
    if any(map(str.isalpha, name)):
        yield field, tidy(name), {}


def _names_nobody(text: str, language: str) -> bool:
    return bool(cue("no_publisher publisher_lead", language).search(fold(text)))


def _elements_in(field: str, text: str, language: str) -> list[ImprintElement]:
    """The publisher of a file has no imprint."""
    return [] if field == "file_publisher" else in_order(text, language)


def firms_in(field: str, text: str, language: str) -> Iterator[Reading]:
    """A publisher element may hold "London: printed for T. Cadell, in the Strand"."""
    elements = _elements_in(field, text, language)
    if elements and _is_town_before_firm(elements[0], text, language):
        town = elements[0]
        yield "publication_place", town.value, place_details(town.value, language)
        text = text[town.end :].lstrip("] :,")
    firms = [element for element in elements if element.field in FIRM_FIELDS]
    led: list[Reading] = [(firm.field, firm.value, {}) for firm in firms if firm.cue == "lead"]
    text = without_placeholders(text, language)
    if led:
        yield from led
    elif firms or not _names_nobody(text, language):
        yield from _firm_with_no_lead(field, text, language)
