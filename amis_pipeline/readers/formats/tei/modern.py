"""What a modern editor has put before an old text. It does not speak for that text."""

import re

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue
from amis_pipeline.readers.formats.tei.structure import DIVISIONS
from amis_pipeline.readers.formats.tei.trust import FIRST_FILE_YEAR
from amis_pipeline.readers.opening.xml import Element, text_of

_OLD_BEFORE = 1900
_MODERN_FROM = 1950
_YEAR = re.compile(r"(?<![\w.,/-])(?:1[4-9]\d\d|20[0-4]\d)(?![\w/]|[.,]\d)")
_SOURCE_DATES = ".//sourceDesc//*[self::date or self::origDate] | .//creation//date"


def _years(element: Element) -> list[int]:
    stated = " ".join(element.get(name, "")[: len("1830")] for name in ("when", "notBefore", "notAfter"))
    return [int(year) for year in _YEAR.findall(f"{stated} {text_of(element)}")]


def _has_an_old_source(root: Element) -> bool:
    dates = (date for header in root.findall("teiHeader") for date in header.xpath(_SOURCE_DATES))
    return any(year < _OLD_BEFORE for date in dates for year in _years(date))


def _is_an_editors(division: Element, is_old: bool) -> bool:
    kind = fold(f"{division.get('type', '')} {division.get('subtype', '')}").replace("_", " ")
    heading = fold(text_of(division.find("head")))
    introduces = bool(cue("introduction_types").search(f"{kind} {heading}"))
    # In the body, `resp` may only say who marked the division up.
    if division.get("resp") and (introduces or division.getparent().tag == "front"):
        return not cue("title_page_types cast_types").search(kind) or introduces
    if division.getparent().tag == "front" and cue("editorial_types").search(kind):
        return True
    return introduces and is_old and any(year >= _MODERN_FROM for year in _years(division))


def editors_divisions(root: Element) -> set[Element]:
    """Among those of the front, and the first of the body if others follow it."""
    in_front = [element for element in root.xpath("text/front/*") if element.tag in DIVISIONS]
    in_body = [element for element in root.xpath("text/body/*") if element.tag in DIVISIONS]
    is_old = _has_an_old_source(root)
    return {division for division in (*in_front, *in_body[:-1][:1]) if _is_an_editors(division, is_old)}


def is_the_files_own(root: Element, title_page: Element) -> bool:
    """Whether a title page is that of the digital edition of an older book."""
    years = [year for date in title_page.iter("docDate", "date") for year in _years(date)]
    return bool(years) and min(years) >= FIRST_FILE_YEAR and _has_an_old_source(root)
