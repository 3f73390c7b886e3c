import shutil
import sqlite3
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from amis_pipeline.core.errors import AmisError, ConflictError, UsageError
from amis_pipeline.core.fields import FIELDS
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.validation import as_graph, violations
from amis_pipeline.workspace.browse import list_documents
from amis_pipeline.workspace.bulk import accept_shown, decide_everywhere
from amis_pipeline.workspace.corrections import correction_for
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, decide
from amis_pipeline.workspace.log import undo
from amis_pipeline.workspace.records import reviewed_record
from amis_pipeline.workspace.selection import Selection
from amis_pipeline.workspace.suggestions import suggestions_of
from tests.helpers import SAMPLE, amis
from tests.workspace.finding import document_id, find

SEEN_ALL = 10**9


def test_only_what_is_accepted_is_in_the_reviewed_record(workspace):
    document, title = find(workspace, "fr/phare.txt", "title")
    decide(workspace, "one", document, Choice("accept", title.key))
    decide(
        workspace, "one", document, Choice("move", find(workspace, "fr/phare.txt", "author")[1].key, field="translator")
    )
    decide(workspace, "one", document, Choice("add", field="premiere_date", value="vers 1875"))
    facts = {(fact.field, fact.value) for fact in reviewed_record(workspace, document).facts}
    assert facts == {("title", "Le phare des brumes"), ("translator", "Célestine Vaudray"), ("premiere_date", "1875~")}


def test_a_new_title_displaces_the_old_and_undo_brings_it_back(workspace):
    document, title = find(workspace, "fr/phare.txt", "title")
    accepted = decide(workspace, "one", document, Choice("accept", title.key))
    added = decide(workspace, "one", document, Choice("add", field="title", value="Le Fanal", seen=SEEN_ALL))
    assert reviewed_record(workspace, document).values("title") == ["Le Fanal"]
    undo(workspace, "one", added.id)
    assert reviewed_record(workspace, document).values("title") == ["Le phare des brumes"]
    undo(workspace, "one", accepted.id)
    assert reviewed_record(workspace, document).facts == ()


def test_the_log_cannot_be_rewritten(workspace):
    accept_shown(workspace, "one", Selection(field="title"))
    for statement in (
        "DELETE FROM decisions",
        "UPDATE decisions SET status = 'rejected'",
        "UPDATE actions SET curator = 'x'",
    ):
        with pytest.raises(sqlite3.IntegrityError, match="append-only"):
            workspace.run(statement)


def test_two_curators_do_not_overwrite_each_other(workspace):
    document, title = find(workspace, "fr/phare.txt", "title")
    decide(workspace, "one", document, Choice("edit", title.key, "Le Fanal"))
    for choice in (Choice("reject", title.key), Choice("add", field="title", value="La Lanterne")):
        with pytest.raises(ConflictError, match="one has accepted"):
            decide(workspace, "two", document, choice)
    decide(workspace, "two", document, Choice("accept", find(workspace, "fr/phare.txt", "author")[1].key))
    assert reviewed_record(workspace, document).value("title") == "Le Fanal"


def test_bulk_and_its_undo_leave_single_decisions_alone(workspace):
    document, title = find(workspace, "fr/phare.txt", "title")
    decide(workspace, "one", document, Choice("reject", title.key))
    bulk = accept_shown(workspace, "two", Selection(field="title", language="fra"))
    other, other_title = find(workspace, "fr/almanach.txt", "title")
    decide(workspace, "one", other, Choice("edit", other_title.key, "Almanach", seen=SEEN_ALL))
    undone = undo(workspace, "two", bulk.id)
    assert (bulk.count, undone.count, undone.skipped) == (3, 2, 1)
    assert [reviewed_record(workspace, n).value("title") for n in (document, other)] == ["", "Almanach"]


@pytest.mark.parametrize(
    ("field", "value"),
    [("publication_date", "soon"), ("language", "Elvish?"), ("genre", "Latn"), ("title", " "), ("colour", "red")],
)
def test_a_value_that_cannot_be_read_is_refused(workspace, field, value):
    with pytest.raises(UsageError):
        decide(workspace, "one", 1, Choice("add", field=field, value=value))
    assert workspace.one("SELECT count(*) FROM actions") == 0


