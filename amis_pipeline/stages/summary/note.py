"""The note that a cataloguer would write, worded from the facts that are sure enough."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.concept import Concept, lineage
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.languages import language_tag
from amis_pipeline.core.parts import Part, parts_of
from amis_pipeline.lexicons import wording
from amis_pipeline.names.person import may_be_one
from amis_pipeline.stages.summary.phrases import attributed, naming, number, sentence

NOTE = "catalogue-note"  # its method
_SAID_OF_ONE = {"essay", "article", "sermon", "speech", "fable", "comedy", "tragedy", "tragicomedy", "libretto"}
_ABOUT_SOMEONE = {"biography", "criticism"}  # "Biographie de X" would be X's life
_SURE = 0.7
# A name's confidence also measures its prominence. A part's title is true of the book even if it is only a heading.
_SURE_OF = {"character": 0.64, "mentioned_person": 0.68, "mentioned_place": 0.7, "contains": 0.6}
_MOST_PEOPLE = 5
_MOST_PLACES = 3
_MOST_PARTS = 5
_LONGEST_TITLE = 80
_A_WALK_ON = 0.1  # of the speeches of the first part
_LONG_ENOUGH_TO_RANK = 8000  # words


def _is_sure(fact: Fact) -> bool:
    """A weak candidate that stands was accepted by a curator."""
    is_reviewed = bool(fact.suggested) or fact.confidence < THRESHOLD
    return (is_reviewed or fact.confidence >= _SURE_OF.get(fact.field, _SURE)) and not fact.is_doubtful


def _count(fact: Fact) -> int:
    return int(fact.details.get("count", 0))


@dataclass(frozen=True)
class _Note:
    facts: Sequence[Fact]
    details: Mapping[str, str]
    vocabulary: Mapping[str, Concept]
    language: str

    @staticmethod
    def _is_a_walk_on(fact: Fact, cast: list[Fact]) -> bool:
        return fact.stage != "entities" and 0 < _count(fact) < _A_WALK_ON * max(map(_count, cast))

    def leading(self, field: str, most: int) -> list[str]:
        """Without walk-on parts, and without a name that may be another for someone who is listed."""
        facts = [fact for fact in self.facts if fact.field == field and not fact.scope and _is_sure(fact)]
        names: list[str] = []
        for fact in facts:
            may_repeat = any(may_be_one(fact.value, name, self.language) for name in names)
            if fact.suggested or not (self._is_a_walk_on(fact, facts) or may_repeat):
                names.append(fact.value)
        return names[:most]

    def sure(self, field: str) -> list[str]:
        return [fact.value for fact in self.facts if fact.field == field and not fact.scope and _is_sure(fact)]

    @cached_property
    def parts(self) -> list[Part]:
        return [part for part in parts_of(self.facts) if _is_sure(part.entry)]

    @cached_property
    def forms(self) -> list[str]:
        """Narrowest first. Of a narrow form that is unsure, only the broad one is kept."""
        for genre in (fact for fact in self.facts if fact.field == "genre" and not fact.scope):
            forms = lineage(self.vocabulary, genre.value)[:-1]
            return forms if _is_sure(genre) else forms[1:]
        return []

    def form_label(self) -> str:
        """Our own wording where the vocabulary's would not do, as "poem" for a volume of them."""
        for form in self.forms:
            if own := wording(f"note_form_{form}", self.language):
                return own
            for tag, label in self.vocabulary[form].spellings() if form in self.vocabulary else ():
                if tag == language_tag(self.language):
                    return label[0].upper() + label[1:]
        return ""

    def what_it_is(self) -> Iterator[str]:
        language, authors, addressees = self.language, self.sure("author"), self.sure("addressee")
        what = self.form_label()
        if self.parts[1:] and _SAID_OF_ONE.intersection(self.forms):
            what = wording("note_collection", language)
        if what or authors:
            key = "note_written_by" if _ABOUT_SOMEONE.intersection(self.forms) else "note_by"
            opening = attributed(what or wording("note_text", language), authors, language, key)
            yield sentence("note_opening", language, opening)
        if addressees:
            yield naming("note_addressed", addressees, language)
        if translators := self.sure("translator"):
            translation = attributed(wording("note_translation", language), translators, language)
            yield sentence("note_opening", language, translation)

    def how_long(self) -> Iterator[str]:
        if words := self.details.get("words"):
            kind = next((kind for kind in ("chapters", "acts") if kind in self.details), "words")
            yield sentence(f"note_{kind}", self.language, number(words, self.language), self.details.get(kind, ""))

    def whom_and_where(self) -> Iterator[str]:
        """The people of a volume's many pieces are not the main ones of the whole, nor are those of a few pages."""
        is_a_story = bool({"fiction", "drama"}.intersection(self.forms))
        is_one_whole = int(self.details.get("words", 0)) >= _LONG_ENOUGH_TO_RANK and not self.parts[1:]
        ranked = "note_characters" if is_one_whole else "note_some_characters"
        for key, field, most in (
            (ranked if is_a_story else "note_names", "character", _MOST_PEOPLE),
            ("note_people", "mentioned_person", _MOST_PEOPLE),
            ("note_places", "mentioned_place", _MOST_PLACES),
        ):
            names = self.leading(field, most)
            if len(names) >= (2 if key == "note_names" else 1) and wording(key, self.language):
                yield naming(key, names, self.language)

    def _other_authors(self) -> Iterator[str]:
        authors = dict.fromkeys(name for part in self.parts for name in part.values("author"))
        if others := [name for name in authors if name not in self.sure("author")][:_MOST_PEOPLE]:
            with_texts = attributed(wording("note_with_texts", self.language), others, self.language)
            yield sentence("note_opening", self.language, with_texts)

    def _quotation(self) -> Iterator[str]:
        is_in_doubt = self.details.get("quoted") == "verse" and "poem" not in self.forms
        if (quotation := self.details.get("quotation")) and not is_in_doubt:
            yield sentence(f"note_quoted_{self.details['quoted']}", self.language, quotation)

    def what_it_holds(self) -> Iterator[str]:
        language, separator = self.language, wording("note_separator", self.language)
        titles = [title for title in dict.fromkeys(part.title for part in self.parts) if len(title) <= _LONGEST_TITLE]
        if titles[1:]:
            yield sentence("note_parts", language, separator.join(titles[:_MOST_PARTS]))
            yield from self._other_authors()
        elif headings := self.details.get("headings"):
            yield sentence("note_headings", language, separator.join(headings.split("\n")))
        elif sections := self.details.get("sections"):
            yield sentence("note_parts", language, separator.join(sections.split("\n")))
        yield from self._quotation()


