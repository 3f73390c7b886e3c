"""One letter, alone in its file or among others in a volume."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from amis_pipeline.bibliography.people import Name
from amis_pipeline.core.document import Document
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.matching import same_name
from amis_pipeline.core.structure import Role
from amis_pipeline.lexicons import cue
from amis_pipeline.names.gazetteer import look_up, place_details
from amis_pipeline.stages.letter.dateline import Dateline, place_in, read_dateline
from amis_pipeline.stages.letter.lines import Line, closing_lines
from amis_pipeline.stages.letter.names import Address, address_in, greeting_in, is_valediction, person_in, signature_in

_SURE = 0.85
_LIKELY = 0.6
_HEADING_WITHIN = 2  # lines
_TOWN_WITHIN = 3  # lines
_VALEDICTION_WITHIN = 3  # lines before the signature
_SIGNATURE_WITHIN = 5  # lines of the end; an address or a date may follow it


@dataclass(frozen=True)
class Letter:
    """The signs of a letter that were found. Any may be missing."""

    dateline: Dateline | None = None
    greeting: tuple[Line, Name | None] | None = None
    address: tuple[Line, Address] | None = None
    signature: tuple[Line, Name] | None = None
    valediction: Line | None = None

    @property
    def signs(self) -> int:
        is_dated = self.dateline and self.dateline.has_month
        return sum(map(bool, (is_dated, self.greeting, self.address, self.signature, self.valediction)))


def _town_on(line: Line, language: str) -> str:
    town = "" if line.is_running else place_in(line.text, language) or ""
    return town if look_up(town) else ""


def find_dateline(lines: list[Line], language: str) -> Dateline | None:
    """The one that tells most. Its place may have the line above to itself."""
    read = [(index, dateline) for index, line in enumerate(lines) if (dateline := read_dateline(line, language))]
    if not read:
        return None
    index, dateline = max(read, key=lambda pair: (pair[1].has_month, bool(pair[1].edtf)))
    if dateline.place or not index or any(address_in(line, language) for line in lines[max(0, index - 2) : index]):
        return dateline
    return replace(dateline, place=_town_on(lines[index - 1], language))


def _is_only_a_dateline(line: Line, address: Address, language: str) -> bool:
    """ "À Rouen, le 3 mai" is no address."""
    dateline = read_dateline(line, language)
    return bool(dateline and address.addressee and same_name(dateline.place, address.addressee.label))


def _town_below(lines: list[Line], language: str) -> str:
    """Unless a dateline follows: that town is then the sender's."""
    if any(read_dateline(line, language) for line in lines[: _TOWN_WITHIN - 1]):
        return ""
    return next(filter(None, (_town_on(line, language) for line in lines[:_TOWN_WITHIN])), "")


def _address(lines: list[Line], language: str) -> tuple[Line, Address] | None:
    """The first that names someone: "À Monsieur" may stand above "Monsieur Paul Aubin"."""
    found = []
    for index, line in enumerate(lines):
        address = address_in(line, language)
        # Only a heading says "Paul to Anne". Further down, those words are some sentence's.
        is_misplaced = address and address.sender and index >= _HEADING_WITHIN and not line.tag
        if address and not is_misplaced and not _is_only_a_dateline(line, address, language):
            found.append((line, replace(address, place=address.place or _town_below(lines[index + 1 :], language))))
    return min(found[:2], key=lambda pair: not pair[1].addressee or _is_a_greeting(pair[0], language), default=None)


def _is_a_greeting(line: Line, language: str) -> bool:
    return line.text.endswith((",", ":")) and bool(greeting_in(line, language))


def _without_address(lines: list[Line], language: str) -> list[Line]:
    """Up to the address that may stand at a letter's foot."""
    last_running = max((index for index, line in enumerate(lines) if line.is_running), default=0)
    for index, line in enumerate(lines):
        if index > last_running and cue("sent_to", language).match(line.folded) and address_in(line, language):
            return lines[:index]
    return lines


def _greeting(lines: list[Line], language: str) -> tuple[Line, Name | None] | None:
    greetings = [(line, greeting) for line in lines if (greeting := greeting_in(line, language))]
    return (greetings[-1][0], person_in(greetings[-1][1], language)) if greetings else None


def _first_valediction(lines: list[Line], language: str) -> Line | None:
    return next((line for line in lines if is_valediction(line, language)), None)


