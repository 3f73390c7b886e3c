import shutil
import tempfile
import threading
from contextlib import suppress
from http.server import HTTPServer
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from amis_pipeline.core.errors import AmisError
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.terms import TERMS
from amis_pipeline.linking.link import Link, Member
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, decide
from amis_pipeline.workspace.links import add_link, decide_link, list_links
from amis_pipeline.workspace.log import undo
from amis_pipeline.workspace.records import reviewed_record
from amis_pipeline.workspace.suggestions import suggestions_of
from tests.helpers import amis
from tests.linking.test_links import Service
from tests.workspace.finding import document_id, find
from tests.workspace.library import ROLES, SEEN_ALL, accept_links, add, cast, extract, give_verdict, prose, tei

FATHER, SON = "Jean Morel (1802-1870)", "Jean Morel (1830-1900)"
BOOKS = {
    "father.xml": tei("Le moulin", FATHER, source=f"<editor>{SON}</editor>"),
    "son.xml": tei("Le moulin", SON, text=prose("another mill"), people='<editor role="translator">Anne Roux</editor>'),
    "roux.xml": tei("Le pont", "Anne Roux"),
    "roux-again.xml": tei("Le pont", "A. Roux", year=1880, source=f"<editor>{FATHER}</editor>"),
}


@pytest.fixture(scope="module")
def extracted(tmp_path_factory):
    extract(folder := tmp_path_factory.mktemp("shared"), BOOKS)
    return folder / "out"


@pytest.fixture
def workspace(extracted, tmp_path):
    with Workspace(shutil.copytree(extracted, tmp_path / "out")) as opened:
        yield opened


def test_the_authors_of_one_work_are_one_node_unless_they_are_namesakes(workspace):
    assert len(accept_links(workspace, "work")) == 2
    assert cast(workspace, "roux.xml", "author") == cast(workspace, "roux-again.xml", "author")
    assert cast(workspace, "father.xml", "author").keys() != cast(workspace, "son.xml", "author").keys()


@pytest.mark.parametrize("kind", ["work", "actor"])
def test_a_shared_node_takes_a_correction_and_keeps_its_iri(workspace, kind):
    accept_links(workspace, kind)
    (node,) = cast(workspace, "roux.xml", "author")
    revision = workspace.revision
    edit = give_verdict(workspace, "roux.xml", "author", "edit", "Anna Roux")
    assert cast(workspace, "roux.xml", "author") == cast(workspace, "roux-again.xml", "author") == {node: "Anna Roux"}
    assert workspace.one("SELECT revision FROM documents WHERE name = 'roux-again.xml'") > revision
    undo(workspace, "one", edit.id)
    assert cast(workspace, "roux-again.xml", "author") == {node: "Anne Roux"}


@pytest.mark.parametrize("kind", ["work", "actor"])
def test_another_person_does_not_inherit_a_link(workspace, kind):
    accept_links(workspace, kind)
    (node,) = cast(workspace, "roux.xml", "author")
    give_verdict(workspace, "roux.xml", "author", "edit", "Paul Hardy")
    assert node not in cast(workspace, "roux.xml", "author")
    assert list(cast(workspace, "roux.xml", "author").values()) == ["Paul Hardy"]
    assert node in cast(workspace, "roux-again.xml", "author")


def test_the_iri_of_a_works_author_does_not_pass_to_a_namesake(workspace):
    accept_links(workspace, "work")
    nodes = []
    for number in (1, 2):
        give_verdict(workspace, "roux.xml", "author", "edit", f"Paul Hardy viaf:{number}")
        nodes += cast(workspace, "roux.xml", "author")
    assert len(set(nodes)) == 2


def test_two_links_do_not_join_namesakes_through_a_name_with_no_dates(workspace):
    give_verdict(workspace, "roux.xml", "author", "edit", "Jean Morel")
    father, undated, son = (
        Member(document, s.fact.node, s.fact.value)
        for document, s in (find(workspace, name, "author") for name in ("father.xml", "roux.xml", "son.xml"))
    )
    for members in ((father, undated), (undated, son)):
        add_link(workspace, Link("actor", "Jean Morel", "same-name", 0.85, members))
        decide_link(workspace, "one", workspace.one("SELECT key FROM links ORDER BY rowid DESC"), "accept")
    assert cast(workspace, "father.xml", "author") == cast(workspace, "roux.xml", "author")
    assert cast(workspace, "father.xml", "author") != cast(workspace, "son.xml", "author")


