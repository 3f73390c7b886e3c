"""Word documents (DOCX)."""

from collections.abc import Iterator

from amis_pipeline.core.document import Document
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.formats.word_processing import word_document
from amis_pipeline.readers.opening.archives import Archive
from amis_pipeline.readers.opening.xml import Element, attribute, text_of
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.readers.text.assemble import Block

MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_MARKS = {"br": "\n", "cr": "\n", "tab": " ", "noBreakHyphen": "-"}
_PROPERTIES = {"title": "title", "author": "creator", "subject": "keywords", "file_date": "created"}


def _value(parent: Element, path: str) -> str:
    found = parent.find(path)
    return "" if found is None else attribute(found, "val")


def _paragraphs(body: Element, styles: dict[str, Element]) -> Iterator[tuple[Block, str]]:
    for number, paragraph in enumerate(body.xpath(".//p[not(ancestor::Fallback)]"), 1):
        runs = paragraph.xpath("r | *[not(self::del or self::moveFrom)]/r | sdt/sdtContent/r")
        text = "".join(
            (mark.text or "") if mark.tag == "t" else _MARKS.get(mark.tag, "") for run in runs for mark in run
        )
        style = styles.get(_value(paragraph, "pPr/pStyle"), paragraph)
        size = _value(paragraph, "r/rPr/sz") or _value(style, "rPr/sz")
        points = int(size) / 2 if size.isdecimal() else 11.0
        yield Block(text, xpath=f"(//w:p)[{number}]", type_size=points), _value(style, "name")


def read(source_file: SourceFile, settings: Settings) -> Document:
    archive = Archive(source_file.data)
    styles = archive.xml("word/styles.xml").findall("style") if "word/styles.xml" in archive.names else []
    body = archive.xml(min(name for name in archive.names if name.startswith("word/document")))
    core = archive.xml("docProps/core.xml") if "docProps/core.xml" in archive.names else None
    properties = {} if core is None else {field: text_of(core.find(tag)) for field, tag in _PROPERTIES.items()}
    return word_document(MEDIA_TYPE, _paragraphs(body, {attribute(s, "styleId"): s for s in styles}), properties)
