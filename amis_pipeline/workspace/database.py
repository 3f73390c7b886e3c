"""Opening a workspace, and its transactions."""

import json
import sqlite3
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Self

from amis_pipeline.core.errors import AmisError, UsageError
from amis_pipeline.core.settings import Settings
from amis_pipeline.workspace.migration import FORMAT, bring_up_to_date

WORKSPACE_NAME = "workspace.sqlite"
_PATIENCE_SECONDS = 120
# SQLite makes waiting writers poll, which starves some; threads queue here instead.
_WRITER = threading.RLock()


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def sql_list(names: Iterable[str]) -> str:
    """For names of our own, never for a user's text."""
    return "('" + "', '".join(names) + "')"


def _how_to_make_one(folder: Path) -> str:
    if folder.is_dir() and any(folder.iterdir()):
        return f"If it holds your texts, begin with: amis review {folder}"
    return f"Make one with: amis extract CORPUS --out {folder}"


class Workspace:
    """One connection. A thread opens its own."""

    def __init__(self, folder: Path, create: bool = False) -> None:
        self.folder, path = folder, folder / WORKSPACE_NAME
        if not create and not path.is_file():
            raise UsageError(f"{folder} is not an output folder. {_how_to_make_one(folder)}")
        self._db = sqlite3.connect(path, timeout=_PATIENCE_SECONDS, isolation_level=None, check_same_thread=False)
        self._db.row_factory = sqlite3.Row
        try:
            version = self.one("PRAGMA user_version")
            if version < FORMAT:
                bring_up_to_date(self, path)
            # A confirmed decision must outlive a power cut. Extraction can be done again, so it does not wait.
            self.run(f"PRAGMA synchronous = {'NORMAL' if create else 'FULL'}")
        except sqlite3.DatabaseError as error:
            raise AmisError(f"{path}: {error}") from None
        if version > FORMAT:
            raise UsageError(f"{path} has format {version}, from a newer amis; upgrade amis to open it")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._db.close()

    def run(self, sql: str, *parameters: Any) -> sqlite3.Cursor:
        return self._db.execute(sql, parameters)

    def one(self, sql: str, *parameters: Any) -> Any:
        """The first column of the first row, or None."""
        row = self.run(sql, *parameters).fetchone()
        return row[0] if row else None

    def insert(self, table: str, /, **values: Any) -> int:
        return self._write("INSERT", table, values)

    def put(self, table: str, /, **values: Any) -> None:
        """Replaces the row with the same key, if there is one."""
        self._write("INSERT OR REPLACE", table, values)

    def _write(self, verb: str, table: str, values: dict[str, Any]) -> int:
        columns, marks = ", ".join(values), ", ".join("?" * len(values))
        return self.run(f"{verb} INTO {table} ({columns}) VALUES ({marks})", *values.values()).lastrowid or 0

    def update(self, table: str, rowid: int, **values: Any) -> None:
        assignments = ", ".join(f"{column} = ?" for column in values)
        self.run(f"UPDATE {table} SET {assignments} WHERE rowid = ?", *values.values(), rowid)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All or nothing, and one writer at a time. Inside another, it is part of that one."""
        if self._db.in_transaction:
            yield
            return
        with _WRITER:
            self.run("BEGIN IMMEDIATE")
            try:
                yield
                self._db.commit()
            except BaseException:
                self._db.rollback()
                raise

    @contextmanager
    def still(self) -> Iterator[None]:
        """Reads inside the block see one state, whatever others write meanwhile."""
        self.run("BEGIN")
        try:
            yield
        finally:
            self._db.rollback()

    def recall(self, key: str) -> Any:
        return json.loads(self.one("SELECT value FROM meta WHERE key = ?", key) or "null")

    def remember(self, key: str, value: Any) -> None:
        self.put("meta", key=key, value=json.dumps(value))

    @property
    def revision(self) -> int:
        return self.one("SELECT max(revision) FROM documents") or 0

    @property
    def settings(self) -> Settings:
        """Those of the last extraction, which uploads use too."""
        stored = self.recall("settings") or {}
        return Settings(**{**stored, "skip": tuple(stored.get("skip", ()))})

    def remember_settings(self, settings: Settings) -> None:
        thesaurus = str(Path(settings.thesaurus).resolve()) if settings.thesaurus else ""
        with self.transaction():
            if settings.base != self.settings.base:
                self.run("UPDATE documents SET revision = revision + ?, changed_at = ?", self.revision, now())
            self.remember("settings", asdict(replace(settings, metadata="", thesaurus=thesaurus)))
