import json
import re
import shlex
import subprocess
import sys

import pytest

import amis_pipeline
from tests.helpers import ROOT, SAMPLE, amis, shared


def test_date_prints_a_line_for_each_text():
    rows = [
        json.loads(line) for line in amis("date", "--json", "--lang", "fr", "avant 1789", "hier").stdout.splitlines()
    ]
    assert [(r["begin"], r["end"], r["edtf"]) for r in rows] == [
        (None, "1788-12-31T23:59:59", "../1788"),
        (None, None, None),
    ]


def test_show_goes_level_by_level_with_evidence():
    shown = amis("show", SAMPLE / "fr/journal.xml").stdout
    assert re.search(r"(?s)Work.*Célestine Vaudray.*titleStmt/author.*Expression.*Item.*Ms 208.*Digital object", shown)


def test_validate(sample_out, tmp_path):
    assert "12 of 12" in amis("validate", sample_out / "graphs").stdout
    (tmp_path / "bad.ttl").write_text("<urn:a> a <urn:b> .")
    (tmp_path / "cut.ttl").write_text("<urn:a> a")
    complaints = amis("validate", tmp_path, status=1).stdout
    assert "bad.ttl: <urn:a> has the class urn:b" in complaints and "cut.ttl: cannot be read as RDF" in complaints


def test_the_reference_graph_is_valid():
    assert "1 of 1" in amis("validate", shared("example.ttl")).stdout


@pytest.mark.parametrize(
    "arguments",
    [
        "extract nowhere",
        "extract . --out .",
        "extract . --jobs x",
        "review nowhere",
        "date --lang zz 1830",
        "models install numpy",
    ],
)
def test_wrong_usage_exits_with_2_and_writes_nothing(tmp_path, arguments):
    assert amis(*shlex.split(arguments), status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


def test_help_loads_nothing_heavy():
    code = "import sys, amis_pipeline.cli; print(*{'rdflib', 'numpy', 'spacy', 'fastapi', 'lxml', 'rich'} & sys.modules.keys())"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.strip() == ""


def test_the_public_names_are_those_of_the_manual():
    manual = (ROOT / "docs/extending.md").read_text("utf-8")
    assert all(getattr(amis_pipeline, name) and f"`{name}" in manual for name in amis_pipeline.__all__)
