"""Dates whose type says what happened: a premiere, the writing, the first printing."""

from collections.abc import Iterator

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIRST_EDITION
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.wording import is_of_kind
from amis_pipeline.readers.opening.xml import Element

# By the lexicons' key for the type: the fields of the date and of the place, and their scope.
_FIRST_PRINTING = ("publication_date", "publication_place", FIRST_EDITION)
_PREMIERE = ("premiere_date", "premiere_place", "")
_EVENTS = {
    "first_edition_kind": _FIRST_PRINTING,
    "premiere_kind": _PREMIERE,
    "writing_kind": ("composition_date", "composition_place", ""),
    "printed_kind": _FIRST_PRINTING,
}
_PLACES = "(.//settlement | .//placeName | .//pubPlace)[1]"


def is_of_another_event(date: Element) -> bool:
    """Whether a date in a citation is not that of the edition cited."""
    return date.tag == "date" and is_of_kind(date, "first_edition_kind premiere_kind writing_kind access_kind")


def _when_and_where(element: Element, event: tuple[str, str, str], confidence: float) -> Iterator[Fact]:
    date_field, place_field, scope = event
    section = HeaderSection(element.tag, confidence, scope)
    dated = (section.date(date_field, holder) for holder in (*element.findall(".//date"), element))
    yield from next(filter(None, dated), [])
    yield from section.each(place_field, element, _PLACES)


def event_facts(element: Element, confidence: float = trust.DESCRIBED) -> Iterator[Fact]:
    for key, event in _EVENTS.items():
        if is_of_kind(element, key):
            return _when_and_where(element, event, confidence)
    return iter(())


def premiere_facts(citation: Element) -> Iterator[Fact]:
    return _when_and_where(citation, _PREMIERE, trust.LIKELY)
