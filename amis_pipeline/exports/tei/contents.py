"""A volume's parts, as one list in the header's notesStmt."""

from collections.abc import Iterator

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import Kind
from amis_pipeline.core.parts import FIRST_LINE, INCIPIT, Part, parts_of
from amis_pipeline.exports.item import Item
from amis_pipeline.exports.markup import Element
from amis_pipeline.exports.tei.elements import TEI, Writer, references, when
from amis_pipeline.readers.formats.tei.exported_contents import DOUBT, FIRST_LINE_TYPE, NOTE_TYPE
from amis_pipeline.readers.formats.tei.marks import CERTAIN

_TAGS = {Kind.ACTOR: "name", Kind.PLACE: "placeName", Kind.TERM: "term"}


def _figure(fact: Fact) -> str:
    is_a_persons = fact.suggested or fact.stage == "curator"
    return f"{CERTAIN if is_a_persons else fact.confidence:.3g}"


def _statement(fact: Fact, writer: Writer) -> Element:
    if fact.field == "author":
        return TEI("author", fact.value, n=_figure(fact), ref=references(fact), cert=DOUBT if fact.is_doubtful else "")
    if fact.spec.kind is Kind.DATE:
        return TEI("date", fact.value, n=_figure(fact), type=fact.field, **when(fact.value))
    tag = _TAGS.get(fact.spec.kind, "note")
    return TEI(tag, writer.text(fact), n=_figure(fact), type=fact.field, ref="" if tag == "note" else references(fact))


def _citation(part: Part, writer: Writer) -> Iterator[Element]:
    entry, is_first_line = part.entry, FIRST_LINE in part.entry.details
    yield TEI("title", entry.value, level="a", n=_figure(entry), type=FIRST_LINE_TYPE if is_first_line else "")
    if INCIPIT in entry.details:
        yield TEI("note", entry.details[INCIPIT], type=FIRST_LINE_TYPE)
    yield from (_statement(fact, writer) for fact in part.facts)


def contents_note(item: Item, language: str) -> Element | None:
    writer = Writer(language, plain=False)
    citations = [TEI("bibl", _citation(part, writer)) for part in parts_of(item.record.facts)]
    return TEI("note", TEI("listBibl", citations), type=NOTE_TYPE) if citations else None
