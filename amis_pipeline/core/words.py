"""Where each word stands on its page, and how sure OCR was of it.

A long book has half a million words, so they are kept packed in bytes and unpacked where they are asked for.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from struct import Struct

Rectangle = tuple[float, float, float, float]  # left, top, right, bottom, as fractions of the page from its top left

_STEPS = 10_000  # across a page
_PERCENT = 100
_NO_CONFIDENCE = 255
_PLACE = Struct("<4HB")  # a rectangle and a confidence
_WORD = Struct(f"<2I{_PLACE.size}s")  # two offsets and a place
_QUARTER_TURN = 90


@dataclass(frozen=True)
class WordBox:
    """A word's outline, in fractions of the page's width and height from its top left corner, as a viewer shows it."""

    page: int
    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True, slots=True)
class Word:
    """What stands between two spaces on a page. Each half of a word that was broken over two lines is one."""

    start: int
    end: int
    box: WordBox | None
    confidence: float | None  # OCR's own, from 0 to 1


def pack_place(rectangle: Rectangle | None, confidence: float | None = None) -> bytes:
    sides = rectangle or (0, 0, 0, 0)
    if min(sides) < 0 or max(sides) > 1:
        left, top, right, bottom = (min(1, max(0, side)) for side in sides)
    else:
        left, top, right, bottom = sides
    percent = _NO_CONFIDENCE if confidence is None else round(confidence * _PERCENT)
    return _PLACE.pack(
        round(left * _STEPS), round(top * _STEPS), round(right * _STEPS), round(bottom * _STEPS), percent
    )


def each_place(places: bytes) -> list[bytes]:
    return [places[start : start + _PLACE.size] for start in range(0, len(places), _PLACE.size)]


def unpack_place(place: bytes, turn: int = 0) -> tuple[Rectangle | None, float | None]:
    """A page that was turned clockwise by `turn` degrees to be read gets its rectangle turned back."""
    left, top, right, bottom, percent = _PLACE.unpack(place)
    confidence = None if percent == _NO_CONFIDENCE else percent / _PERCENT
    if left >= right or top >= bottom:
        return None, confidence
    for _ in range(turn // _QUARTER_TURN):
        left, top, right, bottom = top, _STEPS - right, bottom, _STEPS - left
    return (left / _STEPS, top / _STEPS, right / _STEPS, bottom / _STEPS), confidence


def pack_word(start: int, end: int, place: bytes) -> bytes:
    return _WORD.pack(start, end, place)


def shifted(packed: bytes, by: int) -> bytes:
    """The same words, with offsets that count from `by` characters earlier."""
    return b"".join(pack_word(start + by, end + by, place) for start, end, place in _WORD.iter_unpack(packed))


def unpack_words(packed: bytes, within: range, offset: int, page: int, turn: int) -> Iterator[Word]:
    """Those that overlap a range of offsets. Their packed offsets count from `offset`."""
    for start, end, place in _WORD.iter_unpack(packed):
        if offset + start >= within.stop:
            return
        if offset + end > within.start:
            rectangle, confidence = unpack_place(place, turn)
            yield Word(offset + start, offset + end, WordBox(page, *rectangle) if rectangle else None, confidence)
