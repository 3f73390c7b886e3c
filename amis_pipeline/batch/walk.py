"""Listing the files of a corpus, folder by folder. A ZIP archive of texts is one more folder."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from amis_pipeline.batch.inputs import Corpus
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.settings import CONFIG_NAME
from amis_pipeline.readers.opening.disk import open_bundle
from amis_pipeline.readers.opening.sniff import BUNDLE, ZIP, zip_format
from amis_pipeline.system.files import path_under
from amis_pipeline.workspace.database import WORKSPACE_NAME

Listing = dict[Path, list[Path]]  # from a folder to its files; a folder comes before those in it
_SYSTEM_FILE = re.compile(r"^\.|^~\$|~$|^#.*#$|^(?:Thumbs\.db|desktop\.ini|__MACOSX|Icon[\r_])$", re.IGNORECASE)
_OF_THE_SYSTEM = "a hidden, lock or system file"
_OF_AMIS = "settings, metadata or output of amis"


def _is_ours(path: Path, ignored: set[Path]) -> bool:
    if path.name == CONFIG_NAME:
        return True
    return any(path.name == other.name for other in ignored) and path.resolve() in ignored


def _reason_to_skip(path: Path, ignored: set[Path], visited: set[Path]) -> str | None:
    if _SYSTEM_FILE.search(path.name):
        return _OF_THE_SYSTEM
    if _is_ours(path, ignored):
        return _OF_AMIS
    if path.is_dir():
        if (path / WORKSPACE_NAME).exists():
            return _OF_AMIS
        return "a link to a folder that is read elsewhere" if path.resolve() in visited else None
    return "not a regular file" if path.exists() and not path.is_file() else None


def _take_next(waiting: list[Path]) -> Path:
    """Real folders go before links, so that a document is known by its real name."""
    real = (position for position, folder in enumerate(waiting) if not folder.is_symlink())
    return waiting.pop(next(real, 0))


def _contents(corpus: Corpus, folder: Path, ignored: set[Path]) -> tuple[list[Path], list[Path]]:
    """A folder's subfolders, and its files but for those that are skipped."""
    folders, files = [], []
    for entry in sorted(folder.iterdir()):
        if entry.is_dir():
            folders.append(entry)
        elif reason := _reason_to_skip(entry, ignored, set()):
            corpus.skipped[corpus.name(entry)] = reason
        else:
            files.append(entry)
    return folders, files


def folders_on_disk(corpus: Corpus, ignored: set[Path]) -> Iterator[tuple[Path, list[Path]]]:
    waiting, visited = [corpus.root], set(corpus.root.resolve().parents)
    while waiting:
        folder = _take_next(waiting)
        if folder.resolve() in ignored:
            continue  # the output folder is not reported, since a first run would not have met it
        if folder != corpus.root and (reason := _reason_to_skip(folder, ignored, visited)):
            corpus.skipped[corpus.name(folder)] = reason
            continue
        visited.add(folder.resolve())
        try:
            subfolders, files = _contents(corpus, folder, ignored)
        except OSError as error:
            corpus.failed[corpus.name(folder)] = f"the folder cannot be read: {error.strerror}"
            continue
        waiting += subfolders
        yield folder, files


def _is_bundle(corpus: Corpus, path: Path) -> bool:
    with suppress(InputError):  # the reader will say why
        return corpus.format(path) == ZIP and zip_format(path) == BUNDLE
    return False


def _folders_in_archive(corpus: Corpus, archive: Path) -> Listing:
    bundle, listing = open_bundle(archive), defaultdict(list)
    for name in sorted(bundle.members):
        steps, path = name.split("/"), path_under(archive, name)
        if hidden := next((depth for depth, step in enumerate(steps, 1) if _SYSTEM_FILE.search(step)), None):
            corpus.skipped[corpus.name(path_under(archive, "/".join(steps[:hidden])))] = _OF_THE_SYSTEM
        elif path.name == CONFIG_NAME:
            corpus.skipped[corpus.name(path)] = _OF_AMIS
        elif bundle.is_link(name):
            corpus.skipped[corpus.name(path)] = "a link in an archive, which is not followed"
        else:
            listing[path.parent].append(path)
    if not listing:
        raise InputError("the archive holds no text")
    # An archive need not list the folders that hold only folders.
    above: Listing = {folder.parent: [] for folder in listing if folder != archive}
    return dict(sorted((above | listing).items()))


def with_archives(corpus: Corpus, on_disk: Listing) -> Listing:
    """An archive inside an archive is not opened: its reader refuses it."""
    listing: Listing = {}
    for folder, files in on_disk.items():
        archives = {path for path in files if _is_bundle(corpus, path)}
        listing[folder] = [path for path in files if path not in archives]
        for archive in sorted(archives):
            try:
                listing |= _folders_in_archive(corpus, archive)
                corpus.skipped[corpus.name(archive)] = "an archive, whose files are listed under its name"
            except InputError as error:
                corpus.failed[corpus.name(archive)] = str(error)
    return listing
