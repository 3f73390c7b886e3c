"""TEI P5 and P4, and teiCorpus."""

from amis_pipeline.core.document import Document
from amis_pipeline.core.parcel import Parcel
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.assemble import from_blocks
from amis_pipeline.readers.tei.header import header_facts, member_facts
from amis_pipeline.readers.tei.text import front_facts, text_blocks
from amis_pipeline.readers.xml import parse_xml


def read(parcel: Parcel, settings: Settings) -> Document:
    root = parse_xml(parcel.data)
    members = root.xpath("TEI | TEI.2 | teiCorpus//TEI")
    if len(members) == 1 and root.find("text") is None:
        root, members = members[0], []  # a corpus of one is that text
    declared = [*header_facts(root), *member_facts(members), *front_facts(root)]
    blocks = [block for holder in (root, *members) for block in text_blocks(holder)]
    return from_blocks("application/tei+xml", blocks, declared)
