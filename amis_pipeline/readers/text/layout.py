"""From the lines of printed pages to paragraphs: for PDF, OCR and their kin."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import LOWER, clean, match_key
from amis_pipeline.core.words import each_place, pack_word
from amis_pipeline.readers.notices import cover_sheet
from amis_pipeline.readers.text.assemble import Block, from_blocks

_COVER_WITHIN = 3
_LONGEST_DISPLAY_LINE = 50  # characters
_DISPLAY_LEADING, _NEXT_TYPE_SIZE = 1.6, 1.08  # both as multiples of a type size
_WORD_BREAK = re.compile(rf"(?<=[^\W\d])(?:[¬\xad⸗]\n?|-\n(?=[{LOWER}]))")
_FOLIO = re.compile(r"\W*\d{1,3}\W*")
_YEAR = re.compile(r"\b(?:1[4-9]|20)\d\d\b")
_MOST_LINES_OF_A_SHORT_PAGE = 8
_FEWEST_RUNNING_HEADS = 3
_SMALLER_TYPE, _LARGER_TYPE = 0.75, 1.33  # than the line before
_GAP_IN_PITCHES = 1.3
_GAP_IN_SIZES = 1.25
_WIDEST_PITCH = 1.6  # in type sizes
_CLOSEST_STEPS = 5  # one step in so many is as close as a paragraph's lines
_SHORT_LINE = 0.7  # of the page's longest
_NARROWEST_PROSE = 45  # characters
_ENDS_A_SENTENCE = tuple('.!?»”"')


@dataclass(frozen=True, slots=True)
class PrintedLine:
    text: str
    top: float | None = None  # downward from the top of the page
    size: float = 0.0
    opens_block: bool = False
    places: bytes = b""  # packed, one for each word of `text.split()`, on the upright page


@dataclass(frozen=True)
class PrintedPage:
    number: int
    lines: Sequence[PrintedLine]
    turn: int = 0  # degrees clockwise that it was turned to be read

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)


def is_cover_sheet(page: PrintedPage) -> bool:
    return page.number <= _COVER_WITHIN and cover_sheet.is_cover_sheet(page.text)


def _running_heads(pages: Sequence[PrintedPage]) -> set[str]:
    edges: Counter[str] = Counter()
    for page in pages:
        if len(page.lines) > _MOST_LINES_OF_A_SHORT_PAGE:
            edges.update((_edge_key(page.lines[0]), _edge_key(page.lines[-1])))
    return {key for key, count in edges.items() if count >= _FEWEST_RUNNING_HEADS} | {""}


def _edge_key(line: PrintedLine) -> str:
    return re.sub(r"[\d ]", "", match_key(line.text))


def _is_another_display_line(line: PrintedLine, previous: PrintedLine, step: float) -> bool:
    """Short lines, set well apart, keep their own type sizes even where these are close."""
    smaller, larger = sorted((line.size, previous.size))
    are_short = max(len(line.text), len(previous.text)) < _LONGEST_DISPLAY_LINE
    return are_short and step > _DISPLAY_LEADING * smaller and larger > _NEXT_TYPE_SIZE * smaller


def _is_set_apart(line: PrintedLine, previous: PrintedLine, pitch: float) -> bool:
    if line.top is None or previous.top is None:
        return False
    step = line.top - previous.top
    is_a_new_column = step < -line.size
    is_after_a_gap = step > max(_GAP_IN_PITCHES * pitch, _GAP_IN_SIZES * line.size)
    return is_a_new_column or is_after_a_gap or _is_another_display_line(line, previous, step)


def _breaks_before(line: PrintedLine, previous: PrintedLine, pitch: float, width: int) -> bool:
    changes_type = line.size and previous.size and not _SMALLER_TYPE < line.size / previous.size < _LARGER_TYPE
    if line.opens_block or changes_type or _is_set_apart(line, previous, pitch):
        return True
    is_short = width > _NARROWEST_PROSE and len(previous.text) < _SHORT_LINE * width
    return is_short and previous.text.endswith(_ENDS_A_SENTENCE)


def _joined(text: str) -> str:
    """Broken words made whole, and the text made clean."""
    return clean(_WORD_BREAK.sub("", text.replace("ſ", "s"))).strip()


def _words(lines: list[PrintedLine], text: str) -> bytes:
    """Finds the lines' words, one after another, in the text that they were joined into."""
    if not any(line.places for line in lines):
        return b""
    packed, cursor = [], 0
    for line in lines:
        for word, place in zip(line.text.split(), each_place(line.places), strict=True):
            while text[cursor : cursor + 1].isspace():
                cursor += 1
            if not text.startswith(word, cursor):
                word = _joined(word)
            if not text.startswith(word, cursor):
                word = word.removesuffix("-")
            if word and text.startswith(word, cursor):
                packed.append(pack_word(cursor, cursor + len(word), place))
                cursor += len(word)
    return b"".join(packed)


def _without_furniture(page: PrintedPage, heads: set[str]) -> list[PrintedLine]:
    """The page's lines, but for its number and its running head."""
    lines = [line for line in page.lines if line.text.strip()]
    for edge in (0, -1):
        if not lines:
            break
        # A short page may be a title page, whose first line the running heads repeat and whose last is a year.
        may_have_a_head = len(lines) > _MOST_LINES_OF_A_SHORT_PAGE and page.number > 1
        is_a_head = may_have_a_head and not _YEAR.search(lines[edge].text) and _edge_key(lines[edge]) in heads
        if is_a_head or _FOLIO.fullmatch(lines[edge].text):
            lines.pop(edge)
    return lines


def _pitch(lines: list[PrintedLine]) -> float:
    """The step from one line of a paragraph to the next."""
    steps = []
    for above, below in pairwise(lines):
        if above.top and below.top and below.top > above.top:
            steps.append(below.top - above.top)
    if not steps:
        return 0
    return min(sorted(steps)[len(steps) // _CLOSEST_STEPS], _WIDEST_PITCH * median(line.size for line in lines))


def _blocks(page: PrintedPage, heads: set[str], zone: Zone | None) -> Iterator[Block]:
    lines = _without_furniture(page, heads)
    pitch, width = _pitch(lines), max((len(line.text) for line in lines), default=0)
    groups: list[list[PrintedLine]] = []
    for line in lines:
        if not groups or _breaks_before(line, groups[-1][-1], pitch, width):
            groups.append([])
        groups[-1].append(line)
    for group in groups:
        text = _joined("\n".join(line.text.strip() for line in group))
        size = round(median(line.size for line in group), 1)
        yield Block(text, zone, page.number, None, size, _words(group, text), page.turn)


def paged_document(
    media_type: str, pages: Sequence[PrintedPage], declared: list[Fact], warnings: list[str]
) -> Document:
    heads, facts = _running_heads(pages), list(declared)
    blocks: list[Block] = []
    for page in pages:
        is_cover = is_cover_sheet(page)
        blocks += _blocks(page, heads, Zone.BOILERPLATE if is_cover else None)
        facts += cover_sheet.cover_facts(page.text, page.number) if is_cover else ()
    return from_blocks(media_type, blocks, facts, warnings)
