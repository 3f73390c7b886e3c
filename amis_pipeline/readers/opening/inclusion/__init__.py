"""An XML document that is spread over several files, by XInclude or by external entities.

The batch assembles it once from the disk, to learn which files it needs. A worker assembles it again from the copies
in the source_file, and so never opens a file.
"""

from pathlib import Path

from amis_pipeline.readers.opening.inclusion.files import Files, Neighbours
from amis_pipeline.readers.opening.inclusion.xinclude import Assembly, may_include
from amis_pipeline.readers.opening.xml import Element

__all__ = ["Assembly", "Files", "Neighbours", "may_include", "parse_in_place"]


def parse_in_place(data: bytes, path: Path, corpus: Path) -> Element:
    """Parses `data` as if it were the file at `path`, with what it includes from the disk."""
    return Assembly(Files(Neighbours(path.parent, corpus).read)).parse(data, path.name)
