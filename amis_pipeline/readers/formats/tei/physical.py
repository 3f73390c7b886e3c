"""A physDesc: what a copy is made of, its size and state, and the hands that wrote it."""

from collections.abc import Iterator

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import table
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.elements import Part
from amis_pipeline.readers.formats.tei.names import listed_person, pointed_at
from amis_pipeline.readers.formats.tei.wording import header_cue, in_one_language, is_of_kind, prose, reading, says
from amis_pipeline.readers.opening.xml import Element

_MEASURES = "(physDesc/objectDesc//dimensions[not(ancestor::layoutDesc)])[1]/*"


def _materials(support: Element, part: Part) -> Iterator[Fact]:
    """A support is often described by its format or its number of leaves, and neither is a material."""
    for element in in_one_language(support.findall(".//material")):
        if reading(element) and not says(element, "book_format printed_copy"):
            yield from part.facts("material", element)
            return
    described = reading(support.find("support"))
    if found := header_cue("writing_material", support).search(fold(described)):
        yield from part.facts("material", support, described[found.start() : found.end()])
    elif coded := table("material_codes").get(fold(support.get("material", ""))):
        yield from part.facts("material", support, coded)
    elif header_cue("writing_material", support).fullmatch(fold(support.get("material", ""))):
        yield from part.facts("material", support, support.get("material"))


def _sizes(description: Element, part: Part) -> Iterator[Fact]:
    for measure in description.xpath(_MEASURES):
        unit = measure.get("unit") or measure.getparent().get("unit", "")
        if amount := measure.get("quantity") or reading(measure):
            yield from part.facts("size", measure, f"{measure.tag} {amount} {unit if amount[-1].isdigit() else ''}")
    for support in description.findall("physDesc//supportDesc")[:1]:
        wording = reading(support)
        if found := header_cue("book_format", support).search(fold(wording)):
            yield from part.at_most(trust.LIKELY).facts("size", support, wording[found.start() : found.end()])


def _scribes(hand: Element, part: Part) -> Iterator[Fact]:
    entry = pointed_at(hand, "scribeRef")
    if entry is not None and entry.tag == "person":
        yield from part.facts("scribe", hand, listed_person(entry).name)
    for name in hand.xpath(".//persName | .//name"):
        if is_of_kind(name, "scribe_role", "role", "type"):
            yield from part.people("scribe", name)


def physical_facts(description: Element, is_manuscript: bool) -> Iterator[Fact]:
    part = Part("msDesc", trust.CITED)
    for support in description.findall("physDesc//supportDesc"):
        yield from _materials(support, part)
    for condition in in_one_language(description.findall("physDesc/objectDesc//condition")):
        yield from part.facts("condition", condition, prose(condition))
    yield from _sizes(description, part)
    for hand in in_one_language(description.xpath("physDesc/handDesc/handNote | physDesc/handDesc[not(handNote)]")):
        yield from part.facts("hand", hand, prose(hand))
        if is_manuscript:
            yield from _scribes(hand, part.at_most(trust.LIKELY) if hand.get("scope") == "minor" else part)
