"""A correspDesc: who sent a letter to whom, when and where."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.core.fact import Fact
from amis_pipeline.readers.tei import trust
from amis_pipeline.readers.tei.contents import as_part
from amis_pipeline.readers.tei.elements import Part
from amis_pipeline.readers.tei.names import NAMES
from amis_pipeline.readers.tei.wording import in_one_language
from amis_pipeline.readers.xml import Element, children

_PLACE = "(placeName | settlement | name[@type='place'] | address | location)[1]"


def _correspondents(action: Element, field: str, part: Part) -> Iterator[Fact]:
    names = [name for name in children(action, *NAMES) if name.get("type") != "place"]
    people = [name for name in names if name.tag != "orgName"] or names  # beside a person, a body is an address
    for name in in_one_language(people):
        yield from part.people(field, name)


def _letter(description: Element) -> Iterator[Fact]:
    part = Part("correspDesc", trust.CERTAIN, stage="correspondence")
    yield from part.facts("genre", description, "letters")
    for sent in description.xpath("correspAction[@type='sent'][1]"):
        yield from _correspondents(sent, "author", part)
        yield from next(filter(None, (part.date("composition_date", date) for date in sent.findall("date"))), [])
        yield from part.each("composition_place", sent, _PLACE)
    for received in description.xpath("correspAction[@type='received']"):
        yield from _correspondents(received, "addressee", part)
        yield from part.each("addressee_place", received, _PLACE)


def _heading(letter: list[Fact]) -> list[Fact]:
    """A letter has no title, so a list of letters calls each by its people and its date."""
    sender, addressee, date = (
        next((fact.value for fact in letter if fact.field == field), "")
        for field in ("author", "addressee", "composition_date")
    )
    people = " → ".join(filter(None, (sender, addressee)))
    heading = ", ".join(filter(None, (people, date)))
    return [replace(letter[0], field="title", value=heading, confidence=trust.LIKELY)] if heading else []


def correspondence_facts(profile: Element) -> Iterator[Fact]:
    letters = [list(_letter(description)) for description in profile.findall("correspDesc")]
    if len(letters) == 1:
        yield from letters[0]
        return
    yield from (letter[0] for letter in letters[:1])
    for number, letter in enumerate(letters, 1):
        yield from as_part([*_heading(letter), *letter], number, [])
