"""Reading a short text that is one date."""

import re

from amis_pipeline.core.interval import Interval, edtf_point, from_edtf
from amis_pipeline.core.text import clean, fold, squeeze
from amis_pipeline.dates.calendar_days import ROMAN_MONTH, foreign_date, month_number
from amis_pipeline.dates.find import FoundDate, find_dates
from amis_pipeline.dates.named_months import day_before_christ
from amis_pipeline.dates.periods import century, early_years, unspecified_digits
from amis_pipeline.dates.roman import roman_value
from amis_pipeline.dates.slips import with_years_mended
from amis_pipeline.dates.spans import link_pattern, span_round
from amis_pipeline.dates.spelled import as_year, numbers_before
from amis_pipeline.lexicons import cue, ending_with, has_lexicon, terms, widened

_LONGEST = 300
_LONGEST_LEAD = 40  # characters before a spelled year
_SPLIT_YEAR = re.compile(r"(?<!\d)(1\d{0,2})\[(\d{1,3})\]|\[(1\d{0,2})\](\d{1,3})")
# "1.764" is a year where it closes the text or a range, and not in "1.500 ejemplares".
_WITH_THOUSANDS = re.compile(r"(?<![\w.,])(?:(1)[., ](\d{3})|(2)[.,](0\d\d))(?=\W*$|\s?[-–/]\s?[12]| \w{1,3} [12])")
_IN_FIGURES = re.compile(r"\d ?[/.-] ?\d\d? ?[/.-] ?\d{4}")
_MONTH_AND_YEAR = re.compile(rf"\W*(0?[1-9]|1[0-2]|{ROMAN_MONTH})[/.-](\d{{4}})\W*")
_COMPACT = re.compile(r"([12]\d{3})([01]\d)([0-3]\d)")
_ROMAN_YEAR = re.compile(r"M[MDCLXVI. ]+")
_ROMAN_YEARS = range(1100, 2100)  # "MIX" and "MI" are words


def _open_ended(edtf: str, before: str, language: str) -> str:
    """Turns 1789 into "../1788" after the word "before". A day or a month stays as its own bound."""
    year = re.fullmatch(r"-?\d{4}", edtf)
    if ending_with("not_before", language).search(before):
        return f"{edtf.split('/')[0]}/.."
    if ending_with("not_after", language).search(before):
        return f"../{edtf.split('/')[-1]}"
    if ending_with("before", language).search(before):
        return f"../{edtf_point(int(edtf) - 1) if year else edtf.split('/')[0]}"
    if ending_with("after", language).search(before):
        return f"{edtf_point(int(edtf) + 1) if year else edtf.split('/')[-1]}/.."
    return edtf


def _span_of(first: str, last: str, between: str, language: str) -> str | None:
    """If only a link such as "to" or "or" stands between the two."""
    if not link_pattern(language).match(between) or _without_links(between, language):
        return None
    if cue("alternative or_else", language).search(between):
        first, last = sorted((first, last))
    return f"{first.split('/')[0]}/{last.split('/')[-1]}"


def _one_of(dates: list[FoundDate], folded: str, language: str) -> str | None:
    first, last = dates[0], dates[-1]
    if not first.edtf or not last.edtf:
        return None
    if len(dates) > 1:
        between = folded[first.end : last.start].strip("[] ")
        if cue("correction", language).search(between) or (first.style == "republican" and "/" in first.edtf):
            return last.edtf
        if span := _span_of(first.edtf, last.edtf, between, language):
            return span
    return span_round(first, folded, language) or _open_ended(first.edtf, folded[: first.start], language)


def _without_links(between: str, language: str) -> str:
    return cue("day_lead", language).sub("", link_pattern(language).sub("", between, count=1)).strip()


def _spelled_year(folded: str, language: str) -> int | None:
    """Reads "mil huit cent trente", "l'an dix-huit cent trente" and "eighteen forty-eight"."""
    bare = re.sub(r"\W+$", "", folded)
    start, numbers = numbers_before(bare, len(bare), language)
    return as_year(numbers) if start <= _LONGEST_LEAD and not re.search(r"\d", bare) else None


def _before_the_figures(folded: str) -> str:
    return re.split(r"\d", folded)[0]


def _ancient(folded: str, language: str) -> str | None:
    if not cue("bc", language).search(folded):
        return None
    return day_before_christ(folded, language) or early_years(folded, language)


def _year_in_letters(text: str, language: str) -> str | None:
    """ "M. D." is a year only where nothing else is written."""
    year = roman_value(text) if _ROMAN_YEAR.fullmatch(text) else None
    if year not in _ROMAN_YEARS:
        year = _spelled_year(fold(text), language)
    return edtf_point(year) if year else None


def _edtf(text: str, language: str) -> str | None:
    folded = fold(text)
    if compact := _COMPACT.fullmatch(text):
        return "-".join(compact.groups())
    if month := _MONTH_AND_YEAR.fullmatch(folded):
        return edtf_point(int(month[2]), month_number(month[1]))
    if vague := century(folded, language) or unspecified_digits(folded, language):
        return vague
    if ancient := _ancient(folded, language):
        return _open_ended(ancient, _before_the_figures(folded), language)
    if foreign := foreign_date(text, language):
        return foreign
    if dates := find_dates(text, language):
        return _one_of(dates, folded, language)
    if early := early_years(folded, language):
        return _open_ended(early, _before_the_figures(folded), language)
    return _year_in_letters(text, language)


def _joined(parts: re.Match[str]) -> str:
    return "".join(filter(None, parts.groups()))


def _plainly_written(text: str) -> str:
    text = with_years_mended(squeeze(clean(text[:_LONGEST])))
    text = _WITH_THOUSANDS.sub(_joined, _SPLIT_YEAR.sub(_joined, text))
    # "c1850" is a copyright, and "c 1850" a guess.
    marked = re.fullmatch(r"\[?(\D{1,10}?) ?(\d{4})\]?\.?", text)
    if marked and fold(marked[1]) in terms("copyright_marks") and not text.lstrip("[").lower().startswith("c "):
        return marked[2]
    return re.sub(r"^-0000\b", "0000", text)  # 1 BC has no sign


def _read(text: str, language: str) -> Interval | None:
    edtf = _edtf(text, language)
    return from_edtf(edtf) if edtf else None


def parse_date(text: str, language: str = "") -> Interval | None:
    """`language` is an ISO 639-3 code. Where its words give no more than a year, the cataloguing languages are tried."""
    text = _plainly_written(text)
    if already := from_edtf(text):
        return already
    date = _read(text, language)
    says_little = date is None or date.edtf.isdigit()
    # Only the text's own language says whether 03/04 is in March.
    if says_little and has_lexicon(language) and not _IN_FIGURES.search(text):
        return _read(text, widened(language))
    return date
