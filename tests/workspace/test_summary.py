import pytest

from amis_pipeline.exports.registry import formats
from amis_pipeline.exports.run import Options, export_all
from amis_pipeline.workspace.bulk import accept_shown
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.log import undo
from amis_pipeline.workspace.records import reviewed_record
from amis_pipeline.workspace.selection import Selection
from amis_pipeline.workspace.sheet_export import decision_rows
from amis_pipeline.workspace.sheets import import_decisions
from tests.helpers import SAMPLE, amis, suggested
from tests.workspace.finding import document_id, find
from tests.workspace.library import add, give_verdict

BOOK, AUTHOR = "fr/phare.txt", "Célestine Vaudray"


def summary(workspace):
    return find(workspace, BOOK, "summary")[1].fact.value


def test_no_export_names_the_author_who_was_corrected_away(workspace, tmp_path):
    accept_shown(workspace, "one", Selection(document=document_id(workspace, BOOK)))
    give_verdict(workspace, BOOK, "author", "edit", "Paul Hardy")
    for name in set(formats()) - {"parts-csv"}:  # which has no row for a whole book
        export_all(workspace, tmp_path / name, Options(format=name), print)
        (text,) = (path.read_text("utf-8") for path in (tmp_path / name).rglob("*.*"))
        # A TEI export holds the book too, with its title page in capitals.
        assert "Roman de Paul Hardy." in text and AUTHOR not in text, name


@pytest.mark.parametrize(
    ("field", "verdict", "value", "opening"),
    [
        ("author", "reject", None, "Roman. "),
        ("author", "edit", "Anne Roux", "Roman d'Anne Roux. "),
        ("genre", "edit", "conte", f"Fiction brève de {AUTHOR}. "),
        ("genre", "reject", None, f"Texte de {AUTHOR}. "),
        ("character", "edit", "Yann Le Bris", f"Roman de {AUTHOR}. Parmi les personnages : Yann Le Bris, "),
    ],
)
def test_the_summary_follows_each_fact_and_an_undo(workspace, field, verdict, value, opening):
    before = summary(workspace)
    action = give_verdict(workspace, BOOK, field, verdict, value)
    assert summary(workspace).startswith(opening)
    assert summary(workspace).partition("«")[2] == before.partition("«")[2]
    give_verdict(workspace, BOOK, "summary", "accept")
    undo(workspace, "one", action.id)
    assert summary(workspace) == before


def test_an_added_author_changes_nothing_else(workspace):
    before = summary(workspace)
    add(workspace, BOOK, "author", "Paul Hardy")
    assert summary(workspace) == before.replace(AUTHOR, f"{AUTHOR} et Paul Hardy")


def test_a_curators_own_summary_keeps_its_words_and_takes_later_corrections(workspace):
    give_verdict(workspace, BOOK, "summary", "edit", f"Le premier livre de {AUTHOR}.")
    for name in ("Paul Hardy", "Anne Roux"):
        give_verdict(workspace, BOOK, "author", "edit", name)
        assert summary(workspace) == f"Le premier livre de {name}."


def test_a_sheet_that_corrects_the_author_does_not_bring_the_old_summary_back(workspace):
    give_verdict(workspace, BOOK, "author", "edit", "Anne Roux")
    header, *rows = decision_rows(workspace)
    filled = {"author": ["", "Paul Hardy"], "summary": ["accept", ""]}
    rows = [filled[row[3]] + row[2:] for row in rows if row[2] == BOOK and row[3] in filled]
    import_decisions(workspace, "one", [[header, *rows]])
    assert summary(workspace).startswith("Roman de Paul Hardy.")


def test_an_accepted_note_takes_in_no_guess_of_a_later_extraction(tmp_path):
    def accepted_note():
        with Workspace(tmp_path) as workspace:
            return reviewed_record(workspace, document_id(workspace, "phare.txt")).value("summary")

    amis("extract", SAMPLE / BOOK, "--out", tmp_path, "--skip", "entities")
    amis("accept", tmp_path, "--min-confidence", 0.5)
    note = accepted_note()
    amis("extract", SAMPLE / BOOK, "--out", tmp_path)
    assert note and suggested(tmp_path, "phare.txt", "summary") != [note]
    assert accepted_note() == note
