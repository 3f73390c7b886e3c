"""Dates that stand for many years: centuries, decades, a cataloguer's dashes, and years BC."""

import re

from amis_pipeline.core.interval import edtf_point
from amis_pipeline.dates.named_months import ordinal_ending
from amis_pipeline.dates.spelled import numbers_after, numbers_before, small_number
from amis_pipeline.lexicons import cue, table, terms

_LAST_CENTURY = 21
_LAST_EARLY_YEAR = 999
_FIRST_YEAR_WITH_NO_ERA = 100


def _numbers_beside(word: re.Match[str], folded: str, language: str) -> list[int]:
    ordinal = rf"(?<![\w'])([ivx]{{1,5}}|\d\d?){ordinal_ending(language)}\.?(?!\w)"
    ordinals = rf"{ordinal}(?:\W*(?:\w{{1,3}} )?{ordinal})?"
    before, after = folded[: word.start()], folded[word.end() :]
    if beside := re.search(rf"{ordinals}[\s-]*$", before) or re.match(rf"\s*{ordinals}", after):
        return [small_number(numeral, language) or 0 for numeral in filter(None, beside.groups())]
    # "Un siècle" and "two centuries" are lengths of time, so a number before the word must be an ordinal.
    start, numbers = numbers_before(folded, word.start(), language)
    is_cardinal = re.split(r"[\s-]+", before[start:].strip(" -"))[-1] in table("numbers", language)
    return numbers if numbers and not is_cardinal else numbers_after(folded, word.end(), language)[1]


def century(folded: str, language: str) -> str | None:
    word = cue("century", language).search(folded)
    if not word or re.search(r"\d{3}", folded):
        return None
    numbers = [number for number in _numbers_beside(word, folded, language) if 0 < number <= _LAST_CENTURY]
    if not numbers:
        return None
    first, last = min(numbers) * 100 - 99, max(numbers) * 100
    if cue("bc", language).search(folded):
        first, last = 1 - last, 1 - first
    return f"{edtf_point(first)}/{edtf_point(last)}"


def unspecified_digits(folded: str, language: str) -> str | None:
    """Reads "[18--]", "185-?", "18.." and "the 1830s"."""
    decade = re.search(r"(?<!\d)([12]\d\d)0([\w']+)", folded)
    if decade and decade[2] in terms("decade_endings", language):
        return f"{decade[1]}X"
    if decade := re.search(rf"(?:{cue('decade', language).pattern})\s+([12]\d\d)0(?![\d-])", folded):
        return f"{decade[1]}X"
    circa = cue("circa", language).pattern
    if vague := re.fullmatch(rf"\W*?(?:(?:{circa})\s*)?(1\d|20)(\d[-–—_?xu.]|[-–_?xu.]{{2}}|—)(\??)\W*", folded):
        return (vague[1] + re.sub(r"\D", "", vague[2])).ljust(4, "X")
    return None


def _counted_back(years: list[int], folded: str, era_end: int, language: str) -> list[int]:
    """As EDTF counts, in which 1 BC is the year 0. Of two, the second may be of our era."""
    has_a_later_year = len(years) == 2 and re.search(r"\d", folded[era_end:])
    if has_a_later_year and not cue("bc", language).search(folded, era_end):
        return [1 - years[0], years[1]]
    return [1 - year for year in years]


def _stand_alone(years: list[int], folded: str, language: str) -> bool:
    rest = cue("ad circa year_lead before after", language).sub("", folded)
    if max(years) > _LAST_EARLY_YEAR or re.search(r"[^\W\d]", rest):
        return False
    return min(years) >= _FIRST_YEAR_WITH_NO_ERA or bool(cue("ad", language).search(folded))


def early_years(folded: str, language: str) -> str | None:
    """Years before 1000, which are dates only with an era or with nothing else around them."""
    years = list(map(int, re.findall(r"(?<![\w.])\d{1,4}(?!\d)", folded)))
    if not 1 <= len(years) <= 2 or 0 in years:
        return None
    if era := cue("bc", language).search(folded):
        years = _counted_back(years, folded, era.end(), language)
    elif not _stand_alone(years, folded, language):
        return None
    sign = ""
    if cue("circa", language).match(folded.lstrip("[( ")):
        sign = "~"
    elif "?" in folded:
        sign = "?"
    return "/".join(edtf_point(year) + sign for year in years)
