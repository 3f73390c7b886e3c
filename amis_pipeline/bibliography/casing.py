"""Giving words that are set in capitals their ordinary case."""

import re
from collections.abc import Callable

from amis_pipeline.core.text import INNER_DOT, LOWER, fold, squeeze
from amis_pipeline.lexicons import has_habit, has_lexicon, terms, widened

WORD = re.compile(rf"[^\W\d_]+(?:{INNER_DOT}[^\W\d_]+)*")
_NUMERAL = re.compile(r"X{0,3}(?:I[XV]|V?I{0,3})")
_ACRONYM = re.compile(r"[B-DF-HJ-NP-TXZ]{3,}")  # not V or W, which old printers set for U
_TRAILING = " \n,;:-–—/·*_=#"
_LAST_WORD = re.compile(r"\b(\w+)\.$")
_INITIAL = re.compile(r"[^\W\d]|[B-DF-HJ-NP-TW][hm]")  # "J.", "Ch.", "Wm."
_BROKEN_WORD = re.compile(rf"(?<=[^\W\d])-\n+(?=[{LOWER}])")
_APOSTROPHES = ("'", "’")


def _ends_in_an_abbreviation(text: str, language: str) -> bool:
    if not (last := _LAST_WORD.search(text)):
        return text.endswith("...")
    return bool(_INITIAL.fullmatch(last[1])) or fold(last[1]) in terms("keeps_its_stop", widened(language))


def tidy(text: str, language: str = "") -> str:
    """One line, without long s or the punctuation that only led to the next line."""
    text = _BROKEN_WORD.sub("", text.replace("ſ", "s"))
    text = squeeze(re.sub(r"(?<=[^\W\d]-)\n+", "", text)).strip(_TRAILING).lstrip(".¶ ")
    text = re.sub(r" (?=[,.](?!\.))", "", text)
    if text.endswith(".") and not _ends_in_an_abbreviation(text, language):
        text = text.rstrip("." + _TRAILING)
    for opening, closing in ("()", "[]", "«»", "“”", '""'):
        inner = text[1:-1]
        if text[:1] == opening and text[-1:] == closing and closing not in inner:
            text = inner.strip()
        elif opening != closing and text.count(opening) + text.count(closing) == 1:
            text = text.replace(opening, "").replace(closing, "").strip()
    return text.strip(_TRAILING)


def is_numeral(word: str) -> bool:
    return len(word) > 1 and bool(_NUMERAL.fullmatch(word))


def name_case(text: str, language: str = "") -> str:
    """For people, firms and places: every word takes a capital but the particles."""
    wide = widened(language)
    lower, prefixes = terms("particles and lower_in_names", wide), terms("name_prefixes", wide)

    def recase(found: re.Match[str]) -> str:
        word, following = found[0], text[found.end() : found.end() + 1]
        for prefix in map(str.capitalize, prefixes):
            if word.startswith(prefix) and word[len(prefix) :].isupper():
                return prefix + word[len(prefix) :].capitalize()
        if not word.isupper() or is_numeral(word):
            return word
        if len(word) == 1 and text[: found.start()].endswith(_APOSTROPHES) and following != ".":
            return word.lower()  # "HALE'S"
        # One letter is an initial, unless it is elided or joins two names.
        is_a_word = following in _APOSTROPHES or (following == " " and fold(word) in terms("and", wide))
        if len(word) == 1 and not is_a_word:
            return word
        is_article = len(word) > 1 and fold(word) in terms("articles", language)
        keeps_capital = is_article and has_habit("capital article in names", language)  # Jean de La Rive
        return word.lower() if fold(word) in lower and found.start() and not keeps_capital else word.capitalize()

    return WORD.sub(recase, text)


def title_case(text: str, language: str, is_name: Callable[[re.Match[str]], bool]) -> str:
    """English titles take headline case. In the others only the first word and names take a capital."""
    is_headline = has_habit("headline case", language)
    minor = terms("minor_words" if is_headline else "function_words", language)
    first = WORD.search(text)
    shouted = text.isupper()

    def recase(found: re.Match[str]) -> str:
        word, following = found[0], text[found.end() : found.end() + 1]
        if not word.isupper() or is_numeral(word):
            return word
        # Among small letters, a lone capital is meant, unless it is elided or has an accent.
        if len(word) == 1 and not shouted and following not in _APOSTROPHES and word.isascii():
            return word
        is_acronym = _ACRONYM.fullmatch(word) and fold(word) not in terms("feminine_titles", widened(language))
        if is_acronym or "_" in text[max(0, found.start() - 1) : found.end() + 1]:
            return word
        if first and (found.start() == first.start() or text[: found.start()].endswith((". ", "! ", "? "))):
            return word.capitalize()
        is_one = word == "I" and not (has_lexicon(language) and "i" in minor)
        if len(word) == 1 and (following == "." or is_one):
            return word
        if fold(word) in minor or (len(word) == 1 and text[found.start() - 1] in _APOSTROPHES):
            return word.lower()
        return word.capitalize() if is_headline or is_name(found) else word.lower()

    return WORD.sub(recase, text)
