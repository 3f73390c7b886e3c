"""The Europeana Data Model, in the RDF/XML that Europeana takes."""

import re
from collections.abc import Iterator

from amis_pipeline.exports.dublin_core import DC, statements
from amis_pipeline.exports.item import Item
from amis_pipeline.exports.markup import Element, Markup, xml_bytes
from amis_pipeline.graph.builder import outside_iri

NAMESPACE, SCHEMA = "http://www.w3.org/1999/02/22-rdf-syntax-ns#", "http://www.europeana.eu/schemas/edm/EDM.xsd"
_X = Markup({"rdf": NAMESPACE, "dc": DC, "dcterms": "http://purl.org/dc/terms/", "edm": "http://www.europeana.eu/schemas/edm/",
             "ore": "http://www.openarchives.org/ore/terms/"})  # fmt: skip
_NOT_EVALUATED = "http://rightsstatements.org/vocab/CNE/1.0/"
_KNOWN_RIGHTS = re.compile(
    r"https?://(creativecommons\.org/(?:licenses|publicdomain)/[\w-]+/[\d.]+|rightsstatements\.org/vocab/[\w-]+/[\d.]+)"
)


def _rights(item: Item) -> str:
    """Europeana knows these licences by their http:// addresses only."""
    found = (_KNOWN_RIGHTS.match(fact.details.get("iri", fact.value)) for fact in item.facts("licence"))
    return next((f"http://{licence[1]}/" for licence in found if licence), _NOT_EVALUATED)


def _refinements(item: Item) -> Iterator[Element]:
    for name, field in (
        ("alternative", "original_title"),
        ("created", "composition_date"),
        ("issued", "publication_date"),
    ):
        yield from (_X(f"dcterms:{name}", value) for value in item.values(field))
    for place in item.facts("mentioned_place"):
        yield from (
            _X("dcterms:spatial", rdf_resource=iri) for iri in filter(None, map(outside_iri, place.listed("same_as")))
        )


def element(item: Item) -> Element:
    thing = item.iri("manifestation")
    web_pages = (
        outside_iri(re.sub(r"^doi:", "https://doi.org/", identifier)) for identifier in item.values("identifier")
    )
    page = next((str(page) for page in web_pages if page and page.startswith("http")), item.iri("file"))
    keeper = next(iter(item.values("library", "file_publisher")), "unknown")
    simple = (
        _X(f"dc:{name}", value, xml_lang=item.tag * (name in ("title", "description")))
        for name, value in statements(item)
    )
    return _X(
        "rdf:RDF",
        _X("edm:ProvidedCHO", simple, _refinements(item), _X("edm:type", "TEXT"), rdf_about=thing),
        _X("edm:WebResource", _X("dc:format", item.record.source.media_type), rdf_about=page),
        _X(
            "ore:Aggregation",
            _X("edm:aggregatedCHO", rdf_resource=thing),
            _X("edm:dataProvider", keeper),
            _X("edm:isShownAt", rdf_resource=page),
            _X("edm:provider", keeper),
            _X("edm:rights", rdf_resource=_rights(item)),
            rdf_about=item.iri("aggregation"),
        ),
    )


def render(item: Item) -> bytes:
    return xml_bytes(element(item))
