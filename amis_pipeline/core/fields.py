"""The kinds of fact, and the level that each belongs to."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto


class Level(StrEnum):
    WORK = auto()
    EXPRESSION = auto()
    MANIFESTATION = auto()
    ITEM = auto()
    DIGITAL_OBJECT = auto()


class Kind(StrEnum):
    """What a value is, which decides how it is compared, edited and moved."""

    ACTOR = auto()
    DATE = auto()  # EDTF
    PLACE = auto()
    LANGUAGE = auto()  # ISO 639-3
    TITLE = auto()
    TERM = auto()  # a concept of ontology/vocabulary.ttl or forms.ttl
    TEXT = auto()


class Count(Enum):
    ONE = auto()
    ONE_SOURCE = auto()  # several values, but a source that lists others is a rival
    MANY = auto()


@dataclass(frozen=True)
class FieldSpec:
    level: Level
    kind: Kind
    count: Count


_ROWS = {
    Level.WORK: {
        "author": (Kind.ACTOR, Count.ONE_SOURCE),
        "original_title": (Kind.TITLE, Count.ONE),
        "composition_date": (Kind.DATE, Count.ONE),
        "composition_place": (Kind.PLACE, Count.ONE),
        "genre": (Kind.TERM, Count.ONE_SOURCE),
        "subject": (Kind.TEXT, Count.MANY),
        "adapted_from": (Kind.TITLE, Count.MANY),
        "premiere_date": (Kind.DATE, Count.ONE),
        "premiere_place": (Kind.PLACE, Count.ONE),
    },
    Level.EXPRESSION: {
        "title": (Kind.TITLE, Count.ONE),
        "subtitle": (Kind.TITLE, Count.ONE),
        "language": (Kind.LANGUAGE, Count.ONE_SOURCE),
        "script": (Kind.TERM, Count.ONE),
        "source_language": (Kind.LANGUAGE, Count.ONE),
        "translator": (Kind.ACTOR, Count.ONE_SOURCE),
        "abridger": (Kind.ACTOR, Count.ONE_SOURCE),
        "translation_date": (Kind.DATE, Count.ONE),
        "addressee": (Kind.ACTOR, Count.MANY),
        "addressee_place": (Kind.PLACE, Count.ONE),
        "contains": (Kind.TITLE, Count.MANY),
        "text_rights": (Kind.TEXT, Count.MANY),
        "summary": (Kind.TEXT, Count.ONE),
        "character": (Kind.TEXT, Count.MANY),
        "mentioned_person": (Kind.ACTOR, Count.MANY),
        "mentioned_place": (Kind.PLACE, Count.MANY),
    },
    Level.MANIFESTATION: {
        "publisher": (Kind.ACTOR, Count.ONE_SOURCE),
        "printer": (Kind.ACTOR, Count.ONE_SOURCE),
        "publication_place": (Kind.PLACE, Count.ONE_SOURCE),
        "publication_date": (Kind.DATE, Count.ONE),
        "editor": (Kind.ACTOR, Count.ONE_SOURCE),
        "illustrator": (Kind.ACTOR, Count.ONE_SOURCE),
        "contributor": (Kind.ACTOR, Count.MANY),
        "edition_title": (Kind.TITLE, Count.ONE),
        "edition_statement": (Kind.TEXT, Count.ONE),
        "volume": (Kind.TEXT, Count.ONE),
        "series": (Kind.TITLE, Count.ONE),
        "isbn": (Kind.TEXT, Count.MANY),
        "other_format": (Kind.TEXT, Count.MANY),
        "edition_rights": (Kind.TEXT, Count.MANY),
    },
    Level.ITEM: {
        "carrier": (Kind.TERM, Count.ONE),
        "library": (Kind.PLACE, Count.ONE),
        "shelfmark": (Kind.TEXT, Count.ONE),
        "production_date": (Kind.DATE, Count.ONE),
        "production_place": (Kind.PLACE, Count.ONE),
        "material": (Kind.TEXT, Count.MANY),
        "condition": (Kind.TEXT, Count.ONE),
        "size": (Kind.TEXT, Count.MANY),
        "scribe": (Kind.ACTOR, Count.MANY),
        "hand": (Kind.TEXT, Count.MANY),
        "provenance": (Kind.TEXT, Count.MANY),
    },
    Level.DIGITAL_OBJECT: {
        "origin": (Kind.TERM, Count.ONE),
        "file_date": (Kind.DATE, Count.ONE),
        "file_publisher": (Kind.ACTOR, Count.ONE_SOURCE),
        "file_editor": (Kind.ACTOR, Count.MANY),
        "encoder": (Kind.ACTOR, Count.MANY),
        "licence": (Kind.TEXT, Count.MANY),
        "identifier": (Kind.TEXT, Count.MANY),
    },
}
FIELDS = {name: FieldSpec(level, *row) for level, rows in _ROWS.items() for name, row in rows.items()}

FIRM_FIELDS = ("publisher", "printer", "file_publisher")

# A fact's scope tells apart the nodes of one level. The empty scope is the edition that the file
# reproduces, or the file itself; others are FIRST_EDITION, "edition-2"… and "etext-1"…
# A work or a text in the scope "part-1"… is one of a volume's parts: see parts.py.
FIRST_EDITION = "first"
SCOPED_LEVELS = (Level.MANIFESTATION, Level.DIGITAL_OBJECT)

# A record is incomplete without these.
ESSENTIAL_FIELDS = ("title", "author")
# These say which book it is, so a doubt about one comes first in a review.
KEY_FIELDS = (
    *ESSENTIAL_FIELDS,
    "original_title",
    "composition_date",
    "language",
    "translator",
    "addressee",
    "publisher",
    "publication_place",
    "publication_date",
    "editor",
)
# These are many, and seldom worth a look each.
ROUTINE_FIELDS = (
    "script",
    "summary",
    "character",
    "mentioned_person",
    "mentioned_place",
    "origin",
    "encoder",
    "identifier",
)
