"""Simple Dublin Core, as OAI-PMH wraps it."""

from amis_pipeline.exports.item import CONTRIBUTORS, Item, credited
from amis_pipeline.exports.markup import XSI, Element, Markup, xml_bytes

NAMESPACE = "http://www.openarchives.org/OAI/2.0/oai_dc/"
SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"
DC = "http://purl.org/dc/elements/1.1/"
_X = Markup({"oai_dc": NAMESPACE, "dc": DC, "xsi": XSI})


def _date_of_a_letter(item: Item) -> list[str]:
    return item.values("composition_date") if item.values("addressee") or "letters" in item.values("genre") else []


def statements(item: Item) -> list[tuple[str, str]]:
    """(element, value). The date and the publisher are the edition's, never the file's."""
    source = ", ".join(item.values("library", "shelfmark"))
    elements = {
        "title": [item.full_title],
        "creator": [credited(author) for author in item.facts("author")],
        "subject": item.values("subject"),
        "description": item.values("summary"),
        "publisher": item.values("publisher") or item.values("printer"),
        "contributor": item.values(*CONTRIBUTORS),
        "date": item.values("publication_date") or item.values("production_date") or _date_of_a_letter(item),
        "type": ["Text", *item.genres()],
        "format": [item.record.source.media_type],
        "identifier": [
            item.iri("file"),
            *item.values("identifier"),
            *(f"urn:isbn:{isbn}" for isbn in item.values("isbn")),
        ],
        "source": [source],
        "language": item.values("language"),
        "relation": item.values("series", "original_title", "contains"),
        "coverage": item.values("mentioned_place"),
        "rights": item.values("licence", "text_rights", "edition_rights"),
    }
    return [(name, value) for name, values in elements.items() for value in values if value]


def element(item: Item) -> Element:
    return _X(
        "oai_dc:dc",
        (_X(f"dc:{name}", value) for name, value in statements(item)),
        xsi_schemaLocation=f"{NAMESPACE} {SCHEMA}",
    )


def render(item: Item) -> bytes:
    return xml_bytes(element(item))
