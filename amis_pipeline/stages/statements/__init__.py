"""What prefaces, notes and colophons say of the text: who wrote, translated or printed it, when and where."""

import re
from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.bibliography.casing import tidy
from amis_pipeline.bibliography.imprint import ImprintElement, cited_imprint
from amis_pipeline.core.document import Document, Section, Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, widened
from amis_pipeline.names.gazetteer import place_details
from amis_pipeline.stages.segmentation import paragraphs, sentences
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.statements.clauses import VERBS, Sentence, clauses
from amis_pipeline.stages.statements.meaning import clause_facts

_ZONES = (Zone.TITLE_PAGE, Zone.NOTE, Zone.PREFACE, Zone.COLOPHON)
_READ_OF_A_ZONE = 20_000
_LONGEST_SENTENCE = 700
_MARKUP = re.compile(r"[\n_*]")
_FROM_PAGE_IMAGES = 0.9
_NOTE_READ = 3000  # characters


def _sentences(document: Document, section: Section, language: str) -> Iterator[Sentence]:
    """Those with a verb of writing or printing. Only a paragraph that has one is tokenised."""
    text, verbs = document.text, cue(" ".join(VERBS), language)
    for opening, closing in paragraphs(text, section.start, min(section.end, section.start + _READ_OF_A_ZONE)):
        if verbs.search(fold(_MARKUP.sub(" ", text[opening:closing]))):
            for start, end in sentences(text, opening, closing, language):
                sentence = Sentence(start, _MARKUP.sub(" ", text[start:end]), section.zone)
                if end - start < _LONGEST_SENTENCE and verbs.search(sentence.folded):
                    yield sentence


def _imprint_fact(document: Document, part: ImprintElement, offset: int, confidence: float, method: str) -> Fact:
    start, end = offset + part.start, offset + part.end
    details = {"written": tidy(document.text[start:end])} if part.field == "publication_date" else {}
    details |= place_details(part.value) if part.field == "publication_place" else {}
    return Fact(part.field, part.value, confidence, method, (document.passage(start, end),), details=details)


def _colophon(context: Context, section: Section) -> Iterator[Fact]:
    """It names the printer and the day that printing ended, which may not be the publisher or the year on the title page."""
    text = context.document.text[section.start : section.end][:600]
    if cue("privilege premiere", widened(context.value("language"))).search(fold(text)):
        return
    for part in cited_imprint(text):
        if part.cue != "bare":
            fact = _imprint_fact(
                context.document, part, section.start, 0.8 if part.field == "printer" else 0.6, "colophon"
            )
            yield replace(fact, confidence=0.3) if context.value(fact.field) and fact.field != "printer" else fact


def _source_note(context: Context, section: Section) -> Iterator[Fact]:
    """ "Transcribed from the 1905 Chatto & Windus edition", "Édition de référence : Paris, Plon, 1882"."""
    document = context.document
    text = document.text[section.start : section.end][:_NOTE_READ]
    folded, language = fold(text), context.value("language")
    if section.zone is Zone.NOTE and (images := cue("from_images", widened(language)).search(folded)):
        yield Fact(
            "origin",
            "digitised",
            _FROM_PAGE_IMAGES,
            "note",
            (document.passage(section.start + images.start(), section.start + images.end()),),
        )
    if lead := cue("transcribed_from", widened(language)).search(folded):
        citation = re.match(r"[\s:]*(?:.|\n(?!\n)){0,250}", text[lead.end() :])
        wording = citation[0].replace("\n", " ") if citation else ""
        if closing := cue("closes_a_citation", widened(language)).search(fold(wording), 1):
            wording = wording[: closing.start()].rstrip()
        for part in cited_imprint(wording):
            yield _imprint_fact(document, part, section.start + lead.end(), 0.65, "source-note")


def run(context: Context) -> Iterator[Fact]:
    language = context.value("language")
    for section in context.document.zones(*_ZONES)[:20]:
        if section.zone is Zone.COLOPHON and not context.value("carrier"):
            yield from _colophon(context, section)
        elif section.zone is not Zone.PREFACE:
            yield from _source_note(context, section)
        for sentence in _sentences(context.document, section, language):
            yield from clause_facts(context, sentence, clauses(sentence, language, context.value("title")))
