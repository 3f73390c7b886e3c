"""From a reader's blocks of text to a Document."""

from collections.abc import Iterable
from dataclasses import dataclass

from amis_pipeline.core.document import Anchor, Document, Section, Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.structure import Tag, Tagged
from amis_pipeline.core.text import clean
from amis_pipeline.readers.notices import find_notices
from amis_pipeline.readers.notices.gutenberg import unwrap
from amis_pipeline.readers.text.zoning import find_zones


@dataclass(slots=True)
class Block:
    """A paragraph, a heading or a line that stands alone."""

    text: str
    zone: Zone | None = None  # None leaves it to be inferred
    page: int | None = None
    xpath: str | None = None
    type_size: float = 0.0
    words: bytes = b""  # packed, with offsets into the text, which must then be clean already
    turn: int = 0
    tags: tuple[Tag, ...] = ()  # of the elements that it lies in, outermost first
    ids: tuple[str, ...] = ()  # by which a link may lead to it


def _overlaid(sections: list[Section], marked: list[Section]) -> list[Section]:
    for mark in marked:
        before = (Section(s.zone, s.start, min(s.end, mark.start)) for s in sections if s.start < mark.start)
        after = (Section(s.zone, max(s.start, mark.end), s.end) for s in sections if s.end > mark.end)
        sections = [*before, mark, *after]
    return sections


def from_text(media_type: str, text: str, declared: Iterable[Fact] = ()) -> Document:
    start, end, facts = unwrap(text)
    added = [Section(Zone.BOILERPLATE, a, b) for a, b in ((0, start), (end, len(text))) if a < b]
    book = text
    for notice in find_notices(text):
        added.append(Section(Zone.BOILERPLATE, notice.start, notice.end))
        facts += notice.facts
        # Read as prose, a notice would end the front matter before the title page.
        book = book[: notice.start] + "\n" * (notice.end - notice.start) + book[notice.end :]
    sections = _overlaid(find_zones(book, start, end), added)
    return Document(media_type, text, tuple(sections), (*declared, *facts))


class _Assembly:
    """A text that grows by a block at a time."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.anchors: list[Anchor] = []
        self.marked: list[Section] = []  # the zones that the blocks state
        self.is_all_marked = True
        self._starts: dict[Tag, int] = {}
        self._ends: dict[Tag, int] = {}
        self._length = 0

    def _gap_before(self, block: Block) -> str:
        if not self.anchors:
            return ""
        turns_page = block.page != self.anchors[-1].page and block.xpath is None
        return "\n\n\n" if turns_page else "\n\n"

    def _mark(self, zone: Zone | None, start: int, end: int) -> None:
        if zone is None:
            self.is_all_marked = False
        elif self.marked and (self.marked[-1].zone, self.marked[-1].end) == (zone, self._length):
            self.marked[-1] = Section(zone, self.marked[-1].start, end)
        else:
            self.marked.append(Section(zone, start, end))

    def add(self, block: Block, text: str) -> None:
        gap = self._gap_before(block)
        start = self._length + len(gap)
        end = start + len(text)
        self.pieces += [gap, text]
        self.anchors.append(Anchor(start, block.page, block.xpath, block.type_size, block.words, block.turn))
        for tag in block.tags:
            self._starts.setdefault(tag, start)
            self._ends[tag] = end
        self._mark(block.zone, start, end)
        self._length = end

    def structure(self) -> tuple[Tagged, ...]:
        return tuple(Tagged(tag, start, self._ends[tag]) for tag, start in self._starts.items())


def from_blocks(
    media_type: str, blocks: Iterable[Block], declared: Iterable[Fact] = (), warnings: Iterable[str] = ()
) -> Document:
    assembly = _Assembly()
    for block in blocks:
        if text := clean(block.text).strip():
            assembly.add(block, text)
    text, sections = "".join(assembly.pieces), assembly.marked
    if not assembly.is_all_marked:
        plain = from_text(media_type, text, declared)
        sections, declared = _overlaid(list(plain.sections), assembly.marked), plain.declared
    anchors = tuple(assembly.anchors)
    return Document(media_type, text, tuple(sections), tuple(declared), anchors, tuple(warnings), assembly.structure())
