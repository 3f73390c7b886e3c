"""What a reader makes of a file: its text, the text's zones, and what the file declares."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from enum import StrEnum, auto

from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.structure import Role, Tagged
from amis_pipeline.core.text import around, shorten
from amis_pipeline.core.words import Word, unpack_words

_LONGEST_QUOTE = 400  # in characters, like the next two
_SHORTEST_BODY = 500
_CONTEXT = 60


class Zone(StrEnum):
    """What a stretch of the text is."""

    BOILERPLATE = auto()  # a distributor's header or licence, a library's cover sheet, a modern editor's introduction
    NOTE = auto()  # a transcriber's or editor's note
    TITLE_PAGE = auto()
    CONTENTS = auto()
    PREFACE = auto()
    ABSTRACT = auto()
    CAST = auto()
    BODY = auto()
    COLOPHON = auto()


@dataclass(frozen=True)
class Section:
    zone: Zone
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Anchor:
    """Where in the file the text from `start` on comes from."""

    start: int
    page: int | None = None
    xpath: str | None = None
    type_size: float = 0.0  # in any unit; 0 where the format has none
    words: bytes = b""  # packed; `Document.words` unpacks them
    turn: int = 0  # degrees clockwise that set the page upright


@dataclass(frozen=True)
class Document:
    """A file as it was read. Every offset counts the characters of `text`."""

    media_type: str
    text: str
    sections: tuple[Section, ...]
    declared: tuple[Fact, ...] = ()
    anchors: tuple[Anchor, ...] = ()
    warnings: tuple[str, ...] = ()
    structure: tuple[Tagged, ...] = ()  # in the order of the text, an element before those that it holds
    pages_by_file: tuple[int, ...] = ()  # how many pages each of its files gave, where the format has pages

    def tagged(self, *roles: Role, start: int = 0, end: int | None = None) -> list[Tagged]:
        """The elements of these roles that begin within a span."""
        first = bisect_left(self.structure, start, key=lambda element: element.start)
        last = bisect_left(self.structure, len(self.text) if end is None else end, key=lambda element: element.start)
        return [element for element in self.structure[first:last] if element.tag.role in roles]

    def zones(self, *zones: Zone) -> list[Section]:
        """The stretches of these kinds, each with its `start` and `end`, in the order of the text."""
        return [section for section in self.sections if section.zone in zones]

    def running_text(self) -> list[Section]:
        """The body; failing that, whatever belongs to the book."""
        body = self.zones(Zone.BODY)
        if sum(s.end - s.start for s in body) >= _SHORTEST_BODY:
            return body
        own = [s for s in self.sections if s.zone not in (Zone.BOILERPLATE, Zone.NOTE)]
        return own or self.zones(Zone.NOTE)

    def anchor(self, offset: int) -> Anchor:
        index = bisect_right(self.anchors, offset, key=lambda anchor: anchor.start)
        return self.anchors[index - 1] if index else Anchor(0)

    def words(self, start: int, end: int) -> list[Word]:
        """Those that overlap a span, with their boxes and OCR's confidence. A format with no pages has none."""
        first = max(0, bisect_right(self.anchors, start, key=lambda anchor: anchor.start) - 1)
        last = bisect_left(self.anchors, end, key=lambda anchor: anchor.start)
        found: list[Word] = []
        for anchor in self.anchors[first:last]:
            if anchor.page is not None:
                found += unpack_words(anchor.words, range(start, end), anchor.start, anchor.page, anchor.turn)
        return found

    def evidence(self, start: int, end: int) -> Evidence:
        """A span as a quotation, with its page and boxes or its XPath."""
        anchor = self.anchor(start)
        quote = self.text[start:end]
        if len(quote) > _LONGEST_QUOTE:
            quote = shorten(quote, _LONGEST_QUOTE)
        # Where a file outlines whole lines, a line's words share one box.
        boxes = dict.fromkeys(word.box for word in self.words(start, min(end, start + _LONGEST_QUOTE)) if word.box)
        return Evidence(quote, start, end, anchor.page, anchor.xpath, tuple(boxes), anchor.turn or None)

    def passage(self, start: int, end: int) -> Evidence:
        """A span with a few words on either side."""
        return self.evidence(*around(self.text, start, end, _CONTEXT))

    def samples(self, count: int, length: int) -> list[tuple[int, int]]:
        """Up to `count` passages, evenly spread over the running text."""
        sections = self.running_text()
        total = sum(s.end - s.start for s in sections)
        stride = max(length, total // count)
        passages, skip = [], 0
        for section in sections:
            start = section.start + skip
            while start < section.end:
                passages.append((start, min(start + length, section.end)))
                start += stride
            # In a short text, every section is read from its start.
            skip = start - section.end if stride > length else 0
        return passages[:count]
