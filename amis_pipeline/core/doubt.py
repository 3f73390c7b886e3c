"""OCR's own doubt about a word, carried over to the facts that rest on it."""

from dataclasses import replace
from statistics import fmean

from amis_pipeline.core.document import Document
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.text import words

_DOUBTFUL = 0.7  # on a clean page, Tesseract puts fewer than one word in a hundred below this
_KEPT_AT_WORST = 0.5  # about half of the words that it has no confidence in are right all the same
_LONGEST_COPIED_VALUE = 12  # words


def _legibility(fact: Fact, evidence: Evidence, document: Document) -> float:
    """A value copied from the page is as legible as its worst word; one drawn from a passage, as its words on average."""
    if evidence.start is None or evidence.end is None:
        return 1
    value = words(fact.value)
    in_passage, in_value = [], []
    for word in document.words(evidence.start, evidence.end):
        spelling = words(document.text[word.start : word.end])
        if word.confidence is None or not spelling:
            continue
        in_passage.append(word.confidence)
        if not set(spelling).isdisjoint(value):
            in_value.append(word.confidence)
    if in_value and len(value) <= _LONGEST_COPIED_VALUE:
        return min(in_value)
    return fmean(in_passage or [1])


def with_ocr_doubt(fact: Fact, document: Document) -> Fact:
    """One legible piece of evidence is enough."""
    legibility = max((_legibility(fact, evidence, document) for evidence in fact.evidence), default=1)
    if legibility >= _DOUBTFUL:
        return fact
    kept = _KEPT_AT_WORST + (1 - _KEPT_AT_WORST) * legibility / _DOUBTFUL
    return replace(fact, confidence=fact.confidence * kept)
