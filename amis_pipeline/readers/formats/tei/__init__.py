"""TEI P5 and P4, and teiCorpus."""

from pathlib import PurePosixPath

from amis_pipeline.core.document import Document
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.formats.tei.additions import take_additions
from amis_pipeline.readers.formats.tei.header import header_facts, member_facts
from amis_pipeline.readers.formats.tei.text import front_facts, text_blocks
from amis_pipeline.readers.opening.inclusion import Assembly, Files
from amis_pipeline.readers.opening.xml import Element
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.readers.text.assemble import from_blocks

MEDIA_TYPE = "application/tei+xml"


def described(root: Element) -> tuple[Element, list[Element]]:
    """The element whose header describes the document, and its members if it is a corpus."""
    members = root.xpath("TEI | TEI.2 | teiCorpus//TEI")
    if len(members) == 1 and root.find("text") is None:
        return members[0], []  # a corpus of one is that text
    return root, members


def declared_facts(root: Element, members: list[Element]) -> list[Fact]:
    """What the headers state. They are left without an earlier export's additions, whose facts come last."""
    additions = [addition.fact for header in root.findall("teiHeader")[:1] for addition in take_additions(header)]
    for header in (header for member in members for header in member.findall("teiHeader")):
        take_additions(header)
    return [*header_facts(root), *member_facts(members), *additions]


def read(source_file: SourceFile, settings: Settings) -> Document:
    assembly = Assembly(Files.of(source_file))
    root, members = described(assembly.parse(source_file.data, PurePosixPath(source_file.name).name))
    declared = [*declared_facts(root, members), *front_facts(root)]
    blocks = [block for holder in (root, *members) for block in text_blocks(holder)]
    return from_blocks(MEDIA_TYPE, blocks, declared, assembly.warnings)
