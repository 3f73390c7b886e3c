"""Where and when a piece was written: "Rouen, le 14 mars 1857"."""

import re
from dataclasses import dataclass

from amis_pipeline.bibliography.casing import WORD, name_case, tidy
from amis_pipeline.core.structure import Role
from amis_pipeline.core.text import fold
from amis_pipeline.dates import find_dates, parse_date
from amis_pipeline.lexicons import cue, table, terms
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.stages.letter.lines import LONGEST_LINE, Line

_MOST_WORDS_OF_A_PLACE = 5
_PIECE = re.compile(r"[,;:()\[\]—–]|--|\.\s")
_DAY = re.compile(r"(?<!\d)[0-3]?\d(?!\d)")


@dataclass(frozen=True)
class Dateline:
    line: Line
    edtf: str  # empty if it gives no year
    written: str
    place: str
    has_month: bool


def _without_links(piece: str, language: str) -> str:
    """ "À Rouen ce mardi" is Rouen, and "Le Havre" keeps its article."""
    words, links = piece.split(), terms("dateline_words", language)
    while words and fold(words[-1]).strip(".") in links:
        words.pop()
    while words and fold(words[0]).strip(".") in links and not (words[1:] and look_up(" ".join(words))):
        words.pop(0)
    return tidy(" ".join(words))


def _may_be_a_place(piece: str, language: str) -> bool:
    words = WORD.findall(piece)
    if not words or len(words) > _MOST_WORDS_OF_A_PLACE or cue("salutation", language).match(fold(piece)):
        return False
    return words[0][0].isupper() and words[-1][0].isupper() and len(piece) > 1


def _is_a_street(piece: str, language: str) -> bool:
    return any(map(str.isdigit, piece)) or bool(cue("address", language).search(fold(piece)) and not look_up(piece))


def _is_a_town(place: str) -> bool:
    known = look_up(place)
    return bool(known and known.kind != "country")


def place_in(text: str, language: str) -> str | None:
    """The town of an address. Empty if it names none, and None if the text is no address at all."""
    pieces = [bare for piece in _PIECE.split(text) if (bare := _without_links(piece, language))]
    places = [piece for piece in pieces if not _is_a_street(piece, language)]
    if not all(_may_be_a_place(place, language) for place in places):
        return None
    towns = list(filter(_is_a_town, places))
    return name_case(next(iter(towns or places), ""), language)


def _day_and_month(line: Line, language: str) -> tuple[int, int] | None:
    """The span of a date that lacks its year, or hides it as "17**"."""
    month = next((word for word in WORD.finditer(line.folded) if word[0] in table("months", language)), None)
    day = _DAY.search(line.text)
    return (min(month.start(), day.start()), len(line.text)) if month and day else None


def _opening_town(line: Line, language: str) -> str:
    """Where the date is in words that we cannot read."""
    town = place_in(_PIECE.split(line.text)[0], language) or ""
    return "" if fold(town) in table("months", language) else town


def _encoded_date(value: str, in_words: str) -> str:
    """The date of the markup, or else that of the line's words."""
    date = parse_date(value.partition("T")[0])
    if not date:
        return in_words
    is_a_padded_year = in_words and date.edtf == f"{in_words}-01-01"
    return in_words if is_a_padded_year else date.edtf


def _marked_up(line: Line, read: Dateline | None, language: str) -> Dateline:
    values = line.tag.values if line.tag else {}
    edtf = _encoded_date(values.get("date", ""), read.edtf if read else "")
    place = name_case(tidy(values.get("place", "")), language)
    if not place:
        place = read.place if read else _opening_town(line, language)
    written = read.written if read and read.edtf == edtf else ""
    return Dateline(line, edtf, written, place, has_month=True)


def _around_the_date(line: Line, span: tuple[int, int], is_a_year: bool, language: str) -> str:
    """The rest of the line, where a place may be named."""
    start, end = span
    if is_a_year and (day_and_month := _day_and_month(line, language)):
        start = min(start, day_and_month[0])
    return f"{line.text[:start]}, {line.text[end:]}"


def _worded(line: Line, language: str) -> Dateline | None:
    date = next((date for date in find_dates(line.text, language) if date.edtf), None)
    span: tuple[int, int] | None
    if date:
        span, edtf = (date.start, date.end), str(date.edtf)
        is_a_year, has_month = date.style == "year", date.style in ("calendar", "republican")
    else:
        span, edtf = _day_and_month(line, language), ""
        is_a_year, has_month = False, True
    if not span:
        return None
    place = place_in(_around_the_date(line, span, is_a_year, language), language)
    if place is None and line.role is not Role.DATELINE:
        return None
    return Dateline(line, edtf, tidy(line.text[span[0] : span[1]]), place or "", has_month)


def read_dateline(line: Line, language: str) -> Dateline | None:
    if line.role is Role.DATELINE:
        return _marked_up(line, _worded(line, language), language)
    if len(line.text) > LONGEST_LINE or not any(map(str.isdigit, line.text)):
        return None
    return _worded(line, language)
