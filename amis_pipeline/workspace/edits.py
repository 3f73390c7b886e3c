"""What a curator types, read into a fact that the mapper can use."""

import re
from dataclasses import dataclass, replace

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import Fact, node_of_spelling
from amis_pipeline.core.fields import FIELDS, FIRST_EDITION, SCOPED_LEVELS, Kind, Level
from amis_pipeline.core.interval import from_edtf, year_of
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.matching import is_respelling
from amis_pipeline.core.nodes import keeps_its_node, on_node
from amis_pipeline.core.parts import FIRST_LINE, PART_FIELDS, is_part_scope
from amis_pipeline.core.text import clean, match_key, squeeze

_LONGEST_VALUE = 5000
_TERM_ROOTS = {"genre": "literary-form", "script": "writing-system", "origin": "origin", "carrier": "carrier"}
_SCOPES = {Level.MANIFESTATION: rf"{FIRST_EDITION}|edition-[0-9]+", Level.DIGITAL_OBJECT: r"etext-[0-9]+"}
_WEB_ADDRESS = re.compile(r"""https?://[\w.-]+/[^\s<>"{}|\\^`\[\]]+""")
_OF_THE_OLD_VALUE = ("written", "labels", "iri", "forms")
_OF_THE_MENTION = ("count", "role")


@dataclass(frozen=True)
class AuthorityData:
    """What tells an actor from its namesakes, as a curator types it."""

    birth: str = ""
    death: str = ""
    ids: tuple[str, ...] = ()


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


def _read_date(text: str, language: str = "") -> str:
    from amis_pipeline.dates import parse_date

    # A curator writes in their own language, which may not be the book's.
    if not (date := parse_date(text) or parse_date(text, language)):
        raise UsageError(f"“{text}” is not a date that amis can read; try 1830, 13 novembre 1830 or c. 1740")
    return date.edtf


def _read_language(text: str) -> str:
    if not (code := language_code(text)):
        raise UsageError(f"“{text}” is not a language; give its name or its ISO 639 code")
    return code


def _read_term(field: str, text: str) -> str:
    terms = terms_for(field)
    for name, labels in terms.items():
        if match_key(text) in map(match_key, (name, *labels.values())):
            return name
    raise UsageError(f"“{text}” is not one of: {', '.join(terms)}")


def read_value(field: str, text: str, language: str = "") -> tuple[str, dict[str, str]]:
    """The value as it is stored, and its details."""
    if field not in FIELDS:
        raise UsageError(f"there is no field {field!r}")
    text = squeeze(clean(text))
    if not text or len(text) > _LONGEST_VALUE:
        raise UsageError(f"a value must have between 1 and {_LONGEST_VALUE} characters")
    match FIELDS[field].kind:
        case Kind.DATE:
            return _read_date(text, language), {"written": text}
        case Kind.LANGUAGE:
            return _read_language(text), {}
        case Kind.TERM:
            return _read_term(field, text), {}
        case Kind.ACTOR:
            return _read_actor(text)
    return text, {}


def _read_life_date(text: str) -> str:
    text = squeeze(text)
    return text if not text or from_edtf(text) else _read_date(text)


def _read_id(text: str) -> list[str]:
    from amis_pipeline.bibliography.identifiers import authority_iris

    if iris := authority_iris(text):
        return iris
    if _WEB_ADDRESS.fullmatch(text):
        return [text]
    raise UsageError(f"“{text}” is not an authority id; write its address, or viaf:123 or wikidata:Q123")


def _read_life_dates(data: AuthorityData) -> tuple[str, str]:
    birth, death = _read_life_date(data.birth), _read_life_date(data.death)
    born, died = year_of(birth), year_of(death)
    if born is not None and died is not None and died < born:
        raise UsageError("the death comes before the birth")
    return birth, death


def with_authority_data(fact: Fact, data: AuthorityData | None) -> Fact:
    """The same actor, on the same node, with these life dates and ids in place of its own."""
    if data is None:
        return fact
    if fact.spec.kind is not Kind.ACTOR:
        raise UsageError("only a person or a body has life dates and authority ids")
    birth, death = _read_life_dates(data)
    ids = [iri for text in data.ids if text.strip() for iri in _read_id(text.strip())]
    details = {**fact.details, "birth": birth, "death": death, "same_as": "\n".join(dict.fromkeys(ids))}
    details.pop("written", None)
    kept = {name: detail for name, detail in details.items() if detail}
    return replace(fact, details=kept, suggested=fact.suggested or fact.value)


def _may_have(field: str, scope: str) -> bool:
    level = FIELDS[field].level
    if is_part_scope(scope):
        return field in PART_FIELDS
    return level in SCOPED_LEVELS and bool(re.fullmatch(_SCOPES[level], scope))


def _respelt(before: Fact, typed: Fact) -> Fact:
    """Life dates and authority ids stay through a respelling."""
    kept = {name: detail for name, detail in before.details.items() if name not in _OF_THE_OLD_VALUE}
    if FIRST_LINE in kept and not is_respelling(before.value, typed.value):
        del kept[FIRST_LINE]  # the part has been given a title
    details = kept | dict(typed.details)
    if ids := dict.fromkeys(before.actor.ids + typed.actor.ids):
        details["same_as"] = "\n".join(ids)
    return replace(typed, details=details)


def _checked_scope(fact: Fact, field: str, scope: str | None) -> str:
    if field not in FIELDS:
        raise UsageError(f"there is no field {field!r}")
    if scope is None:
        return fact.scope if _may_have(field, fact.scope) else ""
    if scope and not _may_have(field, scope):
        raise UsageError(f"{field} cannot have the scope {scope!r}")
    return scope


def edited(fact: Fact, value: str | None, field: str | None, scope: str | None, language: str = "") -> Fact:
    """The fact with another value, field or scope; None keeps what it has."""
    field = field or fact.field
    scope = _checked_scope(fact, field, scope)
    kind = FIELDS[field].kind
    text = fact.value if value is None else value
    if text and text == fact.value and kind is fact.spec.kind is not Kind.TERM:
        return replace(fact, field=field, scope=scope)
    stored, details = read_value(field, text, language)
    if kind is Kind.PLACE and "same_as" in fact.details:
        from amis_pipeline.names.gazetteer import place_details

        details = place_details(stored)
    typed = replace(
        fact, field=field, scope=scope, value=stored, details=details, suggested=fact.suggested or fact.value
    )
    if keeps_its_node(fact, typed):
        return _respelt(fact, typed)
    return on_node(replace(typed, details={**impersonal(fact).details, **details}), node_of_spelling(stored))


def impersonal(fact: Fact) -> Fact:
    """Without what was known of the one it named."""
    return replace(fact, details={name: fact.details[name] for name in _OF_THE_MENTION if name in fact.details})
