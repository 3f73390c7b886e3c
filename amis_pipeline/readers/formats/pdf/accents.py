"""Putting TeX's accents back on their letters.

TeX draws "é" as two glyphs. In the text layer the accent may come before its letter, after it, or words later and
between spaces of PDFium's making. Only its position tells whose it is, and tells it from an apostrophe or a quote.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache

from amis_pipeline.readers.formats.pdf.glyphs import Glyphs

_MARKS_ABOVE = {
    "`": "\u0300", "ˋ": "\u0300", "´": "\u0301", "ˊ": "\u0301", "ˆ": "\u0302", "^": "\u0302", "˜": "\u0303",
    "~": "\u0303", "¯": "\u0304", "ˉ": "\u0304", "˘": "\u0306", "˙": "\u0307", "¨": "\u0308", "˚": "\u030a",
    "˝": "\u030b", "ˇ": "\u030c",
}  # fmt: skip
_MARKS_BELOW = {"¸": "\u0327", "˛": "\u0328"}
# Some fonts name their accents by the combining mark itself.
_MARKS = {mark: mark for mark in (_MARKS_ABOVE | _MARKS_BELOW).values()} | _MARKS_ABOVE | _MARKS_BELOW
_ACCENT = re.compile(f"[{re.escape(''.join(_MARKS))}]")
_DOTTED = {"ı": "i", "ȷ": "j"}
_REACH = 120  # characters: an accent strays no further than the end of its line
_HIGHEST_ACCENT = 0.4  # from the letter's edge to the accent's middle, in type sizes
_DEEPEST_ACCENT = 0.3  # into the letter, as a share of its height
_NARROWEST_SPACE = 0.12  # in type sizes
_LIFTED = "\0"  # stands for an accent that has gone to its letter
_HOLE = re.compile(rf"[\s{_LIFTED}]*{_LIFTED}[\s{_LIFTED}]*")


def _nearest_first(position: int, length: int) -> Iterator[int]:
    for distance in range(1, _REACH):
        yield from (other for other in (position + distance, position - distance) if 0 <= other < length)


def _bearers(glyphs: Glyphs) -> Iterator[tuple[int, int]]:
    """The positions in the text of each accent that is drawn on a letter, and of that letter."""
    text, indices = glyphs.text, glyphs.indices
    ink = cache(glyphs.ink)

    def bears(letter: int, accent: int) -> bool:
        left, top, right, bottom = ink(indices[letter])
        accent_left, accent_top, accent_right, accent_bottom = ink(indices[accent])
        # In italics the accent of a narrow letter leans out beyond it.
        lean = (accent_right - accent_left) / 4
        if not left - lean < (accent_left + accent_right) / 2 < right + lean:
            return False
        middle = (accent_top + accent_bottom) / 2
        rise = middle - bottom if _MARKS[text[accent]] in _MARKS_BELOW.values() else top - middle
        _, head, _, foot = glyphs.body(indices[letter], indices[letter])
        return -_DEEPEST_ACCENT * (bottom - top) < rise < _HIGHEST_ACCENT * (foot - head)

    for found in _ACCENT.finditer(text):
        accent = found.start()
        letters = (other for other in _nearest_first(accent, len(text)) if _accented(text[other], found[0]))
        if (letter := next((other for other in letters if bears(other, accent)), None)) is not None:
            yield accent, letter


@cache
def _accented(letter: str, accent: str) -> str:
    """Empty if there is no such letter."""
    composed = unicodedata.normalize("NFC", _DOTTED.get(letter, letter) + _MARKS[accent])
    return composed if len(composed) == 1 and letter.isalpha() else ""


def _separator(glyphs: Glyphs, before: int, after: int) -> str:
    """What the page shows between two glyphs."""
    _, top, right, bottom = glyphs.body(before, before)
    next_left, next_top, _, next_bottom = glyphs.body(after, after)
    if not top < (next_top + next_bottom) / 2 < bottom:
        return "\n"
    return " " if abs(next_left - right) * glyphs.width > _NARROWEST_SPACE * (bottom - top) * glyphs.height else ""


def with_accents_attached(glyphs: Glyphs) -> tuple[str, Sequence[int]]:
    """The page's text, and each of its characters' index in the layer."""
    pairs = list(_bearers(glyphs))
    if not pairs:
        return glyphs.text, glyphs.indices
    characters, indices = list(glyphs.text), list(glyphs.indices)
    for accent, letter in pairs:
        if composed := _accented(characters[letter], glyphs.text[accent]):
            characters[letter], characters[accent] = composed, _LIFTED
    for hole in reversed(list(_HOLE.finditer("".join(characters)))):
        start, end = hole.span()
        has_space = bool(hole[0].strip(_LIFTED))
        is_inside = start > 0 and end < len(characters)
        separator = _separator(glyphs, indices[start - 1], indices[end]) if has_space and is_inside else ""
        characters[start:end] = separator
        indices[start:end] = [indices[start]] * len(separator)
    return "".join(characters), indices
