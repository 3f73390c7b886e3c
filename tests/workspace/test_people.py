import shutil

import pytest
from rdflib import OWL, RDFS, URIRef

from amis_pipeline.graph.terms import TERMS
from amis_pipeline.workspace.bulk import decide_everywhere
from amis_pipeline.workspace.corrections import correction_for
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.log import undo
from tests.workspace.finding import find
from tests.workspace.library import add, cast, extract, give_verdict, graph, tei

FATHER, SON = "Morel, Jean (1802-1870)", "Morel, Jean (1830-1900)"
BOOKS = {
    "father.xml": tei("Le moulin", f'<persName ref="viaf:1">{FATHER}</persName>', source="<pubPlace>Lyon</pubPlace>"),
    "both.xml": tei("La vanne", FATHER, source=f"<editor>{SON}</editor>"),
    "son.xml": tei("Le bief", SON),
    "twice.xml": tei("Le pont", "Anne Roux", people='<editor role="translator">Anne Roux</editor>'),
    "twice-again.xml": tei("La route", "Anne Roux"),
}


@pytest.fixture(scope="module")
def extracted(tmp_path_factory):
    extract(folder := tmp_path_factory.mktemp("people"), BOOKS)
    return folder / "out"


@pytest.fixture
def workspace(extracted, tmp_path):
    with Workspace(shutil.copytree(extracted, tmp_path / "out")) as opened:
        yield opened


@pytest.mark.parametrize("other", ["Paul Hardy", "Jean Maurel", "Jean Morel fils"])
@pytest.mark.parametrize("role", ["translator", "author"])
def test_the_one_who_was_corrected_away_can_be_added_as_himself(workspace, other, role):
    give_verdict(workspace, "father.xml", "author", "edit", other)
    add(workspace, "father.xml", role, "Jean Morel")
    people = cast(workspace, "father.xml", "author") | cast(workspace, "father.xml", role)
    assert sorted(people.values()) == sorted([other, "Jean Morel"])


@pytest.mark.parametrize(
    ("typed", "is_the_same"),
    [
        ("Jean Maurel", True),
        ("J. Morel", True),
        ("Jean-Baptiste Morel", True),
        ("Jean Morel (1802-1878)", True),
        ("Jeanne Morel", False),
        ("Paul Hardy", False),
        ("Jean Morel fils", False),
        ("Jean Morel (1830-1900)", False),
        ("Jean Morel viaf:2", False),
    ],
)
def test_a_corrected_name_keeps_its_iri_and_its_id_and_another_person_takes_neither(workspace, typed, is_the_same):
    before = cast(workspace, "father.xml", "author")
    give_verdict(workspace, "father.xml", "author", "edit", typed)
    assert (cast(workspace, "father.xml", "author").keys() == before.keys()) == is_the_same
    assert ((None, OWL.sameAs, URIRef("http://viaf.org/viaf/1")) in graph(workspace, "father.xml")) == is_the_same


def test_small_corrections_do_not_add_up_to_another_person_and_the_first_can_return(workspace):
    before = set(graph(workspace, "father.xml"))
    (first,) = cast(workspace, "father.xml", "author")
    for name in ("J. Morel", "Jules Morel"):
        give_verdict(workspace, "father.xml", "author", "edit", name)
    assert first not in cast(workspace, "father.xml", "author")
    assert (None, TERMS["P98i"], None) not in graph(workspace, "father.xml")
    give_verdict(workspace, "father.xml", "author", "edit", "Jean Morel")
    assert set(graph(workspace, "father.xml")) == before


def test_namesakes_in_one_header_are_two_nodes_with_a_birth_each(workspace):
    people = [*cast(workspace, "both.xml", "author"), *cast(workspace, "both.xml", "editor")]
    births = TERMS["P98i"] / TERMS["P4"] / RDFS.label
    assert [list(map(str, graph(workspace, "both.xml").objects(one, births))) for one in people] == [["1802"], ["1830"]]


def test_a_curator_adds_a_namesake_by_his_life_dates(workspace):
    add(workspace, "father.xml", "author", "Jean Morel (1830-1900)")
    assert list(cast(workspace, "father.xml", "author").values()) == ["Jean Morel"] * 2


def test_one_person_in_two_roles_parts_while_the_names_differ_and_keeps_her_iri(workspace):
    (node,) = cast(workspace, "twice.xml", "author")
    for role in ("author", "translator"):
        give_verdict(workspace, "twice.xml", role, "accept")
    give_verdict(workspace, "twice.xml", "translator", "edit", "Anne Rous")
    assert cast(workspace, "twice.xml", "author") == {node: "Anne Roux"}
    assert list(cast(workspace, "twice.xml", "translator").values()) == ["Anne Rous"]
    give_verdict(workspace, "twice.xml", "author", "edit", "Anne Rous")
    assert cast(workspace, "twice.xml", "author") == cast(workspace, "twice.xml", "translator") == {node: "Anne Rous"}


def test_an_undo_puts_no_two_people_on_a_node(workspace):
    give_verdict(workspace, "father.xml", "author", "edit", "Jean Maurel")
    rejection = give_verdict(workspace, "father.xml", "author", "reject")
    add(workspace, "father.xml", "translator", "Jean Morel")
    undo(workspace, "one", rejection.id)
    assert len(cast(workspace, "father.xml", "author") | cast(workspace, "father.xml", "translator")) == 2


@pytest.mark.parametrize("town", ["Laon", "Brest"])
def test_a_place_is_not_a_spelling_either(workspace, town):
    lyon = set(graph(workspace, "father.xml").objects(None, TERMS["P7"] / OWL.sameAs))
    give_verdict(workspace, "father.xml", "publication_place", "edit", town)
    add(workspace, "father.xml", "composition_place", "Lyon")
    built = graph(workspace, "father.xml")
    places = {str(built.value(place, RDFS.label)): place for place in built.objects(None, TERMS["P7"])}
    assert set(places) == {town, "Lyon"}
    assert lyon and not lyon & set(built.objects(places[town], OWL.sameAs))


def test_a_correction_is_not_repeated_on_a_namesake(workspace):
    give_verdict(workspace, "father.xml", "author", "edit", "Jean-Baptiste Morel")
    assert correction_for(workspace, find(workspace, "son.xml", "author")[1].fact) is None
    document, author = find(workspace, "father.xml", "author")
    decide_everywhere(workspace, "one", document, author.key, "correct")
    names = [name for book in ("both.xml", "son.xml") for name in cast(workspace, book, "author").values()]
    assert names == ["Jean-Baptiste Morel", "Jean Morel"]
