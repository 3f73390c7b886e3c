"""The corpus as a table and as indexes."""

import pytest

from amis_pipeline.workspace.browse import cells_of, list_documents, overview
from amis_pipeline.workspace.bulk import accept_shown, set_everywhere
from amis_pipeline.workspace.clusters import list_clusters, merge_values
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.history import history
from amis_pipeline.workspace.log import undo
from amis_pipeline.workspace.notes import add_note, close_note
from amis_pipeline.workspace.selection import Selection
from amis_pipeline.workspace.values import completions, list_values
from tests.workspace.finding import document_id, find
from tests.workspace.library import cast, extract, give_verdict, tei

BOOKS = {
    "a.xml": tei("Le gué", "Jules Vernier", year=1872),
    "b.xml": tei("La digue", "Jules Vernier", year=1850, publisher="Zola frères"),
    "c.xml": tei("L'écluse", "Jules Vernicr", year=1901),
    "d.xml": tei("Le bief", "J. Vernier"),
    "e.xml": tei("Le pont", "Anne Abel (1700-1760)", year=1730),
    "f.xml": tei("Le bac", "Anne Abell (1850-1920)"),
    "g.xml": tei("Le val", ""),
}


@pytest.fixture
def library(tmp_path):
    extract(tmp_path, BOOKS)
    with Workspace(tmp_path / "out") as opened:
        yield opened


def authors(workspace):
    return {value.value: value.count for value in list_values(workspace, "author", "", "count", 50)[1]}


def names(workspace, sort="name", descending=False, **chosen):
    return "".join(row["name"][0] for row in list_documents(workspace, Selection(**chosen), 50, 0, sort, descending)[1])


def test_the_index_follows_decisions_and_the_files(library, tmp_path):
    assert authors(library) == {
        "Jules Vernier": 2,
        "Anne Abel": 1,
        "Anne Abell": 1,
        "Jules Vernicr": 1,
        "J. Vernier": 1,
    }
    give_verdict(library, "a.xml", "author", "reject")
    give_verdict(library, "c.xml", "author", "edit", "Marie Roux")
    extract(tmp_path, {name: BOOKS[name] for name in ("a.xml", "b.xml", "c.xml")})
    assert authors(library) == {"Marie Roux": 1, "Jules Vernier": 1}
    assert completions(library, "translator", "ROU", 8) == {"Marie Roux": 1}


def test_a_cluster_is_merged_and_undone_as_one_and_namesakes_are_in_none(library):
    before, node = authors(library), cast(library, "c.xml", "author").keys()
    total, (cluster,) = list_clusters(library, "author", 50)
    spellings = [value.value for value in cluster]
    assert (total, spellings) == (1, ["Jules Vernier", "Jules Vernicr", "J. Vernier"])
    action = merge_values(library, "one", "author", spellings, "Jules Vernier")
    assert (action.count, authors(library)["Jules Vernier"], list_clusters(library, "author", 50)) == (2, 4, (0, []))
    assert cast(library, "c.xml", "author", include_suggested=False) == dict.fromkeys(node, "Jules Vernier")
    (entry,) = history(library, 1)
    assert [entry[part] for part in ("title", "field", "old_value", "value", "documents")] == [
        *("L'écluse", "author", "Jules Vernicr", "Jules Vernier", 2)
    ]
    undo(library, "one", action.id)
    assert authors(library) == before


def test_a_merge_corrects_what_was_accepted_before(library):
    accept_shown(library, "one", Selection())
    assert merge_values(library, "two", "title", ["Le gué", "Le bac"], "Le passage").count == 2
    assert names(library, having="title", value="Le passage") == "af"


def test_columns_sort_people_by_surname_and_dates_by_year_with_blanks_last(library):
    assert names(library, "author") == "efcdabg"
    assert names(library, "author", descending=True) == "abdcfeg"
    assert names(library, "publication_date")[:2] == "eb"
    (cell,) = cells_of(library, document_id(library, "b.xml"), ["publisher"])["publisher"]
    assert (cell.value, cell.accepted) == ("Zola frères", False)


def test_a_book_with_no_author_is_not_complete_until_it_is_given_one(library):
    accept_shown(library, "one", Selection())
    assert names(library, missing="author") == names(library, status="incomplete") == "g"
    assert (overview(library)["done"], overview(library)["complete"]) == (7, 6)
    set_everywhere(library, "one", Selection(missing="author"), "author", "Marie Roux")
    assert names(library, status="complete") == "abcdefg"


def test_a_value_for_many_replaces_nothing_that_was_accepted(library):
    give_verdict(library, "a.xml", "publication_date", "accept")
    chosen = Selection(ids=[document_id(library, name) for name in ("a.xml", "b.xml")])
    assert set_everywhere(library, "one", chosen, "publication_date", "1899").skipped == 1
    assert names(library, having="publication_date", value="1899") == "b"


def test_a_questioned_fact_waits_for_its_answer(library):
    document, author = find(library, "a.xml", "author")
    note = add_note(library, "one", document, author.key, "The father or the son?", is_question=True)
    accept_shown(library, "one", Selection())
    assert names(library, status="open") == names(library, status="asked") == "a"
    close_note(library, "two", note.id, is_closed=True)
    assert (accept_shown(library, "one", Selection()).count, names(library, status="asked")) == (1, "")


def test_routine_facts_are_accepted_by_themselves(workspace):
    document = document_id(workspace, "fr/phare.txt")
    accept_shown(workspace, "one", Selection(document=document, routine=True))
    rows = workspace.run("SELECT field FROM stated WHERE document = ? AND accepted", document)
    assert {field for (field,) in rows} == {"script", "summary", "character", "mentioned_place"}
