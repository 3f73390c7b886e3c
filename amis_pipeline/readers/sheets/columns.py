"""What the columns of a spreadsheet hold, by their headings and by their cells taken together."""

import re
from collections import Counter
from dataclasses import dataclass

from amis_pipeline.bibliography.labels import labelled_field
from amis_pipeline.core.fields import FIELDS
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.text import match_key
from amis_pipeline.lexicons import LANGUAGES, table
from amis_pipeline.readers.catalogue.dublin_core_terms import DATES, FILE_DATES, term_of

# As Omeka Classic, Omeka S and DSpace head them: "Dublin Core:Title", "dcterms:title @fr", "dc.contributor.author[en]".
_DUBLIN_CORE = re.compile(
    r"(?:dublin core ?: ?|(?:dc|dcterms|dct)[:.])(?P<name>[\w. -]*?\w)\s*(?:[\[@](?P<language>[\w*-]*)\]?)?\s*(?:\^\^\S+)?",
    re.IGNORECASE,
)
_NUMERIC_DATE = re.compile(r"(\d\d?)([/.-])(\d\d?)\2(\d{4})(?:[ T]\d\d?:\d\d.*)?")
# A catalogue puts notes and numbers of its own under these. Someone who fills in a sheet means them.
_MEANT_AS_TYPED = {"description": "summary", "identifier": "identifier"}
_MONTHS = 12
_HEADER_LANGUAGES = ("eng", "fra", "spa")
_MAY_PUT_THE_MONTH_FIRST = "eng"


@dataclass(frozen=True)
class Column:
    label: str
    field: str | None = None  # one of ours, or "file"
    term: str = ""  # or else one of Dublin Core's
    language: str = ""

    @property
    def is_known(self) -> bool:
        return bool(self.field or self.term)

    @property
    def holds_dates(self) -> bool:
        return (self.field or "").endswith("_date") or self.term in (*DATES, *FILE_DATES)


def header_language(header: list[str]) -> str:
    """The one that knows most of the headings; of several, the first."""
    codes = dict.fromkeys((*_HEADER_LANGUAGES, *LANGUAGES))
    votes = Counter(code for code in codes for cell in header if match_key(cell) in table("labels", code))
    return votes.most_common(1)[0][0] if votes else _HEADER_LANGUAGES[0]


def _column(label: str, language: str) -> Column:
    # Omeka Classic's "Date Issued" is DSpace's "date.issued".
    if (found := _DUBLIN_CORE.fullmatch(label)) and (term := term_of(found["name"].replace(" ", "."))):
        if term in _MEANT_AS_TYPED:
            return Column(label, _MEANT_AS_TYPED[term])
        return Column(label, None, term, language_code(found["language"] or "") or "")
    return Column(label, labelled_field(label, language) or (label if label in FIELDS else None))


def columns_of(header: list[str]) -> list[Column]:
    language = header_language(header)
    return [_column(label, language) for label in header]


def is_day_first(cells: list[str], language: str) -> bool | None:
    """The one order of a column's dates, which any day past the 12th shows. None where nothing does."""
    dates = [found for cell in cells if (found := _NUMERIC_DATE.fullmatch(cell))]
    day_first, month_first = (any(int(date[place]) > _MONTHS for date in dates) for place in (1, 3))
    if day_first != month_first:
        return day_first
    return True if not day_first and language != _MAY_PUT_THE_MONTH_FIRST else None


def is_in_doubt(cell: str) -> bool:
    """Whether it is one day with the day first, and another with the month first."""
    found = _NUMERIC_DATE.fullmatch(cell)
    return bool(found and int(found[1]) != int(found[3]) and max(int(found[1]), int(found[3])) <= _MONTHS)


def plain_date(cell: str, day_first: bool | None) -> str:
    """In ISO's order; the year alone where the order is not known."""
    if not (found := _NUMERIC_DATE.fullmatch(cell)):
        # A year that went through a spreadsheet may come back as "1874.0" or "1 874".
        return re.sub(r"^(\d)[ ,.']?(\d{3})(?:[.,]0+)?$", r"\1\2", cell)
    if day_first is None and is_in_doubt(cell):
        return found[4]
    first, second = int(found[1]), int(found[3])
    day, month = (first, second) if (first > _MONTHS if day_first is None else day_first) else (second, first)
    return f"{found[4]}-{month:02}-{day:02}"
