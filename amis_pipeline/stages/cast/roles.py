"""The roles of a list of characters, without what the list says of them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

from amis_pipeline.bibliography.casing import WORD, name_case, tidy
from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.structure import Role
from amis_pipeline.core.text import capital_share, fold
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.stages.letter.lines import plain

_LIST_WITHIN = 60_000  # characters
_LONGEST_LIST = 6000  # characters
_MOST_WORDS = 6
_WORDS_OF_A_PAIR = 3
_LONGEST_ITEM = 300  # characters
_WIDEST_GAP = 3  # line ends between two items
_MOSTLY = 0.6
_LINE = re.compile(r"(\n*)([^\n]+)")
_SHORT_LINE = re.compile(r"^[^\n]{4,70}$", re.MULTILINE)
# A description follows a comma or a bracket, and the actor's name a wide gap, a row of dots or a full stop.
_AFTER_THE_NAME = re.compile(
    r"[,;:(\[{}|—–\t]|--|\s{2,}|\s?\.\s?\.|\s-\s|(?<=[^\W\d_]{6})\.\s|(?<=[^\W\d_]{4})\.\s(?=\w\.)"
)
_MOST_SMALL_WORDS_OF_A_ROLE = 2


@dataclass(frozen=True)
class Listed:
    name: str
    start: int
    end: int
    is_marked_up: bool = False


def role_name(text: str, language: str) -> str:
    """Empty if the text names nobody."""
    words = plain(_AFTER_THE_NAME.split(text.strip(" \t_*[({}|"))[0]).split()
    if len(words) > 2 and words[0].isupper() and len(words[0]) > 1:
        # "ORONTE amant d'Élise": the capitals end where the name does.
        while not words[-1].isupper() and WORD.match(words[-1]):
            words.pop()
    name = tidy(" ".join(words))
    if not WORD.search(name) or len(words) > _MOST_WORDS or fold(name).strip(".") in terms("not_a_speaker", language):
        return ""
    name = re.sub(r"(?<=['’])S\b", "s", name_case(name, language))
    return name[0].upper() + name[1:]


def joined_names(text: str, language: str) -> list[str]:
    """ "LISE et MARTON" are two."""
    joints = re.finditer(rf"\s(?:{cue('and', language).pattern})\s", fold(text))
    cuts = [0, *(at for joint in joints for at in joint.span()), len(text)]
    return [name for a, b in zip(cuts[::2], cuts[1::2], strict=True) if (name := role_name(text[a:b], language))]


def _names(text: str, language: str) -> list[str]:
    """One item may list several roles, each in capitals: "LISE, MARTON, servantes"."""
    first, *others = text.split(",")
    is_all_capitals = text.isupper()  # then a piece of several words is a description

    def is_another(piece: str) -> bool:
        return first.isupper() and piece.isupper() and not (is_all_capitals and len(piece.split()) > 1)

    head = _AFTER_THE_NAME.split(first.strip())[0]
    is_a_pair = len(head.split()) == _WORDS_OF_A_PAIR or (capital_share(head) > _MOSTLY and not head.isupper())
    names = joined_names(head, language) if is_a_pair else []
    names = names or [role_name(first, language)]
    return [name for name in (*names, *(role_name(piece, language) for piece in takewhile(is_another, others))) if name]


def _marked_up(document: Document, start: int, end: int, language: str) -> Iterator[Listed]:
    for item in document.tagged(Role.CAST_ITEM, start=start, end=end):
        yield from (
            Listed(name, item.start, item.end, True) for text in item.tag.names for name in _names(text, language)
        )


def _ends_the_list(line: str, gap: str, language: str) -> bool:
    if heading_kind(line, language) not in (None, "numeral") or len(line) > _LONGEST_ITEM or len(gap) > _WIDEST_GAP:
        return True
    return bool(cue("setting", language).match(fold(plain(line)).lstrip("([")))


def _reads_as_prose(head: str, words: list[str], language: str) -> bool:
    if words[0].isupper():
        return False
    if sum(word[0].islower() for word in words) > _MOST_SMALL_WORDS_OF_A_ROLE:
        return True
    opens_a_speech = fold(words[0]) in terms("function_words", language) - terms("articles", language)
    return opens_a_speech and head == head.capitalize()


def _opens_an_item(line: str, above: str, language: str) -> bool:
    head = plain(_AFTER_THE_NAME.split(line.strip())[0])
    words = WORD.findall(head)
    if not words or words[0][0].islower() or fold(head).strip(".") in terms("cast cast_groups", language):
        return False
    is_its_actor = re.fullmatch(r"[^,]+,\s*", above) and cue("honorifics feminine_titles", language).match(fold(head))
    return not (is_its_actor or _reads_as_prose(head, words, language))


def _opens_in_capitals(line: str) -> bool:
    return any(word.isupper() and len(word) > 1 for word in WORD.findall(line)[:2])


def _item_lines(text: str, start: int, end: int, language: str) -> list[re.Match[str]]:
    items: list[re.Match[str]] = []
    seen: set[str] = set()
    above = ""
    for line in _LINE.finditer(text, start, min(end, start + _LONGEST_LIST)):
        gap, wording = line[1], line[2]
        name = role_name(wording, language)
        # A name that comes again is a speaker's: the play has begun.
        if _ends_the_list(wording, gap if items else "", language) or (name in seen and wording.isupper()):
            break
        if name:
            seen.add(name)
        if _opens_an_item(wording, above, language):
            items.append(line)
        above = wording if len(wording.split()) <= _MOST_WORDS else ""
    return items


def _items(document: Document, start: int, end: int, language: str) -> list[Listed]:
    items = _item_lines(document.text, start, end, language)
    # Where the names are in capitals, a line that has none continues the one above.
    in_capitals = [line for line in items if _opens_in_capitals(line[2])]
    kept = in_capitals if len(in_capitals) > _MOSTLY * len(items) else items
    return [Listed(name, *line.span(2)) for line in kept for name in _names(line[2], language)]


def _headings(document: Document, start: int, end: int, language: str) -> Iterator[re.Match[str]]:
    heading = re.compile(rf"(?:{cue('cast', language).pattern})(?:\W+\w+){{0,4}}\W*")
    for line in _SHORT_LINE.finditer(document.text, start, min(end, start + _LIST_WITHIN)):
        text = plain(line[0])
        if text[:1].isupper() and heading.fullmatch(fold(text)):
            yield line


def cast_lists(document: Document, start: int, end: int, language: str) -> list[list[Listed]]:
    """Whatever may be the list: the table of contents has its heading too."""
    if marked := list(_marked_up(document, start, end, language)):
        return [marked]
    zones = [zone for zone in document.zones(Zone.CAST) if start <= zone.start < end]
    spans = [(document.text.find("\n", zone.start), zone.end) for zone in zones if document.tagged(Role.DIVISION)]
    spans = spans or [(line.end(), end) for line in _headings(document, start, end, language)]
    return [_items(document, first, last, language) for first, last in spans]
