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


def from_blocks(
    media_type: str, blocks: Iterable[Block], declared: Iterable[Fact] = (), warnings: Iterable[str] = ()
) -> Document:
    pieces: list[str] = []
    anchors: list[Anchor] = []
    marked: list[Section] = []
    starts: dict[Tag, int] = {}
    ends: dict[Tag, int] = {}
    offset, all_marked = 0, True
    for block in blocks:
        if not (text := clean(block.text).strip()):
            continue
        turns_page = bool(anchors) and block.page != anchors[-1].page and block.xpath is None
        gap = "\n\n\n" if turns_page else "\n\n" if anchors else ""
        start, end = offset + len(gap), offset + len(gap) + len(text)
        pieces += [gap, text]
        anchors.append(Anchor(start, block.page, block.xpath, block.type_size, block.words, block.turn))
        for tag in block.tags:
            starts.setdefault(tag, start)
            ends[tag] = end
        if block.zone is None:
            all_marked = False
        elif marked and (marked[-1].zone, marked[-1].end) == (block.zone, offset):
            marked[-1] = Section(block.zone, marked[-1].start, end)
        else:
            marked.append(Section(block.zone, start, end))
        offset = end
    text = "".join(pieces)
    structure = tuple(Tagged(tag, start, ends[tag]) for tag, start in starts.items())
    if all_marked:
        return Document(media_type, text, tuple(marked), tuple(declared), tuple(anchors), tuple(warnings), structure)
    plain = from_text(media_type, text, declared)
    sections = tuple(_overlaid(list(plain.sections), marked))
    return Document(media_type, text, sections, plain.declared, tuple(anchors), tuple(warnings), structure)
