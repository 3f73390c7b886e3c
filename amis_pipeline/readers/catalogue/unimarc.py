"""UNIMARC Bibliographic, with the holdings of the BnF and the Sudoc."""

import re
from collections.abc import Iterator

from amis_pipeline.bibliography.identifiers import authority_iris
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.readers.catalogue import notes
from amis_pipeline.readers.catalogue.confidence import LIKELY, UNSURE
from amis_pipeline.readers.catalogue.description import (
    ELECTRONIC,
    KEY,
    KEYWORD,
    MANUSCRIPT,
    NATURE,
    Entry,
    with_subtitle,
)
from amis_pipeline.readers.catalogue.levels import SOURCE
from amis_pipeline.readers.catalogue.marc_fields import MarcField, MarcRecord
from amis_pipeline.readers.catalogue.roles import authority_ids, fields_of, person_entries, role_in_statement

_PLAIN = {
    "010": {"a": "isbn"}, "035": {"a": KEY}, "101": {"a": "language", "c": "source_language"},
    "205": {"a": "edition_statement"}, "215": {"d": "size"}, "225": {"a": "series"}, "330": {"a": "summary"},
    "608": {"a": KEYWORD}, "610": {"a": KEYWORD},
}  # fmt: skip
_LESS_PLAIN = {"317": {"a": "provenance"}, "410": {"t": "series"}, "930": {"a": "shelfmark"}, "995": {"k": "shelfmark"}}
_IMPRINT = {"a": "publication_place", "c": "publisher", "d": "publication_date"}
_SUBJECTS = ("600", "601", "602", "604", "605", "606", "607")
# Positions in the leader, in 100$a and in 105$a.
_TYPE = slice(6, 7)
_DATE_TYPE = slice(8, 9)
_FIRST_DATE = slice(9, 13)
_LITERARY_FORM = slice(11, 12)
_FORMS = {"b": "drama", "c": "essay", "e": "letters", "f": "tale", "g": "poem", "h": "speech"}


def _coded(record: MarcRecord, tag: str) -> str:
    """With its blanks, which count."""
    return next((value for field in record.all(tag) for code, value in field.subfields if code == "a"), "")


def _linked_title(field: MarcField) -> str:
    """A link field gives it in $t, or embeds the other record's 200 or 500 after a $1."""
    embedded = ""
    for code, value in field.subfields:
        embedded = value[:3] if code == "1" else embedded
        if code == "t" or (code == "a" and embedded in ("200", "500")):
            return value
    return ""


def _titles(record: MarcRecord) -> Iterator[Entry]:
    for field in record.all("200")[:1]:
        yield Entry("title", with_subtitle(field.first("a"), *field.values("ei")), "200")
        yield Entry("volume", field.first("h"), "200$h")
    yield from (Entry("original_title", _linked_title(field), "454") for field in record.all("454"))
    for field in record.all("500")[:1]:
        yield from notes.uniform_title(field.first("a"), "500", is_translated=bool(field.values("m")))
    for field in record.all("300", "304"):
        yield from notes.original_title(field.first("a"), field.tag)


def _name(field: MarcField) -> str:
    if field.tag.startswith("71"):
        return ". ".join(field.values("ab"))
    suffixes = [addition for addition in field.values("c") if fold(addition) in terms("name_suffixes")]
    name = " ".join(field.values("ad"))
    return ", ".join([name, *field.values("b")[:1], *suffixes, *(dates.strip("()") for dates in field.values("f")[:1])])


def _people(record: MarcRecord) -> Iterator[Entry]:
    statement = " ; ".join(part for field in record.all("200") for part in field.values("fg"))
    is_sudoc = "sudoc" in record.control("003")
    for field in record.all("700", "701", "702", "703", "710", "711", "712", "713"):
        roles = field.values("4")
        if (field.values("5") or field.tag.endswith("3")) and not roles:
            continue  # someone who had to do with one copy
        is_secondary = field.tag.endswith("2")
        otherwise = (role_in_statement(field.first("a"), statement) or "contributor") if is_secondary else "author"
        ids = authority_ids(field.values("o3")) + (authority_iris(field.first("3"), "idref") if is_sudoc else [])
        is_body = field.tag.startswith("71")
        yield from person_entries(_name(field), fields_of(roles, otherwise), field.tag, ids, is_body)


def _publication(record: MarcRecord) -> list[Entry]:
    """214 has taken over from 210. Its second indicator is 0 for publication, 1 for production and 3 for printing."""
    published = [field for field in record.all("214", "219") if field.indicator(2) in "01 "] or record.all("210")
    if not published:
        return []
    field = published[0]
    # An early book's imprint is copied as it stands, in $r or in $a.
    whole = field.first("r") or field.first("a")
    if "," in whole and not field.values("cd") and (read := list(notes.imprint(whole, field.tag, ""))):
        return read
    return list(field.entries(_IMPRINT | {"g": "printer"}))


def _imprint(record: MarcRecord) -> Iterator[Entry]:
    said = _publication(record)
    yield from said
    for field in record.having("214", "3"):
        yield from field.entries({"c": "printer"})
    coded = _coded(record, "100")
    is_dated = any(entry.field == "publication_date" and re.search(r"\d|M", entry.value) for entry in said)
    if coded[_DATE_TYPE] in ("d", "e", "h", "j") and coded[_FIRST_DATE].isdecimal() and not is_dated:
        yield Entry("publication_date", coded[_FIRST_DATE], "100", LIKELY)


def _original(record: MarcRecord) -> Iterator[Entry]:
    """Of a reproduction: 455 links to it, and 324 tells of it."""
    medium = " ".join(value for field in record.all("200") for value in field.values("b"))
    if record.leader[_TYPE] == "l" or cue("digital_words").search(fold(medium)):
        yield Entry(NATURE, ELECTRONIC, "leader")
    linked = {"c": "publication_place", "n": "publisher", "d": "publication_date"}
    said = [entry for field in record.all("455")[:1] for entry in field.entries(linked, LIKELY, SOURCE)]
    yield from said
    for field in record.all("324")[:1] if not said else ():
        yield from notes.imprint(field.first("a"), "324", SOURCE)


def _copies(record: MarcRecord) -> Iterator[Entry]:
    for field in record.all("852"):
        yield from (entry for entry in field.entries({"a": "library"}, LIKELY) if notes.is_a_name(entry.value))
        yield Entry("shelfmark", " ".join(field.values("gjk")), "852", LIKELY)
    for field in record.all("856"):
        yield from (entry for address in field.values("uf") for entry in notes.link(address, "856"))


def entries(record: MarcRecord) -> Iterator[Entry]:
    yield from (Entry(KEY, record.control(tag), tag) for tag in ("001", "003"))
    if record.leader[_TYPE] in ("b", "d", "f") and not record.all("328"):  # 328 is the note of a thesis
        yield Entry(NATURE, MANUSCRIPT, "leader")
    for part in (_titles, _people, _imprint, _original, _copies):
        yield from part(record)
    yield from record.entries(_PLAIN)
    yield from record.entries(_LESS_PLAIN, LIKELY)
    yield from (field.heading("subject", "abdft", "xyzj") for field in record.all(*_SUBJECTS))
    yield Entry("genre", _FORMS.get(_coded(record, "105")[_LITERARY_FORM], ""), "105", UNSURE)
