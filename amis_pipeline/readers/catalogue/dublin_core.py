"""Dublin Core, simple or qualified, whether XML, JSON or a spreadsheet holds it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from amis_pipeline.bibliography.identifiers import isbns, persistent_id
from amis_pipeline.bibliography.people import split_names
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.readers.catalogue import notes
from amis_pipeline.readers.catalogue.confidence import LIKELY, SURE, UNSURE, WEAK
from amis_pipeline.readers.catalogue.description import FORM, MANUSCRIPT, NATURE, Entry, without_html
from amis_pipeline.readers.catalogue.dublin_core_terms import DATES, FILE_DATES, PLAIN, TermValue
from amis_pipeline.readers.catalogue.levels import SOURCE
from amis_pipeline.readers.catalogue.roles import authority_ids, field_of_role, fields_of, person_entries
from amis_pipeline.readers.text.properties import FIRST_DIGITAL_YEAR, local_day

_FIRM_AND_TOWN = re.compile(r"([^():]*?) ?\((\D+)\)")
_TOWN_AND_FIRM = re.compile(r"([^:,]+?) ?: ([^:]+?)(?:, \[?\d{4}\]?\.?)?")
_CLASS_NUMBER = re.compile(r"[A-Z]{1,2}|[A-Z]{1,3} ?\d[A-Z\d .]*|\d{1,3}(?:\.[\d.()/-]+)?")  # LCC, Dewey, UDC
_TIME_STAMP = re.compile(r"T\d\d:\d\d")
_SHORTEST_SUMMARY = 120  # characters; a shorter description is a cataloguer's note
_LENGTH_OF_A_DAY = len("2001-01-01")


def _people(value: TermValue) -> Iterator[Entry]:
    element, _, qualifier = value.term.partition(".")
    usual = "author" if element == "creator" else "contributor"
    roles = ["ths" if qualifier == "advisor" else qualifier]
    fields, names = fields_of(filter(field_of_role, roles), usual), split_names(value.text)
    ids = authority_ids([value.address]) if len(names) == 1 else []
    return (entry for name in names for entry in person_entries(name, fields, value.tag, ids))


def _is_a_town(text: str) -> bool:
    lead = cue("place_lead").match(fold(text))
    return bool(look_up(text[lead.end() if lead else 0 :].strip(" []")))


def _publisher(value: TermValue) -> Iterator[Entry]:
    """Gallica writes "Vignal (Lyon)", and others a whole imprint. Many a library enters itself."""
    firm, field = value.text, "publisher"
    if found := _FIRM_AND_TOWN.fullmatch(value.text):
        firm, town = found[1], found[2].partition(" (")[0]
        field = "printer" if cue("printer_trade printer_lead").search(fold(firm)) else field
        yield Entry("publication_place", town, value.tag, SURE if _is_a_town(town) else WEAK)
    elif found := _TOWN_AND_FIRM.fullmatch(value.text):
        firm = found[2]
        yield Entry("publication_place", found[1], value.tag)
    yield Entry(field, firm, value.tag, UNSURE if cue("holders").match(fold(firm)) else SURE)


def _source(value: TermValue) -> Iterator[Entry]:
    """The copy that was digitised, as "Library, department, shelfmark"; or the edition, as a citation."""
    holder, *rest = re.split(r", |(?<=\w{4})\. ", value.text)
    if value.text.startswith("http"):
        return
    keeps_copies = cue("holders").search(fold(holder)) and not cue("digital_library").search(fold(holder))
    if keeps_copies and ": " not in value.text:
        yield Entry("library", holder, value.tag, LIKELY)
        yield from (Entry("shelfmark", mark, value.tag, LIKELY) for mark in rest[-1:] if re.search(r"\d", mark))
    else:
        yield from notes.imprint(value.text, value.tag, SOURCE, UNSURE)


def _identifier(value: TermValue) -> Iterator[Entry]:
    if isbn := next(isbns(f"isbn {value.text.rpartition(':')[2].upper().removeprefix('ISBN')}"), None):
        yield Entry("isbn", isbn[2], value.tag)
        return
    yield from notes.link(value.text, value.tag, SURE)
    if "handle" in value.text and value.text.startswith("http") and not persistent_id(value.text):
        yield Entry("identifier", value.text, value.tag, LIKELY)


def _year(value: TermValue) -> str:
    return next(iter(re.findall(r"\d{4}", value.text)), "")


def _further_date(other: TermValue, first: TermValue) -> Iterator[Entry]:
    """What a date means beside the book's own."""
    year, of_the_book = _year(other), _year(first)
    if of_the_book < FIRST_DIGITAL_YEAR <= year:
        yield Entry("file_date", other.text, other.tag, UNSURE)
    elif year and year < FIRST_DIGITAL_YEAR <= of_the_book:
        yield Entry("publication_date", other.text, other.tag, UNSURE, SOURCE)
    elif other.term == "created" and year and year < of_the_book:
        yield Entry("composition_date", other.text, other.tag, UNSURE)


