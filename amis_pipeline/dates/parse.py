"""Reading a short text that is one date."""

import re

from amis_pipeline.core.interval import Interval, edtf_point, from_edtf
from amis_pipeline.core.text import clean, fold, squeeze
from amis_pipeline.dates.calendar_days import day_before_christ, foreign_date
from amis_pipeline.dates.find import FoundDate, find_dates
from amis_pipeline.dates.periods import century, early_years, unspecified_digits
from amis_pipeline.dates.roman import roman_value
from amis_pipeline.dates.spelled import spelled_year
from amis_pipeline.lexicons import cue, ending_with

_LONGEST = 300
_CORRECTION = re.compile(r"\bi\.\s?e\.,?|\bc'est-a-dire\b|\bes decir\b")
_SPLIT_YEAR = re.compile(r"(?<!\d)(1\d{0,2})\[(\d{1,3})\]|\[(1\d{0,2})\](\d{1,3})")


def _open_ended(edtf: str, before: str, language: str) -> str:
    """Turns 1789 into "../1788" after the word "before". A day or a month stays as its own bound."""
    year = re.fullmatch(r"-?\d{4}", edtf)
    if ending_with("before", language).search(before):
        return f"../{edtf_point(int(edtf) - 1) if year else edtf.split('/')[0]}"
    if ending_with("after", language).search(before):
        return f"{edtf_point(int(edtf) + 1) if year else edtf.split('/')[-1]}/.."
    return edtf


def _one_of(dates: list[FoundDate], folded: str, language: str) -> str | None:
    first, last = dates[0], dates[-1]
    if not first.edtf or not last.edtf:
        return None
    if len(dates) > 1:
        between = folded[first.end : last.start].strip()
        if _CORRECTION.search(between) or (first.style == "republican" and "/" in first.edtf):
            return last.edtf
        if re.fullmatch("[-–—/]+", between) or cue("until", language).fullmatch(between):
            return f"{first.edtf.split('/')[0]}/{last.edtf.split('/')[-1]}"
    until = cue("until", language).pattern
    first_day = re.search(rf"(?<!\d)(\d\d?)[a-z]{{0,2}}\s*(?:[-–]|{until})\s*$", folded[: first.start])
    if first_day and re.fullmatch(r"\d{4}-\d\d-\d\d", first.edtf):
        return f"{first.edtf[:8]}{int(first_day[1]):02d}/{first.edtf}"
    return _open_ended(first.edtf, folded[: first.start], language)


def _edtf(text: str, language: str) -> str | None:
    folded = fold(text)
    if compact := re.fullmatch(r"([12]\d{3})([01]\d)([0-3]\d)", text):
        return "-".join(compact.groups())
    if vague := century(text, folded, language) or unspecified_digits(folded, language):
        return vague
    if cue("bc").search(folded) and (ancient := day_before_christ(folded) or early_years(folded, language)):
        return _open_ended(ancient, re.split(r"\d", folded)[0], language)
    if foreign := foreign_date(text, language):
        return foreign
    if dates := find_dates(text, language):
        return _one_of(dates, folded, language)
    if early := early_years(folded, language):
        return _open_ended(early, re.split(r"\d", folded)[0], language)
    # "M. D." is a year only where nothing else is written; "MIX" and "MI" never are.
    numeral = roman_value(text) if re.fullmatch(r"M[MDCLXVI. ]+", text) else None
    year = numeral if numeral and 1100 <= numeral < 2100 else spelled_year(text, language)
    return edtf_point(year) if year else None


def parse_date(text: str, language: str = "") -> Interval | None:
    """`language` is an ISO 639-3 code; with none, the words of every lexicon are tried."""
    text = squeeze(clean(text[:_LONGEST]))
    text = _SPLIT_YEAR.sub(lambda parts: "".join(filter(None, parts.groups())), text)
    text = re.sub(r"^(?:c|©|cop\.)\s?(?=\d{4}\.?$)", "", text) if text[:2] != "c " else text
    text = re.sub(r"^-0000\b", "0000", text)  # 1 BC has no sign
    if already := from_edtf(text):
        return already
    edtf = _edtf(text, language)
    return from_edtf(edtf) if edtf else None
