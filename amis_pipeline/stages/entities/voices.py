"""Who speaks in a book: whether it has dialogue, and which character tells it."""

from amis_pipeline.core.document import Document
from amis_pipeline.core.text import words
from amis_pipeline.lexicons import terms
from amis_pipeline.names.person import Person
from amis_pipeline.stages.segmentation import paragraphs

_STRETCHES = 20
_STRETCH_LENGTH = 2500
_DIALOGUE_MARKS = frozenset('"“”«»—–‘')
# Shares of the paragraphs.
_SPOKEN = 0.2
_WITH_A_SPEAKER = 0.1
_IN_THE_FIRST_PERSON = 0.45
_NARRATOR_ADDRESSED = 0.35  # of the uses of a name
_FEWEST_ADDRESSES = 4
_SHORTEST_NARRATION = 150  # characters


def _sample(document: Document) -> list[str]:
    stretches = document.samples(_STRETCHES, _STRETCH_LENGTH)
    return [document.text[start:end] for stretch in stretches for start, end in paragraphs(document.text, *stretch)]


def _share_with(key: str, passages: list[str], language: str) -> float:
    """Of the passages, those that have a word under a key of the lexicon."""
    return sum(not terms(key, language).isdisjoint(words(passage)) for passage in passages) / max(1, len(passages))


def _is_spoken(paragraph: str) -> bool:
    return paragraph[0] in _DIALOGUE_MARKS or paragraph[0] in "-'"


def has_dialogue(document: Document, language: str) -> bool:
    sample = _sample(document)
    is_much_spoken = sum(map(_is_spoken, sample)) > _SPOKEN * len(sample)
    return is_much_spoken or _share_with("speech_verbs", sample, language) >= _WITH_A_SPEAKER


def _is_told_in_the_first_person(document: Document, language: str) -> bool:
    narration = [
        paragraph
        for paragraph in _sample(document)
        if not _is_spoken(paragraph) and _DIALOGUE_MARKS.isdisjoint(paragraph) and len(paragraph) >= _SHORTEST_NARRATION
    ]
    return _share_with("first_person", narration, language) >= _IN_THE_FIRST_PERSON


def find_narrator(people: list[Person], document: Document, language: str) -> Person | None:
    """Whoever says "I" is seldom named but by those who speak to them."""
    addresses = {person: sum(use.is_address for use in person.uses) for person in people}
    addressed = [p for p in people if addresses[p] >= max(_FEWEST_ADDRESSES, _NARRATOR_ADDRESSED * p.count)]
    if not addressed or not _is_told_in_the_first_person(document, language):
        return None
    return max(addressed, key=lambda person: addresses[person] ** 2 / person.count)
