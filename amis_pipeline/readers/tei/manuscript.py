"""An msDesc: one physical copy, most often a manuscript."""

from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.core.fact import Fact
from amis_pipeline.readers.tei.elements import Part, responsibilities
from amis_pipeline.readers.xml import Element, text_of


def _sizes(description: Element, part: Part) -> Iterator[Fact]:
    for measure in description.xpath("(physDesc//dimensions)[1]/*"):
        unit = measure.get("unit") or measure.getparent().get("unit", "")
        if amount := measure.get("quantity") or text_of(measure):
            yield from part.facts("size", measure, f"{measure.tag} {amount} {unit}")


def manuscript_facts(description: Element) -> Iterator[Fact]:
    part = Part("msDesc", 0.95)
    is_printed = description.xpath("physDesc/typeDesc | msContents//imprint | msContents//docImprint")
    if not is_printed:
        yield from part.facts("carrier", next(iter(description), description), "manuscript")
    for identifier in description.findall("msIdentifier"):
        keeper = [text_of(identifier.find(tag)) for tag in ("repository", "institution", "settlement")]
        yield from part.facts("library", identifier, ", ".join(filter(None, keeper)))
        yield from part.each("shelfmark", identifier, "idno[1]")
    items = description.findall("msContents/msItem")
    second = replace(part, confidence=0.9, stage="source")
    if len(items) == 1:
        yield from second.titles(items[0])
        for field, element, _ in responsibilities(items[0]):
            if field in ("author", "translator"):
                yield from second.people(field, element)
    else:
        yield from part.each("contains", description, "msContents/msItem/title[1]")
    for support in description.findall("physDesc//supportDesc"):
        named = list(part.each("material", support, ".//material"))
        yield from named or part.facts("material", support, support.get("material") or text_of(support.find("support")))
    yield from part.each("condition", description, "physDesc//condition")
    yield from _sizes(description, part)
    for date in description.xpath("(.//origDate | history/origin//date | history/origin[@when or @notBefore])")[:1]:
        yield from part.date("production_date", date)
    for place in description.xpath("(.//origPlace | history/origin//placeName)")[:1]:
        yield from part.place("production_place", place)
