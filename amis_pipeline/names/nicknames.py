"""Whom a pet name or a nickname belongs to."""

import re

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, table, terms
from amis_pipeline.names.person import ENOUGH_TO_MEET, Person, are_two, likeliest

_SHARED_LETTERS = 4
_FIRST_USES = 5
_ALIAS_WITHIN = 40  # characters
_AT_MOST_AN_ARTICLE = re.compile(r"\W*\w{0,3}\W*")


def _stems(name: str, language: str) -> set[str]:
    """What a pet name may be short for, perhaps without its last vowel: "Anita" gives "an"."""
    folded = fold(name)
    stems = {folded.removesuffix(ending) for ending in terms("diminutives", language) if folded.endswith(ending)}
    return (stems | {table("pet_names", language).get(folded, "")}) - {""}


def _is_a_pet_name(short: Person, full: Person, stems: set[str]) -> bool:
    """A frequent one may also be clipped, as "Chris" is. "Pauline" is not long enough for "Paul"."""
    pet, given = fold(short.words[0]), fold(full.words[0])
    if short is full or short.words[1:] not in ([], full.words[1:]):
        return False
    is_clipped = pet[:_SHARED_LETTERS] == given[:_SHARED_LETTERS] and len(given) - len(pet) >= _SHARED_LETTERS
    is_alike = bool(stems & {given, given[:-1]}) or (is_clipped and min(short.count, full.count) >= ENOUGH_TO_MEET)
    return is_alike and short.may_be(full)


def _by_pet_name(short: Person, people: list[Person], text: str, language: str) -> Person | None:
    stems = _stems(short.words[0], language)
    if not stems and short.count < ENOUGH_TO_MEET:
        return None
    full = likeliest([person for person in people if _is_a_pet_name(short, person, stems)])
    if full is None:
        return None
    # Someone who mostly has a title is an elder, and "Juanito" is his nephew.
    is_an_elder = not short.bearers and 2 * sum(bool(use.title) for use in full.uses) > full.count
    return None if is_an_elder or are_two(short, full, text) else full


def _by_alias(short: Person, people: list[Person], text: str, language: str) -> Person | None:
    """ "Ruth Hale, nicknamed the Wren"."""
    for use in short.uses[:_FIRST_USES]:
        before = text[max(0, use.start - _ALIAS_WITHIN) : use.start]
        alias = cue("alias", language).search(fold(before))
        if alias and _AT_MOST_AN_ARTICLE.fullmatch(before, alias.end()):
            named = before[: alias.start()].rstrip(" ,(\n")
            others = (person for person in people if person is not short)
            return likeliest([other for other in others if any(named.endswith(form.name) for form in other.forms)])
    return None


def by_nickname(short: Person, people: list[Person], text: str, language: str) -> Person | None:
    return _by_pet_name(short, people, text, language) or _by_alias(short, people, text, language)
