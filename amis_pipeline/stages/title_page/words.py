"""Cutting a page into words, and joining those that the printer or the OCR broke."""

import math
import re
from typing import NamedTuple

from amis_pipeline.bibliography.casing import is_numeral
from amis_pipeline.core.text import INNER_DOT, LOWER, UPPER, fold
from amis_pipeline.lexicons import terms
from amis_pipeline.names.word_list import frequency

_FRAGMENT = re.compile(rf"(?:[^\W_]|[\u0300-\u036f]|{INNER_DOT})+|[&©]")
_LINE_END_HYPHEN = re.compile(r" ?[-¬] *\n\s{0,3}|¬ ?|- ")
_SPACE_BETWEEN_CAPITALS = re.compile(rf"[{UPPER}\d] [{UPPER}\d](?![{LOWER}])")
_COMMON = 3.5  # Zipf frequencies, as in the word list
_COMMON_WHEN_SHORT = 5.5
_SHORT_WORD = 3
_FEWEST_SPACED_LETTERS = 3
_MOST_FRAGMENTS = 16
# A reading of broken capitals costs what its words are rare, and the cheapest reading wins.
_RAREST_WORD_COST = 9.0
_STRAY_LETTER_COST = 7.0
_UNKNOWN_LETTER_COST = 0.6


class Word(NamedTuple):
    start: int
    end: int
    text: str  # joined, where the page has it in pieces


def _joined(fragments: list[Word]) -> Word:
    return Word(fragments[0].start, fragments[-1].end, "".join(fragment.text for fragment in fragments))


def _is_common(text: str) -> bool:
    if len(text) == 1:
        return fold(text) in terms("one_letter_words")
    if is_numeral(text):
        return True
    return frequency(text) >= (_COMMON_WHEN_SHORT if len(text) < _SHORT_WORD else _COMMON)


def _is_hyphenated(first: Word, gap: str, second: Word) -> bool:
    """Tells "PARLE-MENT" from "SAINT-DENIS" at the end of a line."""
    if not (_LINE_END_HYPHEN.fullmatch(gap) and first.text.isalpha() and second.text.isalpha()):
        return False
    if frequency(first.text + second.text):
        return len(first.text) > 1
    may_go_on = second.text.islower() or (second.text.isupper() and "¬" in gap)
    return may_go_on and gap != "- " and not (_is_common(first.text) and _is_common(second.text))


def _is_broken_word(text: str, fragments: list[Word]) -> bool:
    """Initials ("J B", "PAR J") and whole words ("Y A") stay apart, although some language has the word they make."""
    if all(_is_common(fragment.text) for fragment in fragments) or fragments[-1].text == "J":
        return False
    return len(text) > _SHORT_WORD or _is_common(text)


def _cost(fragments: list[Word]) -> float:
    text = "".join(fragment.text for fragment in fragments)
    unknown = _RAREST_WORD_COST + _UNKNOWN_LETTER_COST * len(text)
    if len(text) == 1 and not _is_common(text):
        return _STRAY_LETTER_COST
    known = frequency(text)
    if len(fragments) == 1:
        return _RAREST_WORD_COST - known if known else unknown
    is_spaced = len(text) == len(fragments) >= _FEWEST_SPACED_LETTERS
    if known and (is_spaced or _is_broken_word(text, fragments)):
        return _RAREST_WORD_COST - known
    return unknown if is_spaced else math.inf


def _regrouped(run: list[Word], has_wide_gaps: bool) -> list[Word]:
    """The likeliest words in capitals that stand one space apart: "D I S C OURS", "L A P O S A D A"."""
    if len(run) < 2 or all(_is_common(fragment.text) and len(fragment.text) > 1 for fragment in run):
        return run
    if has_wide_gaps and all(len(fragment.text) == 1 for fragment in run):
        return [_joined(run)]
    best: list[tuple[float, list[Word]]] = [(0.0, [])]
    for end in range(1, len(run) + 1):
        starts = range(max(0, end - _MOST_FRAGMENTS), end)
        cost, start = min((best[start][0] + _cost(run[start:end]), start) for start in starts)
        best.append((cost, [*best[start][1], _joined(run[start:end])]))
    return best[-1][1]


def _may_be_spaced(word: Word) -> bool:
    return word.text.isupper() or (len(word.text) == 1 and word.text.isdigit())


def _continues_a_spaced_word(text: str, last: Word, fragment: Word) -> bool:
    if text[last.end : fragment.start] != " " or not (_may_be_spaced(last) and _may_be_spaced(fragment)):
        return False
    is_initial = len(fragment.text) == 1 and text[fragment.end : fragment.end + 1] in (".", "'", "’")
    same_kind = last.text.isdigit() == fragment.text.isdigit()
    return same_kind and not (is_initial and len(last.text) > 1)


def _without_spacing(text: str, fragments: list[Word]) -> list[Word]:
    runs: list[list[Word]] = []
    for fragment in fragments:
        if runs and _continues_a_spaced_word(text, runs[-1][-1], fragment):
            runs[-1].append(fragment)
        else:
            runs.append([fragment])
    found: list[Word] = []
    for run in runs:
        margins = text[max(0, run[0].start - 2) : run[0].start], text[run[-1].end : run[-1].end + 2]
        found += _regrouped(run, "  " in margins)
    return found


def _without_hyphens(text: str, fragments: list[Word]) -> list[Word]:
    found = fragments[:1]
    for word in fragments[1:]:
        if _is_hyphenated(found[-1], text[found[-1].end : word.start], word):
            word = _joined([found.pop(), word])
        found.append(word)
    return found


def words_of(text: str, start: int, end: int) -> list[Word]:
    words = [Word(*found.span(), found[0]) for found in _FRAGMENT.finditer(text, start, end)]
    if _LINE_END_HYPHEN.search(text, start, end):
        words = _without_hyphens(text, words)
    return _without_spacing(text, words) if _SPACE_BETWEEN_CAPITALS.search(text, start, end) else words
