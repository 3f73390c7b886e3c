"""A dated element says its date twice, in attributes and in words, and either may be the better."""

import re
from dataclasses import dataclass

from amis_pipeline.bibliography.placeholders import is_placeholder
from amis_pipeline.core.interval import Interval, edtf_point, from_edtf
from amis_pipeline.dates import parse_date
from amis_pipeline.readers.formats.tei.wording import reading, text_language
from amis_pipeline.readers.opening.xml import Element

# P4 calls `when` `value`, and RDFa calls it `content`.
_EXACT = ("when", "when-iso", "value", "content")
_EARLIEST = ("from", "from-iso", "notBefore", "notBefore-iso")
_LATEST = ("to", "to-iso", "notAfter", "notAfter-iso")
_FILLER = re.compile(r"(?:0000|0001|9999)\b")
_BEFORE_CHRIST = re.compile(r"^-(\d{4})")
_NEW_YEARS_DAY = "-01-01"
_OLD_STYLE_YEARS = 1  # the year once began in March, so a printed year may be one behind


@dataclass(frozen=True)
class StatedDate:
    edtf: str
    written: str = ""
    is_disputed: bool = False  # the attributes and the words disagree


def _point(element: Element, names: tuple[str, ...]) -> str:
    value = next((element.get(name) for name in names if element.get(name)), "").strip().split("T")[0]
    if _FILLER.match(value):
        return ""
    # XML Schema has no year zero, so its -0044 is 44 BC.
    value = _BEFORE_CHRIST.sub(lambda year: edtf_point(1 - int(year[1])), value)
    return date.edtf if (date := parse_date(value)) else ""


def _coded(element: Element) -> Interval | None:
    if exact := _point(element, _EXACT):
        is_doubted = element.get("cert") in ("low", "medium") and exact[-1].isdigit()
        return from_edtf(f"{exact}?" if is_doubted else exact)
    first, last = _point(element, _EARLIEST), _point(element, _LATEST)
    return from_edtf(first if first == last else f"{first or '..'}/{last or '..'}")


def _only_pads(coded: Interval, written: Interval) -> bool:
    """Whether the attributes just fill out the words: 1857-01-01 or 1857 for "1857" or "vers 1857"."""
    is_one_day = coded.first == coded.last
    if is_one_day:
        return coded.first in (written.first, written.last) and written.first != written.last
    return coded.edtf.isdigit() and written.edtf.startswith(coded.edtf)


def _disagree(coded: Interval, written: Interval) -> bool:
    def ends_before(one: Interval, other: Interval) -> bool:
        return bool(one.last and other.first and one.last[0] + _OLD_STYLE_YEARS < other.first[0])

    return ends_before(coded, written) or ends_before(written, coded)


def _from_attributes_alone(edtf: str, words: str, language: str, is_of_a_book: bool) -> StatedDate | None:
    if words and is_placeholder(words, language):
        # Beside "s.d.", one date is a filler that a schema asked for. A range or a doubt shows an editor's estimate.
        is_an_estimate = "/" in edtf or "?" in edtf
        return StatedDate(edtf, is_disputed=True) if is_an_estimate else None
    # A book is not dated to the day, so for one a bare first of January is a year.
    return StatedDate(edtf.removesuffix(_NEW_YEARS_DAY) if is_of_a_book and not words else edtf)


def stated_date(element: Element, is_of_a_book: bool = False) -> StatedDate | None:
    words, coded, language = reading(element), _coded(element), text_language(element)
    parsed = parse_date(words, language)
    written = from_edtf(parsed.edtf) if parsed else None
    if written and (coded is None or _only_pads(coded, written)):
        return StatedDate(written.edtf, words)
    if coded is None:
        return None
    if written:
        return StatedDate(coded.edtf, words, _disagree(coded, written))
    return _from_attributes_alone(coded.edtf, words, language, is_of_a_book)
