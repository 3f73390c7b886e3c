"""Cutting the front of a text into pieces, none of which straddles two elements of a title page."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from amis_pipeline.bibliography.lines import is_prose
from amis_pipeline.bibliography.titles import volume_pattern
from amis_pipeline.core.text import capital_share
from amis_pipeline.lexicons import cue

_BLOCK = re.compile(r"\S[^\n]*(?:\n[ \t]*\S[^\n]*)*")
_STOP = re.compile(
    r"(?:[^\W\d]{4}|\d|[!?)»”]|\b(?![MDCLXVI]{3})[A-Z]{3})[.:]\s+|[!?:]\s+(?=[A-ZÀ-Þ])|\s*(?:--+|—| - )\s*|\s+(?=[(\[])"
)
_CASE_TURN = re.compile(r"[A-ZÀ-Þ]{3}[,.]? +(?=[A-ZÀ-Þ](?: ?[A-ZÀ-Þ]?[a-zß-ÿ]))|[a-zß-ÿ]{2}[,.]? +(?=[A-ZÀ-Þ]{2,}\b)")
_OPENERS = "by translator illustrator author_of privilege publisher_lead printer_lead premiere"


@dataclass
class Piece:
    start: int
    end: int
    block: int
    opens_block: bool
    opens_line: bool
    prose: bool = False
    traits: dict[str, float] = field(default_factory=dict)


def _is_wrapped(block: str) -> bool:
    """Whether the line ends are a margin's doing and not a compositor's."""
    lines = block.split("\n")
    return len(lines) > 1 and min(len(line.strip()) for line in lines[:-1]) > 45 and capital_share(block) < 0.3


def blocks(text: str) -> Iterator[tuple[int, int, bool]]:
    """(start, end, is prose) of each paragraph."""
    for block in _BLOCK.finditer(text):
        wording = block[0].rstrip()
        opening = wording[:60]
        is_display = len(wording) < 900 and (capital_share(opening) > 0.6 or len(opening.split("\n")[0].strip()) < 25)
        yield block.start(), block.start() + len(wording), is_prose(wording) and not is_display


def cut_block(
    text: str, folded: str, span: tuple[int, int], number: int, marks: set[int], language: str
) -> Iterator[Piece]:
    """`marks` are further places to cut: where names, towns and dates begin and end."""
    start, end = span
    line_starts = (
        set() if _is_wrapped(text[start:end]) else {m.end() for m in re.compile(r"\n").finditer(text, start, end)}
    )
    cuts = {start, end} | line_starts | {mark for mark in marks if start < mark < end}
    cuts |= {found.end() for pattern in (_STOP, _CASE_TURN) for found in pattern.finditer(text, start, end)}
    cuts |= {
        found.start()
        for found in cue(_OPENERS, language).finditer(folded, start, end)
        if text[found.start() - 1] == " "
    }
    cuts |= {found.start() for found in volume_pattern(language).finditer(folded, start, end)}
    pieces: list[Piece] = []
    edges = sorted(cuts)
    for left, right in pairwise(edges):
        wording = text[left:right]
        if any(map(str.isalnum, wording)) or "&" in wording:
            first = left + len(wording) - len(wording.lstrip(" \t\n,.;:"))
            opens_line = not pieces or any(pieces[-1].end <= at <= first for at in line_starts)
            pieces.append(Piece(first, left + len(wording.rstrip()), number, not pieces, opens_line, is_prose(wording)))
        elif pieces and wording.strip() and "\n" not in text[pieces[-1].end : left]:
            pieces[-1].end = left + len(wording.rstrip())
    yield from pieces
