"""Letters that are drawn twice, for a bold or a shadowed look, and so read as "RROOMMAANN"."""

import re
from collections.abc import Sequence

from amis_pipeline.readers.formats.pdf.glyphs import Glyphs

_ALL_DOUBLED = re.compile(r"(?<!\S)(?:(\S)\1)+(?!\S)")


def _is_drawn_over(glyphs: Glyphs, first: int, second: int) -> bool:
    left, top, right, bottom = glyphs.body(first, first)
    other_left, other_top, _, _ = glyphs.body(second, second)
    return abs(other_left - left) < (right - left) / 2 and abs(other_top - top) < (bottom - top) / 2


def without_overprint(text: str, indices: Sequence[int], glyphs: Glyphs) -> tuple[str, Sequence[int]]:
    """`indices` are those of the text's characters in the layer. Only their places tell "XX" from a doubled "X"."""
    repeats: set[int] = set()
    for word in _ALL_DOUBLED.finditer(text):
        seconds = range(word.start() + 1, word.end(), 2)
        if all(_is_drawn_over(glyphs, indices[second - 1], indices[second]) for second in seconds):
            repeats.update(seconds)
    if not repeats:
        return text, indices
    kept = [position for position in range(len(text)) if position not in repeats]
    return "".join(text[position] for position in kept), [indices[position] for position in kept]
