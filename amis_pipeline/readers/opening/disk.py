"""Reading the files of a corpus. One in a ZIP archive has a path through the archive: corpus/novels.zip/one.txt."""

import os
import unicodedata
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from amis_pipeline.core import limits
from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.opening.archives import Bundle
from amis_pipeline.system.files import path_under, printable_name


def real_path(path: Path) -> Path:
    """As `resolve`, which raises on a loop of links."""
    return Path(os.path.realpath(path))


def _is_on_disk(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113 (never raises)


def _unreadable(error: OSError) -> InputError:
    return InputError(f"it cannot be read: {error.strerror}")


@lru_cache(maxsize=1)
def _bundle(path: Path, size: int, modified: int) -> Bundle:
    """Kept, since the files of one archive are read one after another."""
    if size > limits.FILE_BYTES:
        raise InputError(f"it is over the limit of {limits.FILE_BYTES // limits.MEGABYTE} MB; unpack it first")
    return Bundle(path.read_bytes())


def open_bundle(path: Path) -> Bundle:
    try:
        status = path.stat()
        return _bundle(real_path(path), status.st_size, status.st_mtime_ns)
    except OSError as error:
        raise _unreadable(error) from None


def _packed(path: Path) -> tuple[Bundle, str] | None:
    """The archive that holds a file, and its name there."""
    if not os.path.lexists(path) and (archive := next(filter(_is_on_disk, path.parents), None)):
        bundle, name = open_bundle(archive), printable_name(path.relative_to(archive).as_posix())
        return (bundle, name) if name in bundle.members else None
    return None


def is_file(path: Path) -> bool:
    with suppress(InputError):
        return _is_on_disk(path) or _packed(path) is not None
    return False


def file_size(path: Path) -> int:
    if packed := _packed(path):
        bundle, name = packed
        return bundle.members[name].file_size
    try:
        return path.stat().st_size
    except OSError as error:
        raise _unreadable(error) from None


def read_file(path: Path, most: int = -1) -> bytes:
    if packed := _packed(path):
        bundle, name = packed
        return bundle.read(name, most)
    try:
        with path.open("rb") as file:
            return file.read(most)
    except OSError as error:
        raise _unreadable(error) from None


def file_inside(top: Path, folder: Path, reference: str) -> Path:
    """The real path of a file that another one in `folder` names. Neither ".." nor a link leads out of `top`."""
    # A Mac may have decomposed the accents of a name.
    for spelling in (reference, *(unicodedata.normalize(form, reference) for form in ("NFC", "NFD"))):
        path = real_path(path_under(folder, spelling.replace("\0", "")))
        if not path.is_relative_to(real_path(top)):
            raise InputError("it is outside the corpus folder")
        if is_file(path):
            return path
    raise InputError("there is no such file")
