"""What a file's markup says of the stretches of its text: which is a division, a heading, a signature…"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto


class Role(StrEnum):
    DIVISION = auto()  # holds its whole text, as TEI's div does
    HEADING = auto()
    LISTED = auto()  # where an entry of the file's own table of contents leads
    BYLINE = auto()
    DATELINE = auto()
    SALUTATION = auto()
    ADDRESS = auto()
    SIGNATURE = auto()
    CAST_ITEM = auto()
    SPEECH = auto()


@dataclass(frozen=True, eq=False)
class Tag:
    """One element of the markup. Two that are alike are still two."""

    role: Role
    kind: str = ""  # its type, in the encoder's own words
    level: int = 0  # of a heading or an entry, from 1 for the highest
    title: str = ""  # where it is not in the text
    names: tuple[str, ...] = ()  # of the people that it marks up or points to
    values: Mapping[str, str] = field(default_factory=dict)  # "date" in ISO 8601, "place", "language", "verse"


@dataclass(frozen=True)
class Tagged:
    tag: Tag
    start: int
    end: int
