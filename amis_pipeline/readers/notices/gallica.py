"""The catalogue record that opens a text downloaded from Gallica."""

import re
from collections.abc import Iterator

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.imprint import cited_imprint
from amis_pipeline.bibliography.labels import labelled_field
from amis_pipeline.bibliography.roles import role_field, without_roles
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.readers.notices.notice import NOTICES_WITHIN, Notice, NoticeLine, lines_of

_METHOD = "gallica-header"
_CONFIDENCE = 0.94
_ARK = re.compile(r"^ *[^\W\d]+ ?: *(?:https?://gallica\.bnf\.fr/)?(ark:/12148/\w+)", re.MULTILINE)
_LABELLED = re.compile(r"([^\W\d][\w '’]{2,35}?) ?: *(.*)")
_NAME_AND_ROLE = re.compile(r"(.+(?:\)|[^\W\d]{2}))\. ([^.()]+)")
_FIRM_AND_TOWN = re.compile(r"(.*?) ?\((.+)\)")
_AS_WRITTEN = ("publication_date", "language", "subject", "series")
_LINES_BEFORE_THE_RECORD = 8


def _person(text: str, field: str, said: Declaration) -> list[Fact]:
    """ "Sand, George (1804-1876). Traducteur": a role that we have no field for makes a contributor."""
    parts = _NAME_AND_ROLE.fullmatch(text.rstrip("."))
    if not parts or without_roles(text)[1]:
        return said.facts(field, text)
    is_preface = cue("preface").search(fold(parts[2])) or labelled_field(parts[2], "fra") == "editor"
    return said.facts("editor" if is_preface else role_field(parts[2]) or "contributor", parts[1])


def _without_credit(title: str) -> str:
    """In a record, "par" before a capital or an article always opens the credit."""
    signed_by, article = (cue(key).pattern for key in ("signed_by", "articles"))
    for found in re.finditer(rf"\s*[,.;]\s+(?:{signed_by}) ", fold(title)):
        rest = title[found.end() :]
        if rest[:1].isupper() or re.match(rf"(?:{article}) ", rest):
            return title[: found.start()]
    return title


def _imprint(text: str, said: Declaration) -> Iterator[Fact]:
    """ "Hachette (Paris)", or an early book's imprint as it stands."""
    if parts := _FIRM_AND_TOWN.fullmatch(text):
        prints = cue("printer_trade printer_lead").search(fold(parts[1]))
        yield from said.facts("printer" if prints else "publisher", parts[1])
        yield from said.facts("publication_place", parts[2].partition(" (")[0])
    elif cited := cited_imprint(text):
        yield from (fact for part in cited for fact in said.facts(part.field, part.value))
    else:
        yield from said.facts("publisher", text)


def _holding(text: str, said: Declaration) -> Iterator[Fact]:
    """ "Library, department, shelfmark"."""
    library, *rest = text.split(", ")
    yield from said.facts("library", library)
    if rest and re.search(r"\d", rest[-1]):
        yield from said.facts("shelfmark", rest[-1])


def _facts(label: str, value: str, said: Declaration) -> Iterator[Fact]:
    field = labelled_field(label, "fra")
    if match_key(label) in terms("holding_label"):
        yield from _holding(value, said)
    elif fold(label) in terms("online_label"):
        yield from said.facts("file_date", re.sub(r"(\d\d)/(\d\d)/(\d{4})", r"\3-\2-\1", value))
    elif field == "title":
        yield from said.facts(field, _without_credit(value))
    elif field in ("author", "contributor"):
        yield from _person(value, field, said)
    elif field == "publisher":
        yield from _imprint(value, said)
    elif field == "licence":
        yield from said.facts("text_rights", value)
    elif field in _AS_WRITTEN:
        yield from said.facts(field, value)


def _record(lines: list[NoticeLine], ark_at: int) -> list[NoticeLine]:
    """The labelled lines round the ARK, and the warning about OCR that follows them."""
    first = last = next(index for index, line in enumerate(lines) if line.end > ark_at)
    while first > 0 and _LABELLED.fullmatch(lines[first - 1].text):
        first -= 1
    while last + 1 < len(lines) and _LABELLED.fullmatch(lines[last + 1].text):
        last += 1
    while last + 1 < len(lines) and cue("ocr_warning").search(fold(lines[last + 1].text)):
        last += 1
    return lines[first if first > _LINES_BEFORE_THE_RECORD else 0 : last + 1]


def notices(text: str) -> Iterator[Notice]:
    ark = _ARK.search(text, 0, NOTICES_WITHIN)
    if not ark:
        return
    record = _record(list(lines_of(text)), ark.start(1))
    labelled = [(line, found) for line in record if (found := _LABELLED.fullmatch(line.text))]
    if not any(labelled_field(found[1], "fra") == "title" for _, found in labelled):
        return
    said = NoticeLine(ark.start(1), ark[1]).declaration(_METHOD, _CONFIDENCE)
    facts = [
        *said.facts("identifier", ark[1]),
        *said.facts("file_publisher", "Gallica"),
        *said.facts("origin", "digitised"),
    ]
    for line, found in labelled:
        facts += _facts(found[1], found[2], line.declaration(_METHOD, _CONFIDENCE))
    yield Notice(record[0].start, record[-1].end, tuple(facts))
