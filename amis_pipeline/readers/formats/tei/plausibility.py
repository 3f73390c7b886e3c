"""Checking each of a header's values against its level and against the others.

A value that cannot be so goes to the curator as a weak candidate, or moves to the level where it can.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.matching import same_name
from amis_pipeline.core.name_parts import name_words
from amis_pipeline.core.parts import is_part_scope
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.dates import find_dates
from amis_pipeline.lexicons import cue
from amis_pipeline.names.known_authors import is_listed_given_name
from amis_pipeline.readers.formats.tei import chronology, trust
from amis_pipeline.readers.formats.tei.stated import Stated, weak

_MOST_WORDS_OF_A_USUAL_NAME = 3


def _periodical_is_no_person(fact: Fact, header: Stated) -> Fact:
    if fact.field != "author":
        return fact
    hosts = {match_key(host.value) for host in header.said("series")}
    if match_key(fact.value) in hosts or cue("periodical_name").match(fold(fact.value)):
        return replace(fact, field="series", confidence=trust.DISPUTED, details={})
    return fact


def _edition_has_its_own_title(fact: Fact, header: Stated) -> Fact:
    if fact.field != "edition_title":
        return fact
    own = [title.value for title in header.said("title", "subtitle") if title.stage == "header"]
    return weak(fact) if match_key(fact.value) == match_key(" ".join(own)) else fact


def _subtitle_of_this_text(fact: Fact, header: Stated) -> Fact:
    """A letter's date in brackets is no subtitle, nor is that of a source that has another title."""
    if fact.field != "subtitle":
        return fact
    if header.said("addressee") and any(date.edtf for date in find_dates(fact.value)):
        return weak(fact)
    has_one_title = len({match_key(title.value) for title in header.said("title")}) == 1
    return fact if fact.stage == "header" or has_one_title else weak(fact)


def _is_the_usual_name_of(surname: str, name: str) -> bool:
    is_usual = 1 < len(name_words(name)) <= _MOST_WORDS_OF_A_USUAL_NAME
    return is_usual and same_name(surname, name) and is_listed_given_name(name.split()[0])


def _author_in_full(fact: Fact, header: Stated) -> Fact:
    """A surname alone takes the given name that the source has. Molière stays Molière."""
    if fact.field != "author" or " " in fact.value:
        return fact
    others = {other.value for other in header.said("author") if other.stage != fact.stage}
    fitting = [name for name in others if _is_the_usual_name_of(fact.value, name)]
    return replace(fact, value=fitting[0]) if len(fitting) == 1 else fact


_CHECKS: tuple[Callable[[Fact, Stated], Fact], ...] = (
    chronology.written_in_time,
    chronology.within_the_authors_time,
    chronology.first_edition_comes_first,
    chronology.editor_of_its_time,
    _periodical_is_no_person,
    chronology.letter_has_no_imprint,
    _edition_has_its_own_title,
    _subtitle_of_this_text,
    _author_in_full,
)


def checked(facts: Sequence[Fact]) -> list[Fact]:
    header = Stated(facts)
    results = []
    for fact in facts:
        for check in () if is_part_scope(fact.scope) else _CHECKS:
            fact = check(fact, header)
        results.append(fact)
    return results
