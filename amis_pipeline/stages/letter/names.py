"""The people of a letter, from its heading, its address, its greeting and its signature."""

import re
from dataclasses import dataclass

from amis_pipeline.bibliography.casing import WORD, is_numeral, tidy
from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.bibliography.people import Name, read_name
from amis_pipeline.core.structure import Role
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.stages.letter.dateline import place_in
from amis_pipeline.stages.letter.lines import LONGEST_LINE, Line

_MOST_WORDS_OF_A_NAME = 7
_MOST_WORDS_OF_A_GREETING = 8
_TITLES = "honorifics feminine_titles"
_BEFORE_A_NAME = f"{_TITLES} salutation forms_of_address"
_END_OF_A_GREETING = re.compile(r"\s*(?:[,:;!—–]|--|$)")
_BEFORE_A_SIGNATURE = re.compile(r",\s+|(?<=[^\W\d_]{3})[.!]\s+")
_INITIAL = re.compile(r"\w\.")
_NUMBERING = re.compile(r"\W*(?:(?:\d+|[IVXLCDM]{2,}|[IVX])\b(?:\s*[.):—–-]+\s*|\s+|$))?")
_NOT_IN_A_NAME = re.compile(r'[\d!?:;"«»“”—]|--')


@dataclass(frozen=True)
class Address:
    addressee: Name | None  # None for "To my mother"
    sender: Name | None = None
    place: str = ""


def _is_among(word: str, key: str, language: str) -> bool:
    """A single letter is an initial, whatever else it may be."""
    return len(word) > 1 and fold(word) in terms(key, language)


def _are_of_a_name(words: list[str], language: str) -> bool:
    if any(word[0].islower() for word in words) or all(len(word) == 1 or is_numeral(word) for word in words):
        return False
    ends_in_a_common_word = _is_among(words[-1], "function_words forms_of_address the_end", language)
    return not ends_in_a_common_word and not _is_among(words[0], "function_words", language)


def as_name(text: str, language: str) -> Name | None:
    """None unless all the words are those of a name."""
    words = WORD.findall(text)
    if len(words) > _MOST_WORDS_OF_A_NAME or _NOT_IN_A_NAME.search(text):
        return None
    links = terms("particles and name_suffixes", language) | terms("particles")
    own = [word for word in words if fold(word) not in links]
    return read_name(text, language) if own and _are_of_a_name(own, language) else None


def person_in(text: str, language: str) -> Name | None:
    """The name after its titles: "Monsieur le Président Paul Aubin". "Madame Aubin" keeps hers, having no other."""
    text = tidy(text.split(",")[0])
    folded, start, last_title = fold(text), 0, 0
    while title := cue(f"{_BEFORE_A_NAME} function_words", language).match(folded, start):
        is_particle = title[0] in terms("particles", language) - terms("articles", language)
        is_initial = len(title[0]) == 1 and text[title.end() :].startswith(".")
        if is_particle or is_initial:
            break
        last_title, start = start, len(folded) - len(folded[title.end() :].lstrip(" .'"))
    name = as_name(text[start:], language)
    is_titled = cue(_TITLES, language).match(folded, last_title) and start
    return read_name(text[last_title:], language) if name and is_titled else name


def greeting_in(line: Line, language: str) -> str:
    """The greeting that is the whole line, or that opens it: "Dear Sir,--I have yours"."""
    if line.role is Role.SALUTATION:
        return line.text
    opening = cue("salutation", language).match(line.folded)
    stop = _END_OF_A_GREETING.search(line.text, opening.end()) if opening else None
    if not opening or not stop or len(line.text[: stop.start()].split()) > _MOST_WORDS_OF_A_GREETING:
        return ""
    greeting = line.text[: stop.start()]
    known = terms(f"{_BEFORE_A_NAME} function_words ranks", language)
    rest = WORD.findall(greeting[opening.end() :])
    return greeting if all(word[0].isupper() or fold(word) in known for word in rest) else ""


