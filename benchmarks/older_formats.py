"""A workspace in an older format, made from the released scripts and the rows of a current one."""

import sqlite3
from contextlib import closing
from pathlib import Path

from amis_pipeline.core.resources import PACKAGE
from amis_pipeline.workspace.database import WORKSPACE_NAME


def in_format(version: int, source: Path, folder: Path) -> Path:
    folder.mkdir()
    with closing(sqlite3.connect(folder / WORKSPACE_NAME)) as database:
        for number in range(1, version + 1):
            database.executescript((PACKAGE / "workspace" / f"format_{number}.sql").read_text("utf-8"))
        database.executescript(f"PRAGMA journal_mode = WAL; PRAGMA user_version = {version}; DELETE FROM meta")
        database.execute("ATTACH ? AS now", [str(source / WORKSPACE_NAME)])
        for (table,) in database.execute("SELECT name FROM main.sqlite_master WHERE type = 'table'").fetchall():
            columns = ", ".join(row[1] for row in database.execute(f"PRAGMA main.table_info({table})"))
            database.execute(f"INSERT INTO main.{table} SELECT {columns} FROM now.{table}")
        database.commit()
    return folder
