"""Naming files on any system, and writing them so that a reader never sees half of one."""

import json
import os
import time
from pathlib import Path
from typing import Any

from amis_pipeline.core.text import digest

_PAUSES = (0.05, 0.2, 0.5, 1)  # seconds
_UNLIMITED = "\\\\?\\"
_DEVICES = {"con", "prn", "aux", "nul", *(f"{port}{number}" for port in ("com", "lpt") for number in range(10))}


def partial_path(path: Path) -> Path:
    """Fixed, so that a rerun overwrites what a killed run left, and short, so that it always fits."""
    return path.with_name(f".{digest(path.name)}.partial")


def without_length_limit(absolute: str) -> str:
    """Windows refuses a path of over 260 characters, unless it is spelt so."""
    if absolute.startswith(_UNLIMITED):
        return absolute
    if absolute.startswith("\\\\"):
        return f"{_UNLIMITED}UNC{absolute[1:]}"
    return _UNLIMITED + absolute


def of_any_length(path: Path) -> Path:
    """The same file, to open or list. It is not to be shown, or compared with other paths."""
    if os.name == "nt":
        return Path(without_length_limit(os.path.abspath(path)))  # noqa: PTH100 (no link need be followed)
    return path


def not_a_device(name: str) -> str:
    """On Windows, aux.txt and its like are no files."""
    stem = name.partition(".")[0].rstrip(" ")
    return f"_{name}" if stem.lower() in _DEVICES else name


def _replace(path: Path, by: Path) -> None:
    """Windows refuses while another program has either file open, as a virus scanner does for a moment."""
    for pause in _PAUSES if os.name == "nt" else ():
        try:
            by.replace(path)
            return
        except PermissionError:
            time.sleep(pause)
    by.replace(path)


def write_atomically(path: Path, data: bytes) -> None:
    path = of_any_length(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = partial_path(path)
    try:
        partial.write_bytes(data)
        _replace(path, partial)
    except BaseException:
        partial.unlink(missing_ok=True)
        raise


def json_bytes(value: Any) -> bytes:
    return (json.dumps(value, ensure_ascii=False, indent=1) + "\n").encode()


def printable_name(name: str) -> str:
    """A file name as text, even if the system could not decode it."""
    raw = os.fsencode(name)
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return raw.decode("latin-1")


def path_under(folder: Path, name: str) -> Path:
    """The path for a document's name, spelt in UTF-8 whatever the locale."""
    return folder / os.fsdecode(name.encode())
