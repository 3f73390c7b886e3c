"""Copies of a Gutenberg text as TEI or OCR would give it, and as a beginning or a passage alone."""

import re
import textwrap
from collections.abc import Callable
from random import Random

_SPEAKER = re.compile(r"^([^\W\d][^.:\n]{1,24}[.:])[ —-]+(?=\S)")
_WRAPPED_LINE = 58
_SLIPS = {"e": "c", "s": "f", "n": "u", "u": "n", "l": "1", "i": "l", "t": "r", "o": "e", ",": ".", " ": ""}
_LINES_OF_A_PAGE = 32


def _blocks(text: str) -> list[str]:
    """Each paragraph of prose on one line. Verses and headings keep their lines."""
    blocks = []
    for block in re.split(r"\n\s*\n", text.replace("_", "").replace("--", "—")):
        lines = [line.strip() for line in block.strip().split("\n")]
        wrapped = sum(len(line) > _WRAPPED_LINE for line in lines[:-1])
        continued = sum(line[:1].islower() for line in lines[1:])
        is_prose = wrapped > len(lines[:-1]) / 2 and (continued or len(lines) == 2)
        blocks.append((" " if is_prose else "\n").join(lines))
    return blocks


def as_tei(text: str, is_play: bool, random: Random) -> str:
    blocks = _blocks(text)
    if is_play:
        case = random.choice((str.upper, str))
        blocks = [_SPEAKER.sub(lambda speaker: case(speaker[1]) + "\n\n", block) for block in blocks]
    return "\n\n".join(blocks)


def _set_in_lines(block: str, width: int, random: Random) -> list[str]:
    if "\n" in block:
        return block.split("\n")
    lines = textwrap.wrap(block, width)
    for index in range(len(lines) - 1):
        word = lines[index + 1].split(" ")[0]
        if len(word) > 5 and word.isalpha() and random.random() < 0.6:
            lines[index] += f" {word[:3]}-"
            lines[index + 1] = lines[index + 1][3:]
    return lines


def as_ocr(text: str, is_play: bool, random: Random) -> str:
    """In narrow lines, with broken words, running heads, page numbers and misread letters."""
    width, slip_rate = random.randint(32, 70), random.choice((0, 0.01, 0.03, 0.08))
    blocks = _blocks(text)
    head = blocks[0][:30].upper() if random.random() < 0.5 else ""
    after_block = [""] * random.randint(0, 1)
    lines = [line for block in blocks for line in _set_in_lines(block, width, random) + after_block]
    for page, place in enumerate(range(_LINES_OF_A_PAGE, len(lines), _LINES_OF_A_PAGE), 2):
        lines[place] += f"\n\n{head} {page}\n"
    return "".join(_SLIPS.get(sign, sign) if random.random() < slip_rate else sign for sign in "\n".join(lines))


def as_it_is(text: str, is_play: bool, random: Random) -> str:
    return text


def _any_layout(text: str, is_play: bool, random: Random) -> str:
    return random.choice((as_it_is, as_tei, as_ocr))(text, is_play, random)


def beginning(text: str, is_play: bool, random: Random) -> str:
    return _any_layout(text[: random.randint(3000, 8000)], is_play, random)


def passage(text: str, is_play: bool, random: Random) -> str:
    start = text.find("\n\n", random.randint(6000, 9000)) + 1
    return _any_layout(text[start : start + random.choice((500, 1000, 2000, 5000))], is_play, random)


def unpunctuated(text: str, is_play: bool, random: Random) -> str:
    """As modern verse and some transcriptions are."""
    start = text.find("\n\n", random.randint(9000, 12_000)) + 1
    return re.sub(r"[.,;:!?]", "", text[start : start + random.choice((600, 1500))])


COPIES: dict[str, Callable[[str, bool, Random], str]] = {
    "as it is": as_it_is,
    "TEI": as_tei,
    "OCR": as_ocr,
    "beginning": beginning,
    "passage": passage,
    "unpunctuated": unpunctuated,
}
