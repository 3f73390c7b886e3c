"""Telling several people in one field from one name with commas and conjunctions in it."""

import re
from itertools import pairwise

from amis_pipeline.bibliography.people.life_dates import without_life
from amis_pipeline.bibliography.people.name import is_organisation
from amis_pipeline.bibliography.roles import without_roles
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms, widened
from amis_pipeline.names.known_authors import is_given_name, is_surname, known_authors

# A comma parts two headings where both end in dates: "Roux, Jean, 1802-1885, Morel, Anne, 1804-1876".
_BETWEEN_NAMES = re.compile(r"[;|]| / |(?<=\d{4}), (?=[^,\d_]+(?:, [^,\d_]+)?,? \d{4})")
_COMMA = re.compile(r",\s+")
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_INITIALS = re.compile(r"(?:[^\W\d]{1,2}\.[ -]?)+|[^\W\d]")
_LONGEST_LIST = 2000  # characters; what is longer is only cut at semicolons


def _masked(text: str) -> str:
    """Folded, and with nothing to split at between brackets: "(1802-1870 ; père)" is all zeros."""
    return _BRACKETS.sub(lambda found: ("0" if re.search(r"\d", found[0]) else "_") * len(found[0]), fold(text))


def _split(pattern: re.Pattern[str], text: str) -> list[str]:
    cuts = [0, *(edge for found in pattern.finditer(_masked(text)) for edge in found.span()), len(text)]
    return [text[start:end].strip() for start, end in zip(cuts[::2], cuts[1::2], strict=True)]


def _words(name: str, language: str) -> list[str]:
    return _BRACKETS.sub("", without_life(name, language)[0]).split()


def _may_open_a_name(word: str, language: str) -> bool:
    is_title = cue("honorifics feminine_titles", language).fullmatch(fold(word))
    return bool(is_title or _INITIALS.fullmatch(word)) or is_given_name(word, language)


def _is_a_whole_name(piece: str, language: str) -> bool:
    """As against "Jean de", "Mary E.", "comte de Caylus" and "membre de l'Institut", which only go on with a name."""
    words = _words(piece, language)
    if len(words) <= 1 or not (words[0][0].isupper() and any(map(str.isupper, words[-1]))):
        return False
    if any(word.islower() and fold(word) not in terms("particles name_suffixes", language) for word in words):
        return False
    folded = fold(" ".join(words))
    goes_on = cue("qualifiers saints", language).match(folded) or cue("ranks dignities", language).search(folded)
    return not (goes_on or _INITIALS.fullmatch(words[-1]) or fold(words[-1]) in terms("particles", language))


def _can_only_be_a_surname(first: str, second: str, language: str) -> bool:
    """Whether what stands before the comma opens with a particle, or is in capitals when the rest is not."""
    opening = _words(first, language)[0]
    if fold(opening) in terms("particles saints", language) and not _INITIALS.fullmatch(opening):
        return True
    return first.isupper() and not second.isupper()


def _is_a_known_author(name: str) -> bool:
    words = name.split()
    return known_authors().has(words[0], words[-1])


def _are_two_people(first: str, second: str, language: str) -> bool:
    """ "Berthe Aumont, Léon Castagnier" are, and "Martín Gaite, Carmen María" is one. Only the outer words can tell."""
    if _can_only_be_a_surname(first, second, language):
        return False
    opening, closing = _words(first, language)[0], _words(second, language)[-1]
    may_be_given, may_be_a_surname = _may_open_a_name(opening, language), is_surname(opening)
    if any(map(_is_a_known_author, (first, second))):
        return may_be_given or not may_be_a_surname
    if is_given_name(closing, language):
        return is_surname(closing) and may_be_given and not may_be_a_surname
    if may_be_given:
        return True
    # Of two unknown words, either may be the given name. Two people are commoner, but a heading has dates.
    is_a_heading = without_life(second, language)[0] != second
    return not any((may_be_a_surname, is_a_heading)) and _may_open_a_name(second.split()[0], language)


