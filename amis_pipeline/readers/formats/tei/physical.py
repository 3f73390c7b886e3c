"""A physDesc: what a copy is made of, its size and state, and the hands that wrote it."""

from collections.abc import Iterator

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import table
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.names import listed_person, pointed_at
from amis_pipeline.readers.formats.tei.wording import header_cue, in_one_language, is_of_kind, prose, reading, says
from amis_pipeline.readers.opening.xml import Element

_MEASURES = "(physDesc/objectDesc//dimensions[not(ancestor::layoutDesc)])[1]/*"


def _materials(support: Element, section: HeaderSection) -> Iterator[Fact]:
    """A support is often described by its format or its number of leaves, and neither is a material."""
    for element in in_one_language(support.findall(".//material")):
        if reading(element) and not says(element, "book_format printed_copy"):
            yield from section.facts("material", element)
            return
    described = reading(support.find("support"))
    if found := header_cue("writing_material", support).search(fold(described)):
        yield from section.facts("material", support, described[found.start() : found.end()])
    elif coded := table("material_codes").get(fold(support.get("material", ""))):
        yield from section.facts("material", support, coded)
    elif header_cue("writing_material", support).fullmatch(fold(support.get("material", ""))):
        yield from section.facts("material", support, support.get("material"))


def _sizes(description: Element, section: HeaderSection) -> Iterator[Fact]:
    for measure in description.xpath(_MEASURES):
        unit = measure.get("unit") or measure.getparent().get("unit", "")
        if amount := measure.get("quantity") or reading(measure):
            yield from section.facts("size", measure, f"{measure.tag} {amount} {unit if amount[-1].isdigit() else ''}")
    for support in description.findall("physDesc//supportDesc")[:1]:
        wording = reading(support)
        if found := header_cue("book_format", support).search(fold(wording)):
            yield from section.at_most(trust.LIKELY).facts("size", support, wording[found.start() : found.end()])


def _scribes(hand: Element, section: HeaderSection) -> Iterator[Fact]:
    entry = pointed_at(hand, "scribeRef")
    if entry is not None and entry.tag == "person":
        yield from section.facts("scribe", hand, listed_person(entry).name)
    for name in hand.xpath(".//persName | .//name"):
        if is_of_kind(name, "scribe_role", "role", "type"):
            yield from section.people("scribe", name)


def physical_facts(description: Element, is_manuscript: bool) -> Iterator[Fact]:
    section = HeaderSection("msDesc", trust.CITED)
    for support in description.findall("physDesc//supportDesc"):
        yield from _materials(support, section)
    for condition in in_one_language(description.findall("physDesc/objectDesc//condition")):
        yield from section.facts("condition", condition, prose(condition))
    yield from _sizes(description, section)
    for hand in in_one_language(description.xpath("physDesc/handDesc/handNote | physDesc/handDesc[not(handNote)]")):
        yield from section.facts("hand", hand, prose(hand))
        if is_manuscript:
            yield from _scribes(hand, section.at_most(trust.LIKELY) if hand.get("scope") == "minor" else section)
