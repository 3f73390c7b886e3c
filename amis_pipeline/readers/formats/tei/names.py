"""Whom an element names. The name may be in parts, in several forms, in an attribute, or in a list of persons."""

import re
from dataclasses import dataclass, replace

from amis_pipeline.bibliography.identifiers import authority_iris
from amis_pipeline.bibliography.people import read_name, split_names
from amis_pipeline.core.actor import Actor
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.matching import same_name
from amis_pipeline.core.name_parts import name_words
from amis_pipeline.core.text import LOWER, UPPER, squeeze
from amis_pipeline.dates import parse_date
from amis_pipeline.readers.formats.tei.header_dates import stated_date
from amis_pipeline.readers.formats.tei.name_order import (
    NAMES,
    ends_with_a_given_name,
    lists_surnames_first,
    name_wording,
    undated,
)
from amis_pipeline.readers.formats.tei.wording import is_of_kind, text_language
from amis_pipeline.readers.opening.xml import Element, attribute, children, text_of

_POINTERS = ("ref", "key", "sameAs", "corresp", "resource")
_SPELT_OUT_IN = ("name", "reg", "key", "n")
_LIFE_ATTRIBUTES = {"birth": ("birth", "born", "from"), "death": ("death", "died", "to")}
_LISTED = "(ancestor::*/teiHeader | ancestor::*/standOff | ancestor::*/text/back)//*[self::person or self::org]"
_SHORTEST_LIFE = 10  # years
_TWO_WORDS = re.compile(r"[^\W\d_]\.?,? +\(?[^\W_]")
_IDENTIFIER = re.compile(rf"\S*_\S*|(?:[{UPPER}][{LOWER}]+){{3,}}")  # roux_a, AnneDeRoux


@dataclass(frozen=True)
class Named:
    """`actor.name` is as the header writes it, perhaps inverted and with life dates."""

    actor: Actor
    is_ambiguous: bool = False  # the markup alone does not say that this is one person's name


def authority_ids(*elements: Element) -> tuple[str, ...]:
    iris = [iri for element in elements for name in _POINTERS for iri in authority_iris(element.get(name, ""))]
    for idno in (idno for element in elements for idno in element.xpath("idno | */idno[not(parent::bibl)]")):
        address = text_of(idno) or idno.get("resource", "")
        iris += authority_iris(address) or authority_iris(address, idno.get("type", "?"))
    return tuple(dict.fromkeys(iris))


def _life_date(holder: Element, event: str) -> str:
    written = next((holder.get(name) for name in _LIFE_ATTRIBUTES[event] if holder.get(name)), "")
    if date := parse_date(written):
        return date.edtf
    for element in holder.xpath(f"{event}/date | {event} | */{event} | date[@type='{event}']"):
        is_only_a_wrapper = element.tag == event and element.find("date") is not None and not element.attrib
        if not is_only_a_wrapper and element.get("type") != "century" and (stated := stated_date(element)):
            return stated.edtf
    return ""


def _label(written: str) -> str:
    return name.label if (name := read_name(written)) else ""


def _completed(actor: Actor, other: Actor) -> Actor:
    """With the other's dates and ids, and with its name if that is the same one in full."""
    ours, theirs = _label(actor.name), _label(other.name)
    is_fuller = not ours or (same_name(ours, theirs) and len(theirs) > len(ours) and len(name_words(theirs)) > 1)
    whole = actor.completed_by(other)
    return replace(whole, name=other.name) if is_fuller and theirs else whole


def _in_attributes(element: Element) -> Actor | None:
    """A key is a name only if it reads like one: "Verne, Jules (1828-1905)", not "verne_j"."""
    for name in _SPELT_OUT_IN:
        written = element.get(name, "").strip()
        is_a_name = name in ("name", "reg") or (_TWO_WORDS.search(written) and ":" not in written)
        if is_a_name and (read := read_name(written)):
            return Actor(written, birth=read.birth, death=read.death)
    return None


def _forms(element: Element) -> list[Element]:
    """The name elements within, the one to use first. Short forms are sort keys and file names."""
    names = [name for name in children(element, *NAMES) if name_wording(name) or name.attrib]
    usable = [name for name in names if not is_of_kind(name, "short_form")] or names
    return sorted(usable, key=lambda name: not is_of_kind(name, "full_form"))


def _described(holder: Element, name: Element, variants: list[Element]) -> Actor:
    written = name_wording(name)
    if name is not holder:
        dates = (text_of(date) for date in holder.findall("date") if not date.get("type"))
        written = f"{written} {next(dates, '')} {name.tail or ''}"
    birth, death = (_life_date(holder, event) or _life_date(name, event) for event in ("birth", "death"))
    is_body = name.tag == "orgName" or name.get("type") == "org"
    actor = Actor(
        squeeze(written), tuple(map(name_wording, variants)), birth, death, authority_ids(holder, name), is_body
    )
    for spelt_out in filter(None, map(_in_attributes, dict.fromkeys((name, holder)))):
        actor = _completed(actor, spelt_out)
    return actor


def listed_person(entry: Element) -> Actor:
    first, *variants = _forms(entry) or [entry]
    return _described(entry, first, variants) if first is not entry else Actor("")


def pointed_at(element: Element, *pointers: str) -> Element | None:
    """The entry of a listPerson or listOrg that an element points to."""
    targets = (target.removeprefix("#") for name in pointers or _POINTERS for target in element.get(name, "").split())
    local = [target for target in targets if ":" not in target]
    entries = element.xpath(_LISTED) if local else []
    return next((entry for entry in entries if attribute(entry, "id") in local), None)


def _with_its_entry(actor: Actor, *elements: Element) -> Actor:
    entry = next((entry for entry in map(pointed_at, elements) if entry is not None), None)
    return actor if entry is None else _completed(actor, listed_person(entry))


def _are_several_people(names: list[Element]) -> bool:
    """Forms of one name are typed, in other languages, or share a word."""
    if any(name.get("type") not in (None, "person") or attribute(name, "lang") for name in names):
        return False
    ids = [ids for name in names if (ids := authority_ids(name))]
    surnames = [tuple(name_words(_label(name_wording(name)))[-1:]) for name in names]
    return len(set(ids)) > 1 or len(set(surnames)) == len(names) > 1


def _with_a_possible_life(actor: Actor) -> Actor:
    birth, death = year_of(actor.birth), year_of(actor.death)
    if birth is not None and death is not None and death - birth < _SHORTEST_LIFE:
        return replace(actor, birth="", death="")  # one of the two is a slip
    return actor


def _one_or_a_list(actor: Actor, element: Element, may_be_a_list: bool) -> list[Named]:
    if element.tag in NAMES and lists_surnames_first(element.getparent()) and ends_with_a_given_name(actor.name):
        actor = replace(actor, name=", ".join(actor.name.split()))
    listed = split_names(undated(actor.name), text_language(element)) if may_be_a_list else [actor.name]
    if len(listed) > 1:
        return [Named(Actor(name)) for name in listed]
    return [Named(replace(_with_a_possible_life(actor), name=name)) for name in listed]


def named_in(element: Element) -> list[Named]:
    names = _forms(element)
    people = [name for name in names if name.tag != "orgName"] or names  # beside a person, a body is an affiliation
    if _are_several_people(people):
        return [Named(_with_its_entry(_described(name, name, []), name), is_ambiguous=True) for name in people]
    first, *variants = people or [element]
    actor = _with_its_entry(_described(element, first, variants), first, element)
    if _IDENTIFIER.fullmatch(actor.name):
        return []
    return _one_or_a_list(actor, element, may_be_a_list=first is element and element.tag not in NAMES)
