"""The least that any reader of a folder must do: read each file, parse it if it is XML, and split it into words."""

import sys
from pathlib import Path

from lxml import etree


def words_in(path: Path) -> int:
    if path.suffix == ".xml":
        text = etree.tostring(etree.parse(path), method="text", encoding="unicode")
    else:
        text = path.read_text("utf-8", errors="replace")
    return len(text.split())


if __name__ == "__main__":
    print(sum(words_in(path) for path in Path(sys.argv[1]).rglob("*") if path.is_file()))
