"""The front of a book and its last lines, read by a learned tagger."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.core.document import Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import match_key
from amis_pipeline.stages.letter import is_unprinted_letter
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.title_page.page import OF_THE_BOOK, own_text
from amis_pipeline.stages.title_page.reading import read_page
from amis_pipeline.stages.title_page.tagger import shipped_title_tagger

_BESIDE_A_HEADER = 0.79
_IMPRINT = ("publisher", "printer", "publication_place", "publication_date")


def _in_declared_case(fact: Fact, context: Context) -> Fact:
    """Capitals hide a title's true case, which even a weak declaration may show."""
    if fact.field != "title" or not fact.evidence[0].quote.isupper():
        return fact
    titles = [other.value for other in context.facts if other.field == "title" and other.stage == "header"]
    declared = {match_key(title): title for title in titles}.get(match_key(fact.value), fact.value)
    return fact if declared.isupper() and " " in declared else replace(fact, value=declared)


def _catalogued_fields(context: Context) -> set[str]:
    return {fact.field for fact in context.facts if fact.confidence > _BESIDE_A_HEADER and not fact.scope}


def _beside_a_header(fact: Fact, catalogued: set[str]) -> Fact:
    """A cataloguer who wrote a header had the page too, and knew what it misspells or shortens."""
    return replace(fact, confidence=min(fact.confidence, _BESIDE_A_HEADER)) if fact.field in catalogued else fact


def run(context: Context) -> Iterator[Fact]:
    if is_unprinted_letter(context.facts):
        return
    # A TEI file with a header says where its title page is, if it has one.
    marked_only = context.document.media_type == "application/tei+xml" and bool(context.value("title"))
    page = own_text(context.document, (Zone.TITLE_PAGE,) if marked_only else OF_THE_BOOK, context.value("language"))
    if not page.text.strip():
        return
    catalogued = _catalogued_fields(context)
    for fact in read_page(page, context.value("language"), shipped_title_tagger()):
        if context.value("carrier") and fact.field in _IMPRINT:
            continue  # a manuscript has no imprint
        yield _beside_a_header(_in_declared_case(fact, context), catalogued)
