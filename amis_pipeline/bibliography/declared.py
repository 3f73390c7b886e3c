"""Turning what a file or a spreadsheet declares into candidate facts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from amis_pipeline.bibliography.casing import tidy
from amis_pipeline.bibliography.catalogue_titles import with_article_first
from amis_pipeline.bibliography.declared_imprint import Reading, firms_in, towns_in
from amis_pipeline.bibliography.identifiers import isbns, persistent_id
from amis_pipeline.bibliography.people import Name, read_name, without_life
from amis_pipeline.bibliography.placeholders import is_placeholder
from amis_pipeline.bibliography.rights import RIGHTS_FIELDS, right_details
from amis_pipeline.bibliography.roles import PRINT_ROLES, without_roles
from amis_pipeline.bibliography.titles import split_title
from amis_pipeline.core.fact import DOUBTFUL, Evidence, Fact
from amis_pipeline.core.fields import FIELDS, FIRM_FIELDS, Kind
from amis_pipeline.core.languages import UNDETERMINED, language_code
from amis_pipeline.core.text import clean, fold, shorten, squeeze
from amis_pipeline.dates import parse_date
from amis_pipeline.lexicons import table, widened

# A heading's own role moves it only between the fields of those who made the text or the book.
_MAKERS = ("author", "contributor", *PRINT_ROLES)
_MOST_IF_SUPPOSED = 0.6
_DATES_FOR_NO_DATE = ("0101-01-01", "0100-12-31", "0001-01-01")  # as Calibre and databases write them
_LONGEST_NAME = 300
_LONGEST_TEXT = 3000


@dataclass(frozen=True)
class Declaration:
    """One source of declared values: a header element, a metadata block, a row."""

    method: str
    confidence: float
    scope: str = ""
    where: Evidence | None = None
    language: str = ""  # the text's; the cataloguing languages are tried too
    stage: str = "header"

    def facts(self, field: str, raw: str, **details: str) -> list[Fact]:
        """The facts in one value, cleaned as its field asks. A placeholder gives none."""
        text = squeeze(clean(raw[: _LONGEST_TEXT * 2]))
        if is_placeholder(text, self.language):
            return []
        where = self.where or Evidence("")
        evidence = (replace(where, quote=where.quote or shorten(text, _LONGEST_NAME)),)
        given = {key: value for key, value in details.items() if value}
        confidence = self.confidence
        if field == "author" and "supposed_author" in without_roles(text[:_LONGEST_NAME], self.language)[1]:
            confidence, given = min(confidence, _MOST_IF_SUPPOSED), given | DOUBTFUL
        return [
            Fact(name, value, confidence, self.method, evidence, self.scope, {**found, **given}, self.stage)
            for name, value, found in self._readings(field, text)
            if value
        ]

    def _readings(self, field: str, text: str) -> Iterator[Reading]:
        kind = FIELDS[field].kind
        if field == "title":
            return _titles(text, self.language)
        if kind is Kind.DATE:
            return _dates(field, text, self.language)
        if kind is Kind.LANGUAGE:
            return _languages(field, text, self.language)
        if kind is Kind.ACTOR:
            return _actors(field, text[:_LONGEST_NAME], self.language)
        if kind is Kind.PLACE and field != "library":
            return towns_in(field, text, widened(self.language))
        return iter([_plain(field, text, self.language)])


def _titles(text: str, language: str) -> Iterator[Reading]:
    title = split_title(with_article_first(text, language), language)
    yield "title", title.main, {}
    yield "subtitle", title.subtitle, {}
    yield "volume", title.volume, {}


def _dates(field: str, text: str, language: str) -> Iterator[Reading]:
    date = parse_date(text, language)
    if date and not date.edtf.startswith(_DATES_FOR_NO_DATE) and not text.startswith("0000"):
        written = text.rstrip(".") if text.count("[") == 1 else tidy(text)  # a cataloguer's brackets stay
        yield field, date.edtf, {"written": written}


def _languages(field: str, text: str, language: str) -> Iterator[Reading]:
    code = language_code(text) or table("languages", widened(language)).get(fold(text))
    if code and code != UNDETERMINED:
        yield field, code, {}


def _actors(field: str, text: str, language: str) -> Iterator[Reading]:
    if field in FIRM_FIELDS and not _is_a_heading(text, language):
        yield from firms_in(field, text, widened(language))
    elif name := read_name(text, language, is_catalogued=True):
        for role in _fields_of(name, field):
            yield role, name.label, name.details if FIELDS[role].kind is Kind.ACTOR else {}


def _plain(field: str, text: str, language: str) -> Reading:
    if field in ("identifier", "isbn"):
        labelled = text if "isbn" in text.lower() else f"isbn {text}"
        for _, _, isbn in isbns(labelled):
            return "isbn", isbn, {}
        return field, persistent_id(text) or text, {}
    if field in RIGHTS_FIELDS:
        return field, shorten(text, _LONGEST_TEXT), right_details(text, language)
    if FIELDS[field].kind is Kind.TITLE or field in ("subject", "library"):
        return field, tidy(text), {}
    return field, shorten(text, _LONGEST_TEXT), {}


def _is_a_heading(text: str, language: str) -> bool:
    """ "Vignal, Jean (1764-1836). Imprimeur" is a person's heading, and no imprint."""
    heading, roles = without_roles(text, language)
    return bool(roles) and without_life(heading, language)[0] != heading


def _fields_of(name: Name, declared: str) -> list[str]:
    """A dedicatee has no field. A former owner is a note of provenance, and no maker."""
    if not name.roles or declared not in (*_MAKERS, "publisher", "printer"):
        return [declared]
    if declared in FIRM_FIELDS:
        return [role for role in name.roles if role in FIRM_FIELDS] or [declared]
    fields = dict.fromkeys(role.removeprefix("supposed_") for role in name.roles)
    return [field for field in fields if field in FIELDS]
