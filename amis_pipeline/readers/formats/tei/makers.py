"""The people of a titleStmt, or of the file's own editionStmt: who made the text, the book and the file."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIELDS, Level
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.matching import same_name
from amis_pipeline.core.text import fold
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.roles import Responsibility, responsibilities
from amis_pipeline.readers.formats.tei.wording import header_cue, reading
from amis_pipeline.readers.opening.xml import Element

# Before this year, the scholar who annotated a printing is not one of those who made its file.
_FIRST_YEAR_OF_LIVING_SCHOLARS = 1950
_PLACE_ATTRIBUTES = ("where", "place")


def _is_a_publisher(credit: Responsibility) -> bool:
    """French "éditeur" and Spanish "editor" also mean a publisher, who has a town or is a firm."""
    has_a_town = any(name in credit.element.attrib for name in _PLACE_ATTRIBUTES)
    is_a_firm = header_cue("firm publisher_trade", credit.element).search(
        fold(reading(credit.element, ("affiliation",)))
    )
    return credit.element.tag == "editor" and not credit.role and (has_a_town or bool(is_a_firm))


def _publisher(section: HeaderSection, element: Element) -> Iterator[Fact]:
    section = replace(section, confidence=trust.UNFAMILIAR, stage="publication-statement")
    yield from section.facts("publisher", element, reading(element) or element.get("name", ""))
    for name in _PLACE_ATTRIBUTES:
        yield from section.facts("publication_place", element, element.get(name, ""))


def _edited_the_book(credit: Responsibility, sources: Sequence[Fact]) -> bool:
    if not any(fact.level is Level.MANIFESTATION for fact in sources):
        return False
    years = [year_of(fact.value) or 0 for fact in sources if fact.field == "publication_date" and not fact.scope]
    is_recent = bool(years) and min(years) >= _FIRST_YEAR_OF_LIVING_SCHOLARS
    roles = header_cue("prefacing annotating" if is_recent else "prefacing", credit.element)
    return bool(roles.search(fold(credit.role)))


def _editors(section: HeaderSection, credit: Responsibility, sources: Sequence[Fact]) -> Iterator[Fact]:
    """The titleStmt describes the file, so its editor edited the book only if a source or the role says so."""
    for editor in section.at_most(trust.LIKELY).people("editor", credit.element):
        if any(fact.field in ("editor", "translator") and same_name(fact.value, editor.value) for fact in sources):
            continue
        if _edited_the_book(credit, sources):
            yield editor
        else:
            yield replace(editor, field="file_editor")
            yield replace(editor, confidence=trust.WEAK)


def _credited(section: HeaderSection, credit: Responsibility, sources: Sequence[Fact]) -> Iterable[Fact]:
    if _is_a_publisher(credit):
        return _publisher(section, credit.element)
    if credit.field == "editor":
        return _editors(section, credit, sources)
    if credit.field is None or (credit.field == "contributor" and not sources):
        return section.at_most(trust.UNFAMILIAR).people("encoder", credit.element, credit.role)
    if FIELDS[credit.field].level is Level.DIGITAL_OBJECT:
        return section.people(credit.field, credit.element, credit.role)
    if section.method != "titleStmt":
        return []
    if credit.field in ("contributor", "publisher"):  # of the file, perhaps
        return section.at_most(trust.WEAK).people(credit.field, credit.element, credit.role)
    return section.people(credit.field, credit.element)


def maker_facts(statement: Element, sources: Sequence[Fact]) -> Iterator[Fact]:
    section = HeaderSection(statement.tag, trust.CERTAIN)
    for credit in responsibilities(statement):
        yield from _credited(section, credit, sources)
    for principal in statement.findall("principal"):
        yield from section.at_most(trust.LIKELY).people("file_editor", principal)
