"""Writing files so that a reader never sees half of one."""

import json
import os
from pathlib import Path
from typing import Any

from amis_pipeline.core.text import digest


def partial_path(path: Path) -> Path:
    """Fixed, so that a rerun overwrites what a killed run left, and short, so that it always fits."""
    return path.with_name(f".{digest(path.name)}.partial")


def write_atomically(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = partial_path(path)
    try:
        partial.write_bytes(data)
        partial.replace(path)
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
