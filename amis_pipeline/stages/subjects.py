"""Concepts of the user's own thesaurus, where the text keeps coming back to their labels."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator

from amis_pipeline.core.concept import Concept
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.languages import language_tag
from amis_pipeline.core.text import words
from amis_pipeline.lexicons import terms
from amis_pipeline.names.census import counted_spans
from amis_pipeline.stages.stage import Context

_WORD = re.compile(r"[^\W_]+")
_MOST, _LONGEST_LABEL = 10, 6
Phrase = tuple[str, ...]


def _stems(text: str) -> Phrase:
    """Singular and plural alike, near enough for our languages."""
    return tuple(re.sub(r"(?<=...)(?:e?s|x|e)$", "", word) for word in words(text))


def _index(context: Context) -> dict[Phrase, list[Concept]]:
    language = context.value("language")
    tags = ("", language_tag(language or "und"))
    index: dict[Phrase, list[Concept]] = defaultdict(list)
    for concept in context.thesaurus:
        # Thesauri tell homonyms apart in brackets: "Roman (genre littéraire)".
        for label in {
            re.sub(r"\s*\(.*\)", "", label) for tag, label in concept.spellings() if tag in tags or not language
        }:
            if 0 < len(phrase := _stems(label)) <= _LONGEST_LABEL and " ".join(words(label)) not in terms(
                "function_words", language
            ):
                index[phrase] += [concept] * (concept not in index[phrase])
    return index


def _occurrences(
    text: str, start: int, end: int, index: dict[Phrase, list[Concept]]
) -> Iterator[tuple[Concept, int, int]]:
    last_stems, known = {phrase[-1] for phrase in index}, {}
    recent: list[tuple[str, int]] = []
    for word in _WORD.finditer(text, start, end):
        if word[0] not in known:
            known[word[0]] = "".join(_stems(word[0]))
        recent = [*recent[1 - _LONGEST_LABEL :], (known[word[0]], word.start())]
        for first in range(len(recent)) if recent[-1][0] in last_stems else ():
            for concept in index.get(tuple(stem for stem, _ in recent[first:]), ()):
                yield concept, recent[first][1], word.end()


def run(context: Context) -> Iterator[Fact]:
    if not (index := _index(context)):
        return
    document, tag = context.document, language_tag(context.value("language") or "und")
    spans, concepts = counted_spans(document), {concept.iri: concept for concept in context.thesaurus}
    places = defaultdict(list)
    for span in spans:
        for concept, start, end in _occurrences(document.text, *span, index):
            places[concept.iri].append((start, end))
    headed: dict[str, tuple[Evidence, ...]] = {}
    for fact in (f for f in context.facts if f.in_graph and f.field in ("title", "subtitle", "subject")):
        headed |= {concept.iri: fact.evidence for concept, _, _ in _occurrences(fact.value, 0, len(fact.value), index)}
    # Once in 5,000 words or so is a passing mention, not a subject.
    passing = max(2.0, sum(end - start for start, end in spans) / 30_000)
    for iri in sorted({*places, *headed}, key=lambda iri: (iri not in headed, -len(places[iri]), iri))[:_MOST]:
        count, concept = len(places[iri]), concepts[iri]
        confidence = max(0.8 * (iri in headed), 0.85 * count / (count + passing))
        evidence = (*headed.get(iri, ()), *(document.passage(*place) for place in places[iri][:2]))
        details = {"iri": iri, "count": str(count), "labels": json.dumps(dict(concept.labels), ensure_ascii=False)}
        if confidence >= 0.25:
            yield Fact("subject", concept.label(tag), confidence, "thesaurus", evidence, details=details)
