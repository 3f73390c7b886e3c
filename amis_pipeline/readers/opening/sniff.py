"""Recognising a format by content. Imports nothing heavy: the batch calls it on every file."""

import io
import re
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import BinaryIO

from amis_pipeline.core.errors import InputError, NotADocumentError
from amis_pipeline.readers.opening.sniff_records import record_format

HEAD_BYTES = 16_384
PAGE_FORMATS = ("alto", "page_xml", "hocr", "image")
ZIP, BUNDLE = "zip", "bundle"  # any ZIP file, and one that is no format of its own
_ZIP_MAGIC = (b"PK\x03\x04", b"PK\x05\x06")
_IMAGES = re.compile(rb"\x89PNG|\xff\xd8\xff|II[*+]\0|MM\0[*+]|GIF8[79]a|RIFF....WEBP|\0\0\0\x0cjP  ", re.DOTALL)
_PDF = re.compile(rb"(?:^|[\r\n]|\xef\xbb\xbf)\s*%PDF-\d")
_PDF_HEADER_WITHIN = 1024  # bytes, as viewers allow
_PROLOG = re.compile(r"(?:\s+|<\?.*?\?>|<!--.*?-->)*+", re.DOTALL)
_ROOT = re.compile(r"<(?:!DOCTYPE\s+)?(?:[\w-]+:)?([A-Za-z][\w.-]*)(?=[\s>/\[]|$)", re.IGNORECASE)
_ROOTS = {"alto": "alto", "pcgts": "page_xml", "mets": "mets"}
_ROOTS |= dict.fromkeys(("tei", "tei.2", "teicorpus", "teicorpus.2"), "tei")
_ROOTS |= dict.fromkeys(("html", "head", "body", "meta", "title", "div", "p", "h1", "h2", "article"), "html")
_SUPPORTING_ROOTS = ("stylesheet", "schema", "grammar", "rdf", "svg")
_SUPPORTING_FILES = frozenset(
    [
        ".csv",
        ".tsv",
        ".json",
        ".jsonl",
        ".toml",
        ".yaml",
        ".yml",
        ".css",
        ".js",
        ".py",
        ".sh",
        ".dtd",
        ".rnc",
        ".ttl",
        ".ini",
        ".log",
    ]
)
_UNREAD = {
    b"\xd0\xcf\x11\xe0": "an old Word or Excel file, or one with a password; save it as DOCX with no password",
    b"7z\xbc\xaf": "a compressed file; unpack it first",
    b"Rar!\x1a": "a compressed file; unpack it first",
    b"\x1f\x8b": "a compressed file; unpack it first",
    b"AT&TFORM": "a DjVu file, which is not read; export it as PDF",
    b"%!PS": "a PostScript file, which is not read; convert it to PDF",
}
_LONGEST_MEDIA_TYPE = 80  # bytes
_LONGEST_PROLOG = 1_000_000  # bytes before the root element
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SHARE_OF_CONTROLS, _STRAY_CONTROLS = 0.02, 8  # that a text may have
_FRONT_MATTER = re.compile(r"\s*---\s*[\r\n]+[\w-]+ ?:")


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, by its byte-order mark or by where the zero bytes fall."""
    if head.startswith((b"\xff\xfe\0\0", b"\0\0\xfe\xff")):
        return "utf-32"
    if head.startswith((b"\xff\xfe", b"\xfe\xff")):
        return "utf-16"
    even, odd = head[0:2000:2], head[1:2000:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.6 * len(zeros) and letters.count(0) < 0.05 * len(letters):
            return encoding
    return None


def markup_root(head: bytes) -> tuple[str, str]:
    """The root element's name in lower case (empty if there is none), and the head as text."""
    text = head.decode(wide_encoding(head) or "utf-8", "replace").lstrip("\ufeff")
    prolog = _PROLOG.match(text)
    root = _ROOT.match(text, prolog.end() if prolog else 0)
    return root[1].lower() if root else "", text


def format_of_head(head: bytes) -> str | None:
    """The format, where the first bytes are enough to tell."""
    if _IMAGES.match(head):
        return "image"
    root, text = markup_root(head)
    kind = _ROOTS.get(root)
    return "hocr" if kind == "html" and re.search(r"class=.ocr_page", text) else kind


