"""A correspDesc: who sent a letter to whom, when and where."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.core.fact import Fact
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.contents import as_part
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.name_order import NAMES
from amis_pipeline.readers.formats.tei.wording import in_one_language, is_of_kind
from amis_pipeline.readers.opening.xml import Element, children

_PLACE = "(placeName | settlement | name[@type='place'] | address | location)[1]"


def _correspondents(action: Element, field: str, section: HeaderSection) -> Iterator[Fact]:
    names = [name for name in children(action, *NAMES) if name.get("type") != "place"]
    people = [name for name in names if name.tag != "orgName"] or names  # beside a person, a body is an address
    for name in in_one_language(people):
        yield from section.people(field, name)


def _letter(description: Element) -> Iterator[Fact]:
    section = HeaderSection("correspDesc", trust.CERTAIN, stage="correspondence")
    yield from section.facts("genre", description, "letters")
    actions = description.findall("correspAction")
    for sent in [action for action in actions if is_of_kind(action, "sending_kind")][:1]:
        yield from _correspondents(sent, "author", section)
        yield from next(filter(None, (section.date("composition_date", date) for date in sent.findall("date"))), [])
        yield from section.each("composition_place", sent, _PLACE)
    for received in (action for action in actions if is_of_kind(action, "receiving_kind")):
        yield from _correspondents(received, "addressee", section)
        yield from section.each("addressee_place", received, _PLACE)


def _heading(letter: list[Fact]) -> list[Fact]:
    """A letter has no title, so a list of letters calls each by its people and its date."""
    sender, addressee, date = (
        next((fact.value for fact in letter if fact.field == field), "")
        for field in ("author", "addressee", "composition_date")
    )
    people = " → ".join(filter(None, (sender, addressee)))
    heading = ", ".join(filter(None, (people, date)))
    return [replace(letter[0], field="title", value=heading, confidence=trust.LIKELY)] if heading else []


def _listed_correspondents(profile: Element) -> Iterator[Fact]:
    """Headers from before correspDesc give the roles in a list of persons."""
    section = HeaderSection("particDesc", trust.LIKELY, stage="correspondence")
    people = profile.findall("particDesc//person[@role]")
    addressees = [person for person in people if is_of_kind(person, "receiving_kind", "role")]
    for person in addressees:
        yield from section.people("addressee", person)
        yield from section.facts("genre", person, "letters")
    for person in people:
        if addressees and is_of_kind(person, "sending_kind", "role"):
            yield from section.people("author", person)


def correspondence_facts(profile: Element) -> Iterator[Fact]:
    letters = [list(_letter(description)) for description in profile.findall("correspDesc")]
    if not letters:
        yield from _listed_correspondents(profile)
    if len(letters) == 1:
        yield from letters[0]
        return
    yield from (letter[0] for letter in letters[:1])
    for number, letter in enumerate(letters, 1):
        yield from as_part([*_heading(letter), *letter], number, [])
