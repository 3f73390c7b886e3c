"""Name-and-value metadata, as many formats keep it, and how far to trust it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date, timedelta

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.labels import labelled_field
from amis_pipeline.bibliography.people import split_names
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.fields import FIELDS, Kind
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import terms, widened

_FILE_NAME = re.compile(
    r"\.(?:docx?|dot|odt|rtf|txt|pdf|e?ps|dvi|tex|x?html?|xml|epub|mobi|indd|qx[dp]|pmd|p65|fm|wpd|pages|pptx?|xlsx?|tiff?|jpe?g|png|djvu|tmp)$"
    r"|[_\\]|^(?=\S*\d)(?=\S*[a-z])(?![^\W\d]+-[1-9]\d?$)\S{6,}$"
)
_PROGRAM = re.compile(
    r"microsoft (?:word|office|powerpoint|excel)\b|(?:calibre|pandoc|sigil|python-\w+|pc|hp|dell)\W*(?:\d.*)?$"
)
FIRST_DIGITAL_YEAR = "1990"
_FILE_DATES = ("created", "modified", "available", "online_date", "date.created", "date.modified")
_IN_UTC = re.compile(r"([12]\d{3}-\d\d-\d\d)T(\d\d):(\d\d):\d\d(?:\.\d+)?(?:Z|\+00:?00)")
_NOON = 12
_EVENING = 21


def is_junk(value: str, language: str = "") -> bool:
    """A file name, an account's name or a program's default. The last two are the whole value, but for a number."""
    folded = fold(value.strip())
    is_a_default = re.sub(r"[\W\d]+$", "", folded) in terms("default_names", widened(language))
    return is_a_default or bool(_FILE_NAME.search(folded) or _PROGRAM.match(folded))


def local_day(value: str) -> str:
    """Calibre and databases store a day as its local midnight in UTC, which east of Greenwich is on the day before."""
    if not (stamp := _IN_UTC.fullmatch(value.strip())):
        return value
    hour, is_old = int(stamp[2]), value < FIRST_DIGITAL_YEAR
    # A recent stamp may be a true time of day, and is left alone unless it looks like midnight in Europe.
    if not is_old and not (hour >= _EVENING and stamp[3] == "00"):
        return value
    try:
        day = date.fromisoformat(stamp[1]) + timedelta(days=hour > _NOON)
    except ValueError:
        return value
    # They also make a bare year its first day.
    return day.isoformat().removesuffix("-01-01")


def date_facts(value: str, said: Declaration) -> Iterator[Fact]:
    """A file that gives one unexplained date means its own, unless the date is older than such files."""
    for fact in said.facts("publication_date", local_day(value)):
        if fact.value < FIRST_DIGITAL_YEAR:
            yield fact
        else:
            yield from (replace(fact, field="file_date", confidence=0.8), replace(fact, confidence=0.35))


def values_in(field: str, value: str, language: str = "") -> list[str]:
    """The several values that one cell or property may list."""
    if field == "subject":
        return re.split(r"[;|]" if re.search(r"[;|]|--|\d", value) else ",", value)
    if FIELDS[field].kind is Kind.LANGUAGE:
        return re.split(r"[;,|/]", value)
    if field in ("publisher", "printer", "publication_place"):
        return re.split(r"[;|]", value)
    if FIELDS[field].kind is Kind.ACTOR:
        return split_names(value, language)
    return re.split(r"\|\||\^\^", value) if field in ("identifier", "isbn") else [value]


def field_facts(field: str, value: str, said: Declaration) -> Iterator[Fact]:
    return (fact for single in values_in(field, value, said.language) for fact in said.facts(field, single))


def labelled_facts(label: str, value: str, said: Declaration) -> Iterator[Fact]:
    label = label.lower()
    if label in _FILE_DATES:
        yield from (
            date_facts(value, said) if "created" in label else replace(said, confidence=0.6).facts("file_date", value)
        )
    elif label == "date":
        yield from date_facts(value, said)
    elif (field := labelled_field(label)) and field in FIELDS and not (field in ("title", "author") and is_junk(value)):
        yield from field_facts(field, value, said)


def office_facts(properties: Mapping[str, str], method: str, where: Evidence | None = None) -> Iterator[Fact]:
    """Properties that programs fill in unasked: they count only where the text agrees. The author is often a typist."""
    for field, confidence in (("title", 0.45), ("author", 0.4), ("subject", 0.45), ("file_date", 0.8)):
        value = properties.get(field, "")
        if field == "file_date" or not is_junk(value):
            yield from field_facts(field, value, Declaration(method, confidence, where=where))
