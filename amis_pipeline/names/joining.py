"""Joining the names of one person: given name, surname, title and nickname. In doubt, two names stay two people."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, table, terms
from amis_pipeline.names.form import Bearer, Form, Use
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.names.judging import FEWEST_MENTIONS, is_given_name
from amis_pipeline.names.known_authors import known_authors

_BY_A_SURNAME = (Bearer.WIFE, Bearer.MAIDEN)
_CLEAR_MAJORITY = 0.65
_A_SLIP = 0.03  # of a name's uses
_INTRODUCED_WITHIN = 5  # uses of the short name
_ALIAS_WITHIN, _ONE_SENTENCE = 40, 150  # characters
_SHARED_LETTERS = 4
_BREAK = re.compile(r'[.!?;:"“”«»—]|\n\n')
_MEETING_SHARE = 0.02  # of the rarer name's uses
_ENOUGH_TO_MEET = 50  # uses of each: two people who were named so often would be named together


@dataclass(eq=False)
class Person:
    forms: list[Form]  # the first has the fullest name

    @property
    def name(self) -> str:
        return self.forms[0].name

    @property
    def words(self) -> list[str]:
        return self.forms[0].words

    @property
    def count(self) -> int:
        return sum(form.count for form in self.forms)

    @property
    def uses(self) -> list[Use]:
        return sorted(use for form in self.forms for use in form.uses)

    @property
    def bearers(self) -> set[Bearer]:
        return {form.bearer for form in self.forms if form.bearer}

    @property
    def goes_by_given_name(self) -> bool:
        alone = sum(form.count for form in self.forms if form.words[-1] != self.words[-1])
        return alone >= FEWEST_MENTIONS

    def may_be(self, other: "Person") -> bool:
        return len({bearer is Bearer.MAN for bearer in self.bearers | other.bearers}) < 2


def _bearers_of(forms: list[Form], is_given: bool) -> Iterator[Person]:
    """From the forms of one name. With no title, a surname is the man's."""
    total = sum(form.count for form in forms)
    bare = [form for form in forms if not form.bearer]
    titled = [form for form in forms if form.bearer and form.count >= _A_SLIP * total]
    men = [form for form in titled if form.bearer is Bearer.MAN]
    if forms[0].words[1:]:  # "Mrs. John Hale"
        apart = [form for form in titled if form.bearer is Bearer.WIFE]
    else:
        apart = [form for form in titled if form.bearer in _BY_A_SURNAME and (men or not is_given)]
    women = [form for form in titled if form not in men and form not in apart]
    if apart and women:  # "la mère Roux" is "madame Roux"
        yield Person([apart.pop(0), *women])
        women = []
    yield from (Person([form]) for form in apart)
    takes_the_bare = men if men and not (is_given and women and women[0].count > men[0].count) else women
    takes_the_bare += bare
    yield from (Person(group) for group in (men, women) if group)


def _likeliest(candidates: list[Person]) -> Person | None:
    first = max(candidates, key=lambda person: person.count, default=None)
    return first if first and first.count >= _CLEAR_MAJORITY * sum(person.count for person in candidates) else None


def _is_introduced_as(short: Person, full: Person) -> bool:
    """A full name that is rare, and comes late, is a namesake's."""
    if full.words[-1].isupper():  # a king's number
        return 2 * full.count >= short.count
    comes_early = full.uses[0].start <= short.uses[:_INTRODUCED_WITHIN][-1].start
    if not comes_early and known_authors().has(full.words[0], full.words[-1]):
        return 2 * full.count >= short.count
    return comes_early or full.count >= FEWEST_MENTIONS


def _meetings(short: Person, full: Person, text: str) -> int:
    """How often one sentence names both, the second by a name that is not the first's."""
    theirs = sorted(use for form in full.forms if short.name not in form.name for use in form.uses)
    count = 0
    for use in short.uses:
        index = bisect_left(theirs, use)
        gaps = [(other.end, use.start - len(use.title)) for other in theirs[max(0, index - 1) : index]]
        gaps += [(use.end, other.start - len(other.title)) for other in theirs[index : index + 1]]
        count += any(end - start < _ONE_SENTENCE and not _BREAK.search(text, start, end) for start, end in gaps)
    return count


def _are_two(short: Person, full: Person, text: str) -> bool:
    return _meetings(short, full, text) >= 1 + _MEETING_SHARE * min(short.count, full.count)


def _by_given_name(short: Person, people: list[Person]) -> Person | None:
    """ "John" is not "Mrs. John Hale"."""
    fuller = [p for p in people if p.name.startswith(f"{short.name} ") and short.may_be(p)]
    full = _likeliest([person for person in fuller if person.bearers != {Bearer.WIFE} or short.bearers])
    if full is None:
        return None
    is_of_a_known_family = full.count > 1 and any(person.name == full.words[-1] for person in people)
    return full if is_of_a_known_family or _is_introduced_as(short, full) else None


