"""Taking an earlier export's additions out of a header, so that the rest is read as its encoder wrote it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.fields import FIELDS, FIRST_EDITION, Kind
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.text import clean, shorten
from amis_pipeline.dates import parse_date
from amis_pipeline.readers.formats.tei import marks
from amis_pipeline.readers.formats.tei.citations import CITATIONS
from amis_pipeline.readers.formats.tei.profile import profile_facts
from amis_pipeline.readers.formats.tei.sources import kinds_cited, read_citations, source_facts
from amis_pipeline.readers.opening.xml import Element, attribute, text_of

STAGE = "earlier-export"
ADDED = "added"
SET_ASIDE = "set-aside"
_SCOPE = re.compile(rf"|{FIRST_EDITION}|[a-z]+-[0-9]+")  # it becomes part of an IRI
_LONGEST_QUOTE = 300
# Release 0.1 wrote whole blocks, with no figure for each fact.
_BLOCKS = "fileDesc/sourceDesc[@n='amis'] | profileDesc[@n='amis']"
_BLOCK_CONFIDENCE = 0.6


@dataclass(frozen=True)
class Addition:
    fact: Fact
    element: Element | None  # None for a fact of an old block


def _detach(element: Element) -> None:
    """lxml would take the text that follows the element with it."""
    parent, before, tail = element.getparent(), element.getprevious(), element.tail or ""
    if before is None:
        parent.text = (parent.text or "") + tail
    else:
        before.tail = (before.tail or "") + tail
    parent.remove(element)


def _take_out_marked(header: Element) -> None:
    """Innermost first. An element of ours stays if the encoder has put something of their own in it."""
    for element in reversed(list(header.iterdescendants())):
        is_empty = marks.is_marked(element) and not len(element) and not text_of(element)
        if is_empty or marks.is_signature(element) or marks.marked_confidence(element) is not None:
            _detach(element)


def _scopes(header: Element, ours: list[Element]) -> dict[Element, str]:
    theirs = {
        citation: scope
        for source in header.findall("fileDesc/sourceDesc")[:1]
        for citation, scope, _ in read_citations(kinds_cited(source))
    }
    return theirs | {bibl: scope for bibl in ours if (scope := marks.own_bibl_scope(bibl)) is not None}


def _own_bibls(header: Element) -> list[Element]:
    return [bibl for bibl in header.iter("bibl") if marks.is_marked(bibl)]


def citation_scopes(header: Element) -> dict[Element, str]:
    """The edition or e-text that each citation of the sourceDesc stands for. The header loses its additions."""
    ours = _own_bibls(header)
    _take_out_marked(header)
    return _scopes(header, ours)


def _section(ancestors: list[Element], scopes: Mapping[Element, str]) -> tuple[str, str]:
    """The key of FORMS, and the scope."""
    if citation := [element for element in ancestors if element.tag in CITATIONS]:
        scope = scopes.get(citation[0], "")
        return "etext" if scope.startswith("etext") else "edition", scope
    return next((element.tag for element in ancestors if element.tag in marks.FORMS), ""), ""


def _field(element: Element, section: str) -> str:
    if element.tag == "note":
        return element.get("type", "")
    if element.tag == "respStmt":
        wording = text_of(element.find("resp"))
        return next((field for field, (role, _) in marks.ROLES.items() if role == wording), "")
    fitting = {
        field: len(form.attributes)
        for field, form in marks.FORMS.get(section, {}).items()
        if form.tag == element.tag and form.attributes.items() <= set(element.items())
    }
    return max(fitting, key=fitting.__getitem__, default="")


def _life_dates(element: Element) -> dict[str, str]:
    dates = {}
    for event in ("birth", "death"):
        for dated in element.xpath("date[@type=$event] | *[name()=$event]", event=event):
            dates[event] = _edtf(text_of(dated))
    return dates


def _edtf(text: str) -> str:
    date = parse_date(text)
    return date.edtf if date else ""


def _details(field: str, element: Element, names: list[Element]) -> dict[str, str]:
    has_authority_ids = FIELDS[field].kind in (Kind.ACTOR, Kind.PLACE) or field == "character"
    details = {
        "same_as" if has_authority_ids else "iri": "\n".join(" ".join(element.xpath(".//@ref | @target")).split()),
        "forms": "\n".join(map(text_of, names[1:])),
        "agent": "organisation" if names[0].tag == "orgName" else "",
        "lang": language_code(attribute(element, "lang")) or "",
        **_life_dates(element),
    }
    return {name: detail for name, detail in details.items() if detail}


def _value(field: str, element: Element) -> tuple[str, dict[str, str]]:
    """As it was written: it was cleaned before it was exported, or is a curator's own wording."""
    names = element.xpath("name | persName | orgName | placeName") or [element]
    text, kind = clean(text_of(names[0])), FIELDS[field].kind
    if kind is Kind.DATE:
        return _edtf(text), {"written": text}
    if kind is Kind.LANGUAGE:
        return language_code(text) or language_code(element.get("ident", "")) or "", {}
    return text, _details(field, element, names)


def _fact(element: Element, section: str, scope: str, where: Evidence) -> Fact | None:
    confidence = marks.marked_confidence(element) or 0
    if element.get("type") == marks.SET_ASIDE_TYPE:
        found = marks.SET_ASIDE_PATTERN.fullmatch(text_of(element))
        if not found or found["field"] not in FIELDS:
            return None
        return Fact(found["field"], found["value"], confidence, SET_ASIDE, (where,), found["scope"] or "", stage=STAGE)
    if (field := _field(element, section)) not in FIELDS:
        return None
    value, details = _value(field, element)
    scope = element.get("subtype", scope)
    if not value or not _SCOPE.fullmatch(scope):
        return None
    return Fact(field, value, confidence, ADDED, (where,), scope, details, STAGE)


def _block_facts(block: Element) -> Iterator[Fact]:
    genres = {text_of(term) for term in block.xpath(".//term[@type='genre']")}
    for fact in source_facts(block) if block.tag == "sourceDesc" else profile_facts(block):
        # Every such block cites a "printSource", whatever the text came from.
        if fact.confidence >= THRESHOLD and fact.field != "origin":
            field = "genre" if fact.field == "subject" and fact.value in genres else fact.field
            yield replace(fact, field=field, confidence=_BLOCK_CONFIDENCE, method=ADDED, stage=STAGE)


def take_additions(header: Element) -> list[Addition]:
    """What the additions state. The header is left without them."""
    tree, ours = header.getroottree(), _own_bibls(header)
    statements = [
        (element, list(element.iterancestors()), tree.getpath(element))
        for element in header.iterdescendants()
        if marks.marked_confidence(element) is not None
    ]
    _take_out_marked(header)
    scopes = _scopes(header, ours) if statements else {}
    additions = []
    for element, ancestors, xpath in statements:
        where = Evidence(shorten(text_of(element), _LONGEST_QUOTE), xpath=xpath)
        if fact := _fact(element, *_section(ancestors, scopes), where):
            additions.append(Addition(fact, element))
    blocks = header.xpath(_BLOCKS)
    additions += [Addition(fact, None) for block in blocks for fact in _block_facts(block)]
    for block in blocks:
        _detach(block)
    return additions
