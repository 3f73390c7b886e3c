"""BibTeX and biblatex, as Zotero, JabRef and catalogues write them."""

import logging
import re
from collections.abc import Iterable, Iterator
from functools import cache

import bibtexparser
from bibtexparser import model
from bibtexparser.middlewares.names import split_multiple_persons_names
from pylatexenc.latex2text import LatexNodes2Text

from amis_pipeline.core.fields import FIRST_EDITION
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import terms
from amis_pipeline.readers.catalogue import citations, notes
from amis_pipeline.readers.catalogue.confidence import LIKELY, SURE
from amis_pipeline.readers.catalogue.description import KEY, KEYWORD, LINK, Description, Entry, with_subtitle

_PEOPLE = {
    "author": "author", "translator": "translator", "illustrator": "illustrator", "collaborator": "contributor",
    **dict.fromkeys(("editor", "annotator", "commentator", "introduction", "foreword", "afterword"), "editor"),
}  # fmt: skip
_PLAIN = {
    "origtitle": "original_title", "edition": "edition_statement", "volume": "volume", "series": "series",
    "abstract": "summary", "copyright": "licence", "rights": "licence",
    **dict.fromkeys(("booktitle", "journal", "journaltitle"), "edition_title"),
}  # fmt: skip
_OF_THE_FIRST = {
    "origdate": "publication_date",
    "origyear": "publication_date",
    "origlocation": "publication_place",
    "origpublisher": "publisher",
}
_LANGUAGES = {"language": "language", "langid": "language", "origlanguage": "source_language"}
_BABEL = {"american": "eng", "british": "eng", "ngerman": "deu", "frenchb": "fra", "brazilian": "por", "brazil": "por"}
_MARKUP = re.compile(r"[\\{}~$]|--|``|''")
_LONGEST_VALUE = 5000

for library in ("bibtexparser", "pylatexenc"):
    logging.getLogger(library).addHandler(logging.NullHandler())  # its remarks would go to the user's terminal


@cache
def _converter() -> LatexNodes2Text:
    return LatexNodes2Text()


def _plain(latex: str) -> str:
    if not _MARKUP.search(latex):
        return latex
    # Catalogues leave these unescaped, and mean the signs themselves.
    escaped = re.sub(r"(?<!\\)([%&#])", r"\\\1", latex[:_LONGEST_VALUE])
    try:
        return _converter().latex_to_text(escaped).replace("\u0131\u0301", "í")
    except (ValueError, LookupError, AttributeError, TypeError, RecursionError):  # a command that lacks its arguments
        return re.sub(r"\\[A-Za-z]+|[{}]", "", latex)


def _listed(latex: str) -> list[str]:
    return [name for name in split_multiple_persons_names(" ".join(latex.split())) if name != "others"]


def _person(field: str, latex: str, tag: str) -> Entry:
    """BibTeX's order is "Dumas, fils, Alexandre". Catalogues put life dates third, and braces round a whole heading."""
    name = _plain(latex)
    if suffixed := re.fullmatch(r"([^,]+), ?([^,]+), ?([^,]+)", name):
        surname, second, third = suffixed.groups()
        name = f"{surname}, {third}, {second}" if fold(second).strip(" .") in terms("name_suffixes") else name
    return Entry(field, name, tag)


def _files(listing: str) -> Iterator[str]:
    """Zotero and JabRef write "description:path:type", with semicolons between files."""
    for file in re.split(r"(?<!\\);", listing):
        parts = re.split(r"(?<!\\):", file)
        path = ":".join(parts[1:-1]) if len(parts) > len(("drive", "path")) else file
        yield re.sub(r"\\([\\:;_&%#])", r"\1", path).replace("{", "").replace("}", "")


def _towns(tag: str, value: str) -> Iterator[Entry]:
    for towns in _listed(value):
        for town in towns.split(";"):
            yield Entry("publication_place", _plain(town), tag)


