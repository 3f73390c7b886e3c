"""MARC 21 Bibliographic, by AACR2 or RDA."""

import re
from collections.abc import Iterator
from itertools import chain

from amis_pipeline.core.fields import FIRST_EDITION
from amis_pipeline.core.languages import language_code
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
    "010": {"a": KEY}, "035": {"a": KEY}, "020": {"a": "isbn"}, "250": {"a": "edition_statement"}, "300": {"c": "size"},
    "340": {"a": "material"}, "440": {"a": "series"}, "490": {"a": "series"}, "520": {"a": "summary"},
    "653": {"a": KEYWORD}, "655": {"a": KEYWORD}, "765": {"t": "original_title"},
}  # fmt: skip
_LESS_PLAIN = {"540": {"a": "licence"}, "561": {"a": "provenance"}, "830": {"a": "series"}}
_IMPRINT = {"a": "publication_place", "b": "publisher", "c": "publication_date"}
_SUBJECTS = ("600", "610", "611", "630", "650", "651")
# Positions in the leader and in 008.
_TYPE = slice(6, 7)
_DATE_TYPE = slice(6, 7)
_FIRST_DATE = slice(7, 11)
_SECOND_DATE = slice(11, 15)
_FORM_OF_ITEM = slice(23, 24)
_LITERARY_FORM = slice(33, 34)
_LANGUAGE = slice(35, 38)
_FORMS = {"d": "drama", "e": "essay", "f": "novel", "i": "letters", "j": "tale", "p": "poem", "s": "speech"}


def _cataloguing_language(record: MarcRecord) -> str:
    return next((language_code(field.first("b")) for field in record.all("040")), None) or ""


def _titles(record: MarcRecord) -> Iterator[Entry]:
    for field in record.all("245")[:1]:
        # After "=" or ";", $b is the title in another language, or another work's.
        is_other = any(value.rstrip().endswith(("=", ";")) for code, value in field.subfields if code in "ah")
        yield Entry("title", with_subtitle(*field.values("ap" if is_other else "abp")), "245")
        yield from (Entry("volume", number.rstrip("."), "245$n") for number in field.values("n")[:1])
    for field in record.all("130", "240"):
        if not field.values("k"):
            yield from notes.uniform_title(field.first("a"), field.tag, is_translated=bool(field.values("l")))
    for field in record.all("500", "546"):
        yield from notes.original_title(field.first("a"), field.tag, _cataloguing_language(record))


def _name(field: MarcField) -> str:
    if not field.tag.endswith("00"):
        return ". ".join(piece.rstrip(".") for piece in field.values("ab"))
    name = " ".join(field.values("ab"))
    for addition in field.values("c"):
        if fold(addition).rstrip(".") in terms("name_suffixes"):
            name += f", {addition}"
        elif "," not in name and cue("particles").match(fold(addition)):
            name += f" {addition}"  # Chrétien, de Troyes
    return ", ".join([name, *(dates.strip("().") for dates in field.values("d")[:1])])


def _people(record: MarcRecord) -> Iterator[Entry]:
    statement = " ; ".join(chain.from_iterable(field.values("c") for field in record.all("245")))
    language = _cataloguing_language(record)
    for field in record.all("100", "110", "700", "710"):
        is_main, roles = field.tag.startswith("1"), field.values("4") or field.values("e")
        is_of_another_work = not is_main and field.values("t")
        if is_of_another_work or (field.values("5") and not roles):
            continue
        stated = "author" if is_main else role_in_statement(field.first("a"), statement, language)
        fields = fields_of(roles, stated or "contributor", language)
        ids, is_body = authority_ids(field.values("01")), field.tag.endswith("10")
        yield from person_entries(_name(field), fields, field.tag, ids, is_body)


