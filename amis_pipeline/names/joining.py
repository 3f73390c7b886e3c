"""Joining the names of one person: given name, surname, title and nickname. In doubt, two names stay two people."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from operator import attrgetter

from amis_pipeline.names.classifying import FEWEST_MENTIONS
from amis_pipeline.names.form import Bearer, Form
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.names.known_authors import is_listed_given_name, known_authors
from amis_pipeline.names.nicknames import by_nickname
from amis_pipeline.names.person import ENOUGH_TO_MEET, Person, are_two, likeliest

_BY_A_SURNAME = (Bearer.WIFE, Bearer.MAIDEN)
_A_SLIP = 0.03  # of a name's uses
_INTRODUCED_WITHIN = 5  # uses of the short name


def _stands_apart(form: Form, is_a_surname: bool) -> bool:
    """Whether it is a wife or a daughter who goes by a man's name: "Miss Hale", "Mrs. John Hale"."""
    if form.words[1:]:
        return form.bearer is Bearer.WIFE
    return is_a_surname and form.bearer in _BY_A_SURNAME


def _by_title(forms: list[Form], is_given: bool) -> tuple[list[Form], list[Form], list[Form]]:
    """The titled forms of men, of women who stand apart, and of other women."""
    fewest = _A_SLIP * sum(form.count for form in forms)
    titled = [form for form in forms if form.bearer and form.count >= fewest]
    men, apart, women = [], [], []
    is_a_surname = not is_given or Bearer.MAN in map(attrgetter("bearer"), titled)
    for form in titled:
        if form.bearer is Bearer.MAN:
            men.append(form)
        elif _stands_apart(form, is_a_surname):
            apart.append(form)
        else:
            women.append(form)
    return men, apart, women


def _is_a_womans(men: list[Form], women: list[Form], is_given: bool) -> bool:
    """Of the name with no title."""
    return not men or (is_given and bool(women) and women[0].count > men[0].count)


def _bearers_of(forms: list[Form], is_given: bool) -> Iterator[Person]:
    """From the forms of one name. With no title, a surname is the man's."""
    men, apart, women = _by_title(forms, is_given)
    if apart and women:  # "la mère Roux" is "madame Roux"
        yield Person([apart.pop(0), *women])
        women = []
    for form in apart:
        yield Person([form])
    takes_the_bare = women if _is_a_womans(men, women, is_given) else men
    takes_the_bare += [form for form in forms if not form.bearer]
    yield from map(Person, filter(None, (men, women)))


def _is_introduced_as(short: Person, full: Person) -> bool:
    """A full name that is rare, and comes late, is a namesake's."""
    if full.words[-1].isupper():  # a king's number
        return 2 * full.count >= short.count
    comes_early = full.uses[0].start <= short.uses[:_INTRODUCED_WITHIN][-1].start
    if not comes_early and known_authors().has(full.words[0], full.words[-1]):
        return 2 * full.count >= short.count
    return comes_early or full.count >= FEWEST_MENTIONS


def _may_be_called(short: Person, full: Person) -> bool:
    """ "John" is not "Mrs. John Hale"."""
    if not (full.name.startswith(f"{short.name} ") and short.may_be(full)):
        return False
    return full.bearers != {Bearer.WIFE} or bool(short.bearers)


def _by_given_name(short: Person, people: list[Person]) -> Person | None:
    full = likeliest([person for person in people if _may_be_called(short, person)])
    if full is None:
        return None
    is_of_a_known_family = full.count > 1 and any(person.name == full.words[-1] for person in people)
    return full if is_of_a_known_family or _is_introduced_as(short, full) else None


def _may_go_by(surname: Person, person: Person, text: str) -> bool:
    """In a family, "Mr. Hale" and "Mrs. Hale" are mostly the parents of those who go by their given names."""
    if not surname.may_be(person) or are_two(surname, person, text):
        return False
    if Bearer.WIFE in surname.bearers:  # and "Mrs. John Hale" is a daughter-in-law
        return Bearer.WIFE in person.bearers and 2 * person.count >= surname.count
    if not surname.bearers:
        return not person.bearers.intersection(_BY_A_SURNAME)
    if person.bearers & surname.bearers or (Bearer.MAN in surname.bearers and not person.goes_by_given_name):
        return True
    return min(surname.count, person.count) >= ENOUGH_TO_MEET


def _family(surname: str, people: list[Person]) -> Iterator[Person]:
    """A rare full name whose given name stayed apart is nobody's."""
    for person in people:
        if not person.name.endswith((f" {surname}", f"'{surname}")):
            continue
        if person.count >= FEWEST_MENTIONS or all(other.name != person.words[0] for other in people):
            yield person


def _by_surname(short: Person, people: list[Person], text: str) -> Person | None:
    if is_listed_given_name(short.name) and any(person.name.startswith(f"{short.name} ") for person in people):
        return None
    full = likeliest([person for person in _family(short.name, people) if _may_go_by(short, person, text)])
    return full if full and _is_introduced_as(short, full) else None


def _people_by_name(forms: list[Form]) -> list[Person]:
    """The fullest names first."""
    by_name = defaultdict(list)
    firsts, surnames = set(), set()
    for form in forms:
        by_name[form.name].append(form)
        if form.words[1:]:
            firsts.add(form.words[0])
            surnames.add(form.words[-1])
    people: list[Person] = []
    for name, alike in by_name.items():
        is_given = " " in name or (name not in surnames and (name in firsts or is_listed_given_name(name)))
        people += _bearers_of(alike, is_given)
    return sorted(people, key=lambda person: (-len(person.words), -person.count))


def join_names(forms: list[Form], text: str, language: str) -> list[Person]:
    people = _people_by_name(forms)
    for find in (_by_given_name, partial(by_nickname, text=text, language=language), partial(_by_surname, text=text)):
        for short in list(people):
            if full := find(short, people):
                full.forms += short.forms
                people.remove(short)
    return people


def join_places(forms: list[Form]) -> list[Form]:
    """ "Kerlé Castle" counts for "Kerlé", if that is the commoner. "New York" is a place of its own."""
    places: list[Form] = []
    for form in sorted(forms, key=lambda form: -form.count):
        home = next((place for place in places if place.name in form.words and not place.is_doubtful), None)
        if home and not look_up(form.name):
            home.uses = sorted([*home.uses, *form.uses])
        else:
            places.append(form)
    return places
