"""Recognising a file of catalogue records by its first bytes. Like sniff.py, it imports nothing heavy."""

import re
from enum import StrEnum
from pathlib import PurePosixPath


class RecordFormat(StrEnum):
    """The richer first, which wins where two records of one text disagree."""

    ISO_2709 = "ISO 2709"
    MARC_TEXT = "MARC text"
    XML = "XML"
    BIBTEX = "BibTeX"
    RIS = "RIS"
    JSON = "CSL-JSON"


_OPENINGS = {
    RecordFormat.ISO_2709: re.compile(r"\s*\d{5}\D.{4}[2 ]{2}\d{5}.{7}\d{12}"),
    RecordFormat.MARC_TEXT: re.compile(r"\s*=LDR  ?.{24}"),
    RecordFormat.BIBTEX: re.compile(r"(?:\s+|%[^\r\n]*)*+@[A-Za-z]+\s*[{(]\s*(?:[^\s,=]*\s*,\s*[\w-]+\s*=|\w+\s*=)"),
    # Some databases put a few lines about themselves first.
    RecordFormat.RIS: re.compile(r"(?:[^\r\n]{0,200}+[\r\n]++){0,8}? *+TY {1,2}- ?[A-Za-z]+\s+[A-Z][A-Z0-9] {1,2}-"),
    RecordFormat.JSON: re.compile(
        r"""\s*[\[{](?=.*"(?:date-parts|family|dcterms:title)"\s*:|(?=.*"title"\s*:)(?>.*?"type"\s*:\s*"(?:book|chapter|manuscript|thesis|article-\w+)"))""",
        re.DOTALL,
    ),
}
# A file so named is a record even if it is too broken to look like one.
_SUFFIXES = {
    **dict.fromkeys((".mrc", ".marc", ".iso2709", ".unimarc"), RecordFormat.ISO_2709),
    ".mrk": RecordFormat.MARC_TEXT,
    ".ris": RecordFormat.RIS,
    **dict.fromkeys((".bib", ".bibtex"), RecordFormat.BIBTEX),
    **dict.fromkeys(
        (".marcxml", ".marc.xml", ".unimarc.xml", ".mods", ".mods.xml", ".dc.xml", ".lido.xml"), RecordFormat.XML
    ),
    ".csl.json": RecordFormat.JSON,
}
_ROOTS = ("mods", "modscollection", "dc", "qualifieddc", "dublin_core", "dim", "lido", "lidowrap", "oai-pmh",
          "searchretrieveresponse", "trpdocmetadata", "trpdoc")  # fmt: skip
# These may be anything, so their content must tell.
_VAGUE_ROOTS = (
    "record",
    "records",
    "collection",
    "metadata",
    "results",
    "rdf",
    "package",
    "item",
    "itemcontainer",
    "bibs",
    "bib",
    "root",
)
_SIGNS = re.compile(
    r"<(?:\w+:)?(?:leader|datafield|mods|lido)\b|<dc(?:terms)?:|loc\.gov/MARC21|purl\.org/dc/|omeka-xml"
)


def record_format(name: str, root: str, head: str) -> RecordFormat | None:
    """`root` is the name of the root element in lower case, if the file is XML."""
    if root in _ROOTS or (root in _VAGUE_ROOTS and _SIGNS.search(head)):
        return RecordFormat.XML
    if shown := next((kind for kind, opening in _OPENINGS.items() if opening.match(head)), None):
        return shown
    name = PurePosixPath(name).name.lower()
    return next((kind for suffix, kind in _SUFFIXES.items() if name.endswith(suffix)), None)
