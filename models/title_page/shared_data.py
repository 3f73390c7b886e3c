"""Reading the training data, less the authors that are kept for testing."""

import gzip
import importlib
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

Row = dict[str, Any]


def rows(path: Path) -> Iterator[Row]:
    opener = gzip.open if path.suffix == ".gz" else open
    with opener(path, "rt", encoding="utf-8") as lines:
        yield from map(json.loads, lines)


def matching(shared: Path) -> ModuleType:
    """The scorer's own rules for the test third, and for when two values are the same."""
    if str(shared / "eval") not in sys.path:
        sys.path.append(str(shared / "eval"))
    return importlib.import_module("matching")


def is_for_testing(shared: Path, author: str, title: str) -> bool:
    authors = [[author]] if author else []
    return matching(shared).is_test({"author": {"required": authors}, "title": {"required": [[title]]}})
