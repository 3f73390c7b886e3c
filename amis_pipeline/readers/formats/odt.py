"""OpenDocument texts (ODT)."""

import re
from collections.abc import Iterator

from amis_pipeline.core.document import Document
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.formats.word_processing import word_document
from amis_pipeline.readers.opening.archives import Archive
from amis_pipeline.readers.opening.xml import Element, attribute, text_of
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.readers.text.assemble import Block

MEDIA_TYPE = "application/vnd.oasis.opendocument.text"
_MARKS = {"line-break": "\n", "tab": " ", "s": " ", "note": "", "annotation": "", "frame": ""}
_PROPERTIES = {"title": "title", "author": "initial-creator", "subject": "keyword", "file_date": "creation-date"}


def _wording(element: Element) -> str:
    inner = ((_MARKS[child.tag] if child.tag in _MARKS else _wording(child)) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(inner)


def _paragraphs(content: Element, styles: dict[str, Element]) -> Iterator[tuple[Block, str]]:
    outside_notes = "[not(ancestor::note or ancestor::annotation or ancestor::tracked-changes)]"
    for number, paragraph in enumerate(content.xpath(f"body//*[self::p or self::h]{outside_notes}"), 1):
        name = attribute(paragraph, "style-name")
        parent = attribute(styles[name], "parent-style-name") if name in styles else ""
        formats = (e for key in (name, parent) if key in styles for e in styles[key].findall("text-properties"))
        sizes = (re.fullmatch(r"(\d+(?:\.\d+)?)pt", attribute(e, "font-size")) for e in formats)
        points = next((float(size[1]) for size in sizes if size), 12.0)
        block = Block(_wording(paragraph), xpath=f"(//text:p | //text:h)[{number}]", type_size=points)
        # Direct formatting makes a style "P1" that inherits from the one the writer chose.
        yield block, parent if re.fullmatch(r"P\d+", name) else name


def _properties(roots: list[Element]) -> dict[str, str]:
    properties: dict[str, str] = {}
    for root in roots:
        for meta in root.findall("meta"):
            properties |= {field: text_of(meta.find(tag)) for field, tag in _PROPERTIES.items()}
    return properties


def read(source_file: SourceFile, settings: Settings) -> Document:
    archive = Archive(source_file.data)
    if "META-INF/manifest.xml" in archive.names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise InputError("it is encrypted; save a copy with no password")
    content = archive.xml("content.xml")
    extras = [archive.xml(name) for name in ("styles.xml", "meta.xml") if name in archive.names]
    styles = {attribute(style, "name"): style for root in (*extras, content) for style in root.iter("style")}
    return word_document(MEDIA_TYPE, _paragraphs(content, styles), _properties(extras))