def _may_go_by(surname: Person, person: Person, text: str) -> bool:
    """In a family, "Mr. Hale" and "Mrs. Hale" are mostly the parents of those who go by their given names."""
    if not surname.may_be(person) or _are_two(surname, person, text):
        return False
    if Bearer.WIFE in surname.bearers:  # and "Mrs. John Hale" is a daughter-in-law
        return Bearer.WIFE in person.bearers and (person.goes_by_given_name or 2 * person.count >= surname.count)
    if not surname.bearers:
        return not person.bearers.intersection(_BY_A_SURNAME)
    if person.bearers & surname.bearers or (Bearer.MAN in surname.bearers and not person.goes_by_given_name):
        return True
    return min(surname.count, person.count) >= _ENOUGH_TO_MEET


def _by_surname(short: Person, people: list[Person], text: str) -> Person | None:
    if is_given_name(short.name) and any(person.name.startswith(f"{short.name} ") for person in people):
        return None
    family = [person for person in people if person.name.endswith((f" {short.name}", f"'{short.name}"))]
    family = [p for p in family if p.count >= FEWEST_MENTIONS or all(other.name != p.words[0] for other in people)]
    full = _likeliest([person for person in family if _may_go_by(short, person, text)])
    return full if full and _is_introduced_as(short, full) else None


def _stems(name: str, language: str) -> set[str]:
    """What a pet name may be short for, without its last vowel: "Anita" gives "an"."""
    folded = fold(name)
    stems = {folded.removesuffix(ending) for ending in terms("diminutives", language) if folded.endswith(ending)}
    return stems | {table("pet_names", language).get(folded, "")} - {""}


def _is_clipped(short: Person, full: Person) -> bool:
    """ "Chris" for "Christopher". "Pauline" is not long enough for "Paul"."""
    clipped, given = fold(short.name), fold(full.words[0])
    is_alike = clipped[:_SHARED_LETTERS] == given[:_SHARED_LETTERS] and len(given) - len(clipped) >= _SHARED_LETTERS
    return is_alike and min(short.count, full.count) >= _ENOUGH_TO_MEET


def _by_nickname(short: Person, people: list[Person], text: str, language: str) -> Person | None:
    stems = _stems(short.words[0], language)
    if stems or short.count >= _ENOUGH_TO_MEET:
        alike = [p for p in people if {fold(p.words[0]), fold(p.words[0])[:-1]} & stems or _is_clipped(short, p)]
        alike = [person for person in alike if short.may_be(person)]
        full = _likeliest([p for p in alike if p is not short and short.words[1:] in ([], p.words[1:])])
        # Someone who always has a title is an elder, and "Juanito" is his nephew.
        is_elder = full and not short.bearers and 2 * sum(bool(use.title) for use in full.uses) > full.count
        if full and not is_elder and not _are_two(short, full, text):
            return full
    for use in short.uses[:_INTRODUCED_WITHIN]:
        before = text[max(0, use.start - _ALIAS_WITHIN) : use.start]
        if (alias := cue("alias", language).search(fold(before))) and re.fullmatch(
            r"\W*\w{0,3}\W*", before[alias.end() :]
        ):
            named = before[: alias.start()].rstrip(" ,(\n")
            return _likeliest([p for p in people if p is not short and named.endswith(tuple(f.name for f in p.forms))])
    return None


def join_names(forms: list[Form], text: str, language: str) -> list[Person]:
    by_name = defaultdict(list)
    for form in forms:
        by_name[form.name].append(form)
    surnames = {form.words[-1] for form in forms if form.words[1:]}
    firsts = {form.words[0] for form in forms if form.words[1:]}
    people: list[Person] = []
    for name, alike in by_name.items():
        people += _bearers_of(alike, " " in name or (name not in surnames and (name in firsts or is_given_name(name))))
    people.sort(key=lambda person: (-len(person.words), -person.count))
    for find in (_by_given_name, partial(_by_nickname, text=text, language=language), partial(_by_surname, text=text)):
        for short in list(people):
            if full := find(short, people):
                full.forms += short.forms
                people.remove(short)
    return people


def may_be_one(name: str, other: str, language: str) -> bool:
    """Of two written names that were not joined: "Mr. Hale" may be "John Hale", but "Mrs. Hale" is neither."""

    def parts(written: str) -> tuple[bool, set[str]]:
        titles, folded = table("name_titles", language), fold(written).split()
        is_a_woman = titles.get(folded[0], Bearer.MAN) != Bearer.MAN
        return is_a_woman, {word for word in folded if word not in titles} - terms("title_links", language)

    (is_a_woman, ours), (is_also_one, theirs) = parts(name), parts(other)
    return is_a_woman == is_also_one and bool(ours and theirs) and (ours <= theirs or theirs <= ours)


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
