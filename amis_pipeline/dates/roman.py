"""Roman numerals, as printers set them: M. DC. LXXIIII, CIↃ IↃ C XL, M.D.xlij."""

import re
from collections.abc import Iterator

_VALUES = {"M": 1000, "D": 500, "C": 100, "L": 50, "X": 10, "V": 5, "I": 1}
_WELL_FORMED = re.compile(r"M{0,2}(?:CM|CD|D?C{0,4})(?:XC|XL|L?X{0,4})(?:IX|IV|IIX|V?I{0,4})")
_GROUPS = re.compile(
    r"(?<![\w'’])(?:M|m|CI[ↃƆↄɔ)]|ↀ)[MDCLXVIJↃƆↄɔmdclxvij]*(?:[.,·]? {0,2}\n?[MDCLXVIJↃƆↄɔdclxvij]+){0,7}"
)
_GROUP_END = re.compile(r"\w(?![\w'’])")
_PRINTING_ERA = range(1450, 2100)


def roman_value(numeral: str) -> int | None:
    letters = re.sub("[Ɔ)]", "Ↄ", re.sub(r"[\s.,·]", "", numeral).upper())
    letters = letters.replace("CIↃ", "M").replace("ↀ", "M").replace("IↃ", "D").replace("J", "I")
    if not letters or not _WELL_FORMED.fullmatch(letters):
        return None
    values = [_VALUES[letter] for letter in letters.replace("IIX", "VIII")]
    return sum(-v if v < following else v for v, following in zip(values, [*values[1:], 0], strict=True))


def roman_years(text: str) -> Iterator[tuple[int, int, int]]:
    """(start, end, year) of each numeral that could be a year of printing."""
    for run in _GROUPS.finditer(text):
        # The run may have swallowed the start of the next word, so try it from the longest down.
        ends = [m.end() for m in _GROUP_END.finditer(text, run.start(), run.end() + 1) if m.end() <= run.end()]
        for end in reversed(ends):
            numeral = text[run.start() : end]
            year = roman_value(numeral)
            if year is not None and year in _PRINTING_ERA and sum(map(str.isalpha, numeral)) > 2:
                yield run.start(), end, year
                break
