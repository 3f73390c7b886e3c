"""Broad subjects, the user's thesaurus, and what a workspace teaches."""

import json

import pytest

from amis_pipeline.batch.run import extract_corpus
from amis_pipeline.core.concept import Concept
from amis_pipeline.core.settings import Settings
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.skos import broad_subjects
from amis_pipeline.graph.validation import as_graph, violations
from amis_pipeline.lexicons import table
from amis_pipeline.pipeline import Task, analyse
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.stages.subjects.model import shipped_arrays
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, decide
from tests.helpers import SAMPLE, outputs, suggested
from tests.workspace.finding import document_id

SETTINGS = Settings(skip=("statements", "entities", "summary"))
SIEGE = {
    "eng": "The army reached the river at dawn, and the regiment dug a trench under the fire of the enemy's artillery. "
    "No soldier had seen such a battle since the war began, and the troops had no bread but what the peasants brought. ",
    "fra": "L'armée atteignit la rivière à l'aube, et le régiment creusa une tranchée sous le feu de l'artillerie ennemie. "
    "Aucun soldat n'avait vu pareille bataille depuis le début de la guerre, et les troupes n'avaient plus de pain. ",
    "spa": "El ejército llegó al río al amanecer, y el regimiento cavó una trinchera bajo el fuego de la artillería enemiga. "
    "Ningún soldado había visto tal batalla desde que empezó la guerra, y las tropas ya no tenían pan. ",
}
FLOOD = (
    "L'inondation gagna les faubourgs dans la nuit, et la digue céda près de l'écluse. Depuis ce temps, les riverains "
    "redoutent les inondations de l'automne, car la crue emporte chaque fois les ponts et les récoltes de la vallée. "
)
KINDS = (
    "roman, roman historique, roman policier, roman gothique, conte, conte de fées, comédie, comédie de mœurs, tragédie, "
    "fable, poème en prose, sermon, lettre, almanach, journal, genres théâtraux, prose, minute, nuit, autre (roman), autre (théâtre)"
)


def thesaurus(tag, labels):
    return tuple(Concept(f"https://example.org/{n}", {tag: label}) for n, label in enumerate(labels.split(", ")))


def record_with(content, concepts=()):
    data = content.encode() if isinstance(content, str) else content.read_bytes()
    return analyse(Task(SourceFile("book.txt", data), SETTINGS, thesaurus=concepts), {})[1]


@pytest.mark.parametrize(("language", "label"), [("eng", "War"), ("fra", "Guerre"), ("spa", "Guerra")])
def test_a_broad_subject_is_in_the_language_of_the_text_and_shows_its_words(language, label):
    record = record_with(SIEGE[language] * 6)
    first, *others = (fact for fact in record.facts if fact.field == "subject")
    assert (first.value, first.in_graph) == (label, True) and len(others) <= 2
    assert json.loads(first.details["labels"]) == {"en": "War", "es": "Guerra", "fr": "Guerre"}
    assert first.evidence and all(seen.quote in SIEGE[language] * 6 for seen in first.evidence)
    assert not list(violations(as_graph(map_record(record, SETTINGS.base).triples)))


def test_every_broad_subject_has_labels_words_and_weights():
    names = set(broad_subjects()) - {"land"}
    assert names == set(shipped_arrays()["subjects"])
    assert all(set(subject.labels) == {"en", "fr", "es"} for subject in broad_subjects().values())
    assert all(set(table("subject_words", language).values()) <= names for language in SIEGE)


def test_a_label_is_matched_in_another_language_and_number():
    assert record_with(FLOOD * 6, thesaurus("en", "Floods, Volcanoes")).values("subject") == ["Floods"]


def test_a_false_friend_is_not_matched():
    assert "Pain" not in record_with(SIEGE["fra"] * 6, thesaurus("en", "Pain, Artillery")).values("subject")


def test_a_rare_label_outweighs_a_common_one():
    facts = record_with(FLOOD * 6, thesaurus("fr", "Temps, Écluses")).facts
    assert next(fact.value for fact in facts if fact.field == "subject") == "Écluses"


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("fr/phare.txt", {"roman"}),
        ("es/faro.txt", {"roman"}),
        ("fr/heritiers.txt", {"comédie", "genres théâtraux", "prose"}),
        ("fr/almanach.txt", {"almanach"}),
    ],
)
def test_kinds_of_text_go_by_the_form_and_the_title_page(file, expected):
    assert set(record_with(SAMPLE / file, thesaurus("fr", KINDS)).values("subject")) == expected


def test_kinds_of_text_are_not_counted_in_the_body():
    body = (
        "Une minute plus tard, dans la nuit, l'autre lui tendit la lettre et le journal, et elle les lut sans rien dire. "
        * 20
    )
    record = record_with(
        f"LE BIEF\n\nROMAN HISTORIQUE\n\nPAR ANNE ROUX\n\n\nCHAPITRE I\n\n{body}", thesaurus("fr", KINDS)
    )
    assert {fact.value for fact in record.facts if fact.field == "subject"} == {"roman", "roman historique"}


def test_an_accepted_subject_is_suggested_for_similar_documents_only(tmp_path):
    corpus, out = tmp_path / "corpus", tmp_path / "out"
    corpus.mkdir()
    for name, text in {"crue": FLOOD * 6, "digue": "Il pleuvait. " + FLOOD * 5, "siege": SIEGE["fra"] * 6}.items():
        (corpus / f"{name}.txt").write_text(text, "utf-8")
    extract_corpus(corpus, out, SETTINGS, 1)
    with Workspace(out) as workspace:
        decide(workspace, "one", document_id(workspace, "crue.txt"), Choice("add", field="subject", value="Hydrologie"))
    (corpus / "newcomer.txt").write_text(FLOOD * 4 + "Il ne plut pas.", "utf-8")

    assert extract_corpus(corpus, out, SETTINGS, 1).unchanged == 2
    taught = {path.stem for path in corpus.iterdir() if "Hydrologie" in suggested(out, path.name, "subject")}
    assert taught == {"digue", "newcomer"}

    before = outputs(out)
    (out / "profiles.npz").write_bytes(b"torn")
    assert extract_corpus(corpus, out, SETTINGS, 1).unchanged == 4 and outputs(out) == before
