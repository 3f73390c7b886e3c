"""LIDO 1.0 and 1.1, with an event for each level."""

from collections.abc import Iterator
from typing import Any

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import Level
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.parts import Part, parts_of
from amis_pipeline.exports.item import Item, credited
from amis_pipeline.exports.markup import XSI, Content, Element, Markup, xml_bytes

NAMESPACE = "http://www.lido-schema.org"
SCHEMA = "http://www.lido-schema.org/schema/v1.1/lido-v1.1.xsd"
_X = Markup({"lido": NAMESPACE, "xsi": XSI})
_EDITION_ROLES = ("publisher", "printer", "editor", "illustrator", "contributor")


def _nested(path: str, *content: Content) -> Element | None:
    """The elements of a path, one inside the other; None if there is nothing to put in them."""
    outer, _, inner = path.partition("/")
    return _X.unless_empty(f"lido:{outer}", _nested(inner, *content) if inner else content)


def _named(fact: Fact, identifier: str, name: str) -> Iterator[Element | None]:
    yield from (_X(f"lido:{identifier}", iri, lido_type="URI") for iri in fact.listed("same_as"))
    yield _nested(f"{name}/appellationValue", fact.value)


def _date(fact: Fact) -> Element | None:
    interval = from_edtf(fact.value)
    bounds = {"earliestDate": interval.begin, "latestDate": interval.end} if interval else {}
    days = (_nested(name, bound.split("T")[0]) for name, bound in bounds.items() if bound)
    return _nested("eventDate", _nested("displayDate", fact.details.get("written", fact.value)), _nested("date", days))


def _event(item: Item, kind: str, roles: tuple[str, ...], prefix: str, scope: str = "") -> Element | None:
    record = item.record
    actors = [
        _nested(
            "eventActor/actorInRole",
            _nested("actor", _named(fact, "actorID", "nameActorSet")),
            _nested("roleActor/term", role.replace("_", " ")),
            _nested("attributionQualifierActor", "attributed to" if fact.is_doubtful else ""),
        )
        for role in roles
        for fact in record.stated(role, scope)
    ]
    dates = [_date(fact) for fact in record.stated(f"{prefix}_date", scope)]
    places = [
        _nested("eventPlace/place", _named(fact, "placeID", "namePlaceSet"))
        for fact in record.stated(f"{prefix}_place", scope)
    ]
    name = _nested("eventName/appellationValue", "first edition" if scope == "first" else "")
    return (
        _nested("eventSet/event", _nested("eventType/term", kind), name, actors, dates, places)
        if actors or dates or places
        else None
    )


def _events(item: Item) -> Iterator[Element | None]:
    yield _event(item, "Work conception", ("author",), "composition")
    yield _event(item, "Performance", (), "premiere")
    yield _event(item, "Expression creation", ("translator", "abridger"), "translation")
    for scope in ("", *item.record.other_scopes(Level.MANIFESTATION)):
        yield _event(item, "Publication", _EDITION_ROLES, "publication", scope)
    yield _event(item, "Receipt", ("addressee",), "addressee")
    yield _event(item, "Production", ("scribe",), "production")
    yield _event(
        item,
        "Digitization" if item.values("origin") == ["digitised"] else "File creation",
        ("file_publisher", "file_editor", "encoder"),
        "file",
    )


def _part(item: Item, part: Part) -> Element | None:
    said = [part.title, *map(credited, item.of_part(part, "author")), *part.values("composition_date")]
    identifier = _X("lido:objectID", item.part_work(part), lido_type="URI")
    work = _nested("relatedWork", _nested("displayObject", ", ".join(said)), _nested("object", identifier))
    return _nested("relatedWorkSet", work, _nested("relatedWorkRelType/term", "has part"))


def _notes(item: Item) -> Iterator[Element | None]:
    summary = (_X("lido:descriptiveNoteValue", note, xml_lang=item.tag) for note in item.values("summary"))
    yield _nested("objectDescriptionSet", summary)
    for fact in item.facts("hand", "provenance"):
        yield _X("lido:objectDescriptionSet", _nested("descriptiveNoteValue", fact.value), lido_type=fact.field)


def _subjects(item: Item) -> Iterator[Any]:
    for subject in item.values("subject", "character"):
        yield _nested("subjectConcept/term", subject)
    for fact in item.facts("mentioned_person"):
        yield _nested("subjectActor/actor", _named(fact, "actorID", "nameActorSet"))
    for fact in item.facts("mentioned_place"):
        yield _nested("subjectPlace/place", _named(fact, "placeID", "namePlaceSet"))


def _descriptive(item: Item) -> Element:
    titles = [
        _nested("titleSet/appellationValue", title)
        for title in (item.full_title or item.record.source.name, *item.values("original_title"))
    ]
    repository = (
        _nested("repositoryName/legalBodyName/appellationValue", item.values("library")),
        [_X("lido:workID", mark, lido_type="shelfmark") for mark in item.values("shelfmark")],
    )
    classes = [("genre", genre) for genre in item.genres()] + [("language", code) for code in item.values("language")]
    return _X(
        "lido:descriptiveMetadata",
        _nested(
            "objectClassificationWrap",
            _nested("objectWorkTypeWrap/objectWorkType/term", "manuscript" if item.facts("carrier") else "book"),
            _nested(
                "classificationWrap",
                (_X("lido:classification", _nested("term", term), lido_type=kind) for kind, term in classes),
            ),
        ),
        _nested(
            "objectIdentificationWrap",
            _nested("titleWrap", titles),
            _nested("repositoryWrap/repositorySet", repository),
            _nested("displayStateEditionWrap/displayEdition", item.values("edition_statement")),
            _nested("objectDescriptionWrap", _notes(item)),
            _nested(
                "objectMeasurementsWrap/objectMeasurementsSet/displayObjectMeasurements", ", ".join(item.values("size"))
            ),
        ),
        _nested("eventWrap", _events(item)),
        _nested(
            "objectRelationWrap",
            _nested("subjectWrap/subjectSet/subject", list(_subjects(item))),
            _nested("relatedWorksWrap", (_part(item, part) for part in parts_of(item.record.facts))),
        ),
        xml_lang="en",
    )


def _administrative(item: Item) -> Element:
    source = _nested(
        "recordSource/legalBodyName/appellationValue", next(iter(item.values("file_publisher", "library")), "unknown")
    )
    licences = (_nested("rightsResource/rightsType/term", licence) for licence in item.values("licence"))
    return _X(
        "lido:administrativeMetadata",
        _nested("rightsWorkWrap", (_nested("rightsWorkSet/creditLine", right) for right in item.values("text_rights"))),
        _nested(
            "recordWrap", _X("lido:recordID", item.uid, lido_type="local"), _nested("recordType/term", "item"), source
        ),
        _nested(
            "resourceWrap/resourceSet",
            _X("lido:resourceID", item.iri("file"), lido_type="URI"),
            _nested("resourceType/term", item.record.source.media_type),
            licences,
        ),
        xml_lang="en",
    )


def element(item: Item) -> Element:
    schema = SCHEMA.replace("1.1", "1.0") if item.format == "lido-1.0" else SCHEMA
    identifiers = (
        _X("lido:lidoRecID", item.graph, lido_type="URI"),
        _X("lido:objectPublishedID", item.iri("manifestation"), lido_type="URI"),
    )
    return _X(
        "lido:lido", identifiers, _descriptive(item), _administrative(item), xsi_schemaLocation=f"{NAMESPACE} {schema}"
    )


def render(item: Item) -> bytes:
    return xml_bytes(element(item))
