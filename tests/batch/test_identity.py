"""One corpus is reviewed, then changed in every way at once. Each test looks at one of the changes."""

import json
import re
import shlex
import shutil

import pytest

from amis_pipeline.workspace.bulk import accept_shown
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, decide
from amis_pipeline.workspace.records import reviewed_record
from amis_pipeline.workspace.selection import Selection
from amis_pipeline.workspace.suggestions import suggestions_of
from tests.helpers import SAMPLE, amis
from tests.workspace.finding import document_id
from tests.workspace.library import SEEN_ALL, add, cast, extract, give_verdict, graph, prose, tei


def edited(book):
    return book.replace(" meunier ", " meusnier ", 1)


def numbered(title, number, **changes):
    return tei(title, release=f"<idno>{number}</idno>", **changes)


SECOND = "<edition>Deuxième édition</edition>"
# For each case: the files before, and the files after. The reviewed document is first called a.xml.
CASES = {
    "edit": ({"a": tei("Edit")}, {"a": edited(tei("Edit"))}),
    "rename": ({"a": tei("Rename")}, {"b": tei("Rename")}),
    "rename-edit": ({"a": tei("Both")}, {"b": edited(tei("Both"))}),
    "year": ({"a": tei("Year")}, {"a": edited(tei("Year", year=1873))}),
    "header": ({"a": tei("Header")}, {"a": tei("Header", year=1880, publisher="Roux")}),
    "author": ({"a": tei("Author")}, {"a": tei("Author", "Jean Maurel")}),
    "completed": ({"a": tei("Stub", text="À transcrire.")}, {"a": tei("Stub")}),
    "identifier": ({"a": numbered("Number", "N1")}, {"b": numbered("Number", "N1", text=prose("anew"))}),
    "backup": ({"a": tei("Backup")}, {"a": edited(tei("Backup")), "0": tei("Backup")}),
    "copy": ({"a": tei("Copy")}, {"a": tei("Copy"), "0": tei("Copy")}),
    "beside": ({"a": tei("Beside")}, {"a": tei("Beside"), "0": tei("Beside", year=1880, source=SECOND)}),
    "swap": ({"a": tei("Left"), "b": tei("Right")}, {"b": edited(tei("Left")), "a": edited(tei("Right"))}),
    "moved-aside": ({"a": tei("Aside")}, {"b": tei("Aside"), "a": edited(tei("Aside", year=1880))}),
    "twins": ({"a": tei("Twins"), "z": tei("Twins")}, {"a": edited(tei("Twins")), "z": tei("Twins")}),
    "second": ({"a": tei("Second")}, {"b": tei("Second", text=prose("Second"), year=1880)}),
    "overwritten": ({"a": tei("Over")}, {"a": edited(tei("Over", source=SECOND))}),
    "replaced": ({"a": tei("Gone")}, {"a": tei("Another", "Anne Roux")}),
    "two-heirs": ({"a": tei("Heirs")}, {"b": edited(tei("Heirs")), "c": edited(edited(tei("Heirs")))}),
    "collection": (
        {"a": numbered("Sonnet", "C1"), "z": numbered("Ode", "C1")},
        {"b": numbered("Sonnet", "C1", text=prose("another sonnet")), "z": numbered("Ode", "C1")},
    ),
    "broken": ({"a": tei("Broken")}, {"a": "\0\1\2" * 50, "0": tei("Broken")}),
}
KEPT = {
    "edit": "a", "rename": "b", "rename-edit": "b", "year": "a", "header": "a", "author": "a", "completed": "a",
    "identifier": "b", "backup": "a", "copy": "a", "beside": "a", "swap": "b", "moved-aside": "b", "twins": "a",
}  # fmt: skip


def files(when):
    return {f"{case}/{name}.xml": text for case, states in CASES.items() for name, text in states[when].items()}


def iris(out, name):
    return set(re.findall(r"<(urn:amis:[0-9a-f]{16}[^>]*)>", (out / "graphs" / f"{name}.ttl").read_text("utf-8")))


def accepted(workspace, name):
    return {(fact.field, fact.value) for fact in reviewed_record(workspace, document_id(workspace, name)).facts}


@pytest.fixture(scope="module")
def changed(tmp_path_factory):
    """The folder, and the IRIs and the accepted facts that each case's document had."""
    extract(folder := tmp_path_factory.mktemp("identity"), files(0))
    with Workspace(folder / "out") as workspace:
        for case in CASES:
            accept_shown(workspace, "one", Selection(document=document_id(workspace, f"{case}/a.xml")))
        before = {case: (iris(folder / "out", f"{case}/a.xml"), accepted(workspace, f"{case}/a.xml")) for case in CASES}
    extract(folder, files(1))
    return folder, before


@pytest.fixture
def out(changed, tmp_path):
    return shutil.copytree(changed[0] / "out", tmp_path / "out")


def doubts(out):
    return {(doubt["file"], doubt["former"]) for doubt in json.loads((out / "report.json").read_bytes())["in_doubt"]}


