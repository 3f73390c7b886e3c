"""Name-and-value metadata, as many formats keep it, and how far to trust it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.labels import labelled_field
from amis_pipeline.bibliography.people import split_names
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.fields import FIELDS, Kind
from amis_pipeline.core.text import fold

_JUNK = re.compile(
    r"\.[a-z]{2,4}$|[_\\]|^(?:microsoft|document|untitled|sans titre|sin titulo|scan|print|calibre|pandoc|python)"
    r"|^(?:admin\w*|user|owner|utilisateur|usuario|proprietaire|pc|hp|dell|author|title|auteur|autor)\W*\d*$"
    r"|^(?=\S*\d)(?=\S*[a-z])\S{6,}$"
)
_FIRST_DIGITAL_YEAR = "1990"
_FILE_DATES = ("created", "modified", "available", "online_date", "date.created", "date.modified")


def is_junk(value: str) -> bool:
    """A file name, an account's name or a program's default."""
    return bool(_JUNK.search(fold(value.strip())))


def date_facts(value: str, said: Declaration) -> Iterator[Fact]:
    """A file that gives one unexplained date means its own, unless the date is older than such files."""
    for fact in said.facts("publication_date", value):
        if fact.value < _FIRST_DIGITAL_YEAR:
            yield fact
        else:
            yield from (replace(fact, field="file_date", confidence=0.8), replace(fact, confidence=0.35))


def field_facts(field: str, value: str, said: Declaration) -> Iterator[Fact]:
    if field == "subject":
        values = re.split(r"[;|]" if re.search(r"[;|]|--|\d", value) else ",", value)
    elif FIELDS[field].kind is Kind.LANGUAGE:
        values = re.split(r"[;,|/]", value)
    elif field in ("publisher", "printer", "publication_place"):
        values = re.split(r"[;|]", value)
    else:
        values = split_names(value) if FIELDS[field].kind is Kind.ACTOR else [value]
    return (fact for single in values for fact in said.facts(field, single))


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