def _languages(tag: str, value: str) -> Iterator[Entry]:
    for name in map(_plain, _listed(value)):
        yield Entry(_LANGUAGES[tag], _BABEL.get(name, name), tag, LIKELY)


def _keywords(tag: str, value: str) -> Iterator[Entry]:
    listed = _plain(value).replace(" – ", " -- ")  # a subdivision, which LaTeX took for a dash
    for word in listed.split(";" if ";" in value else ","):
        yield Entry(KEYWORD, word, tag)


def _entries_of(tag: str, value: str) -> Iterable[Entry]:
    if tag in _PLAIN:
        return [Entry(_PLAIN[tag], _plain(value), tag, LIKELY if _PLAIN[tag] == "licence" else SURE)]
    if tag in ("address", "location"):
        return _towns(tag, value)
    if tag in _OF_THE_FIRST:
        return [Entry(_OF_THE_FIRST[tag], _plain(value), tag, LIKELY, FIRST_EDITION)]
    if tag in _LANGUAGES:
        return _languages(tag, value)
    if tag == "keywords":
        return _keywords(tag, value)
    return _identifiers(tag, value)


def _identifiers(tag: str, value: str) -> Iterable[Entry]:
    if tag == "isbn":
        return citations.isbn_entries(value, tag)
    if tag in ("doi", "url"):
        return notes.link(value.replace("\\_", "_"), tag)
    if tag in ("file", "pdf"):
        return [Entry(LINK, path, tag) for path in _files(value)]
    return []


def _entries(kind: str, key: str, fields: dict[str, str]) -> Iterator[Entry]:
    yield Entry(KEY, key, "key")
    yield from citations.type_entries(kind, f"@{kind}")
    yield Entry("title", with_subtitle(_plain(fields.get("title", "")), _plain(fields.get("subtitle", ""))), "title")
    if "date" in fields:
        yield Entry("publication_date", fields["date"], "date")  # biblatex's date is EDTF, whose tilde is no space
    else:
        yield Entry("publication_date", _plain(fields.get("year", "")), "year")
    for tag, value in fields.items():
        if tag in _PEOPLE:
            field = _PEOPLE.get(fields.get(f"{tag}type", tag), "editor") if tag == "editor" else _PEOPLE[tag]
            yield from (_person(field, name, tag) for name in _listed(value))
        elif tag == "publisher" and citations.has_publisher(kind):
            yield Entry(tag, _plain(value), tag)  # "and" is more often in a firm's name than between two
        else:
            yield from _entries_of(tag, value)


def _unenclosed(value: str) -> str:
    return value[1:-1] if value[:1] + value[-1:] in ("{}", '""') else value


def _inherited(parent: dict[str, str]) -> dict[str, str]:
    """What a part takes from the book that its `crossref` names."""
    shared = {
        tag: parent[tag] for tag in ("publisher", "address", "location", "year", "date", "editor") if tag in parent
    }
    return shared | ({"booktitle": parent["title"]} if "title" in parent else {})


def _fields(entry: model.Entry) -> dict[str, str]:
    return {field.key.lower(): str(field.value) for field in entry.fields}


def descriptions(text: str) -> Iterator[Description]:
    library = bibtexparser.parse_string(text)
    by_key = {entry.key: _fields(entry) for entry in library.entries}
    for block in library.blocks:
        if isinstance(block, model.Entry):
            fields = _inherited(by_key.get(_fields(block).get("crossref", ""), {})) | _fields(block)
            yield Description.of("bibtex", _entries(block.entry_type, block.key, fields))
        elif isinstance(block, model.ParsingFailedBlock) and isinstance(entry := block.ignore_error_block, model.Entry):
            # A key or a field that comes twice still leaves an entry, with its values as they were written.
            fields = {tag: _unenclosed(value) for tag, value in _fields(entry).items()}
            yield Description.of("bibtex", _entries(entry.entry_type, entry.key, fields))
        elif isinstance(block, model.ParsingFailedBlock):
            yield Description(
                fault=f"the entry at line {(block.start_line or 0) + 1} lacks a brace, a quote or a comma"
            )
