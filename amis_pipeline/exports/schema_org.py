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


def render(item: Item) -> bytes:
    def named(*fields: str) -> list[dict[str, Any]]:
        return [_named(fact) for fact in item.facts(*fields)]

    def day(field: str) -> str:
        return "".join(map(_day, item.values(field)))

    record, title = item.record, item.values("title")
    premiere = _thing(
        "TheaterEvent",
        name="Premiere",
        startDate=day("premiere_date"),
        location=named("premiere_place"),
        workPerformed={"@id": item.work},
    )
    work = _thing(
        "Message" if item.facts("addressee") else "CreativeWork", iri=item.work, recipient=named("addressee"),
        name=item.values("original_title") or title, author=named("author"), genre=item.genres(),
        dateCreated=day("composition_date"), locationCreated=named("composition_place"),
        inLanguage=[language_tag(code) for code in item.values("source_language")],
        subjectOf=premiere if item.facts("premiere_date", "premiere_place") else None,
    )  # fmt: skip
    file = _thing(
        "MediaObject", iri=item.iri("file"), encodingFormat=record.source.media_type, sha256=record.source.sha256,
        contentSize=f"{record.source.size} B", datePublished=day("file_date"), publisher=named("file_publisher"),
        identifier=item.values("identifier"),
        license=[_thing("CreativeWork", name=f.value, url=f.details.get("iri")) for f in item.facts("licence")],
    )  # fmt: skip
    publication = _thing("PublicationEvent", location=named("publication_place"), startDate=day("publication_date"))
    book = _thing(
        "Manuscript" if item.facts("carrier") else "Book", iri=item.iri("manifestation"), name=title,
        alternativeHeadline=item.values("subtitle"), author=named("author"), translator=named("translator"), editor=named("editor"),
        illustrator=named("illustrator"), contributor=named("abridger", "contributor", "scribe"),
        publisher=named("publisher") or named("printer"),
        datePublished=day("publication_date"), publication=publication if item.facts("publication_place") else None,
        bookEdition=item.values("edition_statement"), isbn=item.values("isbn"),
        inLanguage=[language_tag(code) for code in item.values("language")], abstract=item.values("summary"),
        keywords=item.values("subject"), character=[_thing("Person", name=name) for name in item.values("character")],
        mentions=named("mentioned_person", "mentioned_place"), copyrightNotice=item.values("text_rights"),
        hasPart=[_part(item, part, position) for position, part in enumerate(parts_of(record.facts), 1)],
        exampleOfWork=work, translationOfWork={"@id": item.work} if item.facts("translator", "source_language") else None, encoding=file,
    )  # fmt: skip
    # "<" is escaped, because this JSON is meant to be pasted into a page's script element.
    return json_bytes({"@context": {"@vocab": "https://schema.org/"}} | book).replace(b"<", b"\\u003c")
