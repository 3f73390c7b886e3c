"""What commit 9920953 wrote and offered, which make.py recorded, still works."""

import csv
import signal
import sqlite3
import subprocess
import sys
import tarfile
from contextlib import closing
from pathlib import Path

import httpx
import pytest
from rdflib import OWL, RDFS, Dataset, URIRef

from amis_pipeline.exports.run import Options, export_all
from amis_pipeline.graph.terms import TERMS
from amis_pipeline.graph.validation import violations
from amis_pipeline.store.publish import pending_changes
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.log import undo
from amis_pipeline.workspace.migration import FORMAT
from tests.helpers import amis, running, serving
from tests.released.interface import interface
from tests.workspace.library import cast, graph

HERE = Path(__file__).parent
KEPT_WHOLE = ("actions", "decisions", "suggestions", "links", "rules", "published", "contents")
# Its curator corrected the author to another person, who stayed on the first one's node. That must change.
MUDDLED = "orchard.txt"
# A shared label and two summaries, which went on saying what the curator had corrected or rejected.
OUTDATED = ("Anselmo Orduña", "Cuento de Anselmo Orduña.", "Roman de Célestine Vaudray.")
STALLED = """
import sqlite3, sys, time
from pathlib import Path
from amis_pipeline.workspace.database import Workspace

connect = sqlite3.connect

def stall(statement):
    if sys.argv[2] in statement:
        print("midway", flush=True)
        time.sleep(60)

def watched(*arguments, **options):
    connection = connect(*arguments, **options)
    connection.set_trace_callback(stall)
    return connection

sqlite3.connect = watched
Workspace(Path(sys.argv[1]))
"""


