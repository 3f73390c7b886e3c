"""The parts of a TEI header, from a record."""

import re
from collections.abc import Iterator

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIRST_EDITION, Level
from amis_pipeline.core.interval import from_edtf, is_julian_leap_day
from amis_pipeline.core.languages import language_names, language_tag
from amis_pipeline.exports.item import Item
from amis_pipeline.exports.markup import Element, Markup
from amis_pipeline.graph.builder import outside_iri

TEI = Markup({None: "http://www.tei-c.org/ns/1.0"})


def _references(*addresses: str) -> str:
    return " ".join(filter(None, map(outside_iri, addresses)))


def named(fact: Fact, tag: str = "") -> Element:
    """An author, a publisher or a place; any other role is an editor with that role."""
    tag = tag or {"author": "author", "publisher": "publisher", "printer": "publisher"}.get(fact.field, "editor")
    role = fact.field if tag == "editor" else ""
    return TEI(tag, fact.value, role=role, ref=_references(*fact.listed("same_as")))


def _dated(fact: Fact, tag: str = "date") -> Element:
    interval, attributes = from_edtf(fact.value), {}
    if re.fullmatch(r"\d{4}(?:-\d\d){0,2}[?~%]?", fact.value) and not (
        fact.value.startswith("0000") or is_julian_leap_day(fact.value)
    ):
        attributes = {"when": fact.value.rstrip("?~%"), "cert": "medium" * (not fact.value[-1].isdigit())}
    elif interval and interval.year > 0:  # TEI counts years BC otherwise than we do; the wording stands alone there
        attributes = {"notBefore": (interval.begin or "")[:10], "notAfter": (interval.end or "")[:10]}
    return TEI(tag, fact.details.get("written", fact.value), **attributes)


def titles(item: Item) -> list[Element]:
    kinds = {"title": "main", "subtitle": "sub", "original_title": "original"}
    return [TEI("title", fact.value, type=kinds[fact.field]) for fact in item.facts(*kinds)]


def _edition(item: Item, scope: str) -> Iterator[Element]:
    stated = item.record.stated
    yield from (
        named(fact)
        for role in ("editor", "illustrator", "contributor", "publisher", "printer")
        for fact in stated(role, scope)
    )
    yield from (named(fact, "pubPlace") for fact in stated("publication_place", scope))
    yield from map(_dated, stated("publication_date", scope))
    yield from (TEI("edition", fact.value) for fact in stated("edition_statement", scope))
    yield from (TEI("biblScope", fact.value, unit="volume") for fact in stated("volume", scope))
    yield from (TEI("title", fact.value, level="s") for fact in stated("series", scope))
    yield from (TEI("idno", fact.value, type="ISBN") for fact in stated("isbn", scope))


def _copy(item: Item) -> Element | None:
    if not item.facts("library", "shelfmark", "carrier"):
        return None
    identifier = TEI(
        "msIdentifier",
        TEI("repository", item.values("library") or "unknown"),
        (TEI("idno", mark) for mark in item.values("shelfmark")),
    )
    origin = [_dated(f, "origDate") for f in item.facts("production_date")] + [
        named(f, "origPlace") for f in item.facts("production_place")
    ]
    printed = None if item.facts("carrier") else TEI("physDesc", TEI("typeDesc", TEI("p", "Printed.")))
    return TEI("msDesc", identifier, printed, TEI.unless_empty("history", TEI.unless_empty("origin", origin)))


def source_description(item: Item) -> Element:
    people = [named(fact) for fact in item.facts("author", "translator", "abridger")]
    others = item.record.other_scopes(Level.MANIFESTATION)
    return TEI(
        "sourceDesc",
        TEI("bibl", titles(item), people, _edition(item, ""), type="printSource", corresp=item.iri("manifestation")),
        (
            TEI("bibl", _edition(item, scope), type="firstEdition" if scope == FIRST_EDITION else "otherEdition")
            for scope in others
        ),
        _copy(item),
        n="amis",
    )


def profile_description(item: Item) -> Element | None:
    creation = [_dated(fact) for fact in item.facts("composition_date")] + [
        named(f, "placeName") for f in item.facts("composition_place")
    ]
    terms = [TEI("term", genre, type="genre") for genre in item.genres()]
    terms += [TEI("term", fact.value, ref=_references(fact.details.get("iri", ""))) for fact in item.facts("subject")]
    people = [
        TEI("person", named(fact, "persName"), role="character" * (fact.field == "character"))
        for fact in item.facts("character", "mentioned_person")
    ]
    places = [TEI("place", named(fact, "placeName")) for fact in item.facts("mentioned_place")]
    languages = (
        TEI("language", language_names(code)["en"], ident=language_tag(code)) for code in item.values("language")
    )
    maybe = TEI.unless_empty
    return maybe(
        "profileDesc",
        maybe("creation", creation),
        maybe("abstract", (TEI("p", note) for note in item.values("summary"))),
        maybe("langUsage", languages),
        maybe("textClass", maybe("keywords", terms)),
        maybe("particDesc", maybe("listPerson", people)),
        maybe("settingDesc", maybe("listPlace", places)),
        n="amis",
    )


def new_header(item: Item) -> Element:
    licences = [
        TEI("licence", fact.value, target=_references(fact.details.get("iri", ""))) for fact in item.facts("licence")
    ]
    publication = TEI(
        "publicationStmt",
        [named(fact, "publisher") for fact in item.facts("file_publisher")] or TEI("publisher"),
        map(_dated, item.facts("file_date")),
        (TEI("idno", identifier) for identifier in item.values("identifier")),
        TEI("idno", item.record.source.sha256, type="sha256"),
        TEI.unless_empty("availability", licences),
    )
    statement = TEI(
        "titleStmt", titles(item) or TEI("title"), map(named, item.facts("author", "translator", "abridger"))
    )
    return TEI(
        "teiHeader", TEI("fileDesc", statement, publication, source_description(item)), profile_description(item)
    )
