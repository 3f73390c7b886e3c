"""People and works merged, split and described by hand, and the corrections that are offered."""

import pytest
from rdflib import OWL, URIRef

from amis_pipeline.core.errors import UsageError
from amis_pipeline.workspace.corrections import correction_for
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import SEEN_ALL, Choice, decide
from amis_pipeline.workspace.edits import AuthorityData
from amis_pipeline.workspace.links import accept_links, list_links
from amis_pipeline.workspace.log import undo
from amis_pipeline.workspace.people import describe_person, find_person, merge_people, split_person
from amis_pipeline.workspace.records import reviewed_record
from amis_pipeline.workspace.works import merge_works, read_work, split_work
from tests.workspace.finding import document_id, find
from tests.workspace.library import cast, extract, give_verdict, graph, tei

TRANSLATED = '<editor role="translator">Aurore Dupin</editor>'
BOOKS = {
    "a.xml": tei("Le gué", "Georges Sable"),
    "b.xml": tei("La digue", "Georges Sable"),
    "c.xml": tei("The Ford", "Peter Mill", people=TRANSLATED),
    "d.xml": tei("Le pont", "Anne Abel (1700-1760)"),
    "e.xml": tei("Le bac", "Anne Abel (1850-1920)"),
}


@pytest.fixture
def library(tmp_path):
    extract(tmp_path, BOOKS)
    with Workspace(tmp_path / "out") as opened:
        yield opened


def nodes(workspace):
    return [
        *cast(workspace, "a.xml", "author"),
        *cast(workspace, "b.xml", "author"),
        *cast(workspace, "c.xml", "translator"),
    ]


def test_two_names_are_merged_survive_a_new_extraction_and_are_split(library, tmp_path):
    apart = nodes(library)
    merge_people(library, "one", find_person(library, "Georges Sable"), find_person(library, "aurore dupin"))
    extract(tmp_path, BOOKS | {"f.xml": tei("Autre", "Marie Roux")})
    (shared,) = set(nodes(library))
    person = find_person(library, "Aurore Dupin")
    assert person.forms == {"Georges Sable": 2, "Aurore Dupin": 1}
    assert [mention.role for mention in person.mentions] == ["translator", "author", "author"]
    split = split_person(library, "one", *person.mentions[0].seat)
    assert nodes(library) == [shared, shared, apart[2]]
    undo(library, "one", split.id)
    assert set(nodes(library)) == {shared}


def test_namesakes_have_a_page_each_and_are_not_merged(library):
    elder, younger = (find_person(library, "Anne Abel", document_id(library, name)) for name in ("d.xml", "e.xml"))
    assert (elder.actor.birth, younger.actor.birth, [m.file for m in elder.namesakes]) == ("1700", "1850", ["e.xml"])
    with pytest.raises(UsageError, match="life dates"):
        merge_people(library, "one", elder, younger)


def test_life_dates_and_ids_are_edited_without_moving_the_node(library):
    before = nodes(library)
    data = AuthorityData("1 juillet 1804", "c. 1876", ("viaf:123", "https://example.org/people/7"))
    describe_person(library, "one", find_person(library, "Georges Sable"), data)
    actor = find_person(library, "Georges Sable").actor
    assert (actor.birth, actor.death, nodes(library)) == ("1804-07-01", "1876~", before)
    assert (before[1], OWL.sameAs, URIRef("http://viaf.org/viaf/123")) in graph(library, "b.xml", False)
    document, author = find(library, "d.xml", "author")
    node = cast(library, "d.xml", "author")
    decide(library, "one", document, Choice("edit", author.key, seen=SEEN_ALL, authority=AuthorityData("1600")))
    (fact,) = reviewed_record(library, document).facts
    assert (fact.actor.birth, fact.actor.death, cast(library, "d.xml", "author")) == ("1600", "", node)


@pytest.mark.parametrize("data", [AuthorityData("soon"), AuthorityData("1900", "1850"), AuthorityData(ids=("<x>",))])
def test_wrong_dates_or_ids_are_refused(library, data):
    with pytest.raises(UsageError):
        describe_person(library, "one", find_person(library, "Georges Sable"), data)


def test_two_groups_of_files_become_one_work_and_one_leaves_it(library):
    a, b, c, d = (document_id(library, f"{letter}.xml") for letter in "abcd")

    def works():
        return [reviewed_record(library, document, True).links.work for document in (a, b, c, d)]

    merge_works(library, "one", a, b)
    merge_works(library, "one", c, d)
    first = works()[0]
    merge_works(library, "one", d, b)
    assert works() == [first] * 4
    assert [edition.file for edition in read_work(library, a).editions if edition.is_translation] == ["c.xml"]
    split_work(library, "one", d)
    assert works() == [first, first, first, ""]


def test_links_are_accepted_in_bulk_and_their_cards_give_roles_and_dates(workspace):
    total, links = list_links(workspace, "actor", "pending", 99)
    members = next(link for link in links if link["label"] == "Célestine Vaudray")["members"]
    assert {(*member["roles"], member["birth"]) for member in members} == {("author", "1831"), ("author", "")}
    action = accept_links(workspace, "one", "actor", 0)
    assert (action.count, list_links(workspace, "actor", "pending", 99)[0]) == (total, 0)
    assert list_links(workspace, "work", "pending", 99)[0] > 0


def offered(workspace, name):
    correction = correction_for(workspace, find(workspace, name, "author")[1].fact)
    return correction and correction.value


def test_a_book_that_is_not_by_an_author_says_nothing_of_their_own_books(library):
    give_verdict(library, "a.xml", "author", "edit", "Marie Roux")
    assert offered(library, "b.xml") is None
    document, author = find(library, "a.xml", "author")
    decide(library, "one", document, Choice("edit", author.key, "Georges Sable", "editor", seen=SEEN_ALL))
    assert offered(library, "b.xml") is None


def test_a_respelling_is_offered_until_a_curator_accepts_the_name_as_it_is(tmp_path):
    extract(tmp_path, {f"{title}.xml": tei(title, "Jean Morel") for title in ("un", "deux", "trois")})
    with Workspace(tmp_path / "out") as workspace:
        give_verdict(workspace, "un.xml", "author", "edit", "Jean Moret")
        assert offered(workspace, "trois.xml") == "Jean Moret"
        give_verdict(workspace, "deux.xml", "author", "accept")
        assert offered(workspace, "trois.xml") is None