@pytest.fixture
def released(tmp_path):
    with tarfile.open(HERE / "format-1.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    return tmp_path


def contents(path, tables=KEPT_WHOLE):
    with closing(sqlite3.connect(path)) as database:
        version = database.execute("PRAGMA user_version").fetchone()[0]
        return version, {table: database.execute(f"SELECT * FROM {table}").fetchall() for table in tables}


def released_triples(released, name):
    return {quad[:3] for quad in Dataset().parse(released / "nquads" / f"{name}.nq")}


def assert_nothing_is_lost(released, renamed=None):
    with Workspace(released / "out") as workspace:
        for name in {path.stem for path in released.glob("nquads/*")} - {MUDDLED}:
            now, then = graph(workspace, (renamed or {}).get(name, name), False), released_triples(released, name)
            lost = {triple for triple in then - set(now) if not (renamed and "/file" in triple[0])}
            assert all(str(o).startswith(OUTDATED) for _, _, o in lost), name
            assert {s for s, _, _ in then} <= set(now.subjects()), name
            assert violations(now) == []


def test_every_decision_link_and_triple_is_kept_and_the_old_file_is_backed_up(released):
    path, tables = released / "out/workspace.sqlite", (*KEPT_WHOLE, "documents", "linked", "meta")
    before = contents(path, tables)
    assert before[0] == 1 and all(before[1].values())
    assert_nothing_is_lost(released)
    assert contents(path) == (FORMAT, {table: before[1][table] for table in KEPT_WHOLE})
    assert contents(released / "out/workspace.format-1.sqlite", tables) == before


def test_two_people_on_one_node_are_parted_and_the_shared_iri_stays_with_the_first(released):
    (shared,) = (o for _, p, o in released_triples(released, MUDDLED) if p == TERMS["P14_has_translator"])
    with Workspace(released / "out") as workspace:
        people = cast(workspace, MUDDLED, "author") | cast(workspace, MUDDLED, "translator")
        assert list(people.values()) == ["Mary Holt", "Edmund Thackray"]
        assert cast(workspace, "twin.txt", "author") == {shared: "Edmund Thackray"}


def test_what_was_published_is_replaced_under_its_own_name_and_the_log_can_be_undone(released):
    with Workspace(released / "out") as workspace:
        target, sent = workspace.one("SELECT target FROM published"), workspace.run("SELECT graph FROM published")
        names = {name for (name,) in sent}
        assert {change.graph for change in pending_changes(workspace, target, False) if change.triples} == names
        assert (None, OWL.sameAs, URIRef("http://example.org/person/7")) in graph(workspace, "faro.txt")
        undo(workspace, "Ana", workspace.one("SELECT min(id) FROM actions WHERE kind = 'edit'"))
        assert list(cast(workspace, "aljibe.xml", "author").values()) == ["Anselmo Orduña"]


def test_the_next_extraction_keeps_the_iris_through_a_rename_and_an_edit(released):
    corpus = released / "corpus"
    (corpus / "nuevo.txt").write_bytes((corpus / "faro.txt").read_bytes() + b"\nFIN\n")
    (corpus / "faro.txt").unlink()
    (released / "sermon.txt").rename(corpus / "sermon.txt")
    amis("extract", corpus, "--out", released / "out", "--jobs", 1)
    assert_nothing_is_lost(released, {"faro.txt": "nuevo.txt"})
    with Workspace(released / "out") as workspace:
        assert cast(workspace, "sermon.txt", "author", include_suggested=False)


def test_its_spreadsheet_still_imports_and_the_table_keeps_its_columns(released):
    rows = list(csv.reader((released / "decisions.csv").read_text("utf-8-sig").splitlines()))
    for row in rows:
        row[0] = "reject" if row[2:4] == ["faro.txt", "title"] and row[7] == "accepted" else row[0]
    with (released / "decisions.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    assert "1 decision" in amis("decisions", "import", released / "out", released / "decisions.csv").stdout
    with Workspace(released / "out") as workspace:
        export_all(workspace, released / "now", Options(format="csv"), print)
    then, now = ((released / folder / "records.csv").read_text("utf-8").splitlines()[0] for folder in ("csv", "now"))
    assert now.startswith(then)


@pytest.mark.parametrize("moment", ["journal_mode = OFF", "UPDATE documents SET slug", "COMMIT"])
def test_a_migration_that_is_killed_loses_nothing(released, moment):
    path, tables = released / "out/workspace.sqlite", (*KEPT_WHOLE, "documents", "linked", "sqlite_master")
    before = contents(path, tables)
    with running(sys.executable, "-c", STALLED, released / "out", moment, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"midway\n"
        process.send_signal(signal.SIGKILL)
    assert contents(path, tables) == before
    assert_nothing_is_lost(released)
    assert contents(released / "out/workspace.format-1.sqlite")[1] == contents(path)[1]


def test_with_no_backup_there_is_no_migration(released):
    (released / "out/workspace.format-1.sqlite/in the way").mkdir(parents=True)
    assert "cannot be backed up" in amis("accept", released / "out", status=1).stderr
    assert contents(released / "out/workspace.sqlite")[0] == 1


def test_its_commands_options_routes_and_python_names_remain_and_its_store_catches_up(released):
    with serving(released / "out") as (address, _), httpx.Client(base_url=address, timeout=60) as client:
        offered = interface(client.get("/api/v1/openapi.json").json())
        (work,) = {s for s, _, o in released_triples(released, "faro.txt") if o == TERMS["F1"]}
        for path, parameters in {
            "/": {},
            "/resource": {"iri": str(work)},
            "/store": {"graph": "urn:amis:graph/" + client.get("/api/v1/documents/1").json()["uid"]},
            "/oai": {"verb": "Identify"},
        }.items():
            assert client.get(path, params=parameters).status_code == 200, path
        query = f"ASK {{ ?file a <{TERMS['D1']}> ; <{RDFS.label}> ?label }}"
        assert client.get("/sparql", params={"query": query}, headers={"Accept": "application/json"}).json()["boolean"]
    assert set((HERE / "interface.txt").read_text("utf-8").splitlines()) <= set(offered)
