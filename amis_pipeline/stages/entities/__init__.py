"""The main people and places of a book, the most important first."""

from collections.abc import Iterator, Sequence

from amis_pipeline.core.concept import lineage
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.matching import same_name
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import terms
from amis_pipeline.names.backends import load_tagger
from amis_pipeline.names.classifying import FEWEST_MENTIONS, named_forms
from amis_pipeline.names.form import Form, Use
from amis_pipeline.names.gazetteer import place_details
from amis_pipeline.names.joining import join_names, join_places
from amis_pipeline.names.person import Person
from amis_pipeline.stages.entities.importance import is_episodic, prominence, weigh_people, weigh_places
from amis_pipeline.stages.entities.labels import person_label, place_label, written
from amis_pipeline.stages.entities.voices import has_dialogue
from amis_pipeline.stages.stage import Context

_MOST_PEOPLE = 10
_MOST_PLACES = 6
_PASSAGES = 3
# Confidence rises with prominence, from the first of these to the second.
_IN_PASSING = 0.52
_FOREMOST = 0.88
_EPISODIC = 0.6  # at most
_DOUBTFUL = 0.5  # times


def _fact(context: Context, field: str, label: str, uses: Sequence[Use], confidence: float, **details: str) -> Fact:
    confidence = min(confidence, _EPISODIC) if is_episodic(uses, context.document) else confidence
    spread = uses[:: max(1, len(uses) // _PASSAGES)][:_PASSAGES]
    evidence = tuple(context.document.passage(use.start, use.end) for use in spread)
    method = "every-word" if context.settings.thorough else "name-census"
    details = {name: value for name, value in details.items() if value}
    return Fact(field, label, confidence, method, evidence, details={"count": str(len(uses))} | details)


def _confidence(weight: float, greatest: float, is_doubtful: bool) -> float:
    confidence = _IN_PASSING + (_FOREMOST - _IN_PASSING) * prominence(weight, greatest)
    return confidence * _DOUBTFUL if is_doubtful else confidence


def _tells_a_story(context: Context) -> bool:
    """Where the form is unknown, a text in which people keep saying things is taken for one."""
    forms = lineage(context.vocabulary, context.value("genre"))
    if {"fiction", "drama", "poem", "non-fiction"}.intersection(forms):
        return "non-fiction" not in forms
    return has_dialogue(context.document, context.value("language"))


def _is_doubtful(person: Person) -> bool:
    return all(form.is_doubtful for form in person.forms)


def _often_named(context: Context, forms: list[Form], is_a_story: bool) -> list[Person]:
    language = context.value("language")
    saints = [form for form in forms if form.words[1:] and fold(form.words[0]) in terms("saints", language)]
    people = join_names([form for form in forms if form not in saints], context.document.text, language)
    if not is_a_story:  # a story's saints are only sworn by
        people += [Person([form]) for form in saints]
    return [person for person in people if person.count >= FEWEST_MENTIONS]


def _confidences(context: Context, people: list[Person], is_a_story: bool) -> dict[Person, float]:
    weights = weigh_people(people, context.document, context.value("language"), context.value("title"), is_a_story)
    greatest = max((weights[person] for person in people if not _is_doubtful(person)), default=0)
    return {person: _confidence(min(weights[person], greatest), greatest, _is_doubtful(person)) for person in people}


def _people(context: Context, forms: list[Form]) -> Iterator[Fact]:
    language = context.value("language")
    is_a_story = _tells_a_story(context)
    field = "character" if is_a_story else "mentioned_person"
    people = _often_named(context, forms, is_a_story)
    confidences = _confidences(context, people, is_a_story)
    may_name_its_author = "fiction" in lineage(context.vocabulary, context.value("genre"))
    for person in sorted(people, key=lambda person: -confidences[person])[:_MOST_PEOPLE]:
        label = person_label(person, language)
        if may_name_its_author or not any(same_name(label, author) for author in context.values("author")):
            others = dict.fromkeys(written(form, language) for form in person.forms)
            other_names = "\n".join(name for name in others if name != label)
            yield _fact(context, field, label, person.uses, confidences[person], forms=other_names)


def _places(context: Context, forms: list[Form]) -> Iterator[Fact]:
    language = context.value("language")
    places = [form for form in join_places(forms) if form.count >= FEWEST_MENTIONS]
    weights = weigh_places(places, context.document, language, context.value("title"))
    greatest = max((weights[place] for place in places if not place.is_doubtful), default=0)
    confidences = {p: _confidence(min(weights[p], greatest), greatest, p.is_doubtful) for p in places}
    for place in sorted(places, key=lambda place: -confidences[place])[:_MOST_PLACES]:
        label = place_label(place, language)
        details = {} if place.is_doubtful or len(place.votes) > 1 else place_details(label)
        yield _fact(context, "mentioned_place", label, place.uses, confidences[place], **details)


def run(context: Context) -> Iterator[Fact]:
    settings = context.settings
    forms = named_forms(context.document, context.value("language"), load_tagger(settings.ner), settings.thorough)
    if not context.values("character"):  # a cast list knows better
        yield from _people(context, [form for form in forms if form.label == "PER"])
    yield from _places(context, [form for form in forms if form.label == "LOC"])
