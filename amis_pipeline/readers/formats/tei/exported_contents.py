"""The table of contents that an earlier export wrote into a header's notesStmt."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.core.fact import DOUBTFUL, Evidence, Fact
from amis_pipeline.core.fields import FIELDS, Kind
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.parts import INCIPIT, PART_FIELDS, as_entry, part_scope
from amis_pipeline.core.text import clean
from amis_pipeline.readers.formats.tei.marks import is_marked
from amis_pipeline.readers.opening.xml import Element, text_of

NOTE_TYPE = "contents"
FIRST_LINE_TYPE = "incipit"
METHOD = "exported-contents"
DOUBT = "low"  # the `cert` of a doubtful author
# The stage that first found them, so that finding them again does not count as a second witness.
_STAGE = "parts"
_CONFIDENCE_IF_UNSTATED = 0.6


def contents_notes(header: Element) -> list[Element]:
    return [note for note in header.iter("note") if note.get("type") == NOTE_TYPE and is_marked(note)]


def _confidence(element: Element) -> float:
    try:
        return max(0, min(1, float(element.get("n", ""))))
    except ValueError:
        return _CONFIDENCE_IF_UNSTATED


def _value(field: str, element: Element) -> str:
    """Empty if someone has edited it into what the field cannot hold."""
    text, kind = clean(text_of(element)), FIELDS[field].kind
    if kind is Kind.LANGUAGE:
        return language_code(text) or ""
    return "" if kind is Kind.DATE and not from_edtf(text) else text


def _fact(field: str, element: Element, scope: str) -> Fact:
    where = Evidence(text_of(element), xpath=element.getroottree().getpath(element))
    details = {"same_as": "\n".join(element.get("ref", "").split())} if element.get("ref") else {}
    details |= DOUBTFUL if element.get("cert") == DOUBT else {}
    return Fact(field, _value(field, element), _confidence(element), METHOD, (where,), scope, details, _STAGE)


def _part(bibl: Element, scope: str) -> Iterator[Fact]:
    """A term is not read back: its form is found again in the text."""
    title = bibl.find("title")
    entry = as_entry(_fact("contains", title, ""), scope, title.get("type") == FIRST_LINE_TYPE)
    if incipit := text_of(bibl.find(f"note[@type='{FIRST_LINE_TYPE}']")):
        entry = replace(entry, details={**entry.details, INCIPIT: incipit})
    yield entry
    for element in bibl:
        field = "author" if element.tag == "author" else element.get("type", "")
        if field in PART_FIELDS and FIELDS[field].kind is not Kind.TERM:
            yield _fact(field, element, scope)


def exported_parts(root: Element) -> Iterator[Fact]:
    notes = [note for header in root.findall("teiHeader") for note in contents_notes(header)]
    for note in notes[:1]:
        for number, bibl in enumerate(note.xpath(".//bibl[title]"), 1):
            yield from _part(bibl, part_scope(number))
