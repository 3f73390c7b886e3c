"""Checks of a header's dates, and of what they rule out."""

from dataclasses import replace

from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIRST_EDITION, Level
from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.matching import same_name
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.stated import Stated, last_year, weak

_LAST_YEAR_OF_DEAD_EDITORS = 1940
_POSTDATED_YEARS = 1  # a book printed in December often bears the next year
_OF_THE_TEXTS_MAKING = ("composition_date", "premiere_date", "publication_date", "production_date")


def _first_year(edtf: str) -> int | None:
    return interval.first[0] if (interval := from_edtf(edtf)) and interval.first else None


def _is_one_day(edtf: str) -> bool:
    return (interval := from_edtf(edtf)) is not None and interval.first == interval.last


def _last_year_of_writing(header: Stated) -> int | None:
    """A text is written before it is printed or copied, and before its author dies."""
    limits = header.last_years("publication_date") + header.last_years("production_date")
    deaths = (last_year(author.actor.death) for author in header.said("author"))
    known = [death for death in deaths if death is not None]
    if known and not header.said("translator"):
        limits.append(max(known))
    return min(limits, default=None)


def _unless_another_date(fact: Fact, year: int, header: Stated) -> Fact:
    """It may only repeat the imprint, or the date of the file."""
    if fact.method == "profileDesc" and year in header.last_years("publication_date"):
        fact = replace(fact, confidence=min(fact.confidence, trust.UNFAMILIAR))
    is_the_files_year = any(abs(year - made) <= 1 for made in header.last_years("file_date", scope=""))
    return weak(fact) if is_the_files_year and fact.method != "correspDesc" else fact


def written_in_time(fact: Fact, header: Stated) -> Fact:
    """Many date the file in `creation`."""
    year = _first_year(fact.value)
    if fact.field != "composition_date" or year is None:
        return fact
    limit = _last_year_of_writing(header)
    if limit is not None and year > limit:
        if year >= trust.FIRST_FILE_YEAR:
            return replace(fact, field="file_date", confidence=trust.DISPUTED)
        if year > limit + _POSTDATED_YEARS:
            return weak(fact)
    return _unless_another_date(fact, year, header)


def within_the_authors_time(fact: Fact, header: Stated) -> Fact:
    year = last_year(fact.value) if fact.field in _OF_THE_TEXTS_MAKING else None
    births = [_first_year(author.actor.birth) for author in header.said("author")]
    known = [birth for birth in births if birth is not None]
    return weak(fact) if year is not None and known and len(known) == len(births) and year <= min(known) else fact


def first_edition_comes_first(fact: Fact, header: Stated) -> Fact:
    if (fact.field, fact.scope) != ("publication_date", FIRST_EDITION):
        return fact
    sources = header.last_years("publication_date", scope="")
    is_later = sources and (_first_year(fact.value) or 0) > max(sources) + _POSTDATED_YEARS
    return replace(fact, confidence=min(fact.confidence, trust.DISPUTED)) if is_later else fact


def _is_living(editor: Fact, header: Stated) -> bool:
    made_the_file = any(same_name(editor.value, maker.value) for maker in header.said("encoder", "file_editor"))
    return made_the_file or any("orcid" in iri for iri in editor.actor.ids)


def editor_of_its_time(fact: Fact, header: Stated) -> Fact:
    """Someone who has an ORCID or who made the file did not edit an old printing."""
    years = header.last_years("publication_date", fact.scope)
    if fact.field != "editor" or not years or fact.confidence < THRESHOLD:
        return fact
    was_unborn = (_first_year(fact.actor.birth) or 0) >= max(years)
    if was_unborn or (max(years) <= _LAST_YEAR_OF_DEAD_EDITORS and _is_living(fact, header)):
        return replace(fact, field="file_editor", scope="", confidence=trust.UNFAMILIAR)
    return fact


def letter_has_no_imprint(fact: Fact, header: Stated) -> Fact:
    """A citation with no publisher that is dated to the day, or to the time of writing, cites the letter itself."""
    if fact.level is not Level.MANIFESTATION or not header.said("addressee"):
        return fact
    if header.said("publisher", "printer", "series", scope=fact.scope):
        return fact
    dates = header.said("publication_date", scope=fact.scope)
    written = [date.value for date in header.said("composition_date")]
    if not all(date.value in written or _is_one_day(date.value) for date in dates):
        return fact
    if fact.field == "publication_date" and not written:
        return replace(fact, field="composition_date", scope="", confidence=trust.LIKELY)
    return weak(fact)
