"""Records in JSON: CSL-JSON, and the Dublin Core of Omeka S."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from amis_pipeline.core.errors import InputError
from amis_pipeline.core.fields import FIRST_EDITION
from amis_pipeline.core.text import with_prefix
from amis_pipeline.readers.catalogue import citations, dublin_core, notes
from amis_pipeline.readers.catalogue.confidence import LIKELY, SURE, WEAK
from amis_pipeline.readers.catalogue.description import KEY, KEYWORD, Description, Entry, without_html
from amis_pipeline.readers.catalogue.dublin_core_terms import TermValue, term_of

_PEOPLE = {"author": "author", "translator": "translator", "editor": "editor", "compiler": "editor",
           "illustrator": "illustrator", "contributor": "contributor", "recipient": "addressee"}  # fmt: skip
_PLAIN = {
    "title": "title", "original-title": "original_title", "container-title": "edition_title", "collection-title": "series",
    "edition": "edition_statement", "volume": "volume", "publisher": "publisher", "publisher-place": "publication_place",
    "language": "language", "abstract": "summary", "id": KEY, "citation-key": KEY,
}  # fmt: skip
_OF_THE_FIRST = {"original-publisher": "publisher", "original-publisher-place": "publication_place"}
_OF_THE_COPY = {"archive": "library", "archive_location": "shelfmark", "call-number": "shelfmark"}
_DATE_PART = re.compile(r"-?[0-9]{1,4}")


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _text(value: Any) -> str:
    """Crossref gives a title as a list."""
    first = next(iter(_listed(value)), None)
    return without_html(str(first)) if isinstance(first, str | int) else ""


def _name(person: Any) -> str:
    if not isinstance(person, dict):
        return _text(person)
    keys = ("non-dropping-particle", "family", "given", "dropping-particle", "suffix")
    particle, family, given, dropped, suffix = (_text(person.get(key)) for key in keys)
    surname = with_prefix(particle, family)
    return _text(person.get("literal")) or ", ".join(filter(None, (surname, f"{given} {dropped}".strip(), suffix)))


def _point(parts: Any) -> str:
    """A year, a month and a day in EDTF, or the empty string."""
    year, *rest = [int(part) for part in _listed(parts) if _DATE_PART.fullmatch(str(part))] or [0]
    if not year:
        return ""
    written = f"{year:04}" if year > 0 else f"{year + 1:05}"  # CSL has no year 0, and EDTF has
    return "-".join([written, *(f"{part:02}" for part in rest if part)])


def _date(date: Any) -> str:
    """In EDTF, where it comes in parts."""
    if not isinstance(date, dict):
        return _text(date)
    ends = list(filter(None, map(_point, _listed(date.get("date-parts"))[:2])))
    if not ends:
        return _text(date.get("literal") or date.get("raw"))
    if len(ends) == 1 and date.get("circa"):
        return f"{ends[0]}~"
    return "/".join(ends)


def _listed_entries(tag: str, text: str) -> Iterable[Entry]:
    if tag == "ISBN":
        return citations.isbn_entries(text, tag)
    if tag == "keyword":
        return [Entry(KEYWORD, word, tag) for word in re.split("[,;]", text)]
    if tag in ("DOI", "URL"):
        return notes.link(text, tag)
    return []


def _entries_of(tag: str, value: Any, kind: str) -> Iterable[Entry]:
    if tag in _PEOPLE:
        return [Entry(_PEOPLE[tag], _name(person), tag) for person in _listed(value)]
    if tag in _PLAIN and (tag != "publisher" or citations.has_publisher(kind)):
        return [Entry(_PLAIN[tag], _text(value), tag, LIKELY if tag == "language" else SURE)]
    if tag in _OF_THE_FIRST:
        return [Entry(_OF_THE_FIRST[tag], _text(value), tag, LIKELY, FIRST_EDITION)]
    if tag in _OF_THE_COPY:
        return [Entry(_OF_THE_COPY[tag], _text(value), tag, LIKELY if citations.is_unpublished(kind) else WEAK)]
    return _listed_entries(tag, _text(value))


def _entries(item: dict[str, Any]) -> Iterator[Entry]:
    kind = _text(item.get("type"))
    yield from citations.type_entries(kind, "type")
    yield Entry("publication_date", _date(item.get("issued")), "issued")
    yield Entry("publication_date", _date(item.get("original-date")), "original-date", LIKELY, FIRST_EDITION)
    for tag, value in item.items():
        yield from _entries_of(tag, value, kind)


def _omeka_entries(item: dict[str, Any]) -> Iterator[Entry]:
    yield Entry(KEY, _text(item.get("o:id")), "o:id")
    yield from dublin_core.entries(
        TermValue(
            term_of(tag.removeprefix("dcterms:")),
            _text(value.get("@value") or value.get("o:label")),
            tag,
            _text(value.get("@language")),
            _text(value.get("@id")),
        )
        for tag, values in item.items()
        for value in _listed(values)
        if tag.startswith("dcterms:") and isinstance(value, dict)
    )


def descriptions(text: str) -> Iterator[Description]:
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"malformed or truncated JSON: {error}") from None
    for item in _listed(content.get("items", content) if isinstance(content, dict) else content):
        if isinstance(item, dict) and "dcterms:title" in item:
            yield Description.of("dublin-core", _omeka_entries(item))
        elif isinstance(item, dict) and ("title" in item or "type" in item):
            yield Description.of("csl-json", _entries(item))
        else:
            yield Description(fault="it is not a CSL-JSON item")
