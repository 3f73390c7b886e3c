"""One name: from a catalogue's or a title page's form to a clean label."""

import re
from dataclasses import dataclass

from amis_pipeline.bibliography.casing import name_case, tidy
from amis_pipeline.bibliography.people.life_dates import without_life
from amis_pipeline.bibliography.placeholders import is_placeholder
from amis_pipeline.bibliography.roles import without_roles
from amis_pipeline.core.actor import Actor
from amis_pipeline.core.text import LOWER, UPPER, fold, squeeze, with_prefix
from amis_pipeline.lexicons import cue, has_lexicon, terms, widened
from amis_pipeline.names.known_authors import is_given_name

_ASIDE = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]")
# A heading is whole after its dates: what follows is a title, or a role that no lexicon has.
_AFTER_THE_DATES = re.compile(r"(?<=[\d.?-]\))\. .*")
_SURNAME_FIRST = re.compile(rf"((?:[{UPPER}'’-]+ )*[{UPPER}'’-]{{3,}}) ([{UPPER}][{LOWER}][^,]*)")
_FIRM_WORDS = "firm publisher_trade printer_trade"
_LONGEST_GAP = 20  # characters after an honorific


@dataclass(frozen=True)
class Name:
    label: str
    written: str
    birth: str = ""
    death: str = ""
    other_forms: tuple[str, ...] = ()
    is_body: bool = False
    roles: tuple[str, ...] = ()  # rows of the table `role_names`, where the heading states any

    @property
    def actor(self) -> Actor:
        forms = tuple(form for form in (self.written, *self.other_forms) if fold(form) != fold(self.label))
        return Actor(self.label, forms, self.birth, self.death, is_body=self.is_body)

    @property
    def details(self) -> dict[str, str]:
        return self.actor.details


def _are_given_names(text: str, language: str) -> bool:
    return all(is_given_name(word, language) for word in text.split())


def _are_proper_nouns(text: str, language: str) -> bool:
    return all(word[0].isupper() and word.lower() not in terms("articles", language) for word in text.split())


def _has_a_firm_for_surname(name: str, language: str) -> bool:
    """ "Company, Amparo" and "Amparo Company" are a woman, and "Macmillan Company, New York" is a firm."""
    surname, comma, given = (part.strip(" .") for part in name.partition(","))
    if not comma:
        given, _, surname = name.rpartition(" ")
    if not given or cue(f"{_FIRM_WORDS} institution team and", language).search(fold(given)):
        return False
    if surname[:1].isupper() and cue(_FIRM_WORDS, language).fullmatch(fold(surname)):
        return _are_proper_nouns(given, language) if comma else _are_given_names(given, language)
    if not comma or cue("institution team and", language).search(fold(surname)):
        return False
    return _are_given_names(given, language)


def is_organisation(name: str, language: str = "") -> bool:
    language = widened(language)
    bare = _ASIDE.sub("", without_life(without_roles(name, language)[0], language)[0]).strip(" ,")
    is_cued = cue(f"{_FIRM_WORDS} institution team", language).search(fold(bare))
    return bool(is_cued) and not _has_a_firm_for_surname(bare, language)


def is_anonymous(name: str, language: str = "") -> bool:
    folded = fold(name).strip(" .[]()")
    if is_placeholder(name, language) or not re.search(r"[^\W\d_]{2}", folded):
        return True
    found = cue("anonymous", widened(language)).match(folded)
    return bool(found and (" " in found[0] or found.end() >= len(folded) - 1))


def _with_a_comma(name: str, language: str) -> str:
    """ "ROUX Anne" is "ROUX, Anne": capitals mark the surname."""
    found = _SURNAME_FIRST.fullmatch(name)
    return f"{found[1]}, {found[2]}" if found and is_given_name(found[2].split()[0], language) else name


def _natural_order(text: str, language: str) -> str:
    surname, *rest = (part.strip() for part in text.split(",") if part.strip(" ."))
    suffixes, others = [], []
    for part in rest:
        if fold(part).rstrip(".") in terms("name_suffixes", language):
            suffixes.append(part)
        elif not cue("qualifiers", language).match(fold(part)):
            others.append(part)
    given = ""
    if others and not cue("ranks dignities firm", language).match(fold(others[0])):
        given = tidy(others[0])
    return squeeze(" ".join([with_prefix(given, surname), *suffixes]))


