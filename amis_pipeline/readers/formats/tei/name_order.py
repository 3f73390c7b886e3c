"""The words of a marked-up name, in the order in which they are said."""

import re

from amis_pipeline.core.text import fold, squeeze
from amis_pipeline.lexicons import table
from amis_pipeline.names.known_authors import is_listed_given_name
from amis_pipeline.readers.formats.tei.wording import reading
from amis_pipeline.readers.opening.xml import Element, children

NAMES = ("persName", "name", "orgName")
_PARTS = ("forename", "nameLink", "surname", "genName")
_NOT_THE_NAME = ("idno", "affiliation", "email", "ptr", "birth", "death", "floruit", "roleName", "address", "reg")
_AFTER_ELISION = re.compile(r"(?<=['’]) ")
_MONTH_AND_YEAR = re.compile(r",? (\w+) [0-9]{4}\.?$")


def _as_they_stand(parts: list[Element]) -> str:
    """With the loose words between them, such as a particle."""
    words = []
    for part in parts[:-1]:
        words += [reading(part), (part.tail or "").strip(" ,\n\t")]
    return " ".join([*words, reading(parts[-1]), ""])


def _from_parts(element: Element) -> str:
    parts = list(filter(reading, children(element, *_PARTS)))
    tags = [part.tag for part in parts]
    if "forename" not in tags or "surname" not in tags:
        return ""
    given = tags.index("forename")
    if given < tags.index("surname"):
        return _as_they_stand(parts)
    # "Balzac, Honoré de": what follows the surnames goes before them, except for "fils".
    suffixes = [part for part in parts if part.tag == "genName"]
    names = [part for part in parts[given:] + parts[:given] if part not in suffixes]
    return " ".join(map(reading, names + suffixes))


def name_wording(element: Element) -> str:
    if assembled := _from_parts(element):
        return _AFTER_ELISION.sub("", squeeze(assembled))
    pieces = [element.text or ""]
    for child in element:
        is_a_word = child.tag in (*_PARTS, *NAMES, "addName", "date")
        if not is_a_word:
            return reading(element, _NOT_THE_NAME)
        pieces += [f" {name_wording(child)} ", child.tail or ""]
    return squeeze("".join(pieces)).replace(" ,", ",")


def undated(name: str) -> str:
    """Without the month in which an editor signed: "Anne Roux, octobre 2018"."""
    signed = _MONTH_AND_YEAR.search(name)
    return name[: signed.start()] if signed and fold(signed[1]) in table("months") else name


def ends_with_a_given_name(name: str) -> bool:
    are_given = [is_listed_given_name(word.partition("-")[0]) for word in name.split()]
    return "," not in name and are_given == [False, True]


def lists_surnames_first(statement: Element) -> bool:
    """One "Roux Anne" proves nothing. Several in a list, and no "Anne Roux", do."""
    names = [name_wording(name) for name in children(statement, *NAMES)]
    inverted = sum(map(ends_with_a_given_name, names))
    natural = sum(ends_with_a_given_name(" ".join(reversed(name.split()))) for name in names)
    return inverted > 1 and not natural
