"""What prefaces, notes and colophons say of the text: who wrote, translated or printed it, when and where."""

import re
from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.bibliography.casing import tidy
from amis_pipeline.bibliography.imprint import Part, cited_imprint
from amis_pipeline.core.document import Document, Section, Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue
from amis_pipeline.names.gazetteer import place_details
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.statements.clauses import VERBS, Sentence, clauses
from amis_pipeline.stages.statements.meaning import clause_facts

_ZONES = (Zone.TITLE_PAGE, Zone.NOTE, Zone.PREFACE, Zone.COLOPHON)
_READ_OF_A_ZONE, _LONGEST_SENTENCE = 20_000, 700
_SENTENCE_END = re.compile(r"(?:[^\W\d]{4}|\d|[)»”])[.!?](?=\s+\W?[A-ZÀ-Þ])|\n[ \t]*\n|\Z")
_FROM_IMAGES = re.compile(r"(?:from|of) (?:\w+ ){0,2}(?:images|scans)|scanned (?:from|images)|numerise|digitaliza")


def _sentences(document: Document, section: Section) -> Iterator[Sentence]:
    start = section.start
    for stop in _SENTENCE_END.finditer(document.text, start, min(section.end, start + _READ_OF_A_ZONE)):
        if stop.end() - start < _LONGEST_SENTENCE:
            yield Sentence(start, re.sub(r"[\n_*]", " ", document.text[start : stop.end()]), section.zone)
        start = stop.end()


def _imprint_fact(document: Document, part: Part, offset: int, confidence: float, method: str) -> Fact:
    start, end = offset + part.start, offset + part.end
    details = {"written": tidy(document.text[start:end])} if part.field == "publication_date" else {}
    details |= place_details(part.value) if part.field == "publication_place" else {}
    return Fact(part.field, part.value, confidence, method, (document.passage(start, end),), details=details)


def _colophon(context: Context, section: Section) -> Iterator[Fact]:
    """It names the printer and the day that printing ended, which may not be the publisher or the year on the title page."""
    text = context.document.text[section.start : section.end][:600]
    if cue("privilege premiere").search(fold(text)):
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
    text = document.text[section.start : section.end][:3000]
    folded = fold(text)
    if section.zone is Zone.NOTE and (images := _FROM_IMAGES.search(folded.replace("\n", " "))):
        yield Fact(
            "origin",
            "digitised",
            0.9,
            "note",
            (document.passage(section.start + images.start(), section.start + images.end()),),
        )
    if lead := cue("transcribed_from").search(folded):
        citation = re.match(r"[\s:]*(?:.|\n(?!\n)){0,250}", text[lead.end() :])
        wording = re.split(r" edition\b", citation[0])[0].replace("\n", " ") if citation else ""
        for part in cited_imprint(wording):
            yield _imprint_fact(document, part, section.start + lead.end(), 0.65, "source-note")


def run(context: Context) -> Iterator[Fact]:
    language = context.value("language")
    for section in context.document.zones(*_ZONES)[:20]:
        if section.zone is Zone.COLOPHON and not context.value("carrier"):
            yield from _colophon(context, section)
        elif section.zone is not Zone.PREFACE:
            yield from _source_note(context, section)
        for sentence in _sentences(context.document, section):
            if cue(" ".join(VERBS), language).search(sentence.folded):
                yield from clause_facts(context, sentence, clauses(sentence, language, context.value("title")))