def test_an_authority_record_is_offered_to_each_namesake_apart(workspace):
    for name, years in (("father.xml", "1700-1750"), ("son.xml", "1860-1930"), ("roux.xml", "1860-1930")):
        add(workspace, name, "translator", f"Edmund Thackray ({years})")
    with HTTPServer(("127.0.0.1", 0), Service) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        amis("reconcile", workspace.folder, "--service", f"http://127.0.0.1:{server.server_port}")
        server.shutdown()
    offered = [{member["file"] for member in link["members"]} for link in list_links(workspace, "authority", "", 9)[1]]
    assert sorted(offered, key=len) == [{"father.xml"}, {"son.xml", "roux.xml"}]


def test_the_suggested_links_follow_a_correction(workspace):
    for name in ("roux.xml", "father.xml"):
        give_verdict(workspace, name, "author", "edit", "Paul Hardy")
    links = {link["label"]: {m["file"] for m in link["members"]} for link in list_links(workspace, "actor", "", 9)[1]}
    assert links["Paul Hardy"] == {"roux.xml", "father.xml"} and "roux.xml" not in links["Anne Roux"]


# Each person, with what a curator might type for them. An undated Jean Morel could be either, so none is here.
SPELLINGS = {
    "father": [FATHER, "J. Morel (1802-1870)", "Jean Maurel (1802-1870)"],
    "son": [SON, "Jean Morel fils (1830-1900)"],
    "roux": ["Anne Roux", "A. Roux", "Anna Roux"],
    "hardy": ["Paul Hardy viaf:1"],
    "the other hardy": ["Paul Hardy viaf:2"],
}
TYPED = [(person, spelling) for person, spellings in SPELLINGS.items() for spelling in spellings]
STEPS = st.tuples(
    st.sampled_from(["edit", "edit", "add", "move", "accept", "reject", "reset", "link", "link", "unlink", "undo"]),
    st.sampled_from(list(BOOKS)),
    st.integers(0, 11),
    st.sampled_from(TYPED),
    st.sampled_from(list(ROLES)),
)


def who(fact):
    """Told from what the fact says, and not from its node."""
    if "Morel" in fact.value or "Maurel" in fact.value:
        return {"1802": "father", "1830": "son"}[fact.details["birth"]]
    return "roux" if "Roux" in fact.value else fact.details["same_as"]


def take(workspace, verb, book, number, typed, role):
    document = document_id(workspace, book)
    people = [s for s in suggestions_of(workspace, document) if s.fact.field in ROLES]
    key = people[number % len(people)].key
    if verb == "add":
        add(workspace, book, role, typed[1])
    elif verb == "undo":
        undo(workspace, "one", 1 + number % (workspace.one("SELECT max(id) FROM actions") or 1))
    elif verb in ("link", "unlink"):
        links = list_links(workspace, "", "", 99)[1]
        verdict = "accept" if verb == "link" else "reset"
        decide_link(workspace, "one", links[number % len(links)]["key"], verdict, seen=SEEN_ALL)
    else:
        value, field = (typed[1] if verb == "edit" else None), (role if verb == "move" else None)
        decide(workspace, "one", document, Choice(verb, key, value, field, seen=SEEN_ALL))


def seats(workspace):
    """Each person in each graph, suggested or accepted, with the node that the graph gives them."""
    for book in BOOKS:
        for include_suggested in (False, True):
            record = reviewed_record(workspace, document_id(workspace, book), include_suggested)
            stated = map_record(record, "urn:x:").by_fact
            for fact in (fact for fact in record.facts if fact.field in ROLES):
                (node,) = (o for _, p, o in stated[fact.key] if p == TERMS[ROLES[fact.field]])
                yield node, who(fact)


@settings(max_examples=60)
@given(st.lists(STEPS, min_size=4, max_size=12))
@example([("edit", "roux.xml", 0, TYPED[-1], "author"), ("add", "roux.xml", 0, ("roux", "Anne Roux"), "translator")])
def test_whatever_curators_do_different_people_never_share_a_node(extracted, steps):
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(extracted / "workspace.sqlite", folder)
        with Workspace(Path(folder), create=True) as workspace:
            # Nor one after the other: an IRI may have been cited meanwhile.
            meant = {}
            for step in [("accept", "roux.xml", 0, None, None), *steps]:
                with suppress(AmisError):
                    take(workspace, *step)
                for node, person in seats(workspace):
                    assert meant.setdefault(node, person) == person
