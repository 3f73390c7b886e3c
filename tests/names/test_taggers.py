import json
import unicodedata
from importlib.util import find_spec

import pytest

from amis_pipeline.core.resources import resource
from amis_pipeline.names.gazetteer import place_details
from tests.helpers import PIPELINES, amis, require

TEXT = "Yesterday Margaret Ellison left London.\n\nÀ Orléans, Hélène Mercier ſ'arrêta. 😀 Then JOHN HARPER wrote from Madrid.\n"


def mentions(tmp_path, text, *options, env=None):
    (tmp_path / "t.txt").write_text(text, "utf-8")
    found = [
        json.loads(line)
        for line in amis("entities", tmp_path / "t.txt", "--json", *options, env=env).stdout.splitlines()
    ]
    assert all(text[m["start"] : m["end"]] == m["text"] for m in found)
    return [(unicodedata.normalize("NFC", m["text"]), m["label"]) for m in found]


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_the_shipped_model_with_offsets_in_the_file(tmp_path, form):
    assert mentions(tmp_path, unicodedata.normalize(form, TEXT)) == [
        ("Margaret Ellison", "PER"), ("London", "LOC"), ("Orléans", "LOC"),
        ("Hélène Mercier", "PER"), ("JOHN HARPER", "PER"), ("Madrid", "LOC"),
    ]  # fmt: skip


def test_the_model_is_within_its_size():
    assert (
        sum(resource(f"models/names/{name}").stat().st_size for name in ("model.onnx", "tokenizer.json")) <= 40_000_000
    )


def test_it_is_a_spacy_component():
    import spacy

    nlp = spacy.blank("en")
    nlp.add_pipe("amis_names")
    assert [(e.text, e.label_) for e in nlp(TEXT).ents][:2] == [("Margaret Ellison", "PER"), ("London", "LOC")]


def test_an_installed_spacy_pipeline(tmp_path):
    require(PIPELINES.exists(), "make pipelines")
    env = {"PYTHONPATH": str(PIPELINES)}
    assert "fr_core_news_sm" in amis("models", env=env).stdout
    assert "is installed" in amis("models", "install", "fr_core_news_sm", env=env).stdout
    assert ("Orléans", "LOC") in mentions(tmp_path, "Elle habitait à Orléans.", "--ner", "fr_core_news_sm", env=env)


def test_a_transformers_model(tmp_path):
    require(find_spec("transformers"), "the transformers extra")
    assert mentions(tmp_path, TEXT, "--ner", "dslim/bert-base-NER")[:2] == [
        ("Margaret Ellison", "PER"),
        ("London", "LOC"),
    ]


def test_a_missing_pipeline_says_how_to_get_it(tmp_path):
    done = amis("extract", tmp_path, "--out", tmp_path / "out", "--ner", "es_core_news_lg", status=2)
    assert "amis models install es_core_news_lg" in done.stderr


def test_a_place_gets_an_id_only_where_that_is_safe():
    lyon = {"same_as": "https://sws.geonames.org/2996944/"}
    assert [place_details(name) for name in ("Lyon", "LVGDVNI", "Córdoba", "Highbury")] == [lyon, lyon, {}, {}]
