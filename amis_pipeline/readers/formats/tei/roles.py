"""Who did what, by the author, editor and respStmt elements of one part of a header."""

from collections.abc import Iterator
from dataclasses import dataclass

from amis_pipeline.bibliography.roles import role_field
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, table, widened
from amis_pipeline.readers.formats.tei.name_order import NAMES
from amis_pipeline.readers.formats.tei.wording import header_cue, in_one_language, kind_of, reading, text_language
from amis_pipeline.readers.opening.xml import Element, children

NO_ROLE = "none"  # a dedicatee, a funder or a former owner made nothing
# The lexicons' keys for the roles that only a header has, and the field of each.
_HEADER_ROLES = {"scribe_role": "scribe", "funder_role": NO_ROLE}
_NAMED_ROLES = ("addressee", "contributor", "printer", "publisher", NO_ROLE)


@dataclass(frozen=True)
class Responsibility:
    field: str | None  # None for a role that we do not know
    element: Element  # it holds the name
    role: str = ""  # as the header words it


def _field_by_name_or_trade(folded: str, language: str) -> str | None:
    if (named := table("role_names", language).get(folded.strip(" .:"))) in _NAMED_ROLES:
        return named
    if cue("printer_trade printer_lead", language).search(folded):
        return "printer"
    if cue("publisher_trade", language).search(folded):
        return "publisher"
    return None


def _field_of(role: str, language: str) -> str | None:
    """Editing a digital edition, or leading it, is a scholar's work. Encoding it is not."""
    folded, field = fold(role), role_field(role, language)
    consulted = widened(language)
    rest, is_digital = cue("digital_edition", consulted).subn("", folded)
    if is_digital and role_field(rest, language) in (None, "editor"):
        return "file_editor"
    if cue("scholar", consulted).search(folded):
        return "editor"
    # A "machine-readable version" is no translation.
    if cue("data_work" if field == "editor" else "data_work digital_words", consulted).search(folded):
        return "encoder"
    for key, own in _HEADER_ROLES.items():
        if cue(key, consulted).search(folded):
            return own
    return field or _field_by_name_or_trade(folded, consulted)


def _credits(statement: Element) -> Iterator[tuple[list[Element], list[Element]]]:
    """Each run of roles with its run of names. A respStmt may hold several, in either order."""
    members = list(children(statement, "resp", *NAMES))
    roles: list[Element] = []
    names: list[Element] = []
    for member in members:
        is_role = member.tag == "resp"
        if roles and names and is_role == (members[0].tag == "resp"):
            yield roles, names
            roles, names = [], []
        (roles if is_role else names).append(member)
    # Some write the name inside the sentence that gives the role.
    yield roles, names or [name for role in roles for name in children(role, *NAMES)]


def _of_statement(statement: Element, language: str) -> Iterator[Responsibility]:
    for roles, names in _credits(statement):
        role = " ".join(reading(element, NAMES) for element in in_one_language(roles))
        coded = (role_field(element.get("key") or element.get("ref") or "") for element in roles)
        worded = _field_of(role, language)
        # MARC has one code for both kinds of editor.
        field = worded if worded == "file_editor" else next(filter(None, coded), worded)
        for name in names:
            yield Responsibility(field or _field_of(kind_of(name, "role"), language), name, role)


def _of_author_or_editor(element: Element, language: str) -> Responsibility:
    inner = (name.get("role", "") for name in children(element, *NAMES))
    role = element.get("role") or next(inner, "")
    field = _field_of(role, language) or _field_of(kind_of(element, "role", "type"), language)
    # An editor with a role that we do not know is a contributor. An author with one is still the author.
    otherwise = "contributor" if role and element.tag == "editor" else element.tag
    return Responsibility(field or otherwise, element, role)


def responsibilities(holder: Element) -> Iterator[Responsibility]:
    language = text_language(holder)
    found: list[Responsibility] = []
    for element in children(holder, "author", "editor", "respStmt"):
        if element.tag == "respStmt":
            found += _of_statement(element, language)
        else:
            found.append(_of_author_or_editor(element, language))
    return (responsibility for responsibility in found if responsibility.field != NO_ROLE)


def is_doubted(element: Element) -> bool:
    """Whether the header has doubts about an attribution."""
    marked = (element, *children(element, *NAMES))
    if any(mark.get("cert") in ("low", "medium") or mark.get("evidence") == "conjecture" for mark in marked):
        return True
    said = " ".join(kind_of(mark, "role", "type") for mark in marked)
    words = reading(element)
    return bool(header_cue("attributed", element).search(fold(f"{said} {words}"))) or words.rstrip(" )]").endswith(
        (" ?", "(?", "[?")
    )
