"""What DOCX and ODT share: paragraph styles that name a role, and weak file properties."""

import re
from collections.abc import Iterable, Iterator, Mapping

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.core.document import Document
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.structure import Role, Tag
from amis_pipeline.readers.text.assemble import Block, from_blocks
from amis_pipeline.readers.text.properties import field_facts, is_junk, office_facts

_STYLED_FIELDS = ("title", "subtitle", "author")
_HEADING_STYLE = re.compile(r"heading(?: |_20_)?([1-9])")  # the built-in style's own name, in any language
_OPENING_PARAGRAPHS = 30
_STYLED, _STYLED_IN_CAPITALS = 0.85, 0.55  # the title-page stage restores case


def _styled_facts(field: str, opening: list[tuple[Block, str]]) -> Iterator[Fact]:
    """From the paragraphs whose style is named after a field. Only authors may be several."""
    for block, style in opening:
        if style == field and not is_junk(block.text):
            confidence = _STYLED_IN_CAPITALS if block.text.isupper() else _STYLED
            said = Declaration("paragraph-style", confidence, where=Evidence("", xpath=block.xpath), stage="markup")
            yield from field_facts(field, block.text, said)
            if field != "author":
                return


def word_document(media_type: str, paragraphs: Iterable[tuple[Block, str]], properties: Mapping[str, str]) -> Document:
    """`paragraphs` pairs each block with the name of its style."""
    styled = [(block, style.lower()) for block, style in paragraphs if block.text.strip()]
    for block, style in styled:
        if heading := _HEADING_STYLE.fullmatch(style):
            block.tags = (Tag(Role.HEADING, level=int(heading[1])),)
    declared = list(office_facts(properties, "file-properties"))
    for field in _STYLED_FIELDS:
        declared += _styled_facts(field, styled[:_OPENING_PARAGRAPHS])
    return from_blocks(media_type, (block for block, _ in styled), declared)
