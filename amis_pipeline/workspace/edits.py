"""What a curator types, read into a fact that the mapper can use."""

import re
from dataclasses import replace

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIELDS, FIRST_EDITION, SCOPED_LEVELS, Kind, Level
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.text import clean, match_key, squeeze

_LONGEST_VALUE = 5000
_TERM_ROOTS = {"genre": "literary-form", "script": "writing-system", "origin": "origin", "carrier": "carrier"}
_SCOPES = {Level.MANIFESTATION: rf"{FIRST_EDITION}|edition-[0-9]+", Level.DIGITAL_OBJECT: r"etext-[0-9]+"}
_OF_THE_OLD_VALUE = ("written", "labels", "iri", "forms")


def terms_for(field: str) -> dict[str, dict[str, str]]:
    """The concepts that a field may take, each with its labels."""
    from amis_pipeline.core.concept import lineage
    from amis_pipeline.graph.skos import vocabulary

    concepts = vocabulary()
    return {name: dict(c.labels) for name, c in concepts.items() if _TERM_ROOTS[field] in lineage(concepts, name)[1:]}


def read_value(field: str, text: str, language: str = "") -> tuple[str, dict[str, str]]:
    """The value as it is stored, and its details."""
    if field not in FIELDS:
        raise UsageError(f"there is no field {field!r}")
    text, kind = squeeze(clean(text)), FIELDS[field].kind
    if not text or len(text) > _LONGEST_VALUE:
        raise UsageError(f"a value must have between 1 and {_LONGEST_VALUE} characters")
    if kind is Kind.DATE:
        from amis_pipeline.dates import parse_date

        # A curator writes in their own language, which may not be the book's.
        if not (date := parse_date(text) or parse_date(text, language)):
            raise UsageError(f"“{text}” is not a date that amis can read; try 1830, 13 novembre 1830 or c. 1740")
        return date.edtf, {"written": text}
    if kind is Kind.LANGUAGE:
        if not (code := language_code(text)):
            raise UsageError(f"“{text}” is not a language; give its name or its ISO 639 code")
        return code, {}
    if kind is Kind.TERM:
        terms = terms_for(field)
        for name, labels in terms.items():
            if match_key(text) in map(match_key, (name, *labels.values())):
                return name, {}
        raise UsageError(f"“{text}” is not one of: {', '.join(terms)}")
    return text, {}


def edited(fact: Fact, value: str | None, field: str | None, scope: str | None, language: str = "") -> Fact:
    """The fact with another value, field or scope; None keeps what it has."""
    field = field or fact.field
    if field not in FIELDS:
        raise UsageError(f"there is no field {field!r}")
    level = FIELDS[field].level
    if scope is None:
        scope = fact.scope if level is fact.level else ""
    if scope and not (level in SCOPED_LEVELS and re.fullmatch(_SCOPES[level], scope)):
        raise UsageError(f"{field} cannot have the scope {scope!r}")
    if value in (None, fact.value) and FIELDS[field].kind is fact.spec.kind is not Kind.TERM and fact.value:
        return replace(fact, field=field, scope=scope)
    stored, details = read_value(field, fact.value if value is None else value, language)
    # Life dates and authority ids stay through a respelling, and not when the name becomes another's.
    from rapidfuzz.fuzz import token_set_ratio

    respelt = FIELDS[field].kind is fact.spec.kind and token_set_ratio(match_key(stored), match_key(fact.value)) >= 80
    kept = {name: detail for name, detail in fact.details.items() if respelt and name not in _OF_THE_OLD_VALUE}
    return replace(
        fact, field=field, scope=scope, value=stored, details=kept | details, suggested=fact.suggested or fact.value
    )
