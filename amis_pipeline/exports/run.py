"""`amis export`: write every reviewed record in one format."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from amis_pipeline.core.errors import InputError, UsageError
from amis_pipeline.exports import cao_crm
from amis_pipeline.exports.item import Item
from amis_pipeline.exports.registry import BuiltIn, formats
from amis_pipeline.exports.repository import Repository
from amis_pipeline.exports.tei.schema import Schema
from amis_pipeline.readers.formats.tei import MEDIA_TYPE as TEI_TYPE
from amis_pipeline.system.files import path_under, write_atomically
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.originals import corpus_folder, original_path
from amis_pipeline.workspace.records import reviewed_records
from amis_pipeline.workspace.suggestions import suggestions_of


@dataclass(frozen=True, kw_only=True)
class Options:
    format: str
    include_suggested: bool = False
    provenance: bool = False
    schema: Path | None = None
    keep_names: bool = False
    repository: Repository = field(default_factory=Repository)
    only: frozenset[int] | None = None  # these documents, and not all

    def __post_init__(self) -> None:
        if self.format not in formats():
            raise UsageError(f"there is no format {self.format}; the formats are {', '.join(formats())}")
        if self.provenance and not formats()[self.format].takes_provenance:
            raise UsageError("--provenance goes with turtle, trig, nquads, jsonld or rdfxml")
        if (self.schema or self.keep_names) and self.format != "tei":
            raise UsageError("--schema and --keep-names go with --format tei")


@dataclass
class Outcome:
    written: int = 0
    failed: int = 0
    remarked: set[str] = field(default_factory=set)  # documents that were written, but lack something


def items_to_export(workspace: Workspace, options: Options, remark: Callable[[str, str], None]) -> Iterator[Item]:
    base, schema = workspace.settings.base, Schema(options.schema) if options.schema else None
    tells_of_decisions = options.provenance or options.format == "tei"
    for row, record in reviewed_records(workspace, options.include_suggested, options.only):
        yield Item(
            record,
            row["uid"],
            base,
            options.format,
            path=original_path(row["root"], record.source.name),
            corpus=corpus_folder(row["root"]),
            suggestions=tuple(suggestions_of(workspace, row["id"])) if tells_of_decisions else (),
            with_provenance=options.provenance,
            schema=schema,
            repository=options.repository,
            remark=partial(remark, record.source.name),
        )


def renderers(item: Item, options: Options) -> dict[str, Callable[[Item], bytes]]:
    """By the name of the file that each gives."""
    name, chosen = item.record.source.name, formats()[options.format]
    if options.keep_names and item.record.source.media_type == TEI_TYPE:
        return {name: chosen.render}
    by_name: dict[str, Callable[[Item], bytes]] = {f"{name}.{chosen.extension}": chosen.render}
    if options.provenance and not cao_crm.holds_named_graphs(options.format):
        by_name[f"{name}.provenance.{chosen.extension}"] = cao_crm.render_provenance
    return by_name


def _clear_former_export(
    workspace: Workspace, folder: Path, format_name: str, written: set[Path], originals: set[Path]
) -> None:
    """A record that was withdrawn must not linger. Only files that an earlier export wrote there are deleted."""
    key = f"exported {format_name} to {folder.resolve().as_uri()}"
    names = sorted(str(path.relative_to(folder)) for path in written)
    for stale in set(workspace.recall(key) or ()) - set(names):
        if (folder / stale).resolve() not in originals:
            (folder / stale).unlink(missing_ok=True)
    workspace.remember(key, names)


class _Folder:
    """Where an export goes. It never replaces an original, or a file that it has just written."""

    def __init__(self, workspace: Workspace, path: Path, keeps_names: bool) -> None:
        rows = workspace.run("SELECT root, name FROM documents WHERE present")
        self.originals = {original_path(root, name).resolve() for root, name in rows}
        self.written: set[Path] = set()
        self._path, self._keeps_names = path, keeps_names

    def claim(self, name: str) -> Path:
        path = path_under(self._path, name)
        if self._keeps_names and path.resolve() in self.originals:
            raise InputError(f"its export would replace the original {path}; choose another folder with --to")
        if path in self.written:
            raise InputError(f"another document's export is named {name} too; leave out --keep-names")
        self.written.add(path)  # even if it fails now, so that its former export stays
        return path


def export_all(workspace: Workspace, folder: Path, options: Options, say: Callable[[str], None]) -> Outcome:
    """`say` is given a line for each document that fails, and for each that lacks something."""
    outcome = Outcome()

    def remark(name: str, line: str) -> None:
        outcome.remarked.add(name)
        say(f"{name}: {line}")

    chosen, items = formats()[options.format], items_to_export(workspace, options, remark)
    if isinstance(chosen, BuiltIn) and chosen.table:
        listed = list(items)
        write_atomically(folder / f"{chosen.table}.{chosen.extension}", chosen.render_all(listed))
        return Outcome(written=len(listed))
    target = _Folder(workspace, folder, options.keep_names)
    for item in items:
        try:
            for name, render in renderers(item, options).items():
                write_atomically(target.claim(name), render(item))
            outcome.written += 1
        except InputError as error:
            outcome.failed += 1
            say(f"{item.record.source.name}: {error}")
    _clear_former_export(workspace, folder, options.format, target.written, target.originals)
    return outcome
