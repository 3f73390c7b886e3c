"""Reading the files of a corpus."""

import os
import unicodedata
from pathlib import Path

from amis_pipeline.core.errors import InputError
from amis_pipeline.core.files import path_under


def real_path(path: Path) -> Path:
    """As `resolve`, which raises on a loop of links."""
    return Path(os.path.realpath(path))


def is_file(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113 (never raises)


def file_size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}") from None


def read_file(path: Path, most: int = -1) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(most)
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}") from None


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
