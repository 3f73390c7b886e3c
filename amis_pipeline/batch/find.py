"""Finding the documents of a corpus."""

import os
from contextlib import suppress
from pathlib import Path

from amis_pipeline.batch.included import gather_included
from amis_pipeline.batch.inputs import Corpus
from amis_pipeline.batch.page_sets import OCR_FORMATS, export_without_mets, mets_document, series
from amis_pipeline.batch.record_names import DSPACE_RECORD
from amis_pipeline.batch.sidecars import attach_records, records_beside
from amis_pipeline.batch.walk import Listing, folders_on_disk, with_archives
from amis_pipeline.core.errors import InputError, UsageError
from amis_pipeline.readers.opening.decoding import decode
from amis_pipeline.readers.opening.disk import read_file, real_path
from amis_pipeline.readers.opening.sniff import HEAD_BYTES
from amis_pipeline.readers.opening.sniff_records import RecordFormat

_DSPACE_LIST = "contents"
_DSPACE_FILES = (_DSPACE_LIST, "handle", "collections", "license.txt", "license_rdf", "license_text", "license_url")
_TRANSKRIBUS_LOG = "log.txt"
_LOG_OPENING = b"LOGFILE FOR EXPORT JOB"


def _derived_in_dspace(listing: Path) -> list[str]:
    """The files that DSpace made from an item's own, such as its extracted text."""
    lines = decode(read_file(listing, HEAD_BYTES)).splitlines()
    return [line.split("\t")[0] for line in lines if "\tbundle:" in line and "\tbundle:ORIGINAL" not in line]


def _packaging(files: list[Path]) -> dict[Path, str]:
    """The files that DSpace and Transkribus add to an export, and that would pass for texts."""
    by_name = {path.name: path for path in files}
    reasons = {}
    with suppress(InputError):
        log = by_name.get(_TRANSKRIBUS_LOG)
        if log and _LOG_OPENING in read_file(log, HEAD_BYTES):
            reasons[log] = "the log of a Transkribus export"
        if DSPACE_RECORD in by_name:
            derived = _derived_in_dspace(by_name[_DSPACE_LIST]) if _DSPACE_LIST in by_name else []
            for path in files:
                if path.name in (*_DSPACE_FILES, *derived) or path.name.startswith("metadata_"):
                    reasons[path] = "what DSpace keeps with an item, not its text"
    return reasons


def _add_page_sets(corpus: Corpus, folder: Path, listing: Listing, owners: dict[Path, str]) -> None:
    documents = [mets_document(corpus, path, listing) for path in listing[folder] if corpus.format(path) == "mets"]
    for document, members in documents or export_without_mets(corpus, folder, listing):
        if document.path or real_path(document.pages[0]) not in owners:
            corpus.inputs.append(document)
            owners |= dict.fromkeys(members, document.name)


def _no_documents(corpus: Corpus, files: list[Path], owners: dict[Path, str]) -> dict[Path, str]:
    """The files of a folder that only go with a document, each with the reason."""
    transcribed = {path.name.split(".")[0] for path in files if corpus.format(path) in OCR_FORMATS}
    reasons = _packaging(files)
    for path in files:
        if owners and (owner := owners.get(real_path(path))):
            reasons[path] = f"part of {owner}"
        elif corpus.format(path) == "image" and path.name.split(".")[0] in transcribed:
            reasons[path] = "the picture of a page whose OCR is beside it"
    return reasons


def _add_files(corpus: Corpus, folder: Path, files: list[Path], owners: dict[Path, str]) -> None:
    """`owners` leads from the real path of a file to the document that has claimed it."""
    reasons = _no_documents(corpus, files, owners)
    records, texts = [], []
    for path in files:
        if path in reasons:
            corpus.skipped[corpus.name(path)] = reasons[path]
        elif isinstance(corpus.format(path), RecordFormat):
            records.append(path)
        elif corpus.format(path) != "mets":
            texts.append(path)
    corpus.record_files += sorted(records)
    corpus.inputs += series(corpus, folder, texts)


def find_inputs(path: Path, ignore: tuple[Path, ...] = ()) -> Corpus:
    if not path.exists():
        raise UsageError(f"{path}: there is no such file or folder")
    path = Path(os.path.abspath(path))  # noqa: PTH100 (resolve() would rename a linked file)
    corpus, ignored = Corpus(path if path.is_dir() else path.parent), {p.resolve() for p in ignore}
    on_disk = dict(folders_on_disk(corpus, ignored)) if path.is_dir() else {corpus.root: [path]}
    listing, owners = with_archives(corpus, on_disk), dict[Path, str]()
    for folder in sorted(listing):
        _add_page_sets(corpus, folder, listing, owners)
    for folder, files in listing.items():
        _add_files(corpus, folder, files, owners)
    corpus.inputs.sort(key=lambda found: found.name)
    gather_included(corpus)
    if not path.is_dir():
        corpus.record_files += records_beside(corpus, path, ignored)
    attach_records(corpus)
    for found in corpus.inputs:
        corpus.skipped.pop(found.name, None)  # a series of pages may have the name of its archive
    return corpus
