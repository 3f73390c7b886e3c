"""The lines that the tagger reads: display type whole, prose and scanner noise cut short, and the book's last words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.names.word_list import frequency
from amis_pipeline.stages.title_page.words import Word, words_of

MOST_WORDS = 420
_WORDS_OF_THE_BACK = 40
_LENGTH_OF_THE_BACK = 600
_WORDS_OF_A_LINE = 90
_WORDS_OF_EARLY_PROSE = 45
_WORDS_OF_LATER_PROSE = 10
_PROSE_THAT_IS_EARLY = 200
_PROSE_THAT_ENDS_THE_FRONT = 900
_SHORTEST_PROSE_LINE = 5
_LOWER_CASE_OF_PROSE = 0.6
_NOISE_LINES_KEPT = 2
_REAL_WORD = 3.0
_REAL_SHORT_WORD = 6.0
_SHORT_WORD = 4
_LONG_WORD = 6
_LONGEST_LINE = 3000
# A word that is cut at the end of a line stays with its first half.
_LINE = re.compile(r"\S(?:[^\n]|(?<=[^\W\d][-¬])\n\n?(?=[^\W\d])|(?<=[^\W\d][-¬] )\n(?=[^\W\d]))*")
_NUMBER = re.compile(r"[12I]\d{3}|[MDCLXVI]{3,}")
_STATEMENT_CUES = "by publisher_lead printer_lead translator place_lead colophon original_title"


@dataclass(frozen=True)
class Line:
    words: list[Word]
    is_prose: bool
    is_noise: bool
    prose_before: int = 0  # words of running text
    is_cut: bool = False  # words were left out after it
    is_back: bool = False


def _is_real(word: Word) -> bool:
    if len(word.text) < _SHORT_WORD:
        return len(word.text) > 1 and frequency(word.text) >= _REAL_SHORT_WORD
    may_be_a_name = word.text[0].isupper() and len(word.text) >= _LONG_WORD
    return may_be_a_name or frequency(word.text) >= _REAL_WORD or bool(_NUMBER.fullmatch(word.text))


def _opens_a_statement(text: str, words: list[Word], language: str) -> bool:
    """An imprint or a credit can look like prose: "London: printed for the author, and sold by…"."""
    if words[0].text.islower():
        return False
    town = look_up(words[0].text, language)
    lead = cue(_STATEMENT_CUES, language).match(fold(text[words[0].start : words[-1].end][:60]))
    return bool(town and town.kind == "press") or bool(lead and len(lead[0]) > _SHORT_WORD - 1)


def _lines(text: str, start: int, end: int, language: str) -> Iterator[Line]:
    in_prose = False
    for found in _LINE.finditer(text, start, end):
        words = words_of(text, found.start(), min(found.end(), found.start() + _LONGEST_LINE))
        if not words:
            continue
        lower_share = sum(word.text[0].islower() for word in words) / len(words)
        is_long = len(words) >= _SHORTEST_PROSE_LINE
        in_prose = lower_share >= _LOWER_CASE_OF_PROSE and (is_long or (in_prose and len(words) > 1))
        is_noise = not any(map(_is_real, words))
        is_statement = in_prose and len(words) < _WORDS_OF_EARLY_PROSE and _opens_a_statement(text, words, language)
        yield Line(words, in_prose and not is_statement, is_noise)


def _without_long_noise(lines: Iterator[Line]) -> Iterator[Line]:
    """The last lines of a run of noise are kept: "LA" above a title looks like noise too."""
    for is_noise, group in groupby(lines, key=lambda line: line.is_noise):
        if not is_noise:
            yield from group
            continue
        run = list(group)
        if len(run) > _NOISE_LINES_KEPT + 1:
            run = [replace(run[0], is_cut=True), *run[-_NOISE_LINES_KEPT:]]
        yield from run


def _front(text: str, language: str) -> list[Line]:
    kept: list[Line] = []
    prose_seen = words_kept = room = 0
    in_prose = False
    for line in _without_long_noise(_lines(text, 0, len(text), language)):
        if not line.is_prose:
            room = _WORDS_OF_A_LINE
        elif not in_prose:
            room = _WORDS_OF_EARLY_PROSE if prose_seen < _PROSE_THAT_IS_EARLY else _WORDS_OF_LATER_PROSE
        in_prose = line.is_prose
        words = line.words[: min(room, MOST_WORDS - words_kept)]
        if words:
            is_cut = line.is_cut or len(words) < len(line.words)
            kept.append(replace(line, words=words, prose_before=prose_seen, is_cut=is_cut))
        else:
            kept[-1] = replace(kept[-1], is_cut=True)
        room -= len(words)
        words_kept += len(words)
        if line.is_prose:
            prose_seen += len(line.words)
        if words_kept == MOST_WORDS or prose_seen > _PROSE_THAT_ENDS_THE_FRONT:
            break
    return kept


def _back(text: str, front: list[Line], language: str) -> list[Line]:
    end = len(text.rstrip())
    start = max(front[-1].words[-1].end, end - _LENGTH_OF_THE_BACK)
    kept: list[Line] = []
    room = _WORDS_OF_THE_BACK
    for line in reversed(list(_without_long_noise(_lines(text, start, end, language)))):
        if room > 0:
            kept.insert(0, replace(line, words=line.words[-room:], prose_before=front[-1].prose_before, is_back=True))
        room -= len(line.words)
    return kept


def window_of(text: str, language: str = "") -> list[Line]:
    front = _front(text, language)
    return front + _back(text, front, language) if front else []