def test_decisions_survive_a_rename_and_new_settings_and_changed_evidence_is_flagged(out, tmp_path):
    corpus = shutil.copytree(SAMPLE, tmp_path / "corpus")
    amis("extract", corpus, "--out", out)
    amis("accept", out, "--min-confidence", 0.5)
    (corpus / "fr/phare.txt").rename(corpus / "renamed.txt")
    changed = "Produced by A. Volunteer\n\n" + (corpus / "en/orchard.txt").read_text("utf-8").replace("1908", "1909")
    (corpus / "en/orchard.txt").write_text(changed, "utf-8")
    amis("extract", corpus, "--out", out, "--thorough")
    assert not (out / "graphs/fr/phare.txt.ttl").exists()
    with Workspace(out) as workspace:
        assert reviewed_record(workspace, document_id(workspace, "renamed.txt")).value("author") == "Célestine Vaudray"
        orchard = document_id(workspace, "en/orchard.txt")
        states = {s.fact.value: (s.status, s.flagged) for s in suggestions_of(workspace, orchard)}
        assert [states[value] for value in ("1908", "1909", "Edmund Thackray")] == [
            ("accepted", True),
            ("pending", False),
            ("accepted", False),
        ]
        assert accept_shown(workspace, "one", Selection(document=orchard, field="publication_date")).skipped == 1
        assert orchard in [row["id"] for row in list_documents(workspace, Selection(status="flagged"), 50)[1]]


def test_a_correction_is_offered_again_and_can_be_repeated_everywhere(workspace):
    document, author = find(workspace, "fr/phare.txt", "author")
    edit = decide(workspace, "one", document, Choice("edit", author.key, "Célestine de Vaudray"))
    other, twin = find(workspace, "en/lighthouse.txt", "author")
    assert correction_for(workspace, twin.fact).value == "Célestine de Vaudray"
    everywhere = decide_everywhere(workspace, "one", document, author.key, "correct")
    assert (everywhere.count, reviewed_record(workspace, other).value("author")) == (2, "Célestine de Vaudray")
    for action in (everywhere, edit):
        undo(workspace, "one", action.id)
    assert correction_for(workspace, twin.fact) is None


def test_a_rule_that_curators_reject_loses_confidence_and_bulk_teaches_nothing(workspace):
    def confidence():
        return find(workspace, "en/sermon.txt", "title")[1].fact.confidence

    before = confidence()
    accept_shown(workspace, "one", Selection(field="title", language="spa"))
    assert confidence() == before
    document, title = find(workspace, "fr/phare.txt", "title")
    rejection = decide(workspace, "one", document, Choice("reject", title.key))
    assert confidence() < before - 0.02
    undo(workspace, "one", rejection.id)
    assert confidence() == before


def test_a_newer_workspace_is_refused_and_not_changed(workspace):
    workspace.run("PRAGMA user_version = 99")
    assert "newer amis" in amis("accept", workspace.folder, status=2).stderr


CHOICES = st.tuples(
    st.sampled_from(["accept", "reject", "edit", "move", "add"]),
    st.integers(0, 30),
    st.sampled_from([None, "1830", "fr", "novel", "manuscript", '<b>"Ann" \\']),
    st.sampled_from([None, *FIELDS]),
    st.sampled_from([None, "", "first", "etext-1"]),
)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=40)
@given(st.lists(CHOICES, max_size=8))
def test_whatever_curators_do_the_graph_conforms(workspace, choices):
    document = document_id(workspace, "es/aljibe.xml")
    for verdict, index, *edit in choices:
        suggestions = suggestions_of(workspace, document)
        with suppress(AmisError):
            decide(
                workspace, "one", document, Choice(verdict, suggestions[index % len(suggestions)].key, *edit, SEEN_ALL)
            )
    for include_suggested in (False, True):
        assert (
            violations(as_graph(map_record(reviewed_record(workspace, document, include_suggested), "urn:x:").triples))
            == []
        )