@pytest.mark.parametrize("case", KEPT)
def test_a_document_keeps_its_iris_and_its_review(changed, case):
    folder, before = changed
    name, (old_iris, old_facts) = f"{case}/{KEPT[case]}.xml", before[case]
    assert iris(folder / "out", name) == old_iris or case == "header"  # its new publisher is another firm
    with Workspace(folder / "out") as workspace:
        assert accepted(workspace, name) == old_facts
        assert old_iris == {str(s) for s in graph(workspace, name, False).subjects()} & old_iris


@pytest.mark.parametrize("case", [case for case in CASES if set(CASES[case][1]) != {KEPT.get(case)}])
def test_no_other_file_takes_its_iris_or_its_review(changed, case):
    folder, before = changed
    others = set(CASES[case][1]) - {KEPT.get(case), "a" * (case == "broken")}
    with Workspace(folder / "out") as workspace:
        for name in (f"{case}/{other}.xml" for other in others):
            assert not iris(folder / "out", name) & before[case][0]
            assert not accepted(workspace, name)


def test_what_cannot_be_told_is_reported_by_name_and_nothing_else_is(changed):
    expected = ["second/b", "overwritten/a", "replaced/a", "two-heirs/b", "two-heirs/c", "collection/b"]
    assert doubts(changed[0] / "out") == {(f"{name}.xml", f"{name[:-1]}a.xml") for name in expected} | {
        ("moved-aside/a.xml", "moved-aside/b.xml")
    }
    graphs = changed[0] / "out/graphs"
    assert {str(path.relative_to(graphs))[:-4] for path in graphs.rglob("*.ttl")} == set(files(1)) - {"broken/a.xml"}


def test_a_name_corrected_in_the_file_takes_the_place_and_the_iri_of_the_old(out):
    with Workspace(out) as workspace:
        (node,) = cast(workspace, "author/a.xml", "author")
        document = document_id(workspace, "author/a.xml")
        new = next(s for s in suggestions_of(workspace, document) if s.fact.value == "Jean Maurel")
        decide(workspace, "one", document, Choice("accept", new.key, seen=SEEN_ALL))
        assert cast(workspace, "author/a.xml", "author") == {node: "Jean Maurel"}


def test_the_command_that_is_offered_reattaches_a_file_with_what_was_decided_meanwhile(changed, out):
    name, (old_iris, old_facts) = "second/b.xml", changed[1]["second"]
    with Workspace(out) as workspace:
        add(workspace, name, "subject", "Moulins")
        give_verdict(workspace, name, "publication_date", "accept")
    offered = re.search(r"amis (reattach \S+ second/b.xml --to .*)", amis("reattach", out).stdout)[1]
    assert "1 were kept; 1 gave way" in amis(*shlex.split(offered)).stdout
    assert iris(out, name) == old_iris and (name, "second/a.xml") not in doubts(out)
    with Workspace(out) as workspace:
        assert accepted(workspace, name) == old_facts | {("subject", "Moulins")}


def test_two_files_change_places_and_a_doubt_can_be_dismissed(changed, out):
    amis("reattach", out, "moved-aside/a.xml", "--to", "moved-aside/b.xml")
    assert iris(out, "moved-aside/a.xml") == changed[1]["moved-aside"][0] != iris(out, "moved-aside/b.xml")
    amis("reattach", out, "replaced/a.xml", "--apart")
    assert not {"moved-aside/a.xml", "replaced/a.xml"} & {file for file, _ in doubts(out)}


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [("none.xml --apart", "none.xml is no file"), ("edit/a.xml --to none", "was called none"), ("edit/a.xml", "--to")],
)
def test_a_wrong_reattachment_is_refused(out, arguments, complaint):
    assert complaint in amis("reattach", out, *arguments.split(), status=2).stderr


def test_a_lost_review_is_named_and_a_reattached_file_stays_so(tmp_path):
    extract(tmp_path, {"a.xml": tei("Le moulin")})
    out, before = tmp_path / "out", iris(tmp_path / "out", "a.xml")
    with Workspace(out) as workspace:
        give_verdict(workspace, "a.xml", "author", "accept")
    assert extract(tmp_path, {"b.xml": tei("La roue")}).gone == {"a.xml": 1}
    amis("reattach", out, "b.xml", "--to", "a.xml")
    report = extract(tmp_path, {"c.xml": edited(tei("La roue"))})
    assert (iris(out, "c.xml"), report.in_doubt, report.gone) == (before, [], {})


def test_a_title_page_tells_a_second_edition_from_a_mended_letter(tmp_path):
    text, corpus, out = (SAMPLE / "fr/phare.txt").read_text("utf-8"), tmp_path / "corpus", tmp_path / "out"
    corpus.mkdir()
    (corpus / "a.txt").write_text(text, "utf-8")
    amis("extract", corpus, "--out", out, "--skip", "entities")
    before = iris(out, "a.txt")
    (corpus / "a.txt").unlink()
    (corpus / "b.txt").write_text(text.replace("douze", "treize"), "utf-8")
    (corpus / "0.txt").write_text(text.replace("M DCCC LXXII", "M DCCC LXXV"), "utf-8")
    amis("extract", corpus, "--out", out, "--skip", "entities")
    assert iris(out, "b.txt") == before and not iris(out, "0.txt") & before
