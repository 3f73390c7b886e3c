"""How much a person or a place matters to a book."""

import math
from collections.abc import Sequence

from amis_pipeline.core.document import Document
from amis_pipeline.core.text import words
from amis_pipeline.names.classifying import share_after
from amis_pipeline.names.form import Form, Use
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.names.person import Person
from amis_pipeline.stages.entities.voices import find_narrator

_STRETCHES = 20
_AN_EPISODE = 4
_A_LONG_BOOK = 100_000  # characters
_IN_THE_TITLE = 2  # times
_A_COUNTRY = 0.5  # is more often talked of than lived in
_A_NARRATOR = 0.9  # of the most named character
_FULL_WEIGHT = 24  # a name that weighs less is not prominent, even if it comes first


def _stretches_with(uses: Sequence[Use], document: Document) -> int:
    return len({use.start * _STRETCHES // len(document.text) for use in uses})


def is_episodic(uses: Sequence[Use], document: Document) -> bool:
    """Whether a name belongs to one episode of a long book, or to one piece of a volume."""
    return len(document.text) > _A_LONG_BOOK and _stretches_with(uses, document) <= _AN_EPISODE


def _weight(uses: Sequence[Use], name: str, document: Document, title: str) -> float:
    """A name that runs through the book counts for more than one that fills a chapter."""
    spread = _stretches_with(uses, document) / min(_STRETCHES, len(uses))
    is_in_title = bool(set(words(title)).intersection(words(" ".join(filter(str.istitle, name.split())))))
    return len(uses) * math.sqrt(spread) * (_IN_THE_TITLE if is_in_title else 1)


def weigh_people(
    people: list[Person], document: Document, language: str, title: str, is_a_story: bool
) -> dict[Person, float]:
    weights = {person: _weight(person.uses, person.name, document, title) for person in people}
    if is_a_story and (narrator := find_narrator(people, document, language)):
        weights[narrator] = max(weights[narrator], _A_NARRATOR * max(weights.values()))
    return weights


def weigh_places(places: list[Form], document: Document, language: str, title: str) -> dict[Form, float]:
    def weight(place: Form) -> float:
        known = look_up(place.name)
        size = _A_COUNTRY if known and known.kind == "country" else 1
        return (
            _weight(place.uses, place.name, document, title) * size * (1 + share_after(place, "in_a_place", language))
        )

    return {place: weight(place) for place in places}


def prominence(weight: float, greatest: float) -> float:
    """From 0 to 1."""
    return math.sqrt(weight / max(greatest, _FULL_WEIGHT))
