"""What BibTeX, RIS and CSL-JSON share: a type of item, which says what its other values are."""

import re
from collections.abc import Iterator

from amis_pipeline.readers.catalogue.confidence import LIKELY
from amis_pipeline.readers.catalogue.description import ELECTRONIC, LETTER, MANUSCRIPT, NATURE, Entry

# The three formats' names for types, in lower case.
_NATURES = {
    **dict.fromkeys(("manuscript", "manscpt"), MANUSCRIPT),
    **dict.fromkeys(("letter", "pcomm", "personal_communication"), LETTER),
    **dict.fromkeys(("online", "electronic", "www", "elec", "web", "blog", "webpage", "post-weblog"), ELECTRONIC),
}
_GENRES = {
    **dict.fromkeys(("thesis", "phdthesis", "mastersthesis", "thes"), "thesis"),
    **dict.fromkeys(("report", "techreport", "rprt"), "report"),
    **dict.fromkeys(("letter", "pcomm", "personal_communication"), "letters"),
}
_BETWEEN_ISBNS = re.compile(r"[,;\n]| (?=\S{10})")


def type_entries(kind: str, tag: str) -> Iterator[Entry]:
    yield Entry(NATURE, _NATURES.get(kind.lower(), ""), tag)
    yield Entry("genre", _GENRES.get(kind.lower(), ""), tag, LIKELY)


def is_unpublished(kind: str) -> bool:
    """Its archive and call number are then those of the one copy, and not of whichever library was searched."""
    return _NATURES.get(kind.lower()) in (MANUSCRIPT, LETTER)


def isbn_entries(listed: str, tag: str) -> Iterator[Entry]:
    for number in _BETWEEN_ISBNS.split(listed):
        yield Entry("isbn", number, tag)


def has_publisher(kind: str) -> bool:
    """A thesis has its university there."""
    return _GENRES.get(kind.lower()) != "thesis"
