"""The terms of Dublin Core that are read, under all the names that repositories give them."""

from dataclasses import dataclass

from amis_pipeline.readers.catalogue.confidence import LIKELY, UNSURE, WEAK
from amis_pipeline.readers.catalogue.description import KEYWORD

PLAIN = {
    "title": "title", "title.subtitle": "subtitle", "title.original": "original_title", "language": "language",
    "abstract": "summary", "subject": KEYWORD, "publisher.place": "publication_place", "edition": "edition_statement",
    "volume": "volume", "isbn": "isbn", "ispartofseries": "series",
}  # fmt: skip
DATES = ("issued", "date", "created")  # the surest sign of an edition first
FILE_DATES = {"available": LIKELY, "accessioned": UNSURE, "modified": WEAK}
_OTHERS = ("publisher", "type", "identifier", "source", "description", "rights", "license")
# DSpace writes "date.issued" where DCMI Terms has "issued".
_TERMS_OF_THEIR_OWN = (*DATES, *FILE_DATES, "abstract", "isbn", "ispartofseries", "edition")
_SAYS_NO_MORE = ("iso", "iso639-2", "rfc3066", "uri", "doi", "ark", "other", "none", "lcsh", "mesh", "rameau", "unesco")


@dataclass(frozen=True)
class TermValue:
    term: str  # as `term_of` gives it
    text: str
    tag: str
    language: str = ""
    address: str = ""


def term_of(name: str) -> str:
    """From an element and its qualifier, "date.issued", to the term that is read; empty if none is."""
    element, _, qualifier = name.lower().partition(".")
    qualifier = "" if qualifier in _SAYS_NO_MORE else qualifier
    term = qualifier if qualifier in _TERMS_OF_THEIR_OWN else f"{element}.{qualifier}".rstrip(".")
    is_read = term in (*PLAIN, *DATES, *FILE_DATES, *_OTHERS) or element in ("creator", "contributor")
    return term if is_read else ""
