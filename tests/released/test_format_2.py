"""A workspace in format 2, made from the released scripts and the rows of a reviewed one."""

from amis_pipeline.workspace.bulk import accept_shown
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.selection import Selection
from benchmarks.older_formats import in_format
from tests.workspace.library import accept_links, give_verdict

KEPT_WHOLE = ("actions", "decisions", "suggestions", "links", "linked", "shared_actors", "contents", "identifiers")


def rows(workspace, table):
    return sorted(map(tuple, workspace.run(f"SELECT * FROM {table}")), key=repr)


def test_it_opens_whole_with_its_index_filled_and_no_graph_marked_as_changed(workspace, tmp_path):
    give_verdict(workspace, "fr/phare.txt", "author", "edit", "Célestine de Vaudray")
    accept_shown(workspace, "one", Selection(language="spa"))
    accept_links(workspace, "work")
    with Workspace(in_format(2, workspace.folder, tmp_path / "older")) as older:
        for table in (*KEPT_WHOLE, "stated"):
            assert rows(older, table) == rows(workspace, table), table
        assert rows(older, "stated")
        assert older.revision == workspace.revision
    assert (tmp_path / "older/workspace.format-2.sqlite").is_file()