def skip_honorifics(folded: str, start: int, language: str) -> int:
    """Where the name itself begins. "M." and "D." are initials in languages that have no such honorific."""
    while found := cue("honorifics", language).match(folded, start):
        gap = folded[found.end() : found.end() + _LONGEST_GAP]
        start = found.end() + len(gap) - len(gap.lstrip(" .\n"))
    return start


def _without_feminine_title(name: str, language: str) -> str:
    """ "Mme Letorsay" is all that is known of her; "Mme Adèle Blondel" is Adèle Blondel."""
    title = cue("feminine_titles", widened(language)).match(fold(name))
    rest = name[title.end() :].split() if title else []
    if len(rest) <= 1 or fold(rest[0]) in terms("particles", widened(language)):
        return name
    return " ".join(rest).lstrip(". ")


def _without_lone_particle(name: str, language: str) -> str:
    """What is left of "M. de Florian" is Florian, and of "M. de La Rive" La Rive."""
    particle, *surname = name.split() or [""]
    if fold(particle) not in terms("dropped_particles", widened(language)):
        return name
    is_alone = len(surname) == 1 or (len(surname) == 2 and fold(surname[0]) in terms("articles"))
    return " ".join(surname) if is_alone else name


def _without_honorifics(text: str, language: str) -> str:
    bare = text[skip_honorifics(fold(text), 0, language) :] if language else text
    bare = _without_feminine_title(bare, language)
    if bare != text:
        bare = _without_lone_particle(bare, language)
    return bare or text


def _undated(piece: str, language: str) -> str:
    """What stands between two commas, less any figures: nothing of "active 17th century", and James of "James 2nd Earl"."""
    if re.match(rf"\s*(?:{cue('century', language).pattern}) ?(?:[ivx]{{2,5}}\b|\d)", fold(piece)):
        return ""
    before, *figures = re.split(r"\S*\d", piece, maxsplit=1)
    return before if not figures or before.strip()[:1].isupper() else ""


def _without_remarks(text: str, language: str) -> str:
    """Without what is bracketed, "pseud.", "et al.", or a date that could not be read."""
    suffixes = [aside for aside in _ASIDE.findall(text) if fold(aside).strip(" .") in terms("name_suffixes", language)]
    first, *rest = ", ".join([_ASIDE.sub("", text), *suffixes]).split(",")
    text = ",".join([first, *filter(None, (_undated(piece, language) for piece in rest))])
    remark = re.search(rf",? (?:{cue('pseudonym and_others', language).pattern})\.?", fold(text))
    return text[: remark.start()] + text[remark.end() :] if remark else text


def _other_forms(text: str, language: str) -> tuple[str, ...]:
    asides = (aside for aside in _ASIDE.findall(text) if len(aside.split()) > 1 and not re.search(r"\d", aside))
    forms = (aside.split(",")[0] for aside in asides if not cue("pseudonym", language).search(fold(aside)))
    return tuple(tidy(form) for form in forms if form[:1].isupper())


def _has_an_initial_for_honorific(name: str, language: str) -> bool:
    """In a catalogue, "M. Paul Durieu" has an honorific, and "M. Twain" an initial."""
    first, *rest = name.split()
    return len(first.strip(".")) == 1 and not (len(rest) > 1 and is_given_name(rest[0], language))


def _label(ordered: str, language: str, is_catalogued: bool) -> str:
    """In a catalogue, "M. Dupont" may have an initial and no honorific."""
    keeps_all = is_catalogued and (
        not has_lexicon(language) or _has_an_initial_for_honorific(ordered, widened(language))
    )
    return tidy(name_case(_without_honorifics(ordered, "" if keeps_all else language), language))


def read_name(text: str, language: str = "", *, is_catalogued: bool = False) -> Name | None:
    """None for "Anonymous" and the like. Honorifics go only if the language is given."""
    wide = widened(language)
    heading, roles = without_roles(squeeze(text), wide)
    bare, birth, death = without_life(_AFTER_THE_DATES.sub("", heading), wide)
    written = tidy(_without_remarks(bare, wide) or bare)
    if not written.strip(" ,.") or is_anonymous(written, wide):
        return None
    is_body = is_organisation(written, wide) and not (birth and "," in written)
    if is_catalogued and not is_body:
        written = _with_a_comma(written, wide)
    ordered = written if is_body else _natural_order(written, wide)
    if not (label := _label(ordered, language, is_catalogued)):
        return None
    return Name(label, name_case(written, wide), birth, death, _other_forms(bare, wide), is_body, tuple(roles))