def _coded_dates(record: MarcRecord, is_dated: bool) -> Iterator[Entry]:
    fixed = record.control("008")
    if fixed[_DATE_TYPE] in ("s", "t", "r", "e") and fixed[_FIRST_DATE].isdecimal() and not is_dated:
        yield Entry("publication_date", fixed[_FIRST_DATE], "008", LIKELY)
    if fixed[_DATE_TYPE] == "r" and fixed[_SECOND_DATE].isdecimal() and not record.all("534"):
        scope = SOURCE if _is_electronic(record) else FIRST_EDITION
        yield Entry("publication_date", fixed[_SECOND_DATE], "008", UNSURE, scope)


def _imprint(record: MarcRecord) -> Iterator[Entry]:
    """The second indicator of 264 is 1 for publication, 0 for production and 3 for printing."""
    published = [field for field in record.all("260", "264") if field.tag == "260" or field.indicator(2) in "1 "]
    is_dated = False
    for field in (published or record.having("264", "0"))[:1]:
        yield from field.entries(_IMPRINT)
        yield from field.entries({"f": "printer"})
        is_dated = bool(re.search(r"\d|M", " ".join(field.values("c"))))
    for field in record.having("264", "3"):
        yield from field.entries({"b": "printer"})
    yield from _coded_dates(record, is_dated)


def _is_electronic(record: MarcRecord) -> bool:
    medium = " ".join(value for field in record.all("245") for value in field.values("h"))
    is_online = any("cr" in field.values("b") for field in record.all("338"))
    return (
        record.control("008")[_FORM_OF_ITEM] in ("o", "q", "s")
        or is_online
        or bool(cue("digital_words").search(fold(medium)))
    )


def _reproduction(record: MarcRecord) -> Iterator[Entry]:
    """533 describes the copy of what the record describes, and 534 the original of it."""
    reproductions = [field for field in record.all("533") if cue("digital_words").search(fold(field.first("a")))]
    for field in reproductions[:1]:
        yield from field.entries({"c": "file_publisher", "d": "file_date"}, LIKELY)
    if _is_electronic(record) and not reproductions:
        yield Entry(NATURE, ELECTRONIC, "008")
    for field in record.all("534")[:1]:
        yield from notes.imprint(field.first("c"), "534$c", SOURCE)


def _languages(record: MarcRecord) -> Iterator[Entry]:
    yield Entry("language", record.control("008")[_LANGUAGE], "008")
    for field in record.all("041"):
        for code, ours in (("a", "language"), ("h", "source_language")):
            # Older records run their codes together, and give an intermediate language before the original.
            codes = [found for value in field.values(code) for found in re.findall("[a-z]{2,3}", value.lower())]
            yield from (Entry(ours, found, f"041${code}") for found in (codes if code == "a" else codes[-1:]))


def _links(record: MarcRecord) -> Iterator[Entry]:
    for field in record.all("856"):
        is_related = field.indicator(2) == "2" or field.values("3")  # a table of contents, a cover, one volume
        for address in field.values("uf"):
            for entry in notes.link(address, "856"):
                if not (is_related and entry.field == "identifier"):
                    yield entry
    for field in record.all("024"):
        yield from notes.link(field.first("a"), "024")


def _copies(record: MarcRecord) -> Iterator[Entry]:
    for field in record.all("852"):
        yield from (entry for entry in field.entries({"a": "library"}, LIKELY) if notes.is_a_name(entry.value))
        yield Entry("shelfmark", " ".join(field.values("j") or field.values("khim")), "852", LIKELY)
    yield from _links(record)


def entries(record: MarcRecord) -> Iterator[Entry]:
    yield Entry(KEY, record.control("001"), "001")
    # A thesis is coded as a manuscript too.
    if record.leader[_TYPE] in ("t", "d", "f") and not record.all("502"):
        yield Entry(NATURE, MANUSCRIPT, "leader")
    for part in (_titles, _people, _imprint, _reproduction, _languages, _copies):
        yield from part(record)
    yield from record.entries(_PLAIN)
    yield from record.entries(_LESS_PLAIN, LIKELY)
    yield from (field.heading("subject", "abcdt", "xyzv") for field in record.all(*_SUBJECTS))
    if record.leader[6:8] == "am":  # a book
        yield Entry("genre", _FORMS.get(record.control("008")[_LITERARY_FORM], ""), "008", UNSURE)