def _between_commas(text: str, language: str) -> list[str]:
    pieces = _split(_COMMA, text)
    if len(pieces) > 1 and all(_is_a_whole_name(piece, language) for piece in pieces):
        is_list = bool(pieces[2:]) or _are_two_people(pieces[0], pieces[1], language)
        return pieces if is_list else [text]
    # "Roux, A., Morel, J.-P."
    surnames, initials = pieces[::2], pieces[1::2]
    if len(surnames) == len(initials) > 1 and all(map(_INITIALS.fullmatch, initials)):
        return [", ".join(pair) for pair in zip(surnames, initials, strict=True)]
    return [text]


def _may_part_two_names(left: str, right: str, language: str) -> bool:
    ours, theirs = _words(left, language), _words(right, language)
    if not ours or len(theirs) <= 1 or not (right[0].isupper() or "," in right):
        return False
    ends_with_a_particle = ours[-1].islower() and fold(ours[-1]) in terms("particles", language)  # "von und zu"
    return "," in left or not ends_with_a_particle


def _joins_people(left: str, joiner: str, right: str, language: str) -> bool:
    """Some languages join a person's two surnames with the same word: "Leopoldo Alas y García Ureña"."""
    if not _may_part_two_names(left, right, language):
        return False
    joins_surnames = joiner in terms("particles", language)
    if "," in right and "," in left:
        has_a_given_name = right.partition(",")[2].strip()[:1].isupper()
        return right[0].isupper() and (has_a_given_name or not joins_surnames)
    opens_a_name = "," not in right and _may_open_a_name(_words(right, language)[0], language)
    if joins_surnames:
        return opens_a_name and _is_a_whole_name(right, language)
    return opens_a_name or len(_words(left, language)) > 1


def _with_shared_surname(name: str, following: str, language: str) -> str:
    """The first of "Edmond et Jules de Goncourt"."""
    if " " in name or not (_INITIALS.fullmatch(name) or is_given_name(name, language)):
        return name
    return f"{name} {following.partition(' ')[2]}"


def _between_conjunctions(text: str, language: str) -> list[str]:
    names: list[str] = []
    start = 0
    joints = list(re.finditer(rf",? ({cue('and', language).pattern}) ", _masked(text)))
    for joint in joints:
        is_initial = len(joint[1].strip(".")) == 1 and text[joint.start(1)].isupper() and not text.isupper()
        if not is_initial and _joins_people(text[start : joint.start()], joint[1], text[joint.end() :], language):
            names.append(text[start : joint.start()])
            start = joint.end()
    names.append(text[start:])
    return [*(_with_shared_surname(name, following, language) for name, following in pairwise(names)), names[-1]]


def _listed_names(heading: str, language: str) -> list[str]:
    joined = _between_conjunctions(heading, language)
    # Before "and C", "A, B" is a list even if its words are unknown.
    if len(joined) > 1 and "," not in joined[-1]:
        listed = [name for piece in joined for name in _split(_COMMA, piece)]
        if all(_is_a_whole_name(name, language) for name in listed):
            return listed
    return [name for piece in joined for name in _between_commas(piece, language)]


def _people_in(text: str, language: str) -> list[str]:
    if len(text) > _LONGEST_LIST or is_organisation(text, language):
        return [text]
    if others := re.search(rf",? \[?(?:{cue('and_others', language).pattern})[.\]]*$", fold(text)):
        text = text[: others.start()]
    heading, roles = without_roles(text, language)
    names = _listed_names(heading, language)
    if roles:
        names[-1] += text[len(heading) :]  # a role after several people is taken for the last one's
    return names


def split_names(text: str, language: str = "") -> list[str]:
    """A declared list of people: one on each line, or between semicolons or commas, or joined by "and"."""
    language = widened(language)
    lines = (piece for line in text.splitlines() or [""] for piece in _split(_BETWEEN_NAMES, line))
    return [name.strip() for line in lines for name in _people_in(line, language) if name.strip()]
