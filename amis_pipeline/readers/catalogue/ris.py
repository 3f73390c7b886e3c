"""RIS, as Zotero, EndNote and catalogues write it. The meaning of a tag depends on the type of the item."""

import re
from collections.abc import Iterable, Iterator

from amis_pipeline.readers.catalogue import citations, notes
from amis_pipeline.readers.catalogue.confidence import LIKELY, SURE, WEAK
from amis_pipeline.readers.catalogue.description import KEY, KEYWORD, LINK, Description, Entry

_TAGGED = re.compile(r"^[ \t]*([A-Z][A-Z0-9]) {1,2}[-–—](?: |$)", re.MULTILINE)
_USUAL = {
    "TI": "title", "T1": "title", "T2": "edition_title", "BT": "edition_title", "JF": "edition_title", "JO": "edition_title",
    "T3": "series", "AU": "author", "A1": "author", "A2": "editor", "ED": "editor", "A4": "translator",
    "CY": "publication_place", "PP": "publication_place", "PB": "publisher", "ET": "edition_statement", "VL": "volume",
    "LA": "language", "KW": KEYWORD, "AB": "summary", "N2": "summary", "ID": KEY, "AN": KEY, "L1": LINK, "L2": LINK, "L4": LINK,
}  # fmt: skip
_OF_A_BOOK = {"T2": "series", "BT": "title", "A3": "editor"}
_UNPUBLISHED = {"DB": "library", "AN": "shelfmark", "CN": "shelfmark", "T2": ""}
_BY_TYPE = {
    "BOOK": _OF_A_BOOK,
    "EBOOK": _OF_A_BOOK,
    "EDBOOK": _OF_A_BOOK | {"AU": "editor", "A1": "editor"},
    "MANSCPT": _UNPUBLISHED,
    "PCOMM": _UNPUBLISHED | {"A2": "addressee"},
    "THES": {"T2": "", "A2": "", "PB": ""},
}
_LESS_SURE = ("A4", "DB", "AN", "CN", "LA")
_SLASHED_DATE = re.compile(r"(\d{4})/(\d\d)?/(\d\d)?(?:/.*)?")


def _date(tagged: dict[str, str]) -> Iterator[Entry]:
    """DA is the fuller, but some programs put the day of the export there."""
    dates = {}
    for tag in ("PY", "Y1", "DA"):
        if written := tagged.get(tag, "").strip("/"):
            slashed = _SLASHED_DATE.fullmatch(tagged[tag])
            dates[tag] = "-".join(filter(None, slashed.groups())) if slashed else written
    year = dates.get("PY") or dates.get("Y1") or ""
    tag = "DA" if dates.get("DA", "?").startswith(year) else "PY" if "PY" in dates else "Y1"
    yield Entry("publication_date", dates.get(tag, ""), tag)


def _entries_of(tag: str, value: str, field: str | None) -> Iterable[Entry]:
    if field:
        values = value.split("\n") if field == KEYWORD else [value]
        return [Entry(field, single, tag, LIKELY if tag in _LESS_SURE else SURE) for single in values]
    if tag == "SN":
        return citations.isbn_entries(value, tag)
    if tag in ("DO", "UR"):
        return notes.link(value, tag)
    return []


def _entries(pairs: list[tuple[str, str]]) -> Iterator[Entry]:
    tagged = dict(reversed(pairs))
    kind = tagged["TY"].upper()
    meanings = _USUAL | _BY_TYPE.get(kind, {})
    yield from citations.type_entries(kind, "TY")
    yield from _date(tagged)
    is_in_a_series = kind.endswith("BOOK") and ("T2" in tagged or "A3" in tagged)
    for tag, value in pairs:
        if tag == "A2" and is_in_a_series:
            yield Entry("editor", value, tag, WEAK)  # of the series
        else:
            yield from _entries_of(tag, value, meanings.get(tag))


def descriptions(text: str) -> Iterator[Description]:
    _, *pieces = _TAGGED.split(text)
    records: list[list[tuple[str, str]]] = []
    for tag, value in zip(pieces[::2], pieces[1::2], strict=True):
        if tag == "TY":
            records.append([])
        if records:
            records[-1].append((tag, value.strip()))
    for pairs in records:
        is_whole = any(tag == "ER" for tag, _ in pairs) or pairs is not records[-1]
        yield (
            Description.of("ris", _entries(pairs))
            if is_whole
            else Description(fault="the record is cut short: it has no ER line")
        )
