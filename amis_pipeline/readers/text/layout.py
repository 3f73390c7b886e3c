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
    edges = Counter(
        _edge_key(line) for page in pages if len(page.lines) > 8 for line in (page.lines[0], page.lines[-1])
    )
    return {key for key, count in edges.items() if count >= 3} | {""}


def _edge_key(line: PrintedLine) -> str:
    return re.sub(r"[\d ]", "", match_key(line.text))


def _is_another_display_line(line: PrintedLine, previous: PrintedLine, step: float) -> bool:
    """Short lines, set well apart, keep their own type sizes even where these are close."""
    smaller, larger = sorted((line.size, previous.size))
    are_short = max(len(line.text), len(previous.text)) < _LONGEST_DISPLAY_LINE
    return are_short and step > _DISPLAY_LEADING * smaller and larger > _NEXT_TYPE_SIZE * smaller


def _breaks_before(line: PrintedLine, previous: PrintedLine, pitch: float, width: int) -> bool:
    if line.opens_block or (line.size and previous.size and not 0.75 < line.size / previous.size < 1.33):
        return True
    if line.top is not None and previous.top is not None:
        step = line.top - previous.top
        if step > max(1.3 * pitch, 1.25 * line.size) or step < -line.size:
            return True
        if _is_another_display_line(line, previous, step):
            return True
    return len(previous.text) < 0.7 * width and previous.text.endswith(tuple('.!?»”"')) and width > 45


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


def _blocks(page: PrintedPage, heads: set[str], zone: Zone | None) -> Iterator[Block]:
    lines = [line for line in page.lines if line.text.strip()]
    for edge in (0, -1):
        # A short page may be a title page, whose first line the running heads repeat and whose last is a year.
        is_year = lines and re.search(r"\b(?:1[4-9]|20)\d\d\b", lines[edge].text)
        is_folio = lines and re.fullmatch(r"\W*\d{1,3}\W*", lines[edge].text)
        if is_folio or (len(lines) > 8 and page.number > 1 and not is_year and _edge_key(lines[edge]) in heads):
            lines.pop(edge)
    steps = [b.top - a.top for a, b in pairwise(lines) if a.top and b.top and b.top > a.top]
    usual_size = median(line.size for line in lines) if lines else 0
    pitch = min(sorted(steps)[len(steps) // 5], 1.6 * usual_size) if steps else 0
    width = max((len(line.text) for line in lines), default=0)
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