def _in_order(facts: Sequence[Fact], former: str) -> list[Fact]:
    """The surest first, but a cast by its speeches. Names keep their order in a former wording, even once corrected."""

    def rank(fact: Fact) -> tuple[int, int]:
        place = former.find(fact.suggested or fact.value) if fact.field not in ("genre", "language") else -1
        return place if place >= 0 else len(former), 0 if fact.stage == "entities" else -_count(fact)

    return sorted(facts, key=rank)


def _is_telling(note: _Note, opening: list[str], rest: list[str]) -> bool:
    """Whether a note says more than the form and the author."""
    if note.forms and len(opening) > 1:
        return True
    return bool(rest) and (bool(opening) or len(rest) > 1 or note.details.get("quoted") == "purpose")


def compose(
    stated: Sequence[Fact],
    details: Mapping[str, str],
    vocabulary: Mapping[str, Concept],
    former: str = "",
    only_if_telling: bool = False,
) -> str:
    """Empty in a language that has no wording."""
    facts = _in_order(stated, former)
    language = next((fact.value for fact in facts if fact.field == "language" and not fact.scope), "")
    if not wording("note_opening", language):
        return ""
    note = _Note(facts, details, vocabulary, language)
    opening = [*note.what_it_is(), *note.how_long()]
    rest = [*note.whom_and_where(), *note.what_it_holds()]
    if only_if_telling and not _is_telling(note, opening, rest):
        return ""
    return " ".join(opening + rest)
