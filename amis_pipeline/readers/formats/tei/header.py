"""What a teiHeader declares, part by part."""

from collections.abc import Iterator

from amis_pipeline.core.fact import Fact
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.contents import as_part
from amis_pipeline.readers.formats.tei.editions import is_of_a_files_time
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.events import event_facts
from amis_pipeline.readers.formats.tei.makers import maker_facts
from amis_pipeline.readers.formats.tei.plausibility import checked
from amis_pipeline.readers.formats.tei.profile import profile_facts
from amis_pipeline.readers.formats.tei.publication import publication_facts
from amis_pipeline.readers.formats.tei.sources import source_facts
from amis_pipeline.readers.formats.tei.titles import title_facts
from amis_pipeline.readers.formats.tei.wording import in_one_language, is_of_kind, prose
from amis_pipeline.readers.opening.xml import Element

_EVENTS = "standOff//event[not(ancestor::person)] | teiHeader//listEvent/event[not(ancestor::person)]"


def _file_description(description: Element) -> Iterator[Fact]:
    sources = [fact for source in description.findall("sourceDesc")[:1] for fact in source_facts(source)]
    yield from sources
    for statement in description.findall("titleStmt"):
        yield from title_facts(HeaderSection("titleStmt", trust.CERTAIN), statement)
    for statement in description.xpath("titleStmt | editionStmt"):
        yield from maker_facts(statement, sources)
    for statement in description.findall("publicationStmt"):
        yield from publication_facts(statement)
    for date in description.xpath("editionStmt/edition/date")[:1]:
        yield from filter(is_of_a_files_time, HeaderSection("editionStmt", trust.UNFAMILIAR).date("file_date", date))
    abstracts = [note for note in description.findall("notesStmt/note") if is_of_kind(note, "abstract")]
    for note in in_one_language(abstracts)[:1]:
        yield from HeaderSection("notesStmt", trust.LIKELY).facts("summary", note, prose(note))


def header_facts(root: Element) -> list[Fact]:
    facts = [fact for description in root.findall("teiHeader/fileDesc") for fact in _file_description(description)]
    facts += (fact for profile in root.findall("teiHeader//profileDesc") for fact in profile_facts(profile))
    facts += (fact for event in root.xpath(_EVENTS) for fact in event_facts(event))
    return checked(facts)


def member_facts(members: list[Element]) -> Iterator[Fact]:
    """Each member of a teiCorpus is a part of it."""
    for number, member in enumerate(members, 1):
        yield from as_part(header_facts(member), number, [])
