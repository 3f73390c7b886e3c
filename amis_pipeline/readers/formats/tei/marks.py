"""How an export marks what it adds to a header, and which element stands for which field."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from amis_pipeline.core.fields import FIRST_EDITION
from amis_pipeline.readers.opening.xml import Element, attribute

SIGNATURE = "amis-pipeline"
CERTAIN = 1.0  # a person's word; no guess reaches it
_NUMBER = re.compile(r"0(?:\.[0-9]+)?|1(?:\.0+)?")
_BY_HAND = {"high": CERTAIN, "medium": 0.6, "low": 0.3, "unknown": 0.5}  # TEI's other values for cert

# A value of the header that the review did not keep. The header's own element stays as it is.
SET_ASIDE_TYPE = "set-aside"
SET_ASIDE = "Set aside in review ({}): {}"
SET_ASIDE_PATTERN = re.compile(r"Set aside in review \((?P<field>\w+)(?: (?P<scope>[\w-]+))?\): (?P<value>.+)")

BIBL_TYPES = {"": "printSource", FIRST_EDITION: "firstEdition"}
# The wording of a respStmt, with the MARC relator that says the same to other programs.
ROLES = {
    "translator": ("translator", "trl"),
    "abridger": ("abridger", "abr"),
    "editor": ("editor", "edt"),
    "illustrator": ("illustrator", "ill"),
    "contributor": ("contributor", "ctb"),
    "printer": ("printer", "prt"),
    "file_editor": ("editor of the digital edition", "edt"),
    "encoder": ("encoding", "mrk"),
}


@dataclass(frozen=True)
class Form:
    """An element, with the attributes that tell it from others of its name."""

    tag: str
    attributes: Mapping[str, str] = field(default_factory=dict)


# By section of the header. A role with no element here is a respStmt, and any other field a note of that type.
FORMS = {
    "titleStmt": {
        "title": Form("title"),
        "subtitle": Form("title", {"type": "sub"}),
        "original_title": Form("title", {"type": "original"}),
        "author": Form("author"),
        "translator": Form("editor", {"role": "translator"}),
        "abridger": Form("editor", {"role": "abridger"}),
        "file_editor": Form("editor"),
    },
    "publicationStmt": {
        "file_publisher": Form("publisher"),
        "file_date": Form("date"),
        "identifier": Form("idno"),
        "licence": Form("licence"),
    },
    "edition": {
        "publisher": Form("publisher"),
        "publication_place": Form("pubPlace"),
        "publication_date": Form("date"),
        "editor": Form("editor"),
        "illustrator": Form("editor", {"role": "illustrator"}),
        "edition_title": Form("title"),
        "edition_statement": Form("edition"),
        "volume": Form("biblScope", {"unit": "volume"}),
        "series": Form("title", {"level": "s"}),
        "isbn": Form("idno", {"type": "ISBN"}),
    },
    "etext": {"file_publisher": Form("publisher"), "file_date": Form("date"), "identifier": Form("idno")},
    "msDesc": {
        "library": Form("repository"),
        "shelfmark": Form("idno"),
        "production_date": Form("origDate"),
        "production_place": Form("origPlace"),
    },
    "profileDesc": {
        "composition_date": Form("date"),
        "composition_place": Form("placeName"),
        "summary": Form("p"),
        "language": Form("language"),
        "genre": Form("term", {"type": "genre"}),
        "subject": Form("term"),
        "character": Form("person", {"role": "character"}),
        "mentioned_person": Form("person"),
        "mentioned_place": Form("place"),
    },
}


def mark(confidence: float | None, in_n: bool) -> dict[str, str]:
    """TEI's `resp` and `cert`, or `n` for a schema that has neither. An element that only holds others has no figure."""
    figure = "" if confidence is None else f"{confidence:.3g}"
    if in_n:
        return {"n": f"{SIGNATURE} {figure}".strip()}
    return {"resp": f"#{SIGNATURE}", "cert": figure}


def is_marked(element: Element) -> bool:
    return element.get("resp") == f"#{SIGNATURE}" or element.get("n", "").split()[:1] == [SIGNATURE]


def marked_confidence(element: Element) -> float | None:
    """None unless the element is a statement of ours."""
    if not is_marked(element):
        return None
    figure = element.get("cert") or element.get("n", "").removeprefix(SIGNATURE).strip()
    return float(figure) if _NUMBER.fullmatch(figure) else _BY_HAND.get(figure)


def is_signature(element: Element) -> bool:
    """The respStmt that says whose the marks are."""
    is_ours = attribute(element, "id") == SIGNATURE or is_marked(element)
    return element.tag == "respStmt" and is_ours and marked_confidence(element) is None


def own_bibl_scope(citation: Element) -> str | None:
    """The scope of a bibl that an export made."""
    by_type = next((scope for scope, kind in BIBL_TYPES.items() if kind == citation.get("type")), None)
    return citation.get("subtype", by_type)
