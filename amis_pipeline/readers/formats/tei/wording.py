"""The words of a header's elements, as an editor means them to be read."""

import re
from collections.abc import Sequence

from lxml import etree

from amis_pipeline.core.languages import language_code
from amis_pipeline.core.text import fold, squeeze
from amis_pipeline.lexicons import cue, widened
from amis_pipeline.readers.opening.xml import Element, attribute
from amis_pipeline.readers.text.flow import Dialect, flatten

_ASIDES = frozenset(("note", "del", "rdg", "fw", "surplus", "figure"))
_SUPERSEDED = frozenset(("sic", "abbr", "orig", "am"))
_BLOCKS = frozenset(("p", "ab", "item", "head", "addrLine"))
# A space follows each of these, whether or not the file has one.
_LINES = frozenset(("l", "lb", "pb", "forename", "nameLink", "surname"))
_NEEDLESS_SPACE = re.compile(r" (?=[,.)])|(?<=\w['’]) (?=\w)")
_NEW_WORD = re.compile(r"(?<=[a-z])(?=[A-Z])|[\W_]+")
_LANGUAGE_OF_THE_TEXT = etree.XPath(
    "text/@xml:lang | text/body/@xml:lang | teiHeader/profileDesc/langUsage/language[1]/@ident"
    " | teiHeader/fileDesc/sourceDesc//textLang/@mainLang"
)


def is_superseded(element: Element) -> bool:
    """The old spelling, the error or the abbreviation, where a choice has something better."""
    choice = element.getparent()
    if element.tag not in _SUPERSEDED or choice.tag not in ("choice", "expan"):
        return False
    return choice.tag == "expan" or any(other.tag not in _SUPERSEDED for other in choice)


def reading(element: Element | None, without: Sequence[str] = ()) -> str:
    """With corrections made, broken words joined, and no notes. `without` names more elements to leave out."""
    if element is None:
        return ""
    if not len(element):
        return squeeze(element.text or "")

    def is_skipped(child: Element) -> bool:
        return child.tag in _ASIDES or child.tag in without or is_superseded(child)

    blocks = flatten(element, Dialect(_BLOCKS, _LINES, is_skipped, lambda _, zone: zone))
    text = squeeze(" ".join(block.text for block in blocks))
    return text if element.find(".//surname") is None else _NEEDLESS_SPACE.sub("", text)


def kind_of(element: Element, *attributes: str) -> str:
    """The words of an element's type, folded: "firstEdition" and "first-edition" are both "first edition"."""
    values = (element.get(name, "") for name in attributes or ("type", "subtype"))
    return fold(squeeze(_NEW_WORD.sub(" ", " ".join(values))))


def is_of_kind(element: Element, keys: str, *attributes: str) -> bool:
    return bool(cue(keys).search(kind_of(element, *attributes)))


def text_language(element: Element) -> str:
    """The language that the header around an element declares for its text, if any."""
    for holder in (element, *element.iterancestors()):
        if holder.find("teiHeader") is not None:
            return next(filter(None, map(language_code, _LANGUAGE_OF_THE_TEXT(holder))), "")
    return ""


def header_cue(keys: str, element: Element) -> re.Pattern[str]:
    """Finds words in a header, which is in its text's language or in one that cataloguers use."""
    return cue(keys, widened(text_language(element)))


def says(element: Element, keys: str) -> bool:
    return bool(header_cue(keys, element).search(fold(reading(element))))


def in_one_language(elements: Sequence[Element]) -> list[Element]:
    """Of elements that say the same in several languages, those in the text's, or else in the first."""
    languages = [language_code(attribute(element, "lang")) or "" for element in elements]
    stated = list(dict.fromkeys(filter(None, languages)))
    if len(stated) <= 1:
        return list(elements)
    own = text_language(elements[0])
    kept = own if own in stated else stated[0]
    return [element for element, language in zip(elements, languages, strict=True) if language in (kept, "")]


def prose(element: Element) -> str:
    """A description, which may be in paragraphs and in several languages."""
    if paragraphs := element.findall("p"):
        return squeeze(" ".join(map(reading, in_one_language(paragraphs))))
    return reading(element)
