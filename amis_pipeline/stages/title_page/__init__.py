"""The title page: rules propose candidates, and small learned judges rank them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from amis_pipeline.core.concept import Concept, lineage
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.languages import language_tag
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.title_page.judge import shipped_judges
from amis_pipeline.stages.title_page.page import Page, cut_page
from amis_pipeline.stages.title_page.reading import read_page
from amis_pipeline.stages.title_page.traits import describe

_BESIDE_A_HEADER = 0.79
_OF_THE_BOOK = tuple(zone for zone in Zone if zone not in (Zone.BOILERPLATE, Zone.NOTE))


def front_page(document: Document, language: str, vocabulary: Mapping[str, Concept], marked_only: bool = False) -> Page:
    forms = (concept for name, concept in vocabulary.items() if "literary-form" in lineage(vocabulary, name)[1:])
    genres = frozenset(
        fold(label) for form in forms for tag, label in form.spellings() if tag == language_tag(language or "und")
    )
    page = cut_page(document, (Zone.TITLE_PAGE,) if marked_only else _OF_THE_BOOK, language, genres)
    describe(page)
    return page


def run(context: Context) -> Iterator[Fact]:
    # A TEI file with a header says where its title page is, if it has one.
    marked_only = context.document.media_type == "application/tei+xml" and bool(context.value("title"))
    if marked_only and not context.document.zones(Zone.TITLE_PAGE):
        return
    page = front_page(context.document, context.value("language"), context.vocabulary, marked_only)
    catalogued = {fact.field for fact in context.facts if fact.confidence > _BESIDE_A_HEADER and not fact.scope}
    spellings = {match_key(f.value): f.value for f in context.facts if f.field == "title" and f.stage == "header"}
    for fact in read_page(page, shipped_judges()):
        if fact.field == "title" and fact.evidence[0].quote.isupper():
            # Capitals hide the true case, which even a weak declaration may show.
            declared = spellings.get(match_key(fact.value), fact.value)
            fact = fact if declared.isupper() and " " in declared else replace(fact, value=declared)
        if context.value("carrier") and fact.method == "imprint-judge":
            continue  # a manuscript has no imprint
        # A cataloguer who wrote a header had the page too, and knew what it misspells or shortens.
        yield replace(fact, confidence=min(fact.confidence, _BESIDE_A_HEADER)) if fact.field in catalogued else fact
