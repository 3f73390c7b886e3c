"""schema.org as JSON-LD: a Book that is an example of a work, with the file as its encoding."""

import re
from typing import Any

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.interval import is_julian_leap_day
from amis_pipeline.core.languages import language_tag
from amis_pipeline.core.parts import Part, parts_of
from amis_pipeline.exports.item import Item
from amis_pipeline.graph.skos import vocabulary
from amis_pipeline.system.files import json_bytes


def _thing(kind: str, **properties: Any) -> dict[str, Any]:
    given = {
        name: value[0] if isinstance(value, list) and len(value) == 1 else value
        for name, value in properties.items()
        if value
    }
    return {"@type": kind} | {("@id" if name == "iri" else name): value for name, value in given.items()}


def _day(edtf: str) -> str:
    """ISO 8601 has no doubt and no spans: a doubtful year stands bare, and a span is left out."""
    if is_julian_leap_day(edtf):
        return edtf[: edtf.index("-02-29")]
    return edtf.rstrip("?~%") if re.fullmatch(r"-?[\d-]+[?~%]?", edtf) else ""


def _named(fact: Fact) -> dict[str, Any]:
    kind = "Place" if fact.spec.kind == "place" else "Organization" if fact.is_firm else "Person"
    life = {f"{event}Date": _day(fact.details.get(event, "")) for event in ("birth", "death")}
    doubt = "doubtful attribution" if fact.is_doubtful else ""
    return _thing(kind, name=fact.value, sameAs=fact.listed("same_as"), description=doubt, **life)


def _part(item: Item, part: Part, position: int) -> dict[str, Any]:
    def named(field: str) -> list[dict[str, Any]]:
        return [_named(fact) for fact in item.of_part(part, field)]

    return _thing(
        "Message" if part.values("addressee") else "CreativeWork", iri=item.part_work(part), position=position, name=part.title,
        author=named("author"), translator=named("translator"), recipient=named("addressee"),
        genre=[vocabulary()[name].label("en") for name in part.values("genre")],
        dateCreated="".join(map(_day, part.values("composition_date"))), locationCreated=named("composition_place"),
        inLanguage=[language_tag(fact.value) for fact in item.of_part(part, "language")],
        character=[_thing("Person", name=name) for name in part.values("character")],
    )  # fmt: skip


def _all_named(item: Item, *fields: str) -> list[dict[str, Any]]:
    return [_named(fact) for fact in item.facts(*fields)]


def _day_of(item: Item, field: str) -> str:
    return "".join(map(_day, item.values(field)))


def _work(item: Item) -> dict[str, Any]:
    premiere = _thing(
        "TheaterEvent",
        name="Premiere",
        startDate=_day_of(item, "premiere_date"),
        location=_all_named(item, "premiere_place"),
        workPerformed={"@id": item.work},
    )
    return _thing(
        "Message" if item.facts("addressee") else "CreativeWork",
        iri=item.work,
        recipient=_all_named(item, "addressee"),
        name=item.values("original_title") or item.values("title"),
        author=_all_named(item, "author"),
        genre=item.genres(),
        dateCreated=_day_of(item, "composition_date"),
        locationCreated=_all_named(item, "composition_place"),
        inLanguage=list(map(language_tag, item.values("source_language"))),
        subjectOf=premiere if item.facts("premiere_date", "premiere_place") else None,
    )


def _file(item: Item) -> dict[str, Any]:
    source = item.record.source
    return _thing(
        "MediaObject",
        iri=item.iri("file"),
        encodingFormat=source.media_type,
        sha256=source.sha256,
        contentSize=f"{source.size} B",
        datePublished=_day_of(item, "file_date"),
        publisher=_all_named(item, "file_publisher"),
        identifier=item.values("identifier"),
        license=[
            _thing("CreativeWork", name=fact.value, url=fact.details.get("iri")) for fact in item.facts("licence")
        ],
    )


def _book(item: Item) -> dict[str, Any]:
    published = _day_of(item, "publication_date")
    publication = _thing("PublicationEvent", location=_all_named(item, "publication_place"), startDate=published)
    return _thing(
        "Manuscript" if item.facts("carrier") else "Book",
        iri=item.iri("manifestation"),
        name=item.values("title"),
        alternativeHeadline=item.values("subtitle"),
        author=_all_named(item, "author"),
        translator=_all_named(item, "translator"),
        editor=_all_named(item, "editor"),
        illustrator=_all_named(item, "illustrator"),
        contributor=_all_named(item, "abridger", "contributor", "scribe"),
        publisher=_all_named(item, "publisher") or _all_named(item, "printer"),
        datePublished=published,
        publication=publication if item.facts("publication_place") else None,
        bookEdition=item.values("edition_statement"),
        isbn=item.values("isbn"),
        inLanguage=list(map(language_tag, item.values("language"))),
        abstract=item.values("summary"),
        keywords=item.values("subject"),
        character=[_thing("Person", name=name) for name in item.values("character")],
        mentions=_all_named(item, "mentioned_person", "mentioned_place"),
        copyrightNotice=item.values("text_rights"),
        hasPart=[_part(item, part, position) for position, part in enumerate(parts_of(item.record.facts), 1)],
        exampleOfWork=_work(item),
        translationOfWork={"@id": item.work} if item.facts("translator", "source_language") else None,
        encoding=_file(item),
    )


def render(item: Item) -> bytes:
    # "<" is escaped, because this JSON is meant to be pasted into a page's script element.
    return json_bytes({"@context": {"@vocab": "https://schema.org/"}} | _book(item)).replace(b"<", b"\\u003c")