def _is_a_last_name(name: Name, below: list[Line], language: str) -> bool:
    """Whether only datelines follow it, and it is no place."""
    return all(read_dateline(line, language) for line in below) and not look_up(name.label)


def _closing(lines: list[Line], language: str) -> tuple[Line | None, tuple[Line, Name] | None]:
    """The valediction and the signature. With no valediction, only a last line can be a signature."""
    for index in range(max(0, len(lines) - _SIGNATURE_WITHIN), len(lines)):
        line, below = lines[index], lines[index + 1 :]
        if any(other.is_running for other in below) or not (name := signature_in(line, language)):
            continue
        valediction = _first_valediction(lines[max(0, index - _VALEDICTION_WITHIN) : index + 1], language)
        if valediction or line.role is Role.SIGNATURE or _is_a_last_name(name, below, language):
            return valediction, (line, name)
    short = [line for line in lines[-_VALEDICTION_WITHIN:] if not line.is_running]
    return _first_valediction(short, language), None


def _foot(closing: list[Line], opening: list[Line]) -> list[Line]:
    """The short lines after the letter's last sentence."""
    last_running = max((index for index, line in enumerate(closing) if line.is_running), default=-1)
    return [line for line in closing[last_running + 1 :] if line.start > opening[-1].start]


def _address_at_the_foot(foot: list[Line], signed: Line | None, language: str) -> tuple[Line, Address] | None:
    below = [line for line in foot if line.role is Role.ADDRESS or (signed and line.start > signed.start)]
    return _address(below, language)


def read_letter(document: Document, opening: list[Line], end: int, language: str) -> Letter:
    if not opening:
        return Letter()
    closing = closing_lines(document, opening[-1].start, end, language)
    valediction, signature = _closing(_without_address(closing, language), language)
    foot = _foot(closing, opening)
    datelines = filter(None, (find_dateline(lines, language) for lines in (opening, foot)))
    dateline = max(datelines, key=lambda dateline: dateline.has_month, default=None)
    address = _address(opening, language) or _address_at_the_foot(foot, signature[0] if signature else None, language)
    greeting = _greeting([line for line in opening if not (address and line == address[0])], language)
    return Letter(dateline, greeting, address, signature, valediction)


def _addressee_facts(document: Document, letter: Letter) -> Iterator[Fact]:
    line, address = letter.address or (None, Address(None))
    if line and address.addressee:
        yield _person(document, "addressee", line, address.addressee, _SURE, "address")
    elif letter.greeting and (greeted := letter.greeting[1]):
        yield _person(document, "addressee", letter.greeting[0], greeted, _LIKELY, "greeting")
    if line and address.place:
        yield _place(document, "addressee_place", line, address.place, "address")


def _author_facts(document: Document, letter: Letter) -> Iterator[Fact]:
    line, address = letter.address or (None, Address(None))
    if line and address.sender:
        yield _person(document, "author", line, address.sender, _SURE, "address")
    elif letter.signature:
        signed, name = letter.signature
        is_full = len(name.label.split()) > 1 and (letter.valediction or signed.role is Role.SIGNATURE)
        yield _person(document, "author", signed, name, _SURE if is_full else _LIKELY, "signature")


def _person(document: Document, field: str, line: Line, name: Name, confidence: float, method: str) -> Fact:
    return Fact(field, name.label, confidence, method, (document.evidence(line.start, line.end),), details=name.details)


def _place(document: Document, field: str, line: Line, place: str, method: str) -> Fact:
    evidence = (document.evidence(line.start, line.end),)
    return Fact(field, place, _SURE if look_up(place) else _LIKELY, method, evidence, details=place_details(place))


def dateline_facts(document: Document, dateline: Dateline) -> Iterator[Fact]:
    line = dateline.line
    if dateline.edtf:
        details = {"written": dateline.written} if dateline.written else {}
        evidence, confidence = (document.evidence(line.start, line.end),), _SURE if dateline.has_month else _LIKELY
        yield Fact("composition_date", dateline.edtf, confidence, "dateline", evidence, details=details)
    if dateline.place:
        yield _place(document, "composition_place", line, dateline.place, "dateline")


def letter_facts(document: Document, letter: Letter) -> Iterator[Fact]:
    if letter.dateline:
        yield from dateline_facts(document, letter.dateline)
    yield from _addressee_facts(document, letter)
    yield from _author_facts(document, letter)
