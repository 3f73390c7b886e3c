"""What a curator types, read into a fact that the mapper can use."""

import re
from dataclasses import replace

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import Fact, node_of_spelling
from amis_pipeline.core.fields import FIELDS, FIRST_EDITION, SCOPED_LEVELS, Kind, Level
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.matching import is_respelling
from amis_pipeline.core.nodes import keeps_its_node, on_node
from amis_pipeline.core.parts import FIRST_LINE, PART_FIELDS, is_part_scope
from amis_pipeline.core.text import clean, match_key, squeeze

_LONGEST_VALUE = 5000
_TERM_ROOTS = {"genre": "literary-form", "script": "writing-system", "origin": "origin", "carrier": "carrier"}
_SCOPES = {Level.MANIFESTATION: rf"{FIRST_EDITION}|edition-[0-9]+", Level.DIGITAL_OBJECT: r"etext-[0-9]+"}
_OF_THE_OLD_VALUE = ("written", "labels", "iri", "forms")
_OF_THE_MENTION = ("count", "role")


def terms_for(field: str) -> dict[str, dict[str, str]]:
    """The concepts that a field may take, each with its labels."""
    from amis_pipeline.core.concept import lineage
    from amis_pipeline.graph.skos import vocabulary

    concepts = vocabulary()
    return {name: dict(c.labels) for name, c in concepts.items() if _TERM_ROOTS[field] in lineage(concepts, name)[1:]}


def _read_actor(text: str) -> tuple[str, dict[str, str]]:
    """A curator tells namesakes apart by writing "Jean Morel (1830-1900)" or "Jean Morel viaf:123"."""
    from amis_pipeline.bibliography.identifiers import authority_iris
    from amis_pipeline.bibliography.people import without_life

    name = " ".join(word for word in text.split() if not authority_iris(word))
    undated, birth, death = without_life(name)
    name = squeeze(undated).strip(" ,") if birth or death else name
    if not name or name == text:
        return text, {}
    details = {"birth": birth, "death": death, "same_as": "\n".join(authority_iris(text)), "written": text}
    return name, {key: detail for key, detail in details.items() if detail}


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
    return _read_actor(text) if kind is Kind.ACTOR else (text, {})


def _may_have(field: str, scope: str) -> bool:
    level = FIELDS[field].level
    if is_part_scope(scope):
        return field in PART_FIELDS
    return level in SCOPED_LEVELS and bool(re.fullmatch(_SCOPES[level], scope))


def _kept_scope(fact: Fact, field: str) -> str:
    return fact.scope if _may_have(field, fact.scope) else ""


def edited(fact: Fact, value: str | None, field: str | None, scope: str | None, language: str = "") -> Fact:
    """The fact with another value, field or scope; None keeps what it has."""
    field = field or fact.field
    if field not in FIELDS:
        raise UsageError(f"there is no field {field!r}")
    scope = _kept_scope(fact, field) if scope is None else scope
    if scope and not _may_have(field, scope):
        raise UsageError(f"{field} cannot have the scope {scope!r}")
    if value in (None, fact.value) and FIELDS[field].kind is fact.spec.kind is not Kind.TERM and fact.value:
        return replace(fact, field=field, scope=scope)
    stored, details = read_value(field, fact.value if value is None else value, language)
    if FIELDS[field].kind is Kind.PLACE and "same_as" in fact.details:
        from amis_pipeline.names.gazetteer import place_details

        details = place_details(stored)
    typed = replace(
        fact, field=field, scope=scope, value=stored, details=details, suggested=fact.suggested or fact.value
    )
    if not keeps_its_node(fact, typed):
        return on_node(replace(typed, details={**impersonal(fact).details, **details}), node_of_spelling(stored))
    # Life dates and authority ids stay through a respelling.
    kept = {name: detail for name, detail in fact.details.items() if name not in _OF_THE_OLD_VALUE}
    if FIRST_LINE in kept and not is_respelling(fact.value, stored):
        del kept[FIRST_LINE]  # the part has been given a title
    ids = "\n".join(dict.fromkeys(fact.actor.ids + typed.actor.ids))
    return replace(typed, details=kept | details | ({"same_as": ids} if ids else {}))


def impersonal(fact: Fact) -> Fact:
    """Without what was known of the one it named."""
    return replace(fact, details={name: fact.details[name] for name in _OF_THE_MENTION if name in fact.details})
