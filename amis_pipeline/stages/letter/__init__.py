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
_UNPRINTED, _PRINTED = "letter", "printed-letter"
_CONFIDENCE = {_UNPRINTED: 0.85, _PRINTED: 0.75}
_LONGEST, _LONGEST_UNSIGNED = 100_000, 10_000  # characters
_FEWEST_SIGNS = 3
_MOST_LINES_OF_A_LETTERHEAD = 5
_LONGEST_CLOSE = 150  # characters before the valediction, where the greeting may be said again
_OF_A_TITLE_PAGE = "publisher_lead printer_lead publisher_trade printer_trade privilege"


def is_unprinted_letter(facts: Iterable[Fact]) -> bool:
    """Such a file has no title page: its first lines are neither a title nor an imprint."""
    return any(fact.method == _UNPRINTED for fact in facts)


def _own_span(document: Document, language: str) -> tuple[int, int]:
    """Where the markup divides the text, a letter is the first division that it types so: the rest is enclosed."""
    divisions = document.tagged(Role.DIVISION)
    letters = [
        division
        for division in divisions
        if table("division_types", widened(language)).get(fold(division.tag.kind)) == GENRE
    ]
    if len(letters) > 1:
        return 0, 0
    if letters and not any(division.end <= letters[0].start for division in divisions):
        return letters[0].start, letters[0].end
    is_tei = document.media_type == "application/tei+xml"
    own = document.zones(Zone.BODY) if is_tei else [s for s in document.sections if s.zone is not Zone.BOILERPLATE]
    return (own[0].start, own[-1].end) if own else (0, 0)


def _first_sign(letter: Letter) -> int:
    dated = [letter.dateline.line] if letter.dateline and letter.dateline.has_month else []
    return min(line.start for line in [*dated, *(sign[0] for sign in (letter.greeting, letter.address) if sign)])


def _has_its_signs(letter: Letter, length: int) -> bool:
    if letter.signature or letter.valediction:
        is_opened = letter.greeting or letter.address or (letter.signature and letter.valediction)
        return bool(is_opened) and letter.signs >= _FEWEST_SIGNS
    is_dated = letter.dateline and letter.dateline.has_month and letter.dateline.edtf
    return bool(is_dated and letter.greeting) and length <= _LONGEST_UNSIGNED


def _holds_more(document: Document, letter: Letter, start: int, end: int, language: str) -> bool:
    """Whether a chapter or another letter follows the opening, or the text goes on after a signature."""
    lines = lines_between(document, start, end)[1:]
    short = [line for line in lines if not line.is_running]
    if any(heading_kind(line.text, language) in ("chapter", "part", "act", "canto", "letter") for line in short):
        return True
    close = letter.valediction or (letter.signature[0] if letter.signature else None)
    limit = close.start - _LONGEST_CLOSE if close else end
    apart = (line for line in short if line.start < limit and document.text.startswith("\n\n", line.start - 2))
    if any(line.text[-1] in ",:" and greeting_in(line, language) == line.text.rstrip(",: ") for line in apart):
        return True
    pairs = ((above, line) for above, line in pairwise(lines) if line.start < limit and not above.is_running)
    return any(is_valediction(above, language) and signature_in(line, language) for above, line in pairs)


def _is_a_dedication(document: Document, letter: Letter, opening: list[Line], end: int, language: str) -> bool:
    if any(heading_kind(line.text, language) == "preface" for line in opening):
        return True
    is_headed_by_its_date = letter.dateline and letter.dateline.line in opening and letter.dateline.has_month
    offers_a_book = cue("dedicating", language).search(fold(document.text[opening[0].start : end]))
    return bool(offers_a_book) and not is_headed_by_its_date


def _kind(letter: Letter, opening: list[Line], language: str) -> str | None:
    """What stands above a letter is a letterhead, or a title page that calls it a letter. Else it prefaces a book."""
    above = [line for line in opening if line.start < _first_sign(letter)]
    header = [line for line in opening if not line.is_running and not (letter.address and line == letter.address[0])]
    has_imprint = any(cue(_OF_A_TITLE_PAGE, language).search(line.folded) for line in header)
    has_byline = any(cue("by", language).match(line.folded) for line in header)
    if (has_imprint or has_byline) and any(cue("letter", language).search(line.folded) for line in header):
        return _PRINTED
    is_a_title_page = has_byline or len(above) > _MOST_LINES_OF_A_LETTERHEAD or (has_imprint and len(above) > 2)
    return None if is_a_title_page else _UNPRINTED


def run(context: Context) -> Iterator[Fact]:
    document, language = context.document, context.value("language")
    start, end = _own_span(document, language)
    is_declared = GENRE in context.values("genre")
    if end - start > _LONGEST or (context.value("genre") and not is_declared) or context.value("contains"):
        return
    opening = opening_lines(document, start, end)
    letter = read_letter(document, opening, end, language)
    if not _has_its_signs(letter, end - start) or _holds_more(document, letter, opening[-1].start, end, language):
        return
    kind = _kind(letter, opening, language)
    if not kind or _is_a_dedication(document, letter, opening, end, language):
        return
    if document.zones(Zone.TITLE_PAGE) and document.tagged(Role.DIVISION):
        kind = _PRINTED
    first = next(line for line in opening if line.start >= min(_first_sign(letter), opening[-1].start))
    yield Fact("genre", GENRE, _CONFIDENCE[kind], kind, (document.evidence(first.start, first.end),))
    # A cataloguer knew the full names. A title page names its author better than a signature does.
    for fact in letter_facts(document, letter):
        if not context.value(fact.field) and not (kind == _PRINTED and fact.field == "author"):
            yield fact
