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


def place_in(text: str, language: str) -> str | None:
    """The town of an address. Empty if it names none, and None if the text is no address at all."""
    pieces = [bare for piece in _PIECE.split(text) if (bare := _without_links(piece, language))]
    places = [piece for piece in pieces if not _is_a_street(piece, language)]
    if not all(_may_be_a_place(place, language) for place in places):
        return None
    towns = [place for place in places if (known := look_up(place)) and known.kind != "country"]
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


def _marked_up(line: Line, read: Dateline | None, language: str) -> Dateline:
    values = line.tag.values if line.tag else {}
    date = parse_date(values.get("date", "").partition("T")[0])
    edtf = date.edtf if date else read.edtf if read else ""
    if read and read.edtf and edtf == f"{read.edtf}-01-01":
        edtf = read.edtf  # a year that its encoder padded
    place = name_case(tidy(values.get("place", "")), language) or (
        read.place if read else _opening_town(line, language)
    )
    return Dateline(line, edtf, read.written if read and read.edtf == edtf else "", place, has_month=True)


def _worded(line: Line, language: str) -> Dateline | None:
    date = next((date for date in find_dates(line.text, language) if date.edtf), None)
    span = (date.start, date.end) if date else _day_and_month(line, language)
    if not span:
        return None
    before, after = line.text[: span[0]], line.text[span[1] :]
    if date and date.style == "year" and (undated := _day_and_month(line, language)):
        before = line.text[: min(span[0], undated[0])]
    place = place_in(f"{before}, {after}", language)
    if place is None and line.role is not Role.DATELINE:
        return None
    has_month = not date or date.style in ("calendar", "republican")
    return Dateline(line, date.edtf or "" if date else "", tidy(line.text[span[0] : span[1]]), place or "", has_month)


def read_dateline(line: Line, language: str) -> Dateline | None:
    if line.role is Role.DATELINE:
        return _marked_up(line, _worded(line, language), language)
    if len(line.text) > LONGEST_LINE or not any(map(str.isdigit, line.text)):
        return None
    return _worded(line, language)
