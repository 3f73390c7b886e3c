import shutil

from tests.helpers import SAMPLE, amis, report_of, suggested

PLUGIN = """
import os, time
from amis_pipeline import Fact, Stage

def run(context):
    text = context.document.text
    if "CRASH" in text:
        os.abort()
    if "HANG" in text:
        time.sleep(600)
    yield Fact("subject", "about " + context.value("title"), 0.7, "echo")

stage = Stage(name="echo", run=run, needs=("title",), gives=("subject",))
"""


def install_plugin(folder):
    (folder / "echo-1.dist-info").mkdir(parents=True)
    (folder / "echo-1.dist-info/METADATA").write_text("Name: echo\nVersion: 1\n")
    (folder / "echo-1.dist-info/entry_points.txt").write_text("[amis_pipeline.stages]\necho = echo_stage:stage\n")
    (folder / "echo_stage.py").write_text(PLUGIN)
    return {"PYTHONPATH": str(folder)}


def test_another_package_adds_a_stage_and_its_hang_or_crash_costs_one_file(tmp_path):
    (corpus := tmp_path / "corpus").mkdir()
    shutil.copy(SAMPLE / "en/orchard.txt", corpus)
    for word in ("CRASH", "HANG"):
        (corpus / f"{word}.txt").write_text(word)
    amis("extract", corpus, "--out", tmp_path / "out", "--timeout", 25, status=1, env=install_plugin(tmp_path / "site"))
    report = report_of(tmp_path / "out")
    assert "died" in report["CRASH.txt"]["reason"] and "limit of 25 s" in report["HANG.txt"]["reason"]
    assert suggested(tmp_path / "out", "orchard.txt", "subject") == ["about The Orchard Wall"]


def test_stages_are_switched_off_by_option_or_by_file(tmp_path):
    shutil.copy(SAMPLE / "fr/phare.txt", tmp_path)
    (tmp_path / "amis.toml").write_text('skip = ["summary"]')
    for options, gone, kept in (((), "summary", "language"), (("--skip", "subjects"), "subject", "summary")):
        amis("extract", tmp_path, "--out", tmp_path / "out", *options)
        assert not suggested(tmp_path / "out", "phare.txt", gone) and suggested(tmp_path / "out", "phare.txt", kept)
    assert "the stages are language" in amis("extract", tmp_path, "--skip", "nothing", status=2).stderr
