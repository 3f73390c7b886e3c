"""LIDO 1.0 and 1.1, whose events say which level a date, a place or a person is on."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.core.fields import FIELDS, FIRST_EDITION, Level
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.lexicons import cue, table, terms
from amis_pipeline.readers.catalogue import notes
from amis_pipeline.readers.catalogue.confidence import LIKELY, SURE, UNSURE
from amis_pipeline.readers.catalogue.description import FORM, KEY, KEYWORD, LINK, MANUSCRIPT, NATURE, Description, Entry
from amis_pipeline.readers.catalogue.roles import authority_ids, field_of_role, fields_of, person_entries
from amis_pipeline.readers.opening.xml import Element, attribute, text_of

_PLAIN = {
    "lidoRecID | .//recordWrap/recordID": KEY,
    ".//resourceSet//linkResource | .//resourceSet/resourceID | objectPublishedID": LINK,
    ".//displayEdition": "edition_statement",
    ".//subjectConcept/term[1]": KEYWORD,
    ".//displayObjectMeasurements": "size",
    ".//termMaterialsTech/term[1]": "material",
    ".//rightsResource/rightsType/term[1]": "licence",
}
# Events by their numbers in LIDO's terminology, and by what their dates are called among our fields.
_EVENTS = {"lido00012": "composition", "lido00486": "composition", "lido00228": "publication", "lido00007": "production",
           "lido00487": "production", "lido00484": "translation", "lido00030": "premiere"}  # fmt: skip
_USUAL_ACTOR = {"composition": "author", "publication": "publisher"}


def _first(element: Element, path: str) -> str:
    """The preferred value, else the first."""
    found = element.xpath(path)
    preferred = [value for value in found if attribute(value, "pref").endswith(("preferred", "lido00169"))]
    return text_of(next(iter(preferred or found), None))


def _span(dates: Element | None) -> list[str]:
    return [] if dates is None else [text_of(dates.find(tag)) for tag in ("earliestDate", "latestDate")]


def _actors(event: Element, kind: str) -> Iterator[Entry]:
    for acting in event.findall("eventActor/actorInRole"):
        life = [date[:4] for date in _span(acting.find("actor/vitalDatesActor"))]
        name = _first(acting, "actor/nameActorSet/appellationValue") + (f" ({'-'.join(life)})" if any(life) else "")
        roles = [role for role in map(text_of, acting.findall("roleActor/term")) if field_of_role(role)]
        ids = authority_ids(map(text_of, acting.findall("actor/actorID")))
        if kind == "file":
            yield Entry(
                "encoder" if "encoder" in map(field_of_role, roles) else "file_publisher", name, "eventActor", UNSURE
            )
        elif kind != "premiere":
            yield from person_entries(name, fields_of(roles, _USUAL_ACTOR.get(kind, "contributor")), "eventActor", ids)


def _event_kind(event: Element) -> str | None:
    coded = (_EVENTS.get(text_of(concept).rpartition("/")[2]) for concept in event.findall("eventType/conceptID"))
    named = (table("event_names").get(match_key(text_of(term))) for term in event.findall("eventType/term"))
    return next(filter(None, (*coded, *named)), None)


def _when_and_where(event: Element, kind: str, confidence: float) -> Iterator[Entry]:
    span = "/".join(dict.fromkeys(filter(None, _span(event.find("eventDate/date")))))
    yield Entry(f"{kind}_date", _first(event, "eventDate/displayDate") or span, "eventDate", confidence)
    for place in event.findall("eventPlace"):
        name = _first(place, "place/namePlaceSet/appellationValue") or _first(place, "displayPlace")
        yield Entry(f"{kind}_place", name, "eventPlace", confidence)


def _event(event: Element, kind: str, production_is_printing: bool) -> Iterator[Entry]:
    actors = list(_actors(event, kind))
    yield from actors
    if kind == "production" and production_is_printing:
        yield from _when_and_where(event, "publication", LIKELY)
    elif kind == "premiere":
        yield from _when_and_where(event, kind, UNSURE)  # a performance need not be the first
    elif kind != "translation" or any(actor.field == "translator" for actor in actors):
        yield from _when_and_where(event, kind, SURE)


def _scoped_events(lido: Element) -> Iterator[tuple[Element, str, str]]:
    """Each event of a known kind, with the scope of the edition that it publishes."""
    editions = 0
    for event in lido.findall(".//eventSet/event"):
        kind, scope = _event_kind(event), ""
        if kind == "publication" and cue("first").search(fold(_first(event, "eventName/appellationValue"))):
            scope = FIRST_EDITION
        elif kind == "publication":
            editions += 1
            scope = f"edition-{editions}" if editions > 1 else ""
        if kind:
            yield event, kind, scope


def _events(lido: Element, is_manuscript: bool) -> Iterator[Entry]:
    events = list(_scoped_events(lido))
    # A museum has one event for the making of a printed book.
    production_is_printing = not is_manuscript and all(kind != "publication" for _, kind, _ in events)
    for event, kind, scope in events:
        for entry in _event(event, kind, production_is_printing):
            is_of_an_edition = entry.field in FIELDS and FIELDS[entry.field].level is Level.MANIFESTATION
            yield replace(entry, scope=scope) if is_of_an_edition else entry


def _repositories(lido: Element) -> Iterator[Entry]:
    for repository in lido.findall(".//repositoryWrap/repositorySet"):
        if not attribute(repository, "type").startswith("former"):
            yield Entry(
                "library", _first(repository, "repositoryName/legalBodyName/appellationValue"), "repositoryName"
            )
            for field in ("shelfmark", KEY):
                yield Entry(field, _first(repository, "workID"), "workID")


def _entries(lido: Element) -> Iterator[Entry]:
    kinds = [text_of(term) for term in lido.xpath(".//objectWorkType/term | .//classification/term")]
    is_manuscript = any(match_key(kind) in terms("manuscript_types") for kind in kinds)
    yield Entry(NATURE, MANUSCRIPT if is_manuscript else "", "objectWorkType")
    yield from (Entry(FORM, kind, "classification", LIKELY) for kind in kinds)
    for classification in lido.findall(".//classification"):
        if attribute(classification, "type") == "language":
            yield Entry("language", _first(classification, "term"), "classification")
    yield Entry("title", _first(lido, ".//titleWrap/titleSet/appellationValue"), "titleSet")
    yield Entry("summary", _first(lido, ".//objectDescriptionSet/descriptiveNoteValue"), "objectDescriptionSet", UNSURE)
    yield from _repositories(lido)
    yield from _events(lido, is_manuscript)
    for path, field in _PLAIN.items():
        for element in lido.xpath(path):
            yield from (
                notes.link(text_of(element), element.tag)
                if field == LINK
                else [Entry(field, text_of(element), element.tag)]
            )


def descriptions(holder: Element) -> Iterator[Description]:
    return (Description.of("lido", _entries(lido)) for lido in holder.iter("lido"))
