"""Numbers written in words."""

import re

from amis_pipeline.core.languages import language_tag
from amis_pipeline.dates.roman import roman_value

_SPELLED = ("fra", "spa", "eng", "por", "ita", "deu")


def in_digits(text: str, language: str) -> str:
    """The text with its spelled numbers in digits. With no language, the first that finds one."""
    from text_to_num import alpha2digit

    for code in (language,) if language in _SPELLED else _SPELLED:
        if (converted := alpha2digit(text, language_tag(code), threshold=0)) != text:
            return converted
    return text


def small_number(word: str, language: str) -> int | None:
    """From digits, a Roman numeral or a word, cardinal or ordinal."""
    digits = re.match(r"\d{1,4}", word) or (not roman_value(word) and re.match(r"\d{1,4}", in_digits(word, language)))
    return int(digits[0]) if digits else roman_value(word)


def spelled_year(text: str, language: str) -> int | None:
    """Reads "mil huit cent trente", "dix-huit cent trente" and "eighteen forty-eight"."""
    for code in (language,) if language in _SPELLED else _SPELLED:
        # Old Spanish says "mil y seiscientos y cinco".
        phrase = re.sub(r"(mil|tos) y ", r"\1 ", text.lower())
        digits = in_digits(phrase, code)
        if digits == phrase:
            continue
        pattern = r"\D{0,24}(?:(1\d{3}|20\d\d)|(1[1-9]) (?:100 )?(\d\d))\W*"
        if (year := re.fullmatch(pattern, digits)) and not re.search(r"\d", text):
            return int(year[1] or year[2] + year[3])
    return None
