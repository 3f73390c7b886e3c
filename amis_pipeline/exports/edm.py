"""The Europeana Data Model, in the RDF/XML that Europeana takes."""

from collections.abc import Iterator
from urllib.parse import quote

from amis_pipeline.exports.dublin_core import DC, statements
from amis_pipeline.exports.item import Item
from amis_pipeline.exports.markup import Element, Markup, xml_bytes
from amis_pipeline.exports.repository import europeana_rights
from amis_pipeline.graph.builder import outside_iri

NAMESPACE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
SCHEMA = "http://www.europeana.eu/schemas/edm/EDM.xsd"
_X = Markup({"rdf": NAMESPACE, "dc": DC, "dcterms": "http://purl.org/dc/terms/", "edm": "http://www.europeana.eu/schemas/edm/",
             "ore": "http://www.openarchives.org/ore/terms/"})  # fmt: skip
_NOT_EVALUATED = "http://rightsstatements.org/vocab/CNE/1.0/"
_RESOLVERS = {"doi": "https://doi.org/", "ark": "https://n2t.net/ark:"}


def _rights(item: Item) -> str:
    own = [f"{fact.details.get('iri', '')} {fact.value}" for fact in item.facts("licence")]
    return europeana_rights(" ".join([*own, item.repository.rights]))


def _shown_at(item: Item) -> str:
    """The file's own page on the web, else the one that our server gives for it."""
    pages = []
    for identifier in item.values("identifier"):
        scheme, _, rest = identifier.partition(":")
        pages.append(_RESOLVERS[scheme] + rest if scheme in _RESOLVERS else identifier)
    if address := item.repository.address:
        pages.append(f"{address.rstrip('/')}/id/{quote(item.iri('file').removeprefix(item.base))}")
    usable = filter(None, map(outside_iri, [*pages, item.iri("file")]))
    return next((str(page) for page in usable if page.startswith("http")), "")


def _providers(item: Item) -> tuple[str, str]:
    """Whose record it is, and who delivers it."""
    keeper = next(iter(item.values("library", "file_publisher")), "")
    owner = item.repository.data_provider or item.repository.provider or keeper
    return owner, item.repository.provider or owner


def _lacking(item: Item) -> list[str]:
    """What Europeana demands of a text."""
    demanded = {
        "a web address (--address)": _shown_at(item),
        "a provider (--provider)": all(_providers(item)),
        "a rights statement (--rights)": _rights(item),
        "an accepted title or summary": item.values("title", "summary"),
        "an accepted language": item.values("language"),
    }
    return [name for name, value in demanded.items() if not value]


def _refinements(item: Item) -> Iterator[Element]:
    for name, field in (
        ("alternative", "original_title"),
        ("created", "composition_date"),
        ("issued", "publication_date"),
        ("provenance", "provenance"),
    ):
        yield from (_X(f"dcterms:{name}", value) for value in item.values(field))
    if titles := item.values("contains"):
        yield _X("dcterms:tableOfContents", " -- ".join(titles))
    for place in item.facts("mentioned_place"):
        yield from (
            _X("dcterms:spatial", rdf_resource=iri) for iri in filter(None, map(outside_iri, place.listed("same_as")))
        )


def element(item: Item) -> Element:
    thing, page, (owner, provider) = item.iri("manifestation"), _shown_at(item), _providers(item)
    simple = (
        _X(f"dc:{name}", value, xml_lang=item.tag if name in ("title", "description") else "")
        for name, value in statements(item)
    )
    return _X(
        "rdf:RDF",
        _X("edm:ProvidedCHO", simple, _refinements(item), _X("edm:type", "TEXT"), rdf_about=thing),
        _X("edm:WebResource", _X("dc:format", item.record.source.media_type), rdf_about=page or item.iri("file")),
        _X(
            "ore:Aggregation",
            _X("edm:aggregatedCHO", rdf_resource=thing),
            _X("edm:dataProvider", owner or "unknown"),
            _X("edm:isShownAt", rdf_resource=page) if page else None,
            _X("edm:provider", provider or "unknown"),
            _X("edm:rights", rdf_resource=_rights(item) or _NOT_EVALUATED),
            rdf_about=item.iri("aggregation"),
        ),
    )


def render(item: Item) -> bytes:
    if lacking := _lacking(item):
        item.remark(f"not deliverable to Europeana: it lacks {', '.join(lacking)}")
    return xml_bytes(element(item))
