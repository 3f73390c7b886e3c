"""A sourceDesc: the editions, e-texts and copies behind a TEI file."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIRST_EDITION, Level
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.citations import Cited, citations_in, what_is_cited
from amis_pipeline.readers.formats.tei.editions import edition_facts, etext_facts, text_facts
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.events import premiere_facts
from amis_pipeline.readers.formats.tei.manuscript import cited_manuscript, copy_facts
from amis_pipeline.readers.opening.xml import Element

_ETEXT = 0.93
_DIGITISED = 0.85
_PRINTED = (Cited.SOURCE, Cited.EDITION, Cited.FIRST_EDITION)


def _is_of_an_edition(fact: Fact) -> bool:
    return fact.level is Level.MANIFESTATION


def _describes_an_edition(facts: list[Fact], scope: str) -> bool:
    return any(_is_of_an_edition(fact) and fact.scope == scope for fact in facts)


def _read_editions(kinds: dict[Element, Cited]) -> Iterator[tuple[Element, str, list[Fact]]]:
    """The one that is called the source, or else the first cited, is the edition that the file reproduces."""
    editions, has_first = 0, False
    printed = [citation for citation, kind in kinds.items() if kind in _PRINTED]
    for citation in sorted(printed, key=lambda citation: kinds[citation] is not Cited.SOURCE):
        is_called_first = kinds[citation] is Cited.FIRST_EDITION
        if is_called_first:
            scope = f"edition-{len(kinds) + printed.index(citation)}" if has_first else FIRST_EDITION
        else:
            scope = f"edition-{editions + 1}" if editions else ""
        section = HeaderSection("sourceDesc", trust.CITED, scope)
        facts = [*edition_facts(citation, section), *text_facts(citation, section, is_main=not editions)]
        if _describes_an_edition(facts, scope):
            if is_called_first:
                has_first = True
            else:
                editions += 1
        yield citation, scope, facts


def kinds_cited(source: Element) -> dict[Element, Cited]:
    return {citation: what_is_cited(citation) for citation in citations_in(source)}


def read_citations(kinds: dict[Element, Cited]) -> Iterator[tuple[Element, str, list[Fact]]]:
    """Each citation of an edition or an e-text, with its scope and its facts."""
    etexts = [citation for citation, kind in kinds.items() if kind is Cited.ETEXT]
    for number, citation in enumerate(etexts, 1):
        section = HeaderSection("sourceDesc", _ETEXT, f"etext-{number}")
        facts = list(etext_facts(citation, section))
        if len(etexts) == len(kinds) == number:
            facts += (fact for fact in text_facts(citation, section, is_main=True) if fact.field in ("title", "author"))
        yield citation, section.scope, facts
    yield from _read_editions(kinds)


def _unsure_which_is_the_source(facts: list[Fact], kinds: dict[Element, Cited]) -> list[Fact]:
    """Of several editions with nothing to tell them apart, the first is only likely to be the one reproduced."""
    has_others = any(fact.scope.startswith("edition") for fact in facts)
    if not has_others or Cited.SOURCE in kinds.values():
        return facts
    return [
        replace(fact, confidence=min(fact.confidence, trust.LIKELY)) if _is_of_an_edition(fact) else fact
        for fact in facts
    ]


def source_facts(source: Element) -> Iterator[Fact]:
    kinds = kinds_cited(source)
    printed: list[Fact] = []
    for _, scope, facts in read_citations(kinds):
        if scope.startswith("etext"):
            yield from facts
        else:
            printed += facts
    yield from _unsure_which_is_the_source(printed, kinds)
    for citation, kind in kinds.items():
        if kind is Cited.PREMIERE:
            yield from premiere_facts(citation)
        elif kind is Cited.MANUSCRIPT and source.find(".//msDesc") is None:
            yield from cited_manuscript(citation)
    for description in source.findall(".//msDesc")[:1]:
        yield from copy_facts(description, printed)
    if printed:
        yield from HeaderSection("sourceDesc", _DIGITISED).facts("origin", source, "digitised")
