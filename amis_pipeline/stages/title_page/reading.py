"""Reading a page: tag it, weigh the candidates, and write them as facts."""

from collections.abc import Iterator

from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIRST_EDITION
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue
from amis_pipeline.stages.title_page.candidates import Candidate, candidates_of
from amis_pipeline.stages.title_page.capitals import with_capitals
from amis_pipeline.stages.title_page.confidence import confidence_of
from amis_pipeline.stages.title_page.inputs import Inputs, inputs_of
from amis_pipeline.stages.title_page.page import BookEnds
from amis_pipeline.stages.title_page.roles import Suggestion, with_one_role_each
from amis_pipeline.stages.title_page.set_phrases import identifiers, labelled_lines, set_phrases
from amis_pipeline.stages.title_page.tagger import Span, Tagger
from amis_pipeline.stages.title_page.values import DATES
from amis_pipeline.stages.title_page.whole_page import doubted_without_a_title_page, first_edition, in_order_of_the_page
from amis_pipeline.stages.title_page.wording import Wording

METHOD = "title-page-tagger"
_WORTH_WEIGHING = 0.03
_WORTH_SHOWING = 0.12
_MOST_SHOWN = 4
_IN_TITLE_CASE = ("title", "subtitle", "series", "volume", "edition_statement", "original_title")
_SUBTITLE_IN_THE_TITLE = 0.8
_COPYRIGHT_AS_DATE_OF_THE_WORK = 0.6  # a book may be written long before it is printed
_WORDS_OF_A_CREDIT = 6


def _with_printers_apart(spans: dict[str, list[Span]], wording: Wording) -> dict[str, list[Span]]:
    """Catalogues call a printer the publisher where there is no other, and the tagger learned from them."""
    publishers: list[Span] = []
    printers = list(spans["printer"])
    for span in spans["publisher"]:
        name = fold(wording.of(span.first, span.last))
        only_prints = wording.cue("printer_trade").search(name) and not wording.cue("publisher_trade").search(name)
        (printers if only_prints else publishers).append(span)
    return spans | {"publisher": publishers, "printer": sorted(printers, key=lambda span: -span.odds)}


def ranked_candidates(inputs: Inputs, wording: Wording, tagger: Tagger) -> Iterator[tuple[int, Candidate]]:
    for field, spans in _with_printers_apart(tagger.spans(inputs), wording).items():
        for rank, candidate in enumerate(candidates_of(field, spans, wording)[:_MOST_SHOWN]):
            if candidate.probability_of_place >= _WORTH_WEIGHING or (field in DATES and candidate.odds > 1):
                yield rank, candidate


def _adaptation(suggestion: Suggestion, wording: Wording) -> Iterator[Fact]:
    """The whole credit names the source, as its title is seldom given: "Imité de l'anglais de Milton"."""
    span = suggestion.candidate.span
    for first in reversed(range(max(0, span.first - _WORDS_OF_A_CREDIT), span.first)):
        credit = wording.of(first, span.last)
        if cue("adapted", wording.language).match(fold(credit)):
            value = with_capitals(credit, wording.page.text, wording.language)
            evidence = wording.page.evidence(wording.words[first].start, wording.words[span.last].end)
            details = {"authors": suggestion.candidate.value.text}
            yield Fact("adapted_from", value, suggestion.confidence, METHOD, evidence, details=details)
            return


def _facts(suggestion: Suggestion, wording: Wording, believed: set[str]) -> Iterator[Fact]:
    candidate, confidence, page = suggestion.candidate, suggestion.confidence, wording.page
    field, text, details = candidate.field, candidate.value.text, dict(candidate.value.details)
    evidence = page.evidence(wording.words[candidate.span.first].start, wording.words[candidate.span.last].end)
    if subtitle := details.pop("subtitle", ""):
        subtitle = with_capitals(subtitle, page.text, wording.language)
        yield Fact("subtitle", subtitle, confidence * _SUBTITLE_IN_THE_TITLE, METHOD, evidence)
    if field in _IN_TITLE_CASE:
        text = with_capitals(text, page.text, "" if field == "original_title" else wording.language)
    if field == "adapted_from":
        yield from _adaptation(suggestion, wording)
    elif field != "first_date":
        yield Fact(field, text, confidence, METHOD, evidence, details=details)
    elif believed & {"translator", "original_title"}:
        # The original's first edition is not an edition of this text.
        yield Fact(
            "composition_date", text, min(confidence, _COPYRIGHT_AS_DATE_OF_THE_WORK), METHOD, evidence, details=details
        )
    else:
        yield Fact("publication_date", text, confidence, METHOD, evidence, FIRST_EDITION, details)


def _suggestions(inputs: Inputs, wording: Wording, tagger: Tagger) -> list[Suggestion]:
    weighed = [
        Suggestion(candidate, confidence_of(candidate, wording, rank))
        for rank, candidate in ranked_candidates(inputs, wording, tagger)
    ]
    settled = doubted_without_a_title_page(with_one_role_each(weighed, wording))
    shown = [suggestion for suggestion in settled if suggestion.confidence >= _WORTH_SHOWING]
    return in_order_of_the_page(shown + first_edition(settled, wording))


def read_page(page: BookEnds, language: str, tagger: Tagger) -> Iterator[Fact]:
    inputs = inputs_of(page.text, page.type_size, language)
    if inputs is None:
        return
    wording = Wording(page, inputs.words, language)
    suggestions = _suggestions(inputs, wording, tagger)
    believed = {s.candidate.field for s in suggestions if s.confidence >= THRESHOLD}
    for suggestion in suggestions:
        yield from _facts(suggestion, wording, believed)
    yield from labelled_lines(page, language)
    yield from identifiers(page, language)
    if "title" in believed:
        publishers = [s.candidate.value.text for s in suggestions if s.candidate.field == "publisher"]
        yield from set_phrases(page, inputs.lines, language, publishers)
