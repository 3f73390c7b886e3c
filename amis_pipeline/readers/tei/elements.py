"""Reading TEI's names, dates and titles, wherever they stand."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.identifiers import authority_iris
from amis_pipeline.bibliography.people import split_names
from amis_pipeline.bibliography.roles import role_field
from amis_pipeline.bibliography.titles import without_file_label
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.text import fold, squeeze
from amis_pipeline.dates import parse_date
from amis_pipeline.lexicons import cue, table
from amis_pipeline.readers.xml import Element, children, text_of

_NOT_NAME = ("idno", "note", "affiliation", "email", "ptr", "birth", "death", "roleName", "address")
_MONTH_AND_YEAR = re.compile(r",? (\w+) [0-9]{4}\.?$")
_NAMES = ("persName", "name", "orgName")


def _when(element: Element) -> str:
    """The EDTF that an element's attributes give; P4 calls `when` `value`."""

    def point(*names: str) -> str:
        value = next((element.get(name) for name in names if element.get(name)), "")
        # XML Schema has no year zero, so its -0044 is 44 BC.
        value = re.sub(r"^-(\d{4})", lambda year: f"-{int(year[1]) - 1:04d}", value.split("T")[0])
        return date.edtf if (date := parse_date(value)) else ""

    if exact := point("when", "when-iso", "value"):
        return exact + "?" * (element.get("cert") in ("low", "medium") and exact[-1].isdigit())
    first, last = point("from", "notBefore"), point("to", "notAfter")
    span = first if first == last else f"{first or '..'}/{last or '..'}"
    return span if from_edtf(span) else ""


def _name_text(element: Element) -> str:
    if (surnames := element.findall("surname")) and element.find("forename") is not None:
        parts = [*element.findall("forename"), *element.findall("nameLink"), *surnames, *element.findall("genName")]
        is_in_order = element.index(parts[0]) < element.index(surnames[0])  # "Pedro Calderón de la Barca"
        return " ".join(map(text_of, sorted(parts, key=element.index) if is_in_order else parts))
    pieces = [element.text or ""]
    for child in element:
        pieces += ["" if child.tag in _NOT_NAME else _name_text(child), child.tail or ""]
    return squeeze(" ".join(pieces)).replace(" ,", ",")


def _undated(name: str) -> str:
    """Without the month in which an editor signed: "Anne Roux, octobre 2018"."""
    signed = _MONTH_AND_YEAR.search(name)
    return name[: signed.start()] if signed and fold(signed[1]) in table("months") else name


def _authorities(*elements: Element) -> str:
    iris = [iri for e in elements for name in ("ref", "key", "sameAs") for iri in authority_iris(e.get(name, ""))]
    for idno in (idno for element in elements for idno in element.iter("idno")):
        iris += authority_iris(text_of(idno)) or authority_iris(text_of(idno), idno.get("type", "?"))
    return "\n".join(dict.fromkeys(iris))


@dataclass(frozen=True)
class Part:
    """A part of a header, with the trust and the scope that its elements share."""

    method: str
    confidence: float
    scope: str = ""
    stage: str = "header"
    language: str = ""

    def facts(self, field: str, element: Element, text: str | None = None, **details: str) -> list[Fact]:
        where = Evidence(text_of(element)[:300], xpath=element.getroottree().getpath(element))
        said = Declaration(self.method, self.confidence, self.scope, where, self.language, self.stage)
        return said.facts(field, text_of(element) if text is None else text, **details)

    def each(self, field: str, parent: Element, path: str) -> Iterator[Fact]:
        return (fact for element in parent.xpath(path) for fact in self.facts(field, element))

    def trusting(self, confidence: float) -> "Part":
        return replace(self, confidence=confidence)

    def place(self, field: str, element: Element) -> list[Fact]:
        return self.facts(field, element, same_as=_authorities(element, *element))

    def date(self, field: str, element: Element) -> list[Fact]:
        """The attributes give the value, unless the wording adds doubt or a span to the same year."""
        normal, written = _when(element), parse_date(text_of(element))
        if written and (not normal or (len(normal) == 4 and written.edtf.startswith(normal))):
            return self.facts(field, element)
        return self.facts(field, element, normal, written=text_of(element) if written else "")

    def people(self, field: str, element: Element, role: str = "") -> Iterator[Fact]:
        """An element names one person in several forms; only a list in plain text names several."""
        first, *variants = list(children(element, *_NAMES)) or [element]
        names = split_names(_undated(_name_text(first))) if first is element else [_name_text(first)]
        dated = element.find(".//date")
        life = {
            tag: _when(e) or text_of(e) for tag in ("birth", "death") if (e := element.find(f".//{tag}")) is not None
        }
        details = {tag: date.edtf for tag, written in life.items() if (date := parse_date(written))}
        if len(names) == 1:
            details |= {"same_as": _authorities(element, first), "forms": "\n".join(map(_name_text, variants))}
            if first is not element:
                names[0] += f" {text_of(dated) if dated in list(element) else ''} {first.tail or ''}"
        if first.tag == "orgName":
            details["agent"] = "organisation"
        for name in names:
            yield from self.facts(field, element, name, role=role, **details)

    def titles(self, holder: Element) -> Iterator[Fact]:
        titles = [title for title in children(holder, "title") if text_of(title)]
        kinds = {title: (title.get("type") or "").lower() for title in titles}
        series = [title for title in titles if title.get("level") in ("s", "j") or "series" in kinds[title]]
        candidates = [title for title in titles if title not in series and "sub" not in kinds[title]] or series
        main = min(candidates, key=lambda t: (kinds[t] != "main", t.get("level") != "a", bool(kinds[t])), default=None)
        for title in titles:
            if title.find("title") is not None and title is main:
                yield from self.titles(title)
            elif title is main:
                yield from self.facts("title", title, without_file_label(_name_text(title)))
            elif "sub" in kinds[title] and without_file_label(f"x: {text_of(title)}") != "x":
                yield from self.facts("subtitle", title, without_file_label(text_of(title)))
            elif "orig" in kinds[title]:
                yield from self.facts("original_title", title)
            elif title in series:
                yield from self.trusting(0.6).facts("series", title)


def _role_field(role: str) -> str | None:
    """Editing a digital edition, or leading it, is a scholar's work. Encoding it is not."""
    folded, field = fold(role), role_field(role)
    rest, is_digital = cue("digital_edition").subn("", folded)
    if is_digital and role_field(rest) in (None, "editor"):
        return "file_editor"
    if cue("scholar").search(folded):
        return "editor"
    if field is None and cue("printer_trade printer_lead").search(folded):
        return "printer"
    return field


def responsibilities(holder: Element) -> Iterator[tuple[str | None, Element, str]]:
    """(field, element, role as worded) for each author, editor and respStmt. The field is None for an unknown role."""
    for element in children(holder, "author", "editor", "respStmt"):
        if element.tag == "respStmt":
            role = " ".join(text_of(resp) for resp in children(element, "resp"))
            coded = (role_field(resp.get("key") or resp.get("ref") or "") for resp in children(element, "resp"))
            worded = _role_field(role)
            # MARC has one code for both kinds of editor.
            field = worded if worded == "file_editor" else next(filter(None, coded), worded)
            yield from ((field, name, role) for name in children(element, *_NAMES))
        else:
            role = element.get("role", "")
            yield _role_field(role) or element.tag, element, role
