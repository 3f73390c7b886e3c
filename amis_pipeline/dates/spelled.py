"""Numbers written in words, from the lexicons' tables of numbers and ordinals."""

import re
from functools import cache

from amis_pipeline.core.text import fold
from amis_pipeline.dates.roman import roman_value
from amis_pipeline.lexicons import table, terms

OLD_LETTERS = str.maketrans("vj", "ui")
_JOINER = 0
_TEN = 10
_HUNDRED = 100
_THOUSAND = 1000
_TAKE_TEENS = (60, 80)  # "soixante-douze", "quatre-vingt-seize"
_MOST_WORDS = 10
_MOST_LETTERS = 70
_WORD = re.compile(r"[^\W\d_]+|&")
_WORDS_AHEAD = re.compile(r"(?:[^\W\d_]|[\s&-])*")
_YEARS = range(1000, 2100)
_CENTURIES = range(11, 20)


def _letters(phrase: str) -> str:
    """Some languages write a number as one word, so spaces say nothing."""
    return re.sub(r"[\s-]", "", phrase).translate(OLD_LETTERS)


@cache
def _number_words(language: str) -> dict[str, int]:
    cardinals = table("numbers", language)
    regular = {word + end: value for word, value in cardinals.items() for end in terms("ordinal_endings", language)}
    listed = regular | cardinals | table("ordinals", language)
    joiners = {_letters(word): _JOINER for word in terms("and", language)}
    return joiners | {_letters(word): int(value) for word, value in listed.items()}


def _values(letters: str, known: dict[str, int]) -> list[int] | None:
    """The values of the number words that make up the letters, if any do."""
    if not letters:
        return []
    for length in range(len(letters), 0, -1):
        if letters[:length] in known and (rest := _values(letters[length:], known)) is not None:
            return [known[letters[:length]], *rest]
    return None


def _has_room(number: int, value: int) -> bool:
    """Twenty has room for five, and five for twenty ("five and twenty"), but eighteen has none for forty."""
    if value >= _HUNDRED:
        return number % _THOUSAND == 0
    last_two = number % _HUNDRED
    if value < _TEN:
        return last_two % _TEN == 0
    return last_two == 0 or (last_two < _TEN and value % _TEN == 0) or (last_two in _TAKE_TEENS and value < 2 * _TEN)


def _added_up(values: list[int]) -> list[int]:
    numbers: list[int] = []
    for value in filter(None, values):
        last = numbers[-1] if numbers else 0
        units = last % _THOUSAND
        if value in (_HUNDRED, _THOUSAND) and 0 < units < _HUNDRED:
            numbers[-1] += units * value - units
        elif numbers and _has_room(last, value):
            numbers[-1] += value
        else:
            numbers.append(value)
    return numbers


def spelled_numbers(folded: str, language: str) -> list[int]:
    """Those of a text that holds nothing else: one for "mil six cens", two for "eighteen forty-eight"."""
    letters = _letters(folded)
    values = _values(letters, _number_words(language)) if len(letters) <= _MOST_LETTERS else None
    return _added_up(values) if values and _JOINER not in (values[0], values[-1]) else []


def numbers_before(folded: str, end: int, language: str) -> tuple[int, list[int]]:
    """Where the spelled numbers that end at `end` begin, and their values."""
    found = list(_WORD.finditer(folded, max(0, end - 2 * _MOST_LETTERS), end))
    for word in found[-_MOST_WORDS:]:
        if numbers := spelled_numbers(folded[word.start() : end], language):
            return word.start(), numbers
    return end, []


def numbers_after(folded: str, start: int, language: str) -> tuple[int, list[int]]:
    """Where the spelled numbers that begin at `start` end, and their values."""
    ahead = _WORDS_AHEAD.match(folded, start, start + 2 * _MOST_LETTERS)
    found = list(_WORD.finditer(folded, start, ahead.end() if ahead else start))
    for word in reversed(found[:_MOST_WORDS]):
        if numbers := spelled_numbers(folded[start : word.end()], language):
            return word.end(), numbers
    return start, []


def small_number(word: str, language: str) -> int | None:
    """From digits, a Roman numeral or a word, cardinal or ordinal."""
    if digits := re.match(r"\d{1,4}", word):
        return int(digits[0])
    return roman_value(word) or next(iter(spelled_numbers(fold(word), language)), None)


def as_year(numbers: list[int]) -> int | None:
    """1848 is one number, or 18 and 48."""
    if len(numbers) == 1 and numbers[0] in _YEARS:
        return numbers[0]
    if len(numbers) > 1 and numbers[0] in _CENTURIES and _TEN <= numbers[-1] < _HUNDRED and not numbers[2:]:
        return numbers[0] * _HUNDRED + numbers[1]
    return None
