"""Finding the documents of a corpus."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from amis_pipeline.batch.included import gather_included
from amis_pipeline.batch.inputs import Corpus, Input
from amis_pipeline.core.errors import InputError, UsageError
from amis_pipeline.core.settings import CONFIG_NAME
from amis_pipeline.readers.sniff import PAGE_FORMATS
from amis_pipeline.workspace.database import WORKSPACE_NAME

_SYSTEM_FILE = re.compile(r"^\.|^~\$|~$|^#.*#$|^(?:Thumbs\.db|desktop\.ini|__MACOSX|Icon\r)$", re.IGNORECASE)
_PAGE_NUMBER = re.compile(r"\d+[rv]?(?=\D*$)")


def _in_page_order(paths: list[Path]) -> tuple[Path, ...]:
    return tuple(sorted(paths, key=lambda p: [part.zfill(20) for part in re.split(r"([0-9]+)", p.name)]))


def _mets_input(corpus: Corpus, path: Path) -> tuple[Input, set[Path]]:
    """The document, and every file that belongs to it. A reference never leads out of the METS file's folder."""
    from amis_pipeline.readers.mets import page_references

    try:
        references = page_references(Input(path.name, path).load().data)
    except InputError:
        references = []  # the reader will say why
    folder, pages, members = path.parent.resolve(), [], set()
    for alternatives in references:
        found = (Path(os.path.realpath(folder / reference)) for reference in alternatives)
        local = [p for p in found if p.is_relative_to(folder) and os.path.isfile(p)]  # noqa: PTH113 (never raises)
        members.update(local)
        pages += sorted(
            (p for p in local if corpus.format(p) in PAGE_FORMATS), key=lambda p: corpus.format(p) == "image"
        )[:1]
    return Input(corpus.name(path), path, tuple(pages)), members


def _series(corpus: Corpus, folder: Path, formats: dict[Path, str | None]) -> Iterator[Input]:
    """Numbered pages are one document. So are all the OCR files of a subfolder, unless several books are numbered there."""
    groups: dict[tuple[str | None, str], list[Path]] = defaultdict(list)
    for path, kind in formats.items():
        groups[kind, _PAGE_NUMBER.sub("#", path.stem) if kind in PAGE_FORMATS else path.name].append(path)
    ocr = [key for key in groups if key[0] in PAGE_FORMATS and key[0] != "image"]
    if folder != corpus.root and len({kind for kind, _ in ocr}) == 1 and sum(len(groups[key]) > 1 for key in ocr) <= 1:
        groups[ocr[0]] = [path for key in ocr for path in groups.pop(key)]
    several = sum(len(paths) > 1 for paths in groups.values()) > 1
    for paths in groups.values():
        pages = _in_page_order(paths)
        if len(pages) == 1:
            yield Input(corpus.name(pages[0]), pages[0])
        else:
            # Named after the folder, unless that would clash with the folder of its neighbours' output.
            yield Input(corpus.name(pages[0] if several else folder), None, pages)


def _add_files(corpus: Corpus, folder: Path, files: list[Path], claimed: dict[Path, str]) -> None:
    formats = {path: corpus.format(path) for path in files}
    for path in [path for path in files if formats[path] == "mets"]:
        document, members = _mets_input(corpus, path)
        corpus.inputs.append(document)
        claimed |= dict.fromkeys(members, document.name)
        del formats[path]
    transcribed = {
        path.name.split(".")[0] for path, kind in formats.items() if kind in PAGE_FORMATS and kind != "image"
    }
    for path, kind in list(formats.items()):
        if claimed and (owner := claimed.get(path.resolve())):
            corpus.skipped[corpus.name(path)] = f"part of {owner}"
        elif kind == "image" and path.name.split(".")[0] in transcribed:
            corpus.skipped[corpus.name(path)] = "the picture of a page whose OCR is beside it"
        else:
            continue
        del formats[path]
    corpus.inputs += _series(corpus, folder, formats)


def _reason_to_skip(path: Path, ignored: set[Path], visited: set[Path]) -> str | None:
    if _SYSTEM_FILE.search(path.name):
        return "a hidden, lock or system file"
    if path.name == CONFIG_NAME or (path.name in {p.name for p in ignored} and path.resolve() in ignored):
        return "settings, metadata or output of amis"
    if path.is_dir():
        if (path / WORKSPACE_NAME).exists():
            return "settings, metadata or output of amis"
        return "a link to a folder that is read elsewhere" if path.resolve() in visited else None
    return "not a regular file" if path.exists() and not path.is_file() else None


def find_inputs(path: Path, ignore: tuple[Path, ...] = ()) -> Corpus:
    if not path.exists():
        raise UsageError(f"{path}: there is no such file or folder")
    path = Path(os.path.abspath(path))  # noqa: PTH100 (resolve() would rename a linked file)
    corpus, ignored = Corpus(path if path.is_dir() else path.parent), {p.resolve() for p in ignore}
    claimed: dict[Path, str] = {}
    if not path.is_dir():
        _add_files(corpus, corpus.root, [path], claimed)
        gather_included(corpus)
        return corpus
    waiting, visited = [path], set(path.resolve().parents)
    while waiting:
        # Real folders go before links, so that a document is known by its real name.
        folder = waiting.pop(next((n for n, p in enumerate(waiting) if not p.is_symlink()), 0))
        if folder.resolve() in ignored:
            continue  # the output folder is not reported, since a first run would not have met it
        if folder != path and (reason := _reason_to_skip(folder, ignored, visited)):
            corpus.skipped[corpus.name(folder)] = reason
            continue
        visited.add(folder.resolve())
        try:
            entries = sorted(folder.iterdir())
            waiting += [entry for entry in entries if entry.is_dir()]
            reasons = {entry: _reason_to_skip(entry, ignored, visited) for entry in entries if not entry.is_dir()}
        except OSError as error:
            corpus.failed[corpus.name(folder)] = f"the folder cannot be read: {error.strerror}"
            continue
        corpus.skipped |= {corpus.name(entry): reason for entry, reason in reasons.items() if reason}
        _add_files(corpus, folder, [entry for entry, reason in reasons.items() if not reason], claimed)
    corpus.inputs.sort(key=lambda found: found.name)
    gather_included(corpus)
    return corpus
