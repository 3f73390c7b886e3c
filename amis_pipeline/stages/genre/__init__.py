"""A text's form: what its catalogue says, else what it calls itself, else what it reads like."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.concept import lineage
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.parts import of_the_whole
from amis_pipeline.stages.genre.own_words import OPENS_SUBTITLE, OPENS_TITLE, Naming, namings
from amis_pipeline.stages.genre.verdict import Chances, broad_form, chances_of
from amis_pipeline.stages.stage import Context

_RIVAL = 0.45
_SUREST_GUESS = 0.89  # a guess is never as sure as a statement
_OPENING_QUOTED = 200
_FEIGNED = ("letters", "memoirs", "biography", "travel")  # what novels often call themselves
_SUPPORT_AGAINST_VERSE = 0.7
_A_CURATORS = 1.0  # read back from an export: it stands beside the header's, and is not ours to settle
_AHEAD = 0.005


def _is_borne_out(naming: Naming, chances: Chances) -> bool:
    """ "The Comedy of Life" may be a novel, and "A Tale of Two Mills" a long one."""
    if not chances.of_forms:
        return True
    broad = broad_form(chances.vocabulary, naming.form)
    may_be_feigned = naming.form in _FEIGNED or (broad == "non-fiction" and naming.place is not OPENS_SUBTITLE)
    if may_be_feigned and chances.of("fiction") > THRESHOLD:
        return False
    is_title_of_fiction = naming.place is OPENS_TITLE and naming.form in chances.of_forms and broad == "fiction"
    return chances.of(naming.form if is_title_of_fiction else broad) >= naming.place.support


def _named(context: Context, chances: Chances) -> list[Fact]:
    facts = []
    for naming in namings(context):
        trust = naming.place.trust
        agreement = chances.of(broad_form(context.vocabulary, naming.form)) * max(0, _SUREST_GUESS - trust)
        confidence = trust + agreement if _is_borne_out(naming, chances) else _RIVAL
        if naming.form in _FEIGNED and chances.of_forms:
            confidence = min(confidence, max(THRESHOLD, chances.of("non-fiction")))
        facts.append(Fact("genre", naming.form, confidence, naming.place.method, naming.evidence))
    return sorted(facts, key=lambda fact: fact.confidence <= _RIVAL)


def _guessed(context: Context, chances: Chances) -> list[Fact]:
    if not chances.of_forms:
        return []
    body = context.document.running_text()[0]
    seen = (context.document.evidence(body.start, min(body.end, body.start + _OPENING_QUOTED)),)
    return [Fact("genre", form, min(chance, _SUREST_GUESS), "classifier", seen) for form, chance in chances.likeliest()]


def _narrowed(context: Context, fact: Fact, others: list[Fact]) -> Fact:
    """A narrower form says all that a broader one does."""
    for other in others:
        if other.confidence > _RIVAL and fact.value in lineage(context.vocabulary, other.value)[1:]:
            fact = other
    return fact


def _settled(context: Context, declared: list[Fact], named: list[Fact], chances: Chances) -> Fact:
    """One form from a header's keywords. A play's keywords often say that it is in verse."""
    likeliest = max(declared, key=lambda fact: chances.of(broad_form(context.vocabulary, fact.value)))
    if likeliest.value == "poem" and chances.of("drama") > _SUPPORT_AGAINST_VERSE and likeliest.stage == "header":
        likeliest = _guessed(context, chances)[0]
    return _narrowed(context, likeliest, [*declared, *named])


def _declared(context: Context) -> list[Fact]:
    stated = [fact for fact in of_the_whole(context.facts) if fact.field == "genre" and fact.in_graph]
    return [fact for fact in stated if fact.confidence < _A_CURATORS]


def _candidates(context: Context) -> list[Fact]:
    """The verdict comes first."""
    chances = chances_of(context)
    named = _named(context, chances)
    if declared := _declared(context):
        verdict = _settled(context, declared, named, chances)
        if [verdict] == declared:
            return [replace(fact, confidence=min(fact.confidence, _RIVAL)) for fact in named]
        # The surest source of a field has its way, so this must be ahead of the keywords that it replaces.
        return [replace(verdict, confidence=min(1, declared[0].confidence + _AHEAD)), *named]
    if named and named[0].confidence > _RIVAL:
        within = _guessed(context, chances.within(named[0].value))
        verdict = _narrowed(context, named[0], [*named, *within])
        return [verdict, *named, *_guessed(context, chances)]
    return [*_guessed(context, chances), *named]


def run(context: Context) -> Iterator[Fact]:
    if not (candidates := _candidates(context)):
        return
    verdict, *others = candidates
    yield verdict
    implied = lineage(context.vocabulary, verdict.value)
    for fact in others:
        if fact.value not in implied:
            yield replace(fact, confidence=min(fact.confidence, verdict.confidence, _RIVAL))
