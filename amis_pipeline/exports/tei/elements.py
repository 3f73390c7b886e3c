"""The elements that can state a fact, from the one that an encoder would choose to the plainest."""

import re
from calendar import isleap
from collections.abc import Iterator
from dataclasses import dataclass

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import Kind
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.languages import language_names, language_tag
from amis_pipeline.core.text import squeeze
from amis_pipeline.dates import parse_date
from amis_pipeline.exports.markup import Element, Markup
from amis_pipeline.graph.builder import outside_iri
from amis_pipeline.graph.skos import vocabulary
from amis_pipeline.readers.formats.tei import marks
from amis_pipeline.readers.formats.tei.marks import Form

TEI = Markup({})
_RELATORS = "http://id.loc.gov/vocabulary/relators/"
_DAY = re.compile(r"(?!0000)\d{4}(?:-\d\d){0,2}")
_DOUBT = "?~%"
_NAME_LISTS = {"person": "persName", "place": "placeName"}


def references(fact: Fact) -> str:
    return " ".join(filter(None, map(outside_iri, [*fact.listed("same_as"), *fact.listed("iri")])))


def _is_datable(point: str) -> bool:
    """TEI's attributes are Gregorian, and count years BC otherwise than we do. The wording stands alone there."""
    if not _DAY.fullmatch(point):
        return False
    return not point.endswith("-02-29") or isleap(int(point.partition("-")[0]))


def when(edtf: str) -> dict[str, str]:
    if _is_datable(point := edtf.rstrip(_DOUBT)):
        return {"when": point}
    interval = from_edtf(edtf)
    bounds = {"notBefore": interval.begin, "notAfter": interval.end} if interval else {}
    days = {name: instant.partition("T")[0] for name, instant in bounds.items() if instant}
    return days if all(map(_is_datable, days.values())) else {}


@dataclass(frozen=True)
class Writer:
    language: str  # the tag of the language that terms are written in
    plain: bool  # leave out attributes and children that a narrow schema may lack

    def text(self, fact: Fact) -> str:
        """The words that are read back as the value."""
        if fact.spec.kind is Kind.DATE:
            date = parse_date(written := fact.details.get("written", ""))
            return squeeze(written) if date and date.edtf == fact.value else fact.value
        if fact.spec.kind is Kind.TERM:
            return vocabulary()[fact.value].label(self.language)
        if fact.spec.kind is Kind.LANGUAGE:
            names = language_names(fact.value)
            return names.get(self.language, names["en"])
        return squeeze(fact.value)

    def _names(self, fact: Fact, tag: str) -> Iterator[Element]:
        yield TEI(tag, self.text(fact), ref="" if self.plain else references(fact))
        if not self.plain:
            yield from (TEI(tag, squeeze(form), type="variant") for form in fact.listed("forms"))

    def _life(self, fact: Fact, has_events: bool) -> Iterator[Element]:
        for event in ("birth", "death"):
            if (edtf := fact.details.get(event)) and not self.plain:
                yield TEI(event, edtf, **when(edtf)) if has_events else TEI("date", edtf, type=event, **when(edtf))

    def _attributes(self, fact: Fact, tag: str) -> dict[str, str]:
        if fact.spec.kind is Kind.DATE:
            return when(fact.value)
        if tag == "p":
            return {"xml_lang": language_tag(fact.details["lang"])} if "lang" in fact.details else {}
        if fact.field == "title":
            return {"type": "main"}
        return {"target" if tag == "licence" else "ref": references(fact)}

    def element(self, fact: Fact, form: Form) -> Element:
        tag, attributes = form.tag, form.attributes
        if tag == "language":
            return TEI(tag, self.text(fact), ident=language_tag(fact.value))
        if tag in _NAME_LISTS:
            name = "orgName" if fact.is_firm else _NAME_LISTS[tag]
            return TEI(tag, self._names(fact, name), self._life(fact, has_events=True), **attributes)
        if self.plain:
            return TEI(tag, self.text(fact), **attributes)
        has_more = fact.is_firm or any(fact.details.get(detail) for detail in ("forms", "birth", "death"))
        if tag in ("author", "editor") and has_more:
            name = "orgName" if fact.is_firm else "persName"
            return TEI(tag, self._names(fact, name), self._life(fact, has_events=False), **attributes)
        return TEI(tag, self.text(fact), **attributes, **self._attributes(fact, tag))

    def responsibility(self, fact: Fact) -> Element:
        role, relator = marks.ROLES[fact.field]
        if self.plain:
            return TEI("respStmt", TEI("resp", role), TEI("name", self.text(fact)))
        name = TEI("orgName" if fact.is_firm else "persName", self.text(fact), ref=references(fact))
        return TEI("respStmt", TEI("resp", role, ref=_RELATORS + relator), name)

    def note(self, fact: Fact, scope: str) -> Element:
        addresses = "" if self.plain else references(fact)
        content = TEI("rs", self.text(fact), ref=addresses) if addresses else self.text(fact)
        return TEI("note", content, type=fact.field, subtype=scope)


def set_aside(fact: Fact, tag: str, **attributes: str) -> Element:
    text = marks.SET_ASIDE.format(f"{fact.field} {fact.scope}".strip(), squeeze(fact.value))
    return TEI(tag, text, type=marks.SET_ASIDE_TYPE, **attributes)


def signature(**attributes: str) -> Element:
    role = f"Metadata marked “{marks.SIGNATURE}” added by"
    return TEI("respStmt", TEI("resp", role), TEI("name", "AMIS pipeline"), **attributes)
