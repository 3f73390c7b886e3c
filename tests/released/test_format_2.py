"""A workspace in format 2, made from the released scripts and the rows of a reviewed one."""

import sqlite3
from contextlib import closing

from amis_pipeline.core.resources import PACKAGE
from amis_pipeline.workspace.bulk import accept_shown
from amis_pipeline.workspace.database import WORKSPACE_NAME, Workspace
from amis_pipeline.workspace.selection import Selection
from tests.workspace.library import accept_links, give_verdict

KEPT_WHOLE = ("actions", "decisions", "suggestions", "links", "linked", "shared_actors", "contents", "identifiers")


def in_format_2(source, folder):
    folder.mkdir()
    with closing(sqlite3.connect(folder / WORKSPACE_NAME)) as database:
        for script in ("format_1.sql", "format_2.sql"):
            database.executescript((PACKAGE / "workspace" / script).read_text("utf-8"))
        database.executescript("PRAGMA user_version = 2; DELETE FROM meta")
        database.execute("ATTACH ? AS now", [str(source / WORKSPACE_NAME)])
        for (table,) in database.execute("SELECT name FROM main.sqlite_master WHERE type = 'table'").fetchall():
            columns = ", ".join(row[1] for row in database.execute(f"PRAGMA main.table_info({table})"))
            database.execute(f"INSERT INTO main.{table} SELECT {columns} FROM now.{table}")
        database.commit()
    return folder


def rows(workspace, table):
    return sorted(map(tuple, workspace.run(f"SELECT * FROM {table}")), key=repr)


def test_it_opens_whole_with_its_index_filled_and_no_graph_marked_as_changed(workspace, tmp_path):
    give_verdict(workspace, "fr/phare.txt", "author", "edit", "Célestine de Vaudray")
    accept_shown(workspace, "one", Selection(language="spa"))
    accept_links(workspace, "work")
    with Workspace(in_format_2(workspace.folder, tmp_path / "older")) as older:
        for table in (*KEPT_WHOLE, "stated"):
            assert rows(older, table) == rows(workspace, table), table
        assert rows(older, "stated")
        assert older.revision == workspace.revision
    assert (tmp_path / "older/workspace.format-2.sqlite").is_file()
