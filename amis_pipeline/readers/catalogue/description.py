"""What one record says, in our fields but still in its own words."""

import html
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from dataclasses import field as default
from typing import Self

from amis_pipeline.readers.catalogue.confidence import SURE

# An entry's field is one of core/fields.py, or one of these.
LINK = "link"  # the path or the address of the text
KEY = "key"  # the record's own name or number, which the text may be named after
KEYWORD = "keyword"  # a genre if it names a form, and else a subject
FORM = "form"  # a genre if it names a form, and else nothing
NATURE = "nature"  # one of the three below, which says what the record's place and date are of
MANUSCRIPT = "manuscript"
LETTER = "letter"
ELECTRONIC = "electronic"

_HTML = re.compile(
    r"</?(?:i|b|u|em|strong|sup|sub|span|a)(?: [^<>]*)?>|(?P<gap></?(?:p|div|br)\b[^<>]*>)|(?P<entity>&#?\w{1,8};)"
)


@dataclass(frozen=True)
class Entry:
    field: str
    value: str
    tag: str  # where the record says it: "245", "dc:creator"
    confidence: float = SURE
    scope: str = ""
    details: Mapping[str, str] = default(default_factory=dict)
    is_heading: bool = False  # a name in its authorised form, and not as the book prints it


@dataclass(frozen=True)
class Description:
    method: str = ""  # its format
    entries: tuple[Entry, ...] = ()
    fault: str = ""  # why it could not be read

    @classmethod
    def of(cls, method: str, entries: Iterable[Entry]) -> Self:
        return cls(method, tuple(entry for entry in entries if entry.value.strip()))

    def values(self, field: str) -> list[str]:
        return [entry.value for entry in self.entries if entry.field == field]


def without_html(text: str) -> str:
    """Omeka and Zotero keep their editors' italics in a value."""
    return _HTML.sub(lambda found: " " if found["gap"] else html.unescape(found["entity"] or ""), text).strip()


def with_subtitle(*pieces: str) -> str:
    """One title, as ISBD writes it. It is divided again like any other."""
    return " : ".join(bare for piece in pieces if (bare := piece.strip(" :;/=,")))
