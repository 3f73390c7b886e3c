"""`amis export`: write every reviewed record in one format."""

import os
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from amis_pipeline.core.errors import InputError, UsageError
from amis_pipeline.core.files import path_under, write_atomically
from amis_pipeline.exports import FORMATS
from amis_pipeline.exports.item import Item
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.records import reviewed_records
from amis_pipeline.workspace.suggestions import suggestions_of


def _items(workspace: Workspace, format_name: str, include_suggested: bool, provenance: bool) -> Iterator[Item]:
    base = workspace.settings.base
    for row, record in reviewed_records(workspace, include_suggested):
        root = Path(os.fsdecode(row["root"]))
        path = root if root.is_file() else path_under(root, record.source.name)
        yield Item(
            record,
            row["uid"],
            base,
            format_name,
            path,
            tuple(suggestions_of(workspace, row["id"])) if provenance else (),
        )


def _clear_former_export(workspace: Workspace, folder: Path, format_name: str, written: set[Path]) -> None:
    """A record that was withdrawn must not linger. Only files that an earlier export wrote there are deleted."""
    key, names = (
        f"exported {format_name} to {folder.resolve().as_uri()}",
        sorted(str(path.relative_to(folder)) for path in written),
    )
    for stale in set(workspace.recall(key) or ()) - set(names):
        (folder / stale).unlink(missing_ok=True)
    workspace.remember(key, names)


def export_all(
    workspace: Workspace, format_name: str, folder: Path, include_suggested: bool, provenance: bool
) -> tuple[int, list[str]]:
    """How many documents were written, and a line for each that could not be."""
    if format_name not in FORMATS:
        raise UsageError(f"there is no format {format_name}; the formats are {', '.join(FORMATS)}")
    module_name, extension = FORMATS[format_name]
    if provenance and module_name != "cao_crm":
        raise UsageError("--provenance goes with turtle, trig, nquads, jsonld or rdfxml")
    module, items = (
        import_module(f"amis_pipeline.exports.{module_name}"),
        _items(workspace, format_name, include_suggested, provenance),
    )
    if hasattr(module, "render_all"):
        listed = list(items)
        write_atomically(folder / f"records.{extension}", module.render_all(listed))
        return len(listed), []
    count, failures, written = 0, [], set()
    for item in items:
        name = item.record.source.name
        try:
            files = {f"{name}.{extension}": module.render(item)}
        except InputError as error:
            failures.append(f"{name}: {error}")
            written.add(path_under(folder, f"{name}.{extension}"))
            continue
        if provenance and not module.holds_named_graphs(format_name):
            files[f"{name}.provenance.{extension}"] = module.render_provenance(item)
        for file, data in files.items():
            write_atomically(path_under(folder, file), data)
            written.add(path_under(folder, file))
        count += 1
    _clear_former_export(workspace, folder, format_name, written)
    return count, failures
