"""Wording a stored note again, once a curator has rejected or corrected a fact that it states."""

from collections.abc import Iterator, Mapping, Sequence

from amis_pipeline.core.concept import Concept
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import Kind
from amis_pipeline.core.languages import language_tag
from amis_pipeline.lexicons import wording
from amis_pipeline.stages.summary.note import NOTE, compose

_RELEASED = "key-sentences"  # the method of the notes in earlier workspaces, which keep their own wording
_LISTS = {"summary_people": "character", "summary_names": "mentioned_person", "summary_places": "mentioned_place"}
_NAMES_LISTED = 4
_OPENING_MARKS = "“«„"

COMPOSED = (NOTE, _RELEASED)
DESCRIBED_FIELDS = ("language", "genre", "title", "author", "translator", "addressee", "contains", *_LISTS.values())


def in_two(note: str) -> tuple[str, str]:
    """Our description, and the quotation. That holds no quotation mark, so the last one opens it."""
    start = max(0, *map(note[:-1].rfind, _OPENING_MARKS))  # German closes with the mark that English opens with
    return note[:start], note[start:]


def _values(stated: Sequence[Fact], field: str) -> list[str]:
    return [fact.value for fact in stated if fact.field == field]


def _released_opening(stated: Sequence[Fact], vocabulary: Mapping[str, Concept], language: str) -> Iterator[str]:
    genre, title = (next(iter(_values(stated, field)), "") for field in ("genre", "title"))
    spellings = vocabulary[genre].spellings() if genre in vocabulary else ()
    what = next((label.capitalize() for tag, label in spellings if tag == language_tag(language)), title)
    if what and (authors := _values(stated, "author")):
        yield wording("summary_by", language).format(what, ", ".join(authors)) + "."
    elif what:
        yield f"{what}."


def _released_description(stated: Sequence[Fact], vocabulary: Mapping[str, Concept]) -> Iterator[str]:
    language = next(iter(_values(stated, "language")), "")
    if not wording("summary_by", language):
        return
    yield from _released_opening(stated, vocabulary, language)
    for key, field in _LISTS.items():
        facts = [fact for fact in stated if fact.field == field]
        facts.sort(key=lambda fact: -int(fact.details.get("count", 0)))
        if facts:
            yield wording(key, language).format(", ".join(fact.value for fact in facts[:_NAMES_LISTED]))


def _as_released(note: str, stated: Sequence[Fact], vocabulary: Mapping[str, Concept]) -> str:
    description, quotation = in_two(note)

    def place_in_note(fact: Fact) -> int:
        found = description.find(fact.suggested or fact.value)
        return found if found >= 0 and fact.spec.kind is not Kind.TERM else len(description)

    of_the_whole = sorted((fact for fact in stated if not fact.scope), key=place_in_note)
    return " ".join([*_released_description(of_the_whole, vocabulary), quotation])


def retold(summary: Fact, stated: Sequence[Fact], vocabulary: Mapping[str, Concept]) -> str:
    """With what it took from the text, and a description of these facts. Where none is left, only a dash."""
    if summary.method == _RELEASED:
        return _as_released(summary.value, stated, vocabulary)
    note = compose(stated, summary.details, vocabulary, former=summary.value)
    return note or summary.details.get("quotation") or "—"
