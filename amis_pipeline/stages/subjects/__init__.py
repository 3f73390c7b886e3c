"""What a book is about: concepts of the user's thesaurus or, with none, a few broad subjects of ours."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice

from amis_pipeline.core.concept import Concept, lineage
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.languages import language_tag
from amis_pipeline.core.parts import of_the_whole
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.subjects.broad import BROAD_FORMS, Learned, cues_of, learned_of
from amis_pipeline.stages.subjects.kinds import Kinds, Match, in_lists_of_kinds, is_a_kind
from amis_pipeline.stages.subjects.labels import Index, is_residual, shipped_twins
from amis_pipeline.stages.subjects.model import confidence_of, shipped_arrays
from amis_pipeline.stages.subjects.reading import Reading
from amis_pipeline.stages.subjects.topics import candidates, ranked_labels

MOST_BELIEVED = 3
_MOST_TOPICS = 10
_WORTH_SHOWING = 0.38
_RIVAL = 0.45
_FEWEST_CUES = 2
_FAINTEST_SUBJECT = 0.25
_SURE_OF_A_LAND = 0.68
_HEADINGS = ("title", "subtitle", "subject")


@dataclass(frozen=True)
class _Prepared:
    thesaurus: tuple[Concept, ...]
    kinds: Kinds
    topics: Index


_PREPARED: dict[str, _Prepared] = {}  # by language; a worker meets the same thesaurus with every document


def _prepare(context: Context, language: str) -> _Prepared:
    concepts = [concept for concept in context.thesaurus if not is_residual(concept)]
    twins = shipped_twins(concepts, context.broad_subjects)
    listed = in_lists_of_kinds(context.thesaurus)
    kinds = {
        concept.iri: concept
        for concept in concepts
        if concept.iri not in twins and (concept.iri in listed or is_a_kind(concept))
    }
    topics = [concept for concept in concepts if concept.iri not in kinds]
    index = Index(topics, language, twins, shipped_arrays()["headings"].tolist())
    return _Prepared(context.thesaurus, Kinds(list(kinds.values()), language), index)


def _prepared(context: Context, language: str) -> _Prepared:
    if language not in _PREPARED or _PREPARED[language].thesaurus != context.thesaurus:
        _PREPARED[language] = _prepare(context, language)
    return _PREPARED[language]


def _cue_spellings(reading: Reading, subject: str) -> list[set[str]]:
    """Of those words of a broad subject that the book has."""
    cues = cues_of(reading.language).get(subject, [])
    return [cue for cue in cues if not (cue.isdisjoint(reading.places) and cue.isdisjoint(reading.headed))]


def _broad_subjects(context: Context, reading: Reading, log_odds: Mapping[str, float]) -> Iterator[Match]:
    """Likeliest first, with one land at most. A language alone makes its land somewhat likely, so that must be surer."""
    has_land = False
    for name in sorted(log_odds, key=lambda name: -log_odds[name])[:_MOST_TOPICS]:
        concept, confidence = context.broad_subjects[name], confidence_of(log_odds[name])
        cues, is_land = _cue_spellings(reading, name), bool(concept.broader)
        if is_land and (has_land or confidence < _SURE_OF_A_LAND):
            continue
        if len(cues) >= _FEWEST_CUES and confidence >= _FAINTEST_SUBJECT:
            has_land |= is_land
            yield Match(concept, confidence, "broad-subject", reading.evidence(set().union(*cues)))


def _topics(index: Index, reading: Reading, form: str, learned: Learned) -> Iterator[Match]:
    ranked = ranked_labels(candidates(index, reading, form, learned), shipped_arrays())
    for rank, (label, log_odds) in enumerate(ranked[:_MOST_TOPICS]):
        if (confidence := confidence_of(log_odds)) < _WORTH_SHOWING:
            return
        spellings = label.spellings.union(*_cue_spellings(reading, index.shipped.get(label, "")))
        if evidence := reading.evidence(spellings):
            yield Match(
                label.concept, confidence if rank < MOST_BELIEVED else min(confidence, _RIVAL), "thesaurus", evidence
            )


def _matches(context: Context, language: str) -> Iterator[Match]:
    headings = [fact for fact in of_the_whole(context.facts) if fact.in_graph and fact.field in _HEADINGS]
    reading = Reading(context.document, language, headings)
    form = next((name for name in lineage(context.vocabulary, context.value("genre")) if name in BROAD_FORMS), "")
    learned = learned_of(reading, form, shipped_arrays())
    if not context.thesaurus:
        yield from islice(_broad_subjects(context, reading, learned.broad), MOST_BELIEVED)
        return
    prepared = _prepared(context, language)
    yield from prepared.kinds.matches(context)
    yield from _topics(prepared.topics, reading, form, learned)


def run(context: Context) -> Iterator[Fact]:
    language = context.value("language")
    for match in _matches(context, language):
        concept = match.concept
        details = {"labels": json.dumps(dict(concept.labels), ensure_ascii=False)}
        if context.thesaurus:
            details["iri"] = concept.iri
        label = concept.label(language_tag(language or "und"))
        yield Fact("subject", label, match.confidence, match.method, match.evidence, details=details)
    yield from context.lessons
