"""Putting each entry of a record on its level, in the light of the others.

A record has one place, one date and one publisher. They are an edition's, unless it describes a manuscript, a letter or a file.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from amis_pipeline.core.languages import language_code
from amis_pipeline.core.text import fold, match_key, words
from amis_pipeline.lexicons import cue, widened
from amis_pipeline.readers.catalogue.confidence import WEAK
from amis_pipeline.readers.catalogue.description import ELECTRONIC, LETTER, MANUSCRIPT, NATURE, Entry
from amis_pipeline.readers.text.properties import FIRST_DIGITAL_YEAR

SOURCE = "source"  # the scope, until the entries are placed, of what a record says of the printed original of a file
_FIRMS = ("publisher", "printer")
_OF_A_MANUSCRIPT = {"publication_date": "production_date", "publication_place": "production_place"}
_OF_A_LETTER = {"publication_date": "composition_date", "publication_place": "composition_place"}
_OF_A_FILE = {"publication_date": "file_date", "publisher": "file_publisher", "publication_place": ""}
_ONLY_OF_A_MANUSCRIPT = ("size", "material")
_NO_LANGUAGE = ("mul", "zxx", "mis")


def _years(entries: list[Entry], scope: str = "") -> set[str]:
    """Of publication."""
    dated = (entry.value for entry in entries if (entry.field, entry.scope) == ("publication_date", scope))
    return {year for value in dated for year in re.findall(r"(?<!\d)[12]\d{3}(?!\d)", value)[:1]}


def _moved(entries: list[Entry], moves: Mapping[str, str]) -> list[Entry]:
    moved = (replace(e, field=moves[e.field]) if e.field in moves and not e.scope else e for e in entries)
    return [entry for entry in moved if entry.field]


def _publishers(entries: list[Entry], language: str) -> tuple[list[Entry], list[Entry]]:
    """All of them, and the digital libraries among them."""
    publishers = [entry for entry in entries if entry.field == "publisher" and not entry.scope]
    library = cue("digital_library", widened(language))
    return publishers, [entry for entry in publishers if library.search(fold(entry.value))]


def _with_file_apart(entries: list[Entry], is_electronic: bool, language: str) -> list[Entry]:
    """A recent imprint is the file's if it is a digital library's, or the record is of a file, or cites an older original."""
    publishers, libraries = _publishers(entries, language)
    is_recent = min(_years(entries), default="") >= FIRST_DIGITAL_YEAR
    has_original = min(_years(entries, SOURCE), default=FIRST_DIGITAL_YEAR) < FIRST_DIGITAL_YEAR
    if is_recent and (is_electronic or has_original or libraries):
        return _moved(entries, _OF_A_FILE)
    if libraries and libraries == publishers:
        return _moved(entries, _OF_A_FILE | {"publication_date": "publication_date"})
    return [replace(entry, field="file_publisher") if entry in libraries else entry for entry in entries]


def _with_original(entries: list[Entry]) -> list[Entry]:
    """Beside an imprint of the record's own, the original is an earlier edition that this one reprints."""
    own, original = _years(entries), _years(entries, SOURCE)
    if own and not original:
        return [entry for entry in entries if entry.scope != SOURCE]
    scope = "edition-2" if own and not own & original else ""
    return [replace(entry, scope=scope) if entry.scope == SOURCE else entry for entry in entries]


def _as_unpublished(entries: list[Entry], natures: Mapping[str, Entry]) -> list[Entry]:
    """An archive is often entered as the publisher of what it keeps."""
    if MANUSCRIPT in natures:
        entries = [*entries, replace(natures[MANUSCRIPT], field="carrier")]
    entries = [replace(entry, confidence=WEAK) if entry.field in _FIRMS else entry for entry in entries]
    return _moved(entries, _OF_A_LETTER if LETTER in natures else _OF_A_MANUSCRIPT)


def _as_printer(entry: Entry, language: str) -> Entry:
    """An early imprint says "by" of its printer: "por Juan de la Cuesta"."""
    lead = cue("by", language).match(fold(entry.value)) if entry.field == "publisher" else None
    if lead and entry.value[0].islower() and entry.value[lead.end() :].startswith(" "):
        return replace(entry, field="printer", value=entry.value[lead.end() :].strip())
    return entry


def _surname(entry: Entry) -> set[str]:
    return set(words(re.split(r"[,(]", entry.value)[0]))


def _values_of(field: str, entries: list[Entry]) -> list[str]:
    return [entry.value for entry in entries if entry.field == field]


def _is_in_the_imprint(heading: Entry, entries: list[Entry]) -> bool:
    firms = (other for other in entries if other.field in _FIRMS and not other.is_heading)
    return any(_surname(heading) <= set(words(firm.value)) for firm in firms)


def _repeats(entry: Entry, entries: list[Entry]) -> bool:
    """Whether another entry says it better."""
    if entry.field == "original_title":
        titles = _values_of("title", entries)
        return any(match_key(entry.value) in (match_key(title), match_key(title.split(":")[0])) for title in titles)
    if entry.field == "source_language":
        return language_code(entry.value) in map(language_code, _values_of("language", entries))
    if entry.field in ("editor", "contributor") and entry.value in _values_of("author", entries):
        return True  # an author's own preface makes no editor
    may_be_a_firm = entry.is_heading and entry.field in (*_FIRMS, "editor", "contributor")
    return may_be_a_firm and _is_in_the_imprint(entry, entries)


def _with_one_copy(entries: list[Entry]) -> Iterator[Entry]:
    """Of several copies in a catalogue, nothing says which one the file shows."""
    held = {field: {e.value for e in entries if e.field == field} for field in ("library", "shelfmark")}
    for entry in entries:
        is_doubtful = len(held["library"]) > 1 or (entry.field != "library" and len(held["shelfmark"]) > 1)
        yield replace(entry, confidence=WEAK) if is_doubtful and entry.field in (*held, "provenance") else entry


def _as_its_nature_asks(entries: list[Entry], natures: dict[str, Entry]) -> list[Entry]:
    if MANUSCRIPT in natures or LETTER in natures:
        entries = _as_unpublished(entries, natures)
    if MANUSCRIPT in natures:
        return entries
    return [entry for entry in entries if entry.field not in _ONLY_OF_A_MANUSCRIPT]


def placed(said: tuple[Entry, ...], language: str) -> list[Entry]:
    natures, entries = {}, []
    for entry in said:
        if entry.field == NATURE:
            natures[entry.value] = entry
        if entry.field != "language" or entry.value not in _NO_LANGUAGE:
            entries.append(_as_printer(entry, language))
    entries = _with_original(_with_file_apart(entries, ELECTRONIC in natures, language))
    entries = _as_its_nature_asks(entries, natures)
    return [entry for entry in _with_one_copy(entries) if not _repeats(entry, entries)]
