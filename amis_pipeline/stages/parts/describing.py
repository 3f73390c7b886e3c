"""The facts of one part: its entry in the table of contents, and what its opening and its close say of it."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.bibliography.casing import WORD, tidy
from amis_pipeline.core.document import Document
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.languages import UNDETERMINED, language_code
from amis_pipeline.core.parts import FIRST_LINE, INCIPIT, SPAN
from amis_pipeline.core.structure import Role
from amis_pipeline.core.text import shorten
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.stages.letter.lines import Line, closing_lines, lines_between, opening_lines
from amis_pipeline.stages.letter.names import signature_in
from amis_pipeline.stages.letter.reading import dateline_facts, find_dateline, letter_facts
from amis_pipeline.stages.parts.division import Division
from amis_pipeline.stages.parts.pieces import PROSE, Piece
from amis_pipeline.stages.title_page.capitals import with_capitals

_LONGEST_TITLE = 300  # characters
_LONGEST_FIRST_LINE = 80  # characters
_INCIPIT = 60  # characters
_FIRST_LINE_WITHIN = 1000
_SHOWS_ITS_NAMES = 20_000  # characters of a part, where the case of its title's words is looked up
_INITIALS = 3  # letters; a longer word in capitals is no acronym
_BYLINE = 0.85
_SIGNED = 0.7
_UNMARKED_SIGNATURE = 0.45
_FOOT = 2  # lines


def _first_line(document: Document, piece: Piece) -> Line | None:
    division = piece.division
    lines = lines_between(document, division.body, min(division.end, division.body + _FIRST_LINE_WITHIN))
    own = [line for line in lines if not line.tag and not line.text.startswith("[")]
    if piece.form == "letters":
        own = [line for line in own if line.is_running] or own
    return next(iter(own or lines), None)


def _printed_title(document: Document, division: Division, language: str) -> str:
    title = division.heading.title
    if title.isupper() or any(word.isupper() and len(word) > _INITIALS for word in WORD.findall(title)):
        return with_capitals(title, document.text[division.body : division.end][:_SHOWS_ITS_NAMES], language)
    return title


def _method(piece: Piece) -> str:
    if piece.is_typed:
        return "typed-division"
    return "table-of-contents" if piece.division.is_listed else "heading"


def entry_of(document: Document, piece: Piece, confidence: float, language: str) -> Fact | None:
    division = piece.division
    title = _printed_title(document, division, language)
    details = {SPAN: f"{division.start}-{division.end}"}
    start, end = division.start, division.body
    if first := _first_line(document, piece):
        details[INCIPIT] = shorten(first.text, _INCIPIT)
        if not title:
            title = shorten(tidy(first.text), _LONGEST_FIRST_LINE)
            details[FIRST_LINE] = "yes"
        if not division.heading.title or division.body <= division.start:
            start, end = first.start, first.end
    if not title:
        return None
    evidence = (document.evidence(start, end),)
    return Fact("contains", shorten(title, _LONGEST_TITLE), confidence, _method(piece), evidence, details=details)


def _dated(document: Document, marked: list[Line], foot: list[Line], language: str) -> Iterator[Fact]:
    dateline = find_dateline(marked or foot, language)
    if dateline and dateline.edtf:
        # With no month and no markup, only a known town shows that the line is a dateline.
        is_sure = marked or dateline.has_month or not dateline.place or look_up(dateline.place)
        yield from dateline_facts(document, dateline) if is_sure else ()


def _signed(document: Document, marked: list[Line], foot: list[Line], language: str) -> Iterator[Fact]:
    apart = [line for line in foot if document.text[line.start - 2 : line.start] == "\n\n"]
    for line in marked or apart:
        name = signature_in(line, language)
        if name and (marked or len(name.label.split()) > 1):
            confidence, evidence = (
                _SIGNED if marked else _UNMARKED_SIGNATURE,
                (document.evidence(line.start, line.end),),
            )
            yield Fact("author", name.label, confidence, "signature", evidence, details=name.details)


def _signed_and_dated(document: Document, piece: Piece, language: str) -> Iterator[Fact]:
    """A poem or an article may end with its author's name, and with a place and a date."""
    division = piece.division
    closing = closing_lines(document, division.body, division.end, language)
    foot = [line for line in closing[-_FOOT:] if not line.is_running]
    at_either_end = (*opening_lines(document, division.start, division.end), *closing)
    yield from _dated(document, [line for line in at_either_end if line.role is Role.DATELINE], foot, language)
    if not piece.byline:
        signatures = [line for line in closing if line.role in (Role.SIGNATURE, Role.BYLINE)]
        yield from _signed(document, signatures, foot, language)


def part_facts(document: Document, piece: Piece, entry: Fact, language: str) -> Iterator[Fact]:
    if piece.form != PROSE:
        yield replace(entry, field="genre", value=piece.form, confidence=max(entry.confidence, _SIGNED), details={})
    for line, name in piece.byline:
        yield Fact(
            "author", name.label, _BYLINE, "byline", (document.evidence(line.start, line.end),), details=name.details
        )
    if piece.form == "letters" and piece.letter:
        yield from letter_facts(document, piece.letter)
    else:
        yield from _signed_and_dated(document, piece, language)
    tag = piece.division.tag
    if tag and (code := language_code(tag.values.get("language", ""))) not in (None, "", UNDETERMINED):
        yield replace(entry, field="language", value=code or "", confidence=_BYLINE, method="xml-lang", details={})
