import pytest

from amis_pipeline.exports.registry import formats
from tests.helpers import amis

PLUGIN = """
from amis_pipeline import Export

def render(record):
    if record.value("language") == "spa":
        raise KeyError("no Spanish")
    return record.value("title").encode()

titles = Export(name="titles", extension="txt", render=render)
taken = Export(name="tei", extension="xml", render=render)
astray = Export(name="astray", extension="a/b", render=render)
"""


def install(folder, attribute):
    (folder / "titles-1.dist-info").mkdir(parents=True)
    (folder / "titles-1.dist-info/METADATA").write_bytes(b"Name: titles\nVersion: 1\n")
    declared = f"[amis_pipeline.exports]\ntitles = titles_export:{attribute}\n"
    (folder / "titles-1.dist-info/entry_points.txt").write_text(declared, "utf-8")
    (folder / "titles_export.py").write_text(PLUGIN, "utf-8")


@pytest.fixture
def site(tmp_path, monkeypatch):
    (folder := tmp_path / "site").mkdir()
    monkeypatch.syspath_prepend(folder)
    formats.cache_clear()
    yield folder
    formats.cache_clear()


def test_another_package_adds_a_format_and_its_failure_costs_one_record(out, site):
    install(site, "titles")
    done = amis("export", out, "--format", "titles", "--include", "suggested", status=1)
    assert (out / "exports/titles/en/orchard.txt.txt").read_bytes() == b"The Orchard Wall"
    assert "es/faro.txt: the export titles failed (KeyError: 'no Spanish')" in done.stderr
    assert "frbroo, titles" in amis("export", out, "--format", "nothing", status=2).stderr


@pytest.mark.parametrize(
    ("attribute", "message"),
    [
        ("absent", "cannot be loaded"),
        ("render", "must be an amis_pipeline.Export"),
        ("taken", "two exports are named tei"),
        ("astray", "needs a name and an extension"),
    ],
)
def test_a_faulty_plug_in_is_named(out, site, attribute, message):
    install(site, attribute)
    assert message in amis("export", out, "--format", "dc", status=2).stderr
