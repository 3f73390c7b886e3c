"""Giving words that are set in capitals their ordinary case."""

import re
from collections.abc import Callable

from amis_pipeline.core.text import fold, squeeze
from amis_pipeline.lexicons import terms

WORD = re.compile(r"[^\W\d_]+")
_NUMERAL = re.compile(r"X{0,3}(?:I[XV]|V?I{0,3})")
_ACRONYM = re.compile(r"(?!MRS)[B-DF-HJ-NP-TXZ]{3,}")  # not V or W, which old printers set for U
_TRAILING = " \n,;:-–—/·*_=#"
_ABBREVIATION = re.compile(r"(?:\b[^\W\d]|\b(?:Co|Cie|Bros|Ltd|Inc|Jr|Comp|Cía|etc|&c)|\.\.)\.$", re.IGNORECASE)


def tidy(text: str) -> str:
    """One line, without long s or the punctuation that only led to the next line."""
    text = re.sub(r"(?<=[^\W\d])-\n+(?=[a-zà-ÿ])", "", text.replace("ſ", "s"))
    text = squeeze(re.sub(r"(?<=[^\W\d]-)\n+", "", text)).strip(_TRAILING).lstrip(".¶ ")
    text = re.sub(r" (?=[,.](?!\.))", "", text)
    if text.endswith(".") and not _ABBREVIATION.search(text):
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
    lower = terms("particles and") | {"en", "sur", "y", "the", "am", "fils", "pere", "freres"}

    def recase(found: re.Match[str]) -> str:
        word, following = found[0], text[found.end() : found.end() + 1]
        if word[:2] == "Mc" and word[2:].isupper():
            return "Mc" + word[2:].capitalize()
        if not word.isupper() or is_numeral(word) or (len(word) == 1 and following not in ("'", "’", " ")):
            return word
        if len(word) == 1 and word not in "YDLE":
            return word
        if word == "S" and text[found.start() - 1 : found.start()] in ("'", "’"):
            return "s"
        if len(word) == 1 and following == " " and word in "DL":
            return word
        keeps_capital = (language == "fra" and fold(word) in ("la", "le")) or not found.start()  # Jean de La Rive
        return word.lower() if fold(word) in lower and not keeps_capital else word.capitalize()

    return WORD.sub(recase, text)


def title_case(text: str, language: str, is_name: Callable[[re.Match[str]], bool]) -> str:
    """English titles take headline case. In the others only the first word and names take a capital."""
    minor = terms("minor_words", "eng") if language == "eng" else terms("function_words", language)
    first = WORD.search(text)
    shouted = text.isupper()

    def recase(found: re.Match[str]) -> str:
        word = found[0]
        if not word.isupper() or is_numeral(word) or (len(word) == 1 and not shouted and word not in "ÀLD"):
            return word
        if _ACRONYM.fullmatch(word) or "_" in text[max(0, found.start() - 1) : found.end() + 1]:
            return word
        if first and (found.start() == first.start() or text[: found.start()].endswith((". ", "! ", "? "))):
            return word.capitalize()
        if len(word) == 1 and (text[found.end() : found.end() + 1] == "." or (word == "I" and language != "ita")):
            return word
        if fold(word) in minor or (word == "S" and text[found.start() - 1] in "'’"):
            return word.lower()
        return word.capitalize() if language == "eng" or is_name(found) else word.lower()

    return WORD.sub(recase, text)
