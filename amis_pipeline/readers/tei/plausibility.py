"""Checking each of a header's values against its level and against the others.

A value that cannot be so goes to the curator as a weak candidate, or moves to the level where it can.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIRST_EDITION, Level
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.name_parts import name_words
from amis_pipeline.core.parts import is_part_scope
from amis_pipeline.core.sameness import same_name
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.dates import find_dates
from amis_pipeline.lexicons import cue
from amis_pipeline.readers.tei import trust
from amis_pipeline.readers.tei.names import is_given_name

_LAST_YEAR_OF_DEAD_EDITORS = 1940
_POSTDATED_YEARS = 1  # a book printed in December often bears the next year
_MOST_WORDS_OF_A_USUAL_NAME = 3
_OF_THE_TEXTS_MAKING = ("composition_date", "premiere_date", "publication_date", "production_date")


class _Header:
    """What the header says firmly, of the whole text."""

    def __init__(self, facts: Sequence[Fact]) -> None:
        self._facts: dict[str, list[Fact]] = {}
        for fact in facts:
            if fact.confidence >= THRESHOLD and not is_part_scope(fact.scope):
                self._facts.setdefault(fact.field, []).append(fact)

    def said(self, *fields: str, scope: str | None = None) -> list[Fact]:
        return [fact for field in fields for fact in self._facts.get(field, ()) if scope in (None, fact.scope)]

    def last_years(self, field: str, scope: str | None = None) -> list[int]:
        return [year for fact in self.said(field, scope=scope) if (year := _last_year(fact.value)) is not None]


def _first_year(edtf: str) -> int | None:
    return interval.first[0] if (interval := from_edtf(edtf)) and interval.first else None


def _last_year(edtf: str) -> int | None:
    return interval.last[0] if (interval := from_edtf(edtf)) and interval.last else None


def _is_one_day(edtf: str) -> bool:
    return (interval := from_edtf(edtf)) is not None and interval.first == interval.last


def _weak(fact: Fact) -> Fact:
    return replace(fact, confidence=min(fact.confidence, trust.WEAK))


def _written_in_time(fact: Fact, header: _Header) -> Fact:
    """A text is written before it is printed, and before its author dies. Many date the file in `creation`."""
    year = _first_year(fact.value)
    if fact.field != "composition_date" or year is None:
        return fact
    deaths = [_last_year(author.actor.death) for author in header.said("author")]
    known = [death for death in deaths if death is not None]
    limits = header.last_years("publication_date") + header.last_years("production_date")
    if known and not header.said("translator"):
        limits.append(max(known))
    if year >= trust.FIRST_FILE_YEAR and limits and year > min(limits):
        return replace(fact, field="file_date", confidence=trust.DISPUTED)
    if limits and year > min(limits) + _POSTDATED_YEARS:
        return _weak(fact)
    if fact.method == "profileDesc" and year in header.last_years("publication_date"):
        fact = replace(fact, confidence=min(fact.confidence, trust.UNFAMILIAR))  # it may only repeat the imprint
    is_the_files_year = any(abs(year - made) <= 1 for made in header.last_years("file_date", scope=""))
    return _weak(fact) if is_the_files_year and fact.method != "correspDesc" else fact


def _within_the_authors_time(fact: Fact, header: _Header) -> Fact:
    year = _last_year(fact.value) if fact.field in _OF_THE_TEXTS_MAKING else None
    births = [_first_year(author.actor.birth) for author in header.said("author")]
    known = [birth for birth in births if birth is not None]
    return _weak(fact) if year is not None and known and len(known) == len(births) and year <= min(known) else fact


def _first_edition_comes_first(fact: Fact, header: _Header) -> Fact:
    if (fact.field, fact.scope) != ("publication_date", FIRST_EDITION):
        return fact
    sources = header.last_years("publication_date", scope="")
    is_later = sources and (_first_year(fact.value) or 0) > max(sources) + _POSTDATED_YEARS
    return replace(fact, confidence=min(fact.confidence, trust.DISPUTED)) if is_later else fact


def _editor_of_its_time(fact: Fact, header: _Header) -> Fact:
    """Someone who has an ORCID or who made the file did not edit an old printing."""
    years = header.last_years("publication_date", fact.scope)
    if fact.field != "editor" or not years or fact.confidence < THRESHOLD:
        return fact
    made_the_file = any(same_name(fact.value, maker.value) for maker in header.said("encoder", "file_editor"))
    is_living = made_the_file or any("orcid" in iri for iri in fact.actor.ids)
    was_unborn = (_first_year(fact.actor.birth) or 0) >= max(years)
    if was_unborn or (is_living and max(years) <= _LAST_YEAR_OF_DEAD_EDITORS):
        return replace(fact, field="file_editor", scope="", confidence=trust.UNFAMILIAR)
    return fact


def _periodical_is_no_person(fact: Fact, header: _Header) -> Fact:
    if fact.field != "author":
        return fact
    hosts = {match_key(host.value) for host in header.said("series")}
    if match_key(fact.value) in hosts or cue("periodical_name").match(fold(fact.value)):
        return replace(fact, field="series", confidence=trust.DISPUTED, details={})
    return fact


def _letter_has_no_imprint(fact: Fact, header: _Header) -> Fact:
    """A citation with no publisher that is dated to the day, or to the time of writing, cites the letter itself."""
    if fact.level is not Level.MANIFESTATION or not header.said("addressee"):
        return fact
    if header.said("publisher", "printer", "series", scope=fact.scope):
        return fact
    dates = [date.value for date in header.said("publication_date", scope=fact.scope)]
    written = [date.value for date in header.said("composition_date")]
    if not all(date in written or _is_one_day(date) for date in dates):
        return fact
    if fact.field == "publication_date" and not written:
        return replace(fact, field="composition_date", scope="", confidence=trust.LIKELY)
    return _weak(fact)


def _edition_has_its_own_title(fact: Fact, header: _Header) -> Fact:
    if fact.field != "edition_title":
        return fact
    own = [title.value for title in header.said("title", "subtitle") if title.stage == "header"]
    return _weak(fact) if match_key(fact.value) == match_key(" ".join(own)) else fact


def _subtitle_of_this_text(fact: Fact, header: _Header) -> Fact:
    """A letter's date in brackets is no subtitle, nor is that of a source that has another title."""
    if fact.field != "subtitle":
        return fact
    if header.said("addressee") and any(date.edtf for date in find_dates(fact.value)):
        return _weak(fact)
    has_one_title = len({match_key(title.value) for title in header.said("title")}) == 1
    return fact if fact.stage == "header" or has_one_title else _weak(fact)


def _author_in_full(fact: Fact, header: _Header) -> Fact:
    """A surname alone takes the given name that the source has. Molière stays Molière."""
    if fact.field != "author" or " " in fact.value:
        return fact
    others = {other.value for other in header.said("author") if other.stage != fact.stage}
    fuller = [name for name in others if 1 < len(name_words(name)) <= _MOST_WORDS_OF_A_USUAL_NAME]
    fitting = [name for name in fuller if same_name(fact.value, name) and is_given_name(name.split()[0])]
    return replace(fact, value=fitting[0]) if len(fitting) == 1 else fact


_CHECKS: tuple[Callable[[Fact, _Header], Fact], ...] = (
    _written_in_time,
    _within_the_authors_time,
    _first_edition_comes_first,
    _editor_of_its_time,
    _periodical_is_no_person,
    _letter_has_no_imprint,
    _edition_has_its_own_title,
    _subtitle_of_this_text,
    _author_in_full,
)


def checked(facts: Sequence[Fact]) -> list[Fact]:
    header = _Header(facts)
    results = []
    for fact in facts:
        for check in () if is_part_scope(fact.scope) else _CHECKS:
            fact = check(fact, header)
        results.append(fact)
    return results
