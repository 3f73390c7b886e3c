"""Years in which OCR, or a typewriter with no figure 1, put letters for digits: "l881", "19O2"."""

import re

_MISREAD_YEAR = re.compile(r"(?<!\w)[1lI][\dO][\dlIO]{2}(?!\w)")
_AS_DIGITS = str.maketrans("lIO", "110")
_FEWEST_DIGITS = 2


def _mended(found: re.Match[str]) -> str:
    return found[0].translate(_AS_DIGITS) if sum(map(str.isdigit, found[0])) >= _FEWEST_DIGITS else found[0]


def with_years_mended(text: str) -> str:
    return _MISREAD_YEAR.sub(_mended, text)
