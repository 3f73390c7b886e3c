"""An export as one file, for a browser to download."""

import io
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath

from amis_pipeline.core.errors import InputError, UsageError
from amis_pipeline.exports.item import Item
from amis_pipeline.exports.registry import BuiltIn, formats
from amis_pipeline.exports.run import Options, items_to_export, renderers
from amis_pipeline.workspace.database import Workspace

_REMARKS = "remarks.txt"


@dataclass(frozen=True)
class Download:
    name: str
    content: bytes
    remarks: int = 0  # how many lines remarks.txt has


def _files(items: Iterable[Item], options: Options, remarks: list[str]) -> Iterator[tuple[str, bytes]]:
    for item in items:
        try:
            for name, render in renderers(item, options).items():
                yield name, render(item)
        except InputError as error:
            remarks.append(f"{item.record.source.name}: {error}")


def _zipped(files: Iterable[tuple[str, bytes]]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files:
            archive.writestr(name, content)
    return data.getvalue()


def download(workspace: Workspace, options: Options, may_be_bare: bool) -> Download:
    """A table, or a ZIP archive of each record's file. With `may_be_bare`, a lone file with no remark is not packed."""
    remarks: list[str] = []
    chosen = formats()[options.format]
    items = items_to_export(workspace, options, lambda name, line: remarks.append(f"{name}: {line}"))
    if isinstance(chosen, BuiltIn) and chosen.table:
        return Download(f"{chosen.table}.{chosen.extension}", chosen.render_all(list(items)))
    files = list(_files(items, options, remarks))
    if not files:
        raise UsageError(remarks[0] if remarks else "nothing is accepted yet in these documents")
    if remarks:
        files.append((_REMARKS, "".join(f"{line}\n" for line in remarks).encode()))
    if may_be_bare and len(files) == 1:
        name, content = files[0]
        return Download(PurePosixPath(name).name, content)
    return Download(f"amis-{options.format}.zip", _zipped(files), len(remarks))
