"""Page files that make one document: those of a METS file, a Transkribus export, or a numbered series."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path

from amis_pipeline.batch.inputs import Corpus, Input
from amis_pipeline.batch.walk import Listing
from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.opening.disk import file_inside, real_path
from amis_pipeline.readers.opening.sniff import PAGE_FORMATS

PAGE_NUMBER = re.compile(r"\d+[rv]?(?=\D*$)")
OCR_FORMATS = tuple(kind for kind in PAGE_FORMATS if kind != "image")
_TRANSCRIPTIONS = ("page", "alto")  # Transkribus's folders, the fuller first
_OTHER_VERSIONS = (*_TRANSCRIPTIONS, "txt", "img", "images")
_MOST_DIGITS = 20
_Groups = dict[tuple[str | None, str], list[Path]]  # by format, and by name without the page's number


def _in_page_order(paths: list[Path]) -> tuple[Path, ...]:
    return tuple(sorted(paths, key=lambda p: [part.zfill(_MOST_DIGITS) for part in re.split(r"([0-9]+)", p.name)]))


def _transcribed(corpus: Corpus, folder: Path, listing: Listing) -> list[list[Path]]:
    """The page files of each of Transkribus's folders that is there."""
    folders = (listing.get(folder / name, ()) for name in _TRANSCRIPTIONS)
    return [pages for files in folders if (pages := [path for path in files if corpus.format(path) in OCR_FORMATS])]


def _other_versions(corpus: Corpus, folder: Path, pages: tuple[Path, ...], listing: Listing) -> set[Path]:
    """The same pages in another format, which a METS file need not list."""
    stems = {page.stem for page in pages}
    files = [path for name in _OTHER_VERSIONS for path in listing.get(folder / name, ())]
    files += [path for path in listing[folder] if corpus.format(path) == "image"]
    return {real_path(path) for path in files if path.stem in stems}


def _local_files(folder: Path, references: list[str]) -> Iterator[Path]:
    for reference in references:
        with suppress(InputError):
            yield file_inside(folder, folder, reference)


def _best_version(corpus: Corpus, files: list[Path]) -> Path | None:
    """Of the files that show one page: its OCR, or else its picture."""
    readable = (path for path in files if corpus.format(path) in PAGE_FORMATS)
    return min(readable, key=lambda path: corpus.format(path) == "image", default=None)


def _pages_to_read(corpus: Corpus, mets: Path, shown: list[list[Path]], listing: Listing) -> tuple[Path, ...]:
    pages = tuple(filter(None, (_best_version(corpus, files) for files in shown)))
    # Transkribus lists only PAGE files and pictures, even when it exports ALTO alone.
    beside = _transcribed(corpus, mets.parent, listing) if mets.name == "mets.xml" else []
    if beside and not any(corpus.format(page) in OCR_FORMATS for page in pages):
        return _in_page_order(beside[0])
    return pages


def mets_document(corpus: Corpus, path: Path, listing: Listing) -> tuple[Input, set[Path]]:
    """The document, and every file that belongs to it. A reference never leads out of the METS file's folder."""
    from amis_pipeline.readers.formats.mets import page_references

    try:
        references = page_references(Input(path.name, path).load().data)
    except InputError:
        return Input(corpus.name(path), path), set()  # the reader will say why
    shown = [list(_local_files(path.parent, alternatives)) for alternatives in references]
    pages = _pages_to_read(corpus, path, shown, listing)
    members = set(map(real_path, chain(pages, *shown))) | _other_versions(corpus, path.parent, pages, listing)
    return Input(corpus.name(path), path, pages), members


def export_without_mets(corpus: Corpus, folder: Path, listing: Listing) -> Iterator[tuple[Input, set[Path]]]:
    """A folder that has its pages in `page` or `alto`, and shows by another sign that they are one document's."""
    versions = _transcribed(corpus, folder, listing)
    stems = [{page.stem for page in pages} for pages in versions]
    is_in_both = len(stems) > 1 and stems[0] == stems[1]
    if versions and (is_in_both or folder / "metadata.xml" in listing[folder]):
        pages = _in_page_order(versions[0])
        yield Input(corpus.name(folder), None, pages), _other_versions(corpus, folder, pages, listing)


def _join_ocr_files(groups: _Groups) -> None:
    """Unless they are of several formats, or several books are numbered among them."""
    ocr = [key for key in groups if key[0] in OCR_FORMATS]
    formats = {kind for kind, _ in ocr}
    numbered = [key for key in ocr if len(groups[key]) > 1]
    if len(formats) == 1 and len(numbered) <= 1:
        groups[ocr[0]] = list(chain.from_iterable(map(groups.pop, ocr)))


def series(corpus: Corpus, folder: Path, files: list[Path]) -> Iterator[Input]:
    """Numbered pages are one document. So are all the OCR files of a subfolder."""
    groups: _Groups = defaultdict(list)
    for path in files:
        kind = corpus.format(path)
        pattern = PAGE_NUMBER.sub("#", path.stem) if kind in PAGE_FORMATS else path.name
        groups[kind, pattern].append(path)
    if folder != corpus.root:
        _join_ocr_files(groups)
    several = sum(len(paths) > 1 for paths in groups.values()) > 1
    for paths in groups.values():
        pages = _in_page_order(paths)
        if len(pages) == 1:
            yield Input(corpus.name(pages[0]), pages[0])
        else:
            # Named after the folder, unless that would clash with the folder of its neighbours' output.
            yield Input(corpus.name(pages[0] if several else folder), None, pages)
