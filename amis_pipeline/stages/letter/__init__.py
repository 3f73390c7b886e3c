"""A file that is one letter: its sender, its addressee, and where and when it was written."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.structure import Role
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, table, widened
from amis_pipeline.stages.letter.lines import Line, lines_between, opening_lines
from amis_pipeline.stages.letter.names import greeting_in, is_valediction, signature_in
from amis_pipeline.stages.letter.reading import Letter, letter_facts, read_letter
from amis_pipeline.stages.stage import Context

GENRE = "letters"
_UNPRINTED = "letter"
_PRINTED = "printed-letter"
_CONFIDENCE = {_UNPRINTED: 0.85, _PRINTED: 0.75}
_LONGEST = 100_000  # characters
_LONGEST_UNSIGNED = 10_000  # characters
_FEWEST_SIGNS = 3
_MOST_LINES_OF_A_LETTERHEAD = 5
_LONGEST_CLOSE = 150  # characters before the valediction, where the greeting may be said again
_OF_A_TITLE_PAGE = "publisher_lead printer_lead publisher_trade printer_trade privilege"
_OPENS_A_DIVISION = ("chapter", "part", "act", "canto", "letter")
_MOST_LINES_WITH_AN_IMPRINT = 2  # of a letterhead


def is_unprinted_letter(facts: Iterable[Fact]) -> bool:
    """Such a file has no title page: its first lines are neither a title nor an imprint."""
    return any(fact.method == _UNPRINTED for fact in facts)


def _whole_span(document: Document) -> tuple[int, int]:
    if document.media_type == "application/tei+xml":
        own = document.zones(Zone.BODY)
    else:
        own = [section for section in document.sections if section.zone is not Zone.BOILERPLATE]
    return (own[0].start, own[-1].end) if own else (0, 0)


def _own_span(document: Document, language: str) -> tuple[int, int]:
    """Where the markup divides the text, a letter is the first division that it types so: the rest is enclosed."""
    divisions = document.tagged(Role.DIVISION)
    types = table("division_types", widened(language))
    letters = [division for division in divisions if types.get(fold(division.tag.kind)) == GENRE]
    if len(letters) > 1:
        return 0, 0
    if letters and not any(division.end <= letters[0].start for division in divisions):
        return letters[0].start, letters[0].end
    return _whole_span(document)


def _first_sign(letter: Letter) -> int:
    dated = [letter.dateline.line] if letter.dateline and letter.dateline.has_month else []
    return min(line.start for line in [*dated, *(sign[0] for sign in (letter.greeting, letter.address) if sign)])


def _is_dated_in_full(letter: Letter) -> bool:
    return bool(letter.dateline and letter.dateline.has_month and letter.dateline.edtf)


def _has_its_signs(letter: Letter, length: int) -> bool:
    if letter.signature or letter.valediction:
        is_opened = letter.greeting or letter.address or (letter.signature and letter.valediction)
        return bool(is_opened) and letter.signs >= _FEWEST_SIGNS
    return _is_dated_in_full(letter) and bool(letter.greeting) and length <= _LONGEST_UNSIGNED


def _is_a_greeting(document: Document, line: Line, language: str) -> bool:
    stands_apart = document.text.startswith("\n\n", line.start - 2)
    return stands_apart and line.text[-1] in ",:" and greeting_in(line, language) == line.text.rstrip(",: ")


def _has_a_close(lines: list[Line], language: str) -> bool:
    return any(
        not above.is_running and is_valediction(above, language) and signature_in(line, language)
        for above, line in pairwise(lines)
    )


def _end_of_the_body(letter: Letter, end: int) -> int:
    close = letter.valediction or (letter.signature[0] if letter.signature else None)
    return close.start - _LONGEST_CLOSE if close else end


def _holds_more(document: Document, letter: Letter, start: int, end: int, language: str) -> bool:
    """Whether a chapter or another letter follows the opening, or the text goes on after a signature."""
    lines = lines_between(document, start, end)[1:]
    if any(heading_kind(line.text, language) in _OPENS_A_DIVISION for line in lines if not line.is_running):
        return True
    limit = _end_of_the_body(letter, end)
    body = [line for line in lines if line.start < limit]
    if any(_is_a_greeting(document, line, language) for line in body if not line.is_running):
        return True
    return _has_a_close(body, language)


def _is_a_dedication(document: Document, letter: Letter, opening: list[Line], end: int, language: str) -> bool:
    if any(heading_kind(line.text, language) == "preface" for line in opening):
        return True
    is_headed_by_its_date = letter.dateline and letter.dateline.line in opening and letter.dateline.has_month
    offers_a_book = cue("dedicating", language).search(fold(document.text[opening[0].start : end]))
    return bool(offers_a_book) and not is_headed_by_its_date


def _heading_lines(letter: Letter, opening: list[Line]) -> list[str]:
    """The short lines of the opening but for the address, folded."""
    address = letter.address[0] if letter.address else None
    return [line.folded for line in opening if not line.is_running and line != address]


def _kind(letter: Letter, opening: list[Line], language: str) -> str | None:
    """What stands above a letter is a letterhead, or a title page that calls it a letter. Else it prefaces a book."""
    header = _heading_lines(letter, opening)
    has_imprint = any(map(cue(_OF_A_TITLE_PAGE, language).search, header))
    has_byline = any(map(cue("by", language).match, header))
    if (has_imprint or has_byline) and any(map(cue("letter", language).search, header)):
        return _PRINTED
    lines_above = sum(line.start < _first_sign(letter) for line in opening)
    most_lines = _MOST_LINES_WITH_AN_IMPRINT if has_imprint else _MOST_LINES_OF_A_LETTERHEAD
    return None if has_byline or lines_above > most_lines else _UNPRINTED


def _may_be_a_letter(context: Context, length: int) -> bool:
    has_another_form = context.value("genre") and GENRE not in context.values("genre")
    return length <= _LONGEST and not has_another_form and not context.value("contains")


def _confirmed_kind(document: Document, letter: Letter, opening: list[Line], span: range, language: str) -> str | None:
    """None where the text is no single letter after all."""
    if not _has_its_signs(letter, span.stop - span.start):
        return None
    if _holds_more(document, letter, opening[-1].start, span.stop, language):
        return None
    kind = _kind(letter, opening, language)
    if not kind or _is_a_dedication(document, letter, opening, span.stop, language):
        return None
    return _PRINTED if document.zones(Zone.TITLE_PAGE) and document.tagged(Role.DIVISION) else kind


def run(context: Context) -> Iterator[Fact]:
    document, language = context.document, context.value("language")
    start, end = _own_span(document, language)
    if not _may_be_a_letter(context, end - start):
        return
    opening = opening_lines(document, start, end)
    letter = read_letter(document, opening, end, language)
    kind = _confirmed_kind(document, letter, opening, range(start, end), language)
    if not kind:
        return
    first = next(line for line in opening if line.start >= min(_first_sign(letter), opening[-1].start))
    yield Fact("genre", GENRE, _CONFIDENCE[kind], kind, (document.evidence(first.start, first.end),))
    # A cataloguer knew the full names. A title page names its author better than a signature does.
    for fact in letter_facts(document, letter):
        if not context.value(fact.field) and not (kind == _PRINTED and fact.field == "author"):
            yield fact
