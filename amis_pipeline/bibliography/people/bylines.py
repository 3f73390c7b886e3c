"""Where the names after "by" begin and end, in running text."""

import re
from enum import Enum, auto
from functools import cache

from amis_pipeline.bibliography.people.name import skip_honorifics
from amis_pipeline.core.text import INNER_DOT, fold
from amis_pipeline.lexicons import cue, terms, widened

_TOKEN = re.compile(rf"[^\W\d_]+(?:(?:-\n*|{INNER_DOT})[^\W\d_]+)*(?:['’] ?|\.-?|\*+)?|&|\S")
_MOST_WORDS = 8
_LONGEST_ABBREVIATION = 4  # letters: after a longer word, a full stop ends the name
_VOWEL = re.compile("[aeiouy]")
_ANOTHER_WORD = re.compile(r" +\w")


@cache
def _name_stoppers(language: str) -> re.Pattern[str]:
    roles = "qualifiers author_of translator illustrator editor edition volume rights privilege publisher_trade"
    return cue(f"{roles} printer_trade publisher_lead chapter", language)


class _Step(Enum):
    """What a token does to the name that is being read."""

    OUTSIDE = auto()  # the name has ended before it
    LINK = auto()  # a particle or a title, which counts only if a name follows
    INITIAL = auto()
    WORD = auto()
    LAST = auto()


def _is_initial(token: str, word: str) -> bool:
    return token[0].isupper() and "." in token and (len(word) == 1 or not _VOWEL.search(word))


def _step_of_a_word(token: str, word: str, is_first: bool, language: str) -> _Step:
    """For a token that is no title. `word` is its folded letters."""
    is_initial = _is_initial(token, word)
    if word in terms("particles", widened(language)) and not is_initial:
        return _Step.LINK
    if word in terms("name_suffixes", widened(language)) and not is_first:
        return _Step.LAST
    if is_initial:
        return _Step.INITIAL
    is_a_small_word = len(word) > 1 and word in terms("function_words", language)
    if is_a_small_word or not token[0].isupper():
        return _Step.OUTSIDE
    return _Step.LAST if _ends_a_sentence(token, word) else _Step.WORD


def _ends_a_sentence(token: str, word: str) -> bool:
    return token.endswith(".") and len(word) > _LONGEST_ABBREVIATION


def _step(token: re.Match[str], folded: str, is_first: bool, language: str) -> _Step:
    word = fold(token[0]).rstrip(".' -")
    if not word[:1].isalpha():
        return _Step.OUTSIDE
    if not is_first and not _is_initial(token[0], word) and _name_stoppers(language).match(folded, token.start()):
        return _Step.OUTSIDE
    if not cue("feminine_titles ranks", widened(language)).match(folded, token.start()):
        return _step_of_a_word(token[0], word, is_first, language)
    is_followed = _ANOTHER_WORD.match(token.string, token.end(), token.endpos)
    if not is_first and token[0][0].isupper() and not is_followed:
        return _Step.LAST  # a surname after all: Thomas Prince
    return _Step.LINK


def name_end(text: str, folded: str, start: int, limit: int, language: str) -> int:
    """Where the name that begins at `start` ends; `start` itself if no name begins there."""
    end, counted = start, 0
    for token in _TOKEN.finditer(text, start, limit):
        step = _step(token, folded, not counted, language)
        if step is _Step.OUTSIDE or counted == _MOST_WORDS:
            break
        if step is _Step.LAST:
            return token.end()
        if step is _Step.WORD:
            end = token.end()
        if step is not _Step.LINK:
            counted += 1
    return end


def names_at(text: str, folded: str, start: int, limit: int, language: str) -> list[tuple[int, int]]:
    """The spans of "A", "A and B" or "A, B and C" from `start` on, each with its honorifics."""
    spans: list[tuple[int, int]] = []
    confirmed, joined_by_word = 1, False
    joiner = re.compile(rf"\s*(?:,?\s*({cue('and', language).pattern})|,)\s*(?:(?:{cue('by', language).pattern})\s+)?")
    while len(spans) < 6 and not cue("anonymous", language).match(folded, start):
        bare = skip_honorifics(folded, start, language)
        end = name_end(text, folded, bare, limit, language)
        if end == bare or (spans and _name_stoppers(language).match(folded, start)):
            break
        spans.append((start, end))
        if len(spans) > 1 and joined_by_word:
            confirmed = len(spans)
        if not (joint := joiner.match(folded, end, limit)):
            break
        start, joined_by_word = joint.end(), bool(joint[1])
    return spans[:confirmed]