def _sent_to(text: str, language: str) -> Address | None:
    """From what follows the "to": "Madame Aubin, à Lyon"."""
    folded = fold(text)
    if not (cue(f"{_BEFORE_A_NAME} function_words", language).match(folded) or text[:1].isupper()):
        return None
    stop = re.search(rf",|\s(?={cue('in', language).pattern}\s)", folded)
    who, where = (text[: stop.start()], text[stop.end() :]) if stop else (text, "")
    name, town = person_in(who, language), place_in(where, language) or ""
    if not name and not cue(_BEFORE_A_NAME, language).search(fold(who)):
        return None
    return Address(name, None, town if look_up(town) else "")


def _without_number(text: str, language: str) -> str:
    """ "Letter XII. To Paul" and "12. To Paul" are "To Paul"."""
    for _ in range(2):
        text = _NUMBERING.sub("", text, count=1)
        if word := cue("letter", language).match(fold(text)):
            text = text[word.end() :]
    return text.strip(" .")


def _address_with_to(text: str, language: str) -> Address | None:
    """ "To Mrs Hale", "Flaubert à Louise Colet"."""
    folded = fold(text)
    lead = cue("sent_by", language).match(folded)
    for link in re.finditer(rf"(?:^|\s)(?:{cue('sent_to', language).pattern})\s+", folded):
        sender = person_in(text[lead.end() if lead else 0 : link.start()], language)
        if link.start() and not sender:
            continue
        address = _sent_to(text[link.end() :], language)
        if not address:
            continue
        is_a_town = look_up(tidy(text[link.end() :])) and not cue(_TITLES, language).search(folded, link.end())
        if is_a_town and sender:
            return None  # "Madame Aubin à Lyon"
        return Address(address.addressee, sender, address.place)
    return None


def _address_without_to(text: str, is_marked_up: bool, language: str) -> Address | None:
    """A title and a full name: "Sr. D. Pablo Arce"."""
    if not is_marked_up and not cue(f"{_TITLES} forms_of_address", language).match(fold(text)):
        return None
    address = _sent_to(text, language)
    if not address or not address.addressee:
        return None
    name = address.addressee.label
    is_full = len(name.split()) > 1 and not cue(_TITLES, language).match(fold(name))
    return address if is_full or address.place or is_marked_up else None


def address_in(line: Line, language: str) -> Address | None:
    if line.is_running or line.role in (Role.DATELINE, Role.SIGNATURE) or len(line.text) > LONGEST_LINE:
        return None
    text = _without_number(line.text, language)
    return _address_with_to(text, language) or _address_without_to(text, line.role is Role.ADDRESS, language)


def is_valediction(line: Line, language: str) -> bool:
    return line.role is Role.SALUTATION or bool(cue("valediction", language).match(line.folded))


def _name_alone(line: Line, language: str) -> Name | None:
    pieces = [piece for piece in line.text.strip(" —–-").split(",") if piece.strip(" .")]
    if not pieces or line.text.endswith(",") or line.text.startswith(("[", "(")):
        return None
    is_an_address = cue("sent_to", language).match(line.folded) and not _INITIAL.match(line.text)
    return None if is_an_address else as_name(tidy(pieces[0]), language)


def signature_in(line: Line, language: str) -> Name | None:
    if line.role is Role.SIGNATURE and line.tag and line.tag.names:
        return read_name(line.tag.names[0], language)
    if cue("valediction", language).match(line.folded) and len(line.text) <= LONGEST_LINE:
        _, *after = _BEFORE_A_SIGNATURE.split(line.text.rstrip(" ."))  # "Yours ever, Edwin Thorne"
        return as_name(after[-1], language) if after else None
    if line.is_running or line.role not in (None, Role.SIGNATURE, Role.BYLINE) or heading_kind(line.text, language):
        return None
    return _name_alone(line, language)
