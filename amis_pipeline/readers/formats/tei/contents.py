"""The texts that a header lists: the items of a manuscript, or the members of a corpus."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.parts import INCIPIT, PART_FIELDS, as_entry, part_scope
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.roles import responsibilities
from amis_pipeline.readers.formats.tei.titles import title_facts
from amis_pipeline.readers.formats.tei.wording import prose, reading
from amis_pipeline.readers.opening.xml import Element

_ITEMS = "(. | msPart)/msContents/*[self::msItem or self::msItemStruct]"
_OF_AN_ITEM = ("author", "translator", "addressee", "scribe")
_ITEM_OF_THE_WHOLE = 0.9


def _languages(holder: Element, section: HeaderSection) -> Iterator[Fact]:
    for language in holder.findall("textLang")[:1]:
        yield from section.at_most(trust.LIKELY).facts(
            "language", language, language.get("mainLang") or reading(language)
        )


def _item_facts(item: Element, section: HeaderSection) -> Iterator[Fact]:
    for holder in (item, *item.findall("bibl")[:1]) if item.find("title") is None else (item,):
        yield from title_facts(section, holder)
        for credit in responsibilities(holder):
            if credit.field in _OF_AN_ITEM:
                yield from section.people(credit.field, credit.element)
    yield from _languages(item, section)


def _entry(facts: list[Fact], scope: str, first_line: list[Fact]) -> Fact | None:
    title = next((fact for fact in facts if fact.field == "title" and fact.confidence > trust.WEAK), None)
    if title is None:
        return as_entry(first_line[0], scope, is_first_line=True) if first_line else None
    entry = as_entry(title, scope, is_first_line=False)
    return replace(entry, details={**entry.details, INCIPIT: first_line[0].value}) if first_line else entry


def as_part(facts: list[Fact], number: int, first_line: list[Fact]) -> Iterator[Fact]:
    """What is said of one text, as said of a part of the whole. A part needs a title or a first line."""
    scope = part_scope(number)
    if entry := _entry(facts, scope, first_line):
        yield entry
        yield from (replace(fact, scope=scope) for fact in facts if fact.field in PART_FIELDS and not fact.scope)


def contents_facts(description: Element) -> Iterator[Fact]:
    section = HeaderSection("msDesc", trust.CITED)
    second = replace(section, confidence=_ITEM_OF_THE_WHOLE, stage="source")
    for contents in description.findall("msContents"):
        yield from _languages(contents, second)
        for summary in contents.findall("summary"):
            yield from section.at_most(trust.LIKELY).facts("summary", summary, prose(summary))
    items = description.xpath(_ITEMS)
    if len(items) == 1:
        yield from _item_facts(items[0], second)
        return
    for number, item in enumerate(items, 1):
        facts = list(_item_facts(item, section))
        if rubric := [] if item.find("title") is not None else item.findall("rubric")[:1]:
            facts += section.at_most(trust.LIKELY).facts("title", rubric[0])
        yield from as_part(facts, number, list(section.each("contains", item, "incipit[1]")))
        yield from (fact for fact in facts if fact.field == "scribe")