def _plain_dates(dates: list[TermValue]) -> Iterator[Entry]:
    first, *others = sorted(dates, key=lambda value: (DATES.index(value.term), not _year(value), _year(value)))
    is_sure = first.term == "issued" or (first.term == "date" and _year(first) < FIRST_DIGITAL_YEAR)
    yield Entry("publication_date", first.text, first.tag, SURE if is_sure else LIKELY)
    for other in others:
        yield from _further_date(other, first)


def _dates(values: list[TermValue]) -> Iterator[Entry]:
    """Simple Dublin Core runs all dates together. A time of day is a repository's; the earliest of the others is the book's."""
    stamped, plain = [], []
    for value in values:
        if value.term not in DATES:
            continue
        date = replace(value, text=local_day(value.text))
        if _TIME_STAMP.search(date.text) and date.text >= FIRST_DIGITAL_YEAR:
            stamped.append(date)
        else:
            plain.append(date)
    if stamped:
        yield Entry("file_date", stamped[0].text[:_LENGTH_OF_A_DAY], stamped[0].tag, UNSURE)
    if plain:
        yield from _plain_dates(plain)


def _type(value: TermValue) -> Iterator[Entry]:
    yield Entry(NATURE, MANUSCRIPT if match_key(value.text) in terms("manuscript_types") else "", value.tag)
    yield Entry(FORM, value.text.split("/")[-1], value.tag, LIKELY)


def _description(value: TermValue) -> Iterator[Entry]:
    yield from notes.original_title(value.text, value.tag)
    yield Entry("summary", value.text, value.tag, UNSURE if len(value.text) >= _SHORTEST_SUMMARY else WEAK)


def _rights(value: TermValue) -> Iterator[Entry]:
    if not value.text.startswith("info:"):
        yield Entry("licence", value.text, value.tag, details={"iri": value.address})


def _entries_of(value: TermValue) -> Iterator[Entry]:
    term, text, tag = value.term, value.text, value.tag
    readers = {
        "type": _type,
        "description": _description,
        "rights": _rights,
        "license": _rights,
        "publisher": _publisher,
        "source": _source,
        "identifier": _identifier,
    }
    if term == "subject" and _CLASS_NUMBER.fullmatch(text):
        return
    if term in PLAIN:
        yield Entry(PLAIN[term], text, tag, details={"iri": value.address} if term == "subject" else {})
    elif term in FILE_DATES:
        yield Entry("file_date", _TIME_STAMP.split(text)[0], tag, FILE_DATES[term])
    elif term.startswith(("creator", "contributor")):
        yield from _people(value)
    elif term in readers:
        yield from readers[term](value)


def entries(said: Iterable[TermValue]) -> Iterator[Entry]:
    values = [replace(value, text=without_html(value.text)) for value in said if value.term and value.text]
    first = {value.term: value for value in reversed(values)}
    for value in values:
        is_other_title = value.term == "title" and value is not first["title"]
        is_translated = value.term == "rights" and value.language != first["rights"].language
        if not (is_other_title or is_translated):
            yield from _entries_of(value)
    yield from _dates(values)
