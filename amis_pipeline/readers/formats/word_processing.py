"""What DOCX and ODT share: paragraph styles that name a role, and weak file properties."""

import re
from collections.abc import Iterable, Mapping

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.core.document import Document
from amis_pipeline.core.fact import Evidence
from amis_pipeline.core.structure import Role, Tag
from amis_pipeline.readers.text.assemble import Block, from_blocks
from amis_pipeline.readers.text.properties import field_facts, is_junk, office_facts

_STYLED_FIELDS = ("title", "subtitle", "author")
_HEADING_STYLE = re.compile(r"heading(?: |_20_)?([1-9])")  # the built-in style's own name, in any language


def word_document(media_type: str, paragraphs: Iterable[tuple[Block, str]], properties: Mapping[str, str]) -> Document:
    """`paragraphs` pairs each block with the name of its style."""
    styled = [(block, style.lower()) for block, style in paragraphs if block.text.strip()]
    for block, style in styled:
        if heading := _HEADING_STYLE.fullmatch(style):
            block.tags = (Tag(Role.HEADING, level=int(heading[1])),)
    declared = list(office_facts(properties, "file-properties"))
    for field in _STYLED_FIELDS:
        blocks = [block for block, style in styled[:30] if style == field and not is_junk(block.text)]
        for block in blocks if field == "author" else blocks[:1]:
            confidence = 0.55 if block.text.isupper() else 0.85  # the title-page stage restores case
            said = Declaration("paragraph-style", confidence, where=Evidence("", xpath=block.xpath), stage="markup")
            declared += field_facts(field, block.text, said)
    return from_blocks(media_type, (block for block, _ in styled), declared)
