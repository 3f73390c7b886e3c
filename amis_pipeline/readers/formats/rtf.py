"""Rich Text Format."""

import re

from striprtf.striprtf import rtf_to_text

from amis_pipeline.core.document import Document
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.formats.word_processing import word_document
from amis_pipeline.readers.opening.decoding import decode
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.readers.text.assemble import Block

_PROPERTIES = {"title": "title", "author": "author", "subject": "keywords"}
_CREATED = re.compile(r"\\creatim\s*\\yr(\d{4})\s*\\mo(\d\d?)\s*\\dy(\d\d?)")
_CODE_PAGE = re.compile(r"\\ansicpg(\d+)|\\(mac|pca?)\b")
_OLD_CODE_PAGES = {"mac": "mac_roman", "pc": "cp437", "pca": "cp850"}
_PICTURE_DATA = re.compile(r"(?<![\w\\'])(?:[0-9a-fA-F]{60,}+\s*+)++")
_HEADER_LENGTH = 200


def _text(rtf: str, encoding: str) -> str:
    try:
        text = rtf_to_text(rtf, encoding, errors="replace")
    except (LookupError, ValueError, TypeError, OverflowError) as error:
        raise InputError(f"the RTF file is damaged ({error})") from None
    # A character beyond the first 65,536 is written as two halves.
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _properties(rtf: str, encoding: str) -> dict[str, str]:
    properties = {}
    for field, word in _PROPERTIES.items():
        if found := re.search(rf"\{{\\{word}\b ?([^{{}}]*)\}}", rtf):
            properties[field] = _text(f"{{{found[1]}}}", encoding)
    if created := _CREATED.search(rtf):
        properties["file_date"] = "{}-{:0>2}-{:0>2}".format(*created.groups())
    return properties


def _encoding(rtf: str) -> str:
    declared = _CODE_PAGE.findall(rtf[:_HEADER_LENGTH])
    number, old = max(declared, default=("1252", ""))
    return _OLD_CODE_PAGES[old] if old else f"cp{number}"


def read(source_file: SourceFile, settings: Settings) -> Document:
    # Binary pictures are counted in bytes, so such a file is taken a byte to a character.
    rtf = source_file.data.decode("latin-1") if b"\\bin" in source_file.data else decode(source_file.data)
    # Hexadecimal pictures may be most of a file, and the parser is slow.
    rtf = _PICTURE_DATA.sub("", rtf.replace("\r\n", "\n").replace("\r", "\n"))
    if not rtf.rstrip("\0 \n\t\x1a").endswith("}"):
        raise InputError("the RTF file is truncated")
    encoding = _encoding(rtf)
    # A link would be followed by its address.
    text = _text(rtf.replace("HYPERLINK", ""), encoding)
    paragraphs = ((Block(line.replace("|", " ")), "") for line in text.split("\n"))
    return word_document("application/rtf", paragraphs, _properties(rtf, encoding))
