"""The form that a book gives itself in its title or on its title page, or that a subject heading gives it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from amis_pipeline.bibliography.forms import form_named
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.parts import of_the_whole
from amis_pipeline.core.text import fold, match_key, words
from amis_pipeline.lexicons import any_of, cue, ending_with, table, widened
from amis_pipeline.stages.stage import Context

# A line, and each sentence of it.
_PHRASE = re.compile(r"(?:^[ \t]*|(?<=\w\w\w\. ))(?=(\S[^\n]{0,80})$)", re.MULTILINE)
_TITLE_PAGES = 2
_TITLE_PAGE_LENGTH = 1200
_OPENING_WORDS, _EARLY_WORDS = 1, 4  # that may stand before the form's name
_SHORT_PHRASE = 3  # words
_PAUSE = re.compile(r"[,.:;(] *")
_SUBDIVISION = re.compile(r"--|—")


@dataclass(frozen=True)
class Place:
    """Where a form is named, and how far that is believed."""

    method: str
    trust: float
    support: float  # the least chance that the classifier must give to the broad form


OPENS_SUBTITLE = Place("named-in-subtitle", 0.92, 0)
IN_HEADING = Place("named-in-subject", 0.85, 0.1)
ON_TITLE_PAGE = Place("named-on-title-page", 0.8, 0.03)
IN_LONG_LINE = Place("named-on-title-page", 0.7, 0.4)
OPENS_TITLE = Place("named-in-title", 0.75, 0.2)
AFTER_A_PAUSE = Place("named-in-title", 0.78, 0.03)
EARLY_IN_SUBTITLE = Place("named-in-subtitle", 0.7, 0.2)


@dataclass(frozen=True)
class Naming:
    form: str
    place: Place
    evidence: tuple[Evidence, ...]


@cache
def _forms(language: str) -> dict[str, str]:
    return {match_key(label): form for label, form in table("form_names", language).items()}


def _first_named(text: str, language: str) -> tuple[str, int] | None:
    """The form, and how many words stand before its name."""
    folded = fold(text)
    for found in _names(language).finditer(folded):
        is_adjective = cue("edition translator", language).match(folded[found.end() :].lstrip())  # "nouvelle édition"
        is_idiom = ending_with("not_a_genre", language).search(folded, 0, found.end())
        # Early printers set V for U.
        form = _forms(language).get(match_key(found[0])) or _forms(language).get(match_key(found[0]).replace("v", "u"))
        if form and not is_adjective and not is_idiom:
            return form, len(words(text[: found.start()]))
    return None


@cache
def _names(language: str) -> re.Pattern[str]:
    return re.compile(any_of(frozenset(table("form_names", language))))


def _in_title(fact: Fact, language: str) -> Iterator[Naming]:
    # A header's title often holds the subtitle too.
    for phrase in _PAUSE.split(fact.value)[1:]:
        if (named := _first_named(phrase, language)) and named[1] == 0:
            yield Naming(named[0], AFTER_A_PAUSE, fact.evidence)
    if not (named := _first_named(fact.value, language)):
        return
    form, depth = named
    if depth <= _OPENING_WORDS:
        yield Naming(form, OPENS_SUBTITLE if fact.field == "subtitle" else OPENS_TITLE, fact.evidence)
    elif depth <= _EARLY_WORDS and fact.field == "subtitle":
        yield Naming(form, EARLY_IN_SUBTITLE, fact.evidence)


def _in_heading(fact: Fact, language: str) -> Iterator[Naming]:
    """A heading ends in the book's form: "Drama -- History and criticism" is no play."""
    subdivisions = [part for part in _SUBDIVISION.split(fact.value) if any(map(str.isalpha, part))]
    for last in subdivisions[-1:]:
        if form := form_named(last, language):
            yield Naming(form, IN_HEADING, fact.evidence)
        elif (named := _first_named(last, widened(language))) and named[1] <= _OPENING_WORDS:
            yield Naming(named[0], IN_HEADING, fact.evidence)


def title_page_phrases(document: Document) -> Iterator[tuple[int, int]]:
    for section in document.zones(Zone.TITLE_PAGE)[:_TITLE_PAGES]:
        end = min(section.end, section.start + _TITLE_PAGE_LENGTH)
        yield from (phrase.span(1) for phrase in _PHRASE.finditer(document.text, section.start, end))


def _on_title_page(context: Context, language: str) -> Iterator[Naming]:
    document, title = context.document, match_key(context.value("title"))
    for start, end in title_page_phrases(document):
        phrase = document.text[start:end]
        named = _first_named(phrase, language)
        if named and named[1] <= _OPENING_WORDS and match_key(phrase) not in title:
            place = ON_TITLE_PAGE if len(words(phrase)) <= _SHORT_PHRASE else IN_LONG_LINE
            yield Naming(named[0], place, (document.evidence(start, end),))
            return  # further down stand the author's other books


def namings(context: Context) -> list[Naming]:
    """The most trusted first."""
    language = context.value("language")
    found = list(_on_title_page(context, language))
    for fact in (fact for fact in of_the_whole(context.facts) if fact.in_graph):
        if fact.field in ("title", "subtitle"):
            found += _in_title(fact, language)
        elif fact.field == "subject":
            found += _in_heading(fact, language)
    return sorted(found, key=lambda naming: -naming.place.trust)
