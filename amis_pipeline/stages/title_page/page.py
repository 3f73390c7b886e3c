"""The two ends of a book, without what others wrote round it."""

import re
from dataclasses import dataclass

from amis_pipeline.core.document import Document, Section, Zone
from amis_pipeline.core.fact import Evidence
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, widened

OF_THE_BOOK = tuple(zone for zone in Zone if zone not in (Zone.BOILERPLATE, Zone.NOTE))
_FRONT_LENGTH = 24_000
_BACK_LENGTH = 700
_JOINT = "\n\n\n"
_MARKUP = re.compile(r"\{[^{}]{0,12}\}|</?[a-z]{1,4}>|[#=+¶]|(?<![^\W_])_|_(?![^\W_])", re.IGNORECASE)
_BRACKETED = re.compile(r"\[\s*([^\W\d][^\]]{0,410})\]")


@dataclass(frozen=True)
class BookEnds:
    """`text` is the front and then the back. Markup and notes are blanked, and so each part keeps its length."""

    document: Document
    text: str
    front_offset: int
    front_length: int
    back_offset: int

    def offset(self, position: int) -> int:
        """From a position in `text` to one in the document."""
        if position <= self.front_length:
            return self.front_offset + position
        return self.back_offset + max(0, position - self.front_length - len(_JOINT))

    def evidence(self, start: int, end: int) -> tuple[Evidence, ...]:
        return (self.document.evidence(self.offset(start), self.offset(end)),)

    def type_size(self, position: int) -> float:
        return self.document.anchor(self.offset(position)).type_size


def _blanked(found: re.Match[str]) -> str:
    return re.sub(r"[^\n]", " ", found[0])


def _excerpt(document: Document, sections: list[Section], start: int, end: int, language: str) -> str:
    text = ""
    for section in sections:
        if section.start < end and start < section.end:
            text = text.ljust(section.start - start, "\n")
            text += document.text[max(start, section.start) : min(end, section.end)]
    note = cue("picture_note", widened(language))
    text = _BRACKETED.sub(lambda found: _blanked(found) if note.match(fold(found[1])) else found[0], text)
    return _MARKUP.sub(_blanked, text)


def own_text(document: Document, zones: tuple[Zone, ...] = OF_THE_BOOK, language: str = "") -> BookEnds:
    sections = document.zones(*zones)
    start, end = (sections[0].start, sections[-1].end) if sections else (0, 0)
    front = _excerpt(document, sections, start, start + _FRONT_LENGTH, language)
    back_start = max(start + _FRONT_LENGTH, end - _BACK_LENGTH)
    back = _excerpt(document, sections, back_start, end, language)
    return BookEnds(document, front + _JOINT + back if back else front, start, len(front), back_start)
