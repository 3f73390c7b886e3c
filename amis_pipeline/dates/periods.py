"""Dates that stand for many years: centuries, decades, a cataloguer's dashes, and years BC."""

import re

from amis_pipeline.core.interval import edtf_point
from amis_pipeline.dates.spelled import in_digits, small_number
from amis_pipeline.lexicons import cue

_ORDINAL = r"(?<![\w'])([ivx]{1,5}|\d\d?)(?:e|er|eme|ieme|th|st|nd|rd|o|º|°|ᵉ|\.)?(?!\w)"
_LAST_CENTURY = 21


def century(text: str, folded: str, language: str) -> str | None:
    word = cue("century", language).search(folded)
    if not word or re.search(r"\d{3}", folded):
        return None
    ordinals = rf"{_ORDINAL}(?:\W*(?:\w{{1,3}} )?{_ORDINAL})?"
    beside = re.search(rf"{ordinals}[\s-]*$", folded[: word.start()]) or re.match(
        rf"\s*{ordinals}", folded[word.end() :]
    )
    spelled = () if beside else re.findall(r"\b(\d\d?)[^\d\s]", in_digits(text.lower(), language))
    written = filter(None, beside.groups() if beside else spelled)
    numbers = [n for numeral in written if (n := small_number(numeral, language)) and n <= _LAST_CENTURY]
    if not numbers:
        return None
    first, last = min(numbers) * 100 - 99, max(numbers) * 100
    if cue("bc").search(folded):
        first, last = 1 - last, 1 - first
    return f"{edtf_point(first)}/{edtf_point(last)}"


def unspecified_digits(folded: str, language: str) -> str | None:
    """Reads "[18--]", "185-?", "18.." and "the 1830s"."""
    if decade := re.search(r"(?<!\d)([12]\d\d)0(?:'?s|er)\b", folded):
        return f"{decade[1]}X"
    if decade := re.search(rf"(?:{cue('decade', language).pattern})\s+([12]\d\d)0(?![\d-])", folded):
        return f"{decade[1]}X"
    if vague := re.fullmatch(r"\W*?(?:ca?\.\s*)?(1\d|20)(\d[-–—_?xu.]|[-–_?xu.]{2}|—)(\??)\W*", folded):
        return (vague[1] + re.sub(r"\D", "", vague[2])).ljust(4, "X")
    return None


def early_years(folded: str, language: str) -> str | None:
    """Years before 1000, which are dates only with an era or with nothing else around them."""
    years = [int(year) for year in re.findall(r"(?<![\w.])\d{1,4}(?!\d)", folded)]
    if not 1 <= len(years) <= 2 or 0 in years:
        return None
    if era := cue("bc").search(folded):
        spans_both_eras = len(years) == 2 and bool(re.search(r"\d", folded[era.end() :]))
        spans_both_eras &= not cue("bc").search(folded, era.end())
        years = [1 - years[0], years[1]] if spans_both_eras else [1 - year for year in years]
    else:
        rest = cue("ad circa year_lead before after", language).sub("", folded)
        if max(years) > 999 or re.search(r"[^\W\d]", rest) or (min(years) < 100 and not cue("ad").search(folded)):
            return None
    sign = "~" if cue("circa", language).match(folded.lstrip("[( ")) else "?" if "?" in folded else ""
    return "/".join(edtf_point(year) + sign for year in years)
