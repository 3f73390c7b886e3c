"""Making a workspace, and bringing an older one to the present format."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from amis_pipeline.core.errors import AmisError
from amis_pipeline.system.files import partial_path

if TYPE_CHECKING:
    from amis_pipeline.workspace.database import Workspace

# Each script leads from the format before it. One that was released is never changed.
_SCRIPTS = ("format_1.sql", "format_2.sql", "format_3.sql")
FORMAT = len(_SCRIPTS)


def _statements(script: str) -> Iterator[str]:
    """One by one, since sqlite3 commits before it runs a whole script."""
    statement = ""
    for line in Path(__file__).with_name(script).read_text("utf-8").splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDWR)  # Windows syncs only what is open for writing
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _back_up(path: Path, version: int) -> None:
    """A file of the backup's name is always whole. The caller holds the write lock, so it misses no decision."""
    backup = path.with_suffix(f".format-{version}{path.suffix}")
    partial = partial_path(backup)
    partial.unlink(missing_ok=True)
    try:
        with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(partial)) as copy:
            copy.execute("PRAGMA journal_mode = OFF")  # a half-made copy is thrown away, not repaired
            source.backup(copy)
        _sync(partial)
        partial.replace(backup)
    except (OSError, sqlite3.Error) as error:
        raise AmisError(
            f"{path} cannot be backed up to {backup.name} ({error}), so it stays in format {version}"
        ) from None
    finally:
        partial.unlink(missing_ok=True)


def bring_up_to_date(workspace: "Workspace", path: Path) -> None:
    """In one transaction: whenever it is stopped, the workspace is wholly in one format or the other."""
    from amis_pipeline.workspace.digests import refresh_digest
    from amis_pipeline.workspace.shared_actors import refresh_shared_actors

    workspace.run("PRAGMA journal_mode = WAL")
    with workspace.transaction():
        version = workspace.one("PRAGMA user_version")  # another process may have gone first
        if version >= FORMAT:
            return
        if version:
            _back_up(path, version)
        for script in _SCRIPTS[version:]:
            for statement in _statements(script):
                workspace.run(statement)
        refresh_shared_actors(workspace, [row[0] for row in workspace.run("SELECT DISTINCT document FROM linked")])
        for (document,) in workspace.run("SELECT id FROM documents").fetchall():
            refresh_digest(workspace, document)
        workspace.run(f"PRAGMA user_version = {FORMAT}")
