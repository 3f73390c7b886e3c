import shutil

import pytest
from lxml import etree

from amis_pipeline.exports.repository import europeana_rights
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.decisions import Choice, decide
from tests.helpers import SAMPLE, amis
from tests.workspace.finding import document_id, find

MARK = "http://creativecommons.org/publicdomain/mark/1.0/"
SETTINGS = f"""[repository]
address = "https://texts.example.org/amis"
provider = "Agrégateur <A & B>"
rights = "{MARK.replace("http", "https")}"
"""


@pytest.fixture(scope="module")
def accepted(sample_out, tmp_path_factory):
    out = shutil.copytree(sample_out, tmp_path_factory.mktemp("edm") / "out")
    with Workspace(out) as workspace:
        ark = Choice("add", field="identifier", value="ark:/12345/x7")
        decide(workspace, "one", document_id(workspace, "fr/journal.xml"), ark)
        document, language = find(workspace, "en/sermon.txt", "language")
        decide(workspace, "one", document, Choice("reject", language.key))
    amis("accept", out, "--min-confidence", 0.5)
    return out


def aggregation(out, name):
    element = etree.parse(out / f"exports/edm/{name}.rdf").find("{*}Aggregation")
    return {etree.QName(child).localname: child.text or child.values()[0] for child in element}


def test_with_no_settings_each_record_that_europeana_would_refuse_is_named(accepted):
    remarks = dict(line.split(": ", 1) for line in amis("export", accepted, "--format", "edm").stderr.splitlines())
    assert all(
        option in remarks["es/faro.txt"] for option in ("not deliverable", "--address", "--provider", "--rights")
    )
    assert remarks["es/aljibe.xml"].endswith("it lacks a web address (--address)")
    assert "isShownAt" not in aggregation(accepted, "es/faro.txt")
    assert "fr/journal.xml" not in remarks
    assert aggregation(accepted, "fr/journal.xml")["isShownAt"] == "https://n2t.net/ark:/12345/x7"


def test_settings_give_the_provider_the_rights_and_the_address(accepted, tmp_path):
    (tmp_path / "amis.toml").write_text(SETTINGS, "utf-8")
    done = amis("export", accepted, "--format", "edm", "--data-provider", "Médiathèque", cwd=tmp_path)
    assert done.stderr == "en/sermon.txt: not deliverable to Europeana: it lacks an accepted language\n"
    faro = aggregation(accepted, "es/faro.txt")
    assert (faro["provider"], faro["dataProvider"], faro["rights"]) == ("Agrégateur <A & B>", "Médiathèque", MARK)
    assert faro["isShownAt"].startswith("https://texts.example.org/amis/id/")
    assert aggregation(accepted, "es/aljibe.xml")["rights"] == "http://creativecommons.org/publicdomain/zero/1.0/"


def test_one_file_in_the_corpus_serves_extraction_and_export(tmp_path):
    (corpus := tmp_path / "corpus").mkdir()
    shutil.copy(SAMPLE / "es/aljibe.xml", corpus)
    (corpus / "amis.toml").write_text(f'skip = ["summary"]\n{SETTINGS}', "utf-8")
    amis("extract", corpus, "--out", tmp_path / "out")
    assert not amis("export", tmp_path / "out", "--format", "edm", "--include", "suggested").stderr


@pytest.mark.parametrize(
    "line", ['adress = "x"', 'address = "texts.example.org"', "provider = 3", 'rights = "CC BY"', 'domain = "amis"']
)
def test_a_wrong_setting_is_named_with_its_file(accepted, tmp_path, line):
    (config := tmp_path / "ours.toml").write_text(f"[repository]\n{line}\n")
    message = amis("export", accepted, "--format", "edm", "--config", config, status=2).stderr
    assert str(config) in message and line.split()[0] in message


@pytest.mark.parametrize(
    ("text", "rights"),
    [
        ("See https://creativecommons.org/licenses/by-nc-sa/4.0/deed.fr", "creativecommons.org/licenses/by-nc-sa/4.0"),
        ("http://creativecommons.org/licenses/by/3.0/fr/", "creativecommons.org/licenses/by/3.0/fr"),
        ("https://rightsstatements.org/page/InC-EDU/1.0/?language=en", "rightsstatements.org/vocab/InC-EDU/1.0"),
        ("http://rightsstatements.org/vocab/NoC-US/1.0/", ""),
    ],
)
def test_rights_are_spelt_as_europeana_knows_them(text, rights):
    assert europeana_rights(text) == (rights and f"http://{rights}/")
