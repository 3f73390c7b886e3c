"""What records of any format say in prose: an original title, an imprint, a copy, a link."""

import re
from collections.abc import Iterator

from amis_pipeline.bibliography.forms import form_named
from amis_pipeline.bibliography.identifiers import persistent_id
from amis_pipeline.bibliography.imprint import cited_imprint
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.lexicons import cue, terms, widened
from amis_pipeline.readers.catalogue.confidence import LIKELY, SURE
from amis_pipeline.readers.catalogue.description import KEY, LINK, Entry

_ISBD_IMPRINT = re.compile(
    r"(?:^|\. (?:- )?|: )(?P<place>[^.:,]+?) ?: (?P<publisher>[^:]+?), (?P<date>[^,:]*\d{4}[^,:.]*)"
)
_CATALOGUE_ARK = re.compile(r"ark:/12148/c[bc]")  # of a record, and not of what it describes


def original_title(note: str, tag: str, language: str = "") -> Iterator[Entry]:
    """From "Translation of: Le relais"."""
    if (lead := cue("translation_of original_title", widened(language)).match(fold(note))) and (
        title := re.fullmatch(r'\s*:\s*"?(.+?)"?\.?', note[lead.end() :])
    ):
        yield Entry("original_title", title[1].split(" / ")[0], tag, LIKELY)


def uniform_title(title: str, tag: str, is_translated: bool) -> Iterator[Entry]:
    """Unless it is a cataloguer's name for a gathering, such as "Works" or "Poems"."""
    if match_key(title) not in terms("collective_titles") and not form_named(title):
        yield Entry("original_title", title, tag, SURE if is_translated else LIKELY)


def imprint(citation: str, tag: str, scope: str, confidence: float = LIKELY) -> Iterator[Entry]:
    """From "Lyon : Vignal, 1868", alone or after a title."""
    if found := _ISBD_IMPRINT.search(citation):
        parts = zip(("publication_place", "publisher", "publication_date"), found.groups(), strict=True)
        yield from (Entry(field, value, tag, confidence, scope) for field, value in parts)
    else:
        yield from (Entry(part.field, part.value, tag, confidence, scope) for part in cited_imprint(citation))


def link(address: str, tag: str, confidence: float = LIKELY) -> Iterator[Entry]:
    """It may lead to the text; and a DOI or an ARK in it identifies the file."""
    identifier = persistent_id(address)
    if identifier and _CATALOGUE_ARK.match(identifier):
        yield Entry(KEY, identifier, tag)
        return
    yield Entry(LINK, address, tag)
    if identifier:
        yield Entry("identifier", identifier, tag, confidence)


def is_a_name(holder: str) -> bool:
    """And not a code such as DLC or SpMaBN."""
    return " " in holder.strip() or bool(re.fullmatch(r"[^\W\d]{6,}", holder) and holder.istitle())
