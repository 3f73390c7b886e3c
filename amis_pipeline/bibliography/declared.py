"""Turning what a file or a spreadsheet declares into candidate facts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from amis_pipeline.bibliography.casing import name_case, tidy
from amis_pipeline.bibliography.identifiers import isbns, persistent_id
from amis_pipeline.bibliography.imprint import Part, imprint_parts
from amis_pipeline.bibliography.people import read_name
from amis_pipeline.bibliography.titles import split_title
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.fields import FIELDS, FIRM_FIELDS, Kind
from amis_pipeline.core.languages import UNDETERMINED, language_code
from amis_pipeline.core.text import clean, fold, shorten, squeeze
from amis_pipeline.dates import parse_date
from amis_pipeline.lexicons import cue
from amis_pipeline.names.gazetteer import look_up, place_details

_PLACEHOLDER = re.compile(
    r"\W*(?:unknown|unspecified|undefined|untitled|missing|none|null|n/?a|tbd|inconnue?|desconocid[oa]|unbekannt"
    r"|sans (?:titre|lieu|nom|date)|sin titulo|s\. ?[lnd]\.?|n\. ?[pd]\.?|no (?:title|place|date)|unknown \w+|x+|)\W*"
)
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
    language: str = ""
    stage: str = "header"

    def facts(self, field: str, raw: str, **details: str) -> list[Fact]:
        """The facts in one value, cleaned as its field asks. A placeholder gives none."""
        text = squeeze(clean(raw[: _LONGEST_TEXT * 2]))
        if _PLACEHOLDER.fullmatch(fold(text)):
            return []
        where = self.where or Evidence("")
        evidence = (replace(where, quote=where.quote or shorten(text, _LONGEST_NAME)),)
        given = {key: value for key, value in details.items() if value}
        return [
            Fact(name, value, self.confidence, self.method, evidence, self.scope, {**found, **given}, self.stage)
            for name, value, found in self._readings(field, text)
            if value
        ]

    def _readings(self, field: str, text: str) -> Iterator[tuple[str, str, dict[str, str]]]:
        kind = FIELDS[field].kind
        if kind is Kind.DATE:
            date = parse_date(text, self.language)
            if date and not date.edtf.startswith(_DATES_FOR_NO_DATE) and not text.startswith("0000"):
                yield field, date.edtf, {"written": tidy(text) if text.count("[") != 1 else text.rstrip(".")}
        elif kind is Kind.LANGUAGE:
            if (code := language_code(text)) and code != UNDETERMINED:
                yield field, code, {}
        elif field == "title":
            title = split_title(text, self.language)
            yield from ((field, title.main, {}), ("subtitle", title.subtitle, {}), ("volume", title.volume, {}))
        elif field in FIRM_FIELDS:
            yield from _firms(field, text[:_LONGEST_NAME])
        elif kind is Kind.ACTOR:
            if name := read_name(text[:_LONGEST_NAME], self.language):
                yield field, name.label, name.details
        elif kind is Kind.PLACE:
            yield from ((field, town, place_details(town) if sure else {}) for town, sure in _towns(field, text))
        elif field in ("identifier", "isbn"):
            isbn = next(isbns(text if "isbn" in text.lower() else f"isbn {text}"), None)
            yield ("isbn", isbn[2], {}) if isbn else (field, persistent_id(text) or text, {})
        else:
            yield field, tidy(text) if kind is Kind.TITLE or field == "subject" else shorten(text, _LONGEST_TEXT), {}


def _towns(field: str, text: str) -> list[tuple[str, bool]]:
    """Each town, and whether it may be looked up: "London, Ontario" may not."""
    if field == "library":
        return [(tidy(text), False)]
    text = re.sub(r"[\[\]?]", "", text)
    head, _, qualifier = text.partition(",")
    known = [p.value for p in imprint_parts(head) if p.field == "publication_place" and p.cue != "prefix"]
    if lead := cue("place_lead").match(fold(head)):
        head = head[lead.end() :]
    return [(town, not qualifier.strip(" :.,")) for town in known or [name_case(tidy(head))]]


def _is_town_before_firm(part: Part, text: str) -> bool:
    """Before a comma, only a printing town is one: "Preston, Pell and Company" is a firm."""
    mark = re.match(r"\s*([:,])\s*\w", text[part.end :])
    if part.field != "publication_place" or not mark:
        return False
    town = look_up(part.value)
    return mark[1] == ":" or bool(town and town.kind == "press") or not cue("firm and").search(fold(text))


def _firms(field: str, text: str) -> Iterator[tuple[str, str, dict[str, str]]]:
    """A publisher element often holds a whole imprint: "London: printed for T. Cadell, in the Strand"."""
    parts = [] if field == "file_publisher" else sorted(imprint_parts(text), key=lambda part: part.start)
    if parts and _is_town_before_firm(parts[0], text):
        yield "publication_place", parts[0].value, place_details(parts[0].value)
        text = text[parts[0].end :].lstrip(" :,")
    firms = [part for part in parts if part.field in FIRM_FIELDS]
    if led := [part for part in firms if part.cue == "lead"]:
        yield from ((part.field, part.value, {}) for part in led)
    elif not cue("no_publisher publisher_lead").search(fold(text)) or firms:
        kept: list[str] = []
        for piece in text.split(","):
            is_address = cue("address").search(fold(piece)) or re.search(r"\d", piece)
            if kept and (is_address or cue("publisher_trade").fullmatch(fold(piece).strip(" ."))):
                break
            kept.append(piece)
        yield field, tidy(name_case(name) if (name := ",".join(kept)).isupper() and " " in name else name), {}
