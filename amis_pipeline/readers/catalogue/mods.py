"""MODS 3, alone or in METS."""

from collections.abc import Iterator

from amis_pipeline.bibliography.identifiers import authority_iris
from amis_pipeline.core.text import fold, with_prefix
from amis_pipeline.lexicons import cue
from amis_pipeline.readers.catalogue import notes
from amis_pipeline.readers.catalogue.confidence import LIKELY, SURE
from amis_pipeline.readers.catalogue.description import (
    KEY,
    KEYWORD,
    MANUSCRIPT,
    NATURE,
    Description,
    Entry,
    with_subtitle,
)
from amis_pipeline.readers.catalogue.levels import SOURCE
from amis_pipeline.readers.catalogue.roles import authority_ids, fields_of, person_entries, role_in_statement
from amis_pipeline.readers.opening.xml import Element, attribute, text_of

_PLAIN = {
    "language[not(@objectPart)]/languageTerm": "language",
    "language[@objectPart='translation' or @objectPart='original']/languageTerm": "source_language",
    "subject/topic | subject/geographic": "subject",
    "genre[not(@authority='local')]": KEYWORD,
    "abstract": "summary",
    "location/physicalLocation[not(@authority)]": "library",
    "location//shelfLocator": "shelfmark",
    "note[@type='ownership' or @type='provenance']": "provenance",
    "relatedItem[@type='series']/titleInfo[1]/title": "series",
    "relatedItem[@type='host']/titleInfo[1]/title[../../genre or ../../part or ../../../part/extent]": "edition_title",
    "identifier[@type='isbn'][not(@invalid)]": "isbn",
    "recordInfo/recordIdentifier": KEY,
}
_IMPRINT = {
    "publisher | agent/namePart": "publisher",
    "place/placeTerm[not(@type='code')]": "publication_place",
    "edition": "edition_statement",
}
_NAME_ORDER = {"given": 1, "termsOfAddress": 2, "date": 3}


def _title(info: Element) -> str:
    article = text_of(info.find("nonSort"))
    title = with_prefix(article, text_of(info.find("title")))
    return with_subtitle(title, *map(text_of, info.xpath("subTitle | partName")))


def _titles(mods: Element) -> Iterator[Entry]:
    for info in (mods.xpath("titleInfo[not(@type)]") or mods.xpath("titleInfo[@usage='primary']"))[:1]:
        yield Entry("title", _title(info), "titleInfo")
        yield Entry("volume", text_of(info.find("partNumber")), "partNumber")
    for info in mods.xpath("titleInfo[@type='uniform']")[:1]:
        yield from notes.uniform_title(_title(info).split(" : ")[0], "titleInfo", is_translated=False)
    yield from (entry for note in mods.findall("note") for entry in notes.original_title(text_of(note), "note"))


def _written(name: Element, is_body: bool) -> str:
    parts = sorted(name.findall("namePart"), key=lambda part: _NAME_ORDER.get(part.get("type"), 0))
    pieces = [text_of(part).rstrip(",") for part in parts if part.get("type") != "termsOfAddress"]
    separator = ". " if is_body else ", "
    return separator.join(pieces) or text_of(name.find("displayForm"))


def _ids(name: Element) -> list[str]:
    own = map(text_of, name.findall("nameIdentifier"))
    ids = authority_ids([name.get("valueURI", ""), attribute(name, "href"), *own])
    for typed in name.findall("nameIdentifier[@type]"):
        ids += authority_iris(text_of(typed), typed.get("type"))
    return ids


def _people(mods: Element) -> Iterator[Entry]:
    statement = text_of(mods.find("note[@type='statement of responsibility']"))
    with_no_role = "author" if mods.find("name[@usage='primary']") is None else "contributor"
    for name in mods.xpath("name[not(@type='conference')]"):
        is_body = name.get("type") == "corporate"
        written = _written(name, is_body)
        stated = "author" if name.get("usage") == "primary" else role_in_statement(written, statement)
        roles = map(text_of, name.findall("role/roleTerm"))
        yield from person_entries(written, fields_of(roles, stated or with_no_role), "name", _ids(name), is_body)


def _date(origin: Element, tag: str) -> str:
    """The date as it is written, failing which the coded one; the two ends of a span are joined."""
    dates = origin.xpath(f"{tag}[not(@point or @encoding)]") or origin.xpath(f"{tag}[not(@point)]")
    ends = [text_of(origin.find(f"{tag}[@point='{point}']")) for point in ("start", "end")]
    date = text_of(dates[0]) if dates else "/".join(end for end in ends if end and end != "9999")
    doubt = {"approximate": "~", "questionable": "?"}.get(dates[0].get("qualifier"), "") if dates else ""
    return date + doubt if date.isdecimal() else date


def _publication(origin: Element, scope: str) -> Iterator[Entry]:
    for path, field in _IMPRINT.items():
        for element in origin.xpath(path):
            yield Entry(field, text_of(element), element.tag, scope=scope)
    if issued := _date(origin, "dateIssued"):
        yield Entry("publication_date", issued, "dateIssued", SURE, scope)
    else:
        yield Entry("publication_date", _date(origin, "dateCreated"), "dateCreated", LIKELY, scope)


def _origin(origin: Element, scope: str) -> Iterator[Entry]:
    event, edition = origin.get("eventType", "").lower(), fold(text_of(origin.find("edition")))
    firms = map(text_of, origin.xpath("publisher | agent/namePart"))
    yield Entry("file_date", _date(origin, "dateCaptured"), "dateCaptured")
    if event.startswith(("digiti", "capture")) or cue("digital_words").search(edition):
        yield from (Entry("file_publisher", firm, "publisher", LIKELY) for firm in firms)
        yield Entry("file_date", _date(origin, "dateIssued"), "dateIssued", LIKELY)
    elif event == "manufacture":
        yield from (Entry("printer", firm, "publisher", scope=scope) for firm in firms)
    elif event not in ("distribution", "copyright"):
        yield from _publication(origin, scope)


def _origins(mods: Element) -> Iterator[Entry]:
    # A chapter or an article has the imprint of its host.
    for origin in mods.findall("originInfo") or mods.xpath("relatedItem[@type='host']/originInfo"):
        yield from _origin(origin, "")
    for origin in mods.xpath("relatedItem[@type='original']/originInfo"):
        yield from _origin(origin, SOURCE)


def _entries(mods: Element) -> Iterator[Entry]:
    yield Entry(KEY, mods.get("ID", ""), "ID")
    if mods.xpath("typeOfResource[@manuscript='yes']"):
        yield Entry(NATURE, MANUSCRIPT, "typeOfResource")
    yield from _titles(mods)
    yield from _people(mods)
    yield from _origins(mods)
    for path, field in _PLAIN.items():
        yield from (Entry(field, text_of(element), element.tag) for element in mods.xpath(path))
    for condition in mods.xpath("accessCondition[not(contains(@type, 'estriction'))]"):
        address = attribute(condition, "href")
        yield Entry("licence", text_of(condition) or address, "accessCondition", details={"iri": address})
    for element in mods.xpath("identifier[not(@invalid or @type='isbn')] | location/url"):
        yield from notes.link(text_of(element), element.tag, SURE if element.tag == "identifier" else LIKELY)


def descriptions(holder: Element) -> Iterator[Description]:
    return (Description.of("mods", _entries(mods)) for mods in holder.iter("mods"))