def _is_pdf(head: bytes) -> bool:
    return bool(_PDF.search(head[:_PDF_HEADER_WITHIN]))


def kind_of_file(name: str, head: bytes) -> str | None:
    """As `format_of_head`; or ZIP or PDF; or the format of a file of catalogue records."""
    if head.startswith(_ZIP_MAGIC):
        return ZIP
    if _is_pdf(head):
        return "pdf"
    return format_of_head(head) or record_format(name, *markup_root(head))


def is_supporting(name: str) -> bool:
    return PurePosixPath(name).suffix.lower() in _SUPPORTING_FILES


def _names_and_type(file: Path | BinaryIO) -> tuple[set[str], bytes]:
    try:
        with zipfile.ZipFile(file) as archive:
            names = set(archive.namelist())
            return names, archive.open("mimetype").read(_LONGEST_MEDIA_TYPE) if "mimetype" in names else b""
    except (zipfile.BadZipFile, RuntimeError, OSError, ValueError, zlib.error):
        raise InputError("its ZIP container is truncated, damaged or has a password") from None


def zip_format(file: Path | BinaryIO) -> str:
    names, declared = _names_and_type(file)
    if "META-INF/container.xml" in names or b"epub" in declared:
        return "epub"
    if any(re.fullmatch(r"word/document\d?\.xml", name) for name in names):
        return "docx"
    if b"opendocument.text" in declared:
        return "odt"
    if "xl/workbook.xml" in names or b"spreadsheet" in declared:
        raise NotADocumentError("a spreadsheet; give it with --metadata if it describes the texts")
    if declared or "[Content_Types].xml" in names:
        raise InputError("an office file that is no text, or a container that is not read")
    return BUNDLE


def _binary_format(data: bytes) -> str | None:
    if data.startswith(_ZIP_MAGIC):
        if (container := zip_format(io.BytesIO(data))) == BUNDLE:
            raise InputError("a ZIP archive, which is not opened inside another or as an upload; unpack it first")
        return container
    if _is_pdf(data):
        return "pdf"
    for magic, cause in _UNREAD.items():
        if data.startswith(magic):
            raise InputError(cause)
    return None


def _refuse_what_is_no_text(name: str, root: str, text: str) -> None:
    suffix = PurePosixPath(name).suffix.lower()
    if record_format(name, root, text):
        raise NotADocumentError("a catalogue record, not a text; put it beside its text, or give it with --metadata")
    if root in _SUPPORTING_ROOTS or is_supporting(name):
        hint = "; give it with --metadata if it describes the texts" if suffix in (".csv", ".tsv") else ""
        raise NotADocumentError(f"a data or supporting file, not a text{hint}")
    if text.lstrip().startswith("<?xml") or (root and suffix == ".xml"):
        raise InputError(f"XML whose root <{root}> is not TEI, ALTO, PAGE, METS or HTML" if root else "truncated XML")
    if len(_CONTROL.findall(text.rstrip("\0"))) > _SHARE_OF_CONTROLS * len(text) + _STRAY_CONTROLS:
        raise InputError("not a format that amis reads (binary data)")


def _is_markdown(name: str, text: str) -> bool:
    is_called_so = PurePosixPath(name).suffix.lower() in (".md", ".markdown")
    return is_called_so or text.startswith("# ") or bool(_FRONT_MATTER.match(text))


def recognise(name: str, data: bytes) -> str:
    """The name of the reader module. The extension only tells apart kinds of plain text."""
    head = data[:HEAD_BYTES]
    if not head.strip():
        raise InputError("the file is empty")
    if kind := _binary_format(data) or format_of_head(head):
        return kind
    root, text = markup_root(head)
    if text.lstrip().startswith("<") and (kind := format_of_head(data[:_LONGEST_PROLOG])):
        return kind
    if text.lstrip().startswith("{\\rtf"):
        return "rtf"
    _refuse_what_is_no_text(name, root, text)
    return "markdown" if _is_markdown(name, text) else "plain"
