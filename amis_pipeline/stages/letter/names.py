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

_MOST_WORDS_OF_A_NAME, _MOST_WORDS_OF_A_GREETING = 7, 8
_TITLES = "honorifics feminine_titles"
_BEFORE_A_NAME = f"{_TITLES} salutation forms_of_address"
_END_OF_A_GREETING = re.compile(r"\s*(?:[,:;!—–]|--|$)")
_BEFORE_A_SIGNATURE = re.compile(r",\s+|(?<=[^\W\d_]{3})[.!]\s+")
_INITIAL = re.compile(r"\w\.")
_NUMBERING = re.compile(r"\W*(?:(?:\d+|[IVXLCDM]{2,}|[IVX])\b(?:\s*[.):—–-]+\s*|\s+|$))?")


@dataclass(frozen=True)
class Address:
    addressee: Name | None  # None for "To my mother"
    sender: Name | None = None
    place: str = ""


def as_name(text: str, language: str) -> Name | None:
    """None unless all the words are those of a name."""
    words, links = WORD.findall(text), terms("particles and name_suffixes", language) | terms("particles")
    if not 0 < len(words) <= _MOST_WORDS_OF_A_NAME or re.search(r'[\d!?:;"«»“”—]|--', text):
        return None
    own = [word for word in words if fold(word) not in links]
    common = terms("function_words forms_of_address the_end", language)
    if not own or any(word[0].islower() or (len(word) > 1 and fold(word) in common) for word in own[-1:]):
        return None
    if any(word[0].islower() for word in own) or all(len(word) == 1 or is_numeral(word) for word in own):
        return None
    return None if len(own[0]) > 1 and fold(own[0]) in terms("function_words", language) else read_name(text, language)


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


def address_in(line: Line, language: str) -> Address | None:
    if line.is_running or line.role in (Role.DATELINE, Role.SIGNATURE) or len(line.text) > LONGEST_LINE:
        return None
    text = _without_number(line.text, language)
    folded = fold(text)
    for link in re.finditer(rf"(?:^|\s)(?:{cue('sent_to', language).pattern})\s+", folded):
        lead = cue("sent_by", language).match(folded)
        sender = person_in(text[lead.end() if lead else 0 : link.start()], language)
        if (sender or not link.start()) and (address := _sent_to(text[link.end() :], language)):
            is_a_town = look_up(tidy(text[link.end() :])) and not cue(_TITLES, language).search(folded, link.end())
            if is_a_town and sender:
                break  # "Madame Aubin à Lyon"
            return Address(address.addressee, sender, address.place)
    # With no "to", a title and a full name: "Sr. D. Pablo Arce".
    is_titled = cue(f"{_TITLES} forms_of_address", language).match(folded)
    if (line.role is Role.ADDRESS or is_titled) and (address := _sent_to(text, language)) and address.addressee:
        is_full = len(address.addressee.label.split()) > 1 and not cue(_TITLES, language).match(
            fold(address.addressee.label)
        )
        return address if is_full or address.place or line.role is Role.ADDRESS else None
    return None


def is_valediction(line: Line, language: str) -> bool:
    return line.role is Role.SALUTATION or bool(cue("valediction", language).match(line.folded))


def signature_in(line: Line, language: str) -> Name | None:
    if line.role is Role.SIGNATURE and line.tag and line.tag.names:
        return read_name(line.tag.names[0], language)
    if cue("valediction", language).match(line.folded) and len(line.text) <= LONGEST_LINE:
        _, *after = _BEFORE_A_SIGNATURE.split(line.text.rstrip(" ."))  # "Yours ever, Edwin Thorne"
        return as_name(after[-1], language) if after else None
    if line.is_running or line.role not in (None, Role.SIGNATURE, Role.BYLINE) or heading_kind(line.text, language):
        return None
    pieces = [piece for piece in line.text.strip(" —–-").split(",") if piece.strip(" .")]
    if not pieces or line.text.endswith(",") or line.text.startswith(("[", "(")):
        return None
    is_an_address = cue("sent_to", language).match(line.folded) and not _INITIAL.match(line.text)
    return None if is_an_address else as_name(tidy(pieces[0]), language)
