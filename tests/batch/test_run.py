import errno
import os
import shutil
import signal
import subprocess

import pytest

import amis_pipeline
from amis_pipeline.batch.find import find_inputs
from amis_pipeline.batch.runners import cores, workers_for
from amis_pipeline.workspace.database import Workspace
from tests.helpers import BIN, FRENCH, SAMPLE, amis, outputs, report_of, running, suggested, wait_for


def test_python_gives_what_the_command_gives(sample_out):
    for name in ("es/faro.txt", "fr/journal.xml"):
        turtle = amis_pipeline.to_turtle(amis_pipeline.extract(SAMPLE / name))
        assert turtle == (sample_out / "graphs" / f"{name}.ttl").read_text("utf-8")


def test_another_folder_zone_locale_and_number_of_workers_give_the_same_bytes(sample_out, tmp_path):
    env = {
        "TZ": "Pacific/Kiritimati",
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
        "PYTHONHASHSEED": "7",
    }
    amis("extract", shutil.copytree(SAMPLE, tmp_path / "copy"), "--out", tmp_path / "out", "--jobs", 2, env=env)
    assert outputs(tmp_path / "out") == outputs(sample_out)


def test_a_folder_as_people_keep_it(tmp_path):
    (tmp_path / "sub").mkdir()
    kept = ["été #1 (copie).TXT", "sub/-x%20.txt", os.fsdecode(b"caf\xe9.txt")]
    for name in (*kept, ".hidden.txt", "~$lock.docx", "notes.csv", "Thumbs.db"):
        (tmp_path / name).write_text(FRENCH, "utf-8")
    (tmp_path / "sub/loop").symlink_to(tmp_path)
    (tmp_path / "dangling.txt").symlink_to(tmp_path / "nothing")
    (tmp_path / "knot.txt").symlink_to(tmp_path / "knot.txt")
    os.mkfifo(tmp_path / "pipe")
    for _ in range(2):
        amis("extract", tmp_path, "--out", tmp_path / "sub/out", status=1)
        report = report_of(tmp_path / "sub/out")
        assert {name for name, entry in report.items() if entry["status"] == "done"} == {*kept[:2], "café.txt"}
        assert {name for name, entry in report.items() if entry["status"] == "failed"} == {"dangling.txt", "knot.txt"}
        assert len(report) == 11 and all(entry["reason"] for entry in report.values() if entry["status"] != "done")


def test_a_rerun_does_only_what_changed(out, tmp_path):
    corpus = shutil.copytree(SAMPLE, tmp_path / "corpus")
    assert "unchanged 12" in " ".join(amis("extract", corpus, "--out", out).stdout.split())
    (corpus / "en/sermon.txt").unlink()
    (corpus / "en/orchard.txt").write_text(
        (SAMPLE / "en/orchard.txt").read_text("utf-8").replace("1908", "1909"), "utf-8"
    )
    (out / "graphs/fr/phare.txt.ttl").write_text("damaged")
    assert "unchanged 9" in " ".join(amis("extract", corpus, "--out", out).stdout.split())
    amis("extract", corpus, "--out", tmp_path / "fresh")
    kept, fresh = outputs(out), outputs(tmp_path / "fresh")
    assert kept.keys() == fresh.keys()
    assert {path.name for path in kept if kept[path] != fresh[path]} == {"orchard.txt.ttl", "orchard.txt.json"}
    assert suggested(out, "en/orchard.txt", "publication_date") == ["1909"]


def test_a_few_short_texts_take_one_worker_and_more_work_takes_one_a_core(tmp_path):
    def workers():
        corpus = find_inputs(tmp_path)
        return workers_for(corpus.inputs, corpus)

    (tmp_path / "short.txt").write_text(FRENCH, "utf-8")
    assert workers() == 1
    (tmp_path / "long.txt").write_text(FRENCH * 1000, "utf-8")
    assert workers() == cores()


def test_new_settings_redo_the_work(out):
    amis("extract", SAMPLE, "--out", out, "--base", "https://example.org/id/")
    assert all(b"urn:amis:" not in data for data in outputs(out).values())


def test_a_second_corpus_leaves_the_first_alone(out, tmp_path):
    (tmp_path / "more.txt").write_text(FRENCH, "utf-8")
    amis("extract", tmp_path / "more.txt", "--out", out)
    with Workspace(out) as workspace:
        assert workspace.one("SELECT count(*) FROM documents WHERE present") == 13


@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGKILL])
def test_a_rerun_finishes_an_interrupted_job(sample_out, tmp_path, interruption):
    command = (BIN / "amis", "extract", SAMPLE, "--out", tmp_path, "--jobs", 1)
    with running(
        *command, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        wait_for(lambda: list(tmp_path.glob("graphs/*/*.ttl")))
        process.send_signal(interruption)
        assert process.wait() != 0 and b"Traceback" not in process.stderr.read()
    assert not (tmp_path / "report.json").exists()
    amis("extract", SAMPLE, "--out", tmp_path)
    assert outputs(tmp_path) == outputs(sample_out)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")  # noqa: PTH110
def test_a_rerun_finishes_after_a_full_disk(sample_out, tmp_path):
    from amis_pipeline.system.files import partial_path

    (tmp_path / "evidence/es").mkdir(parents=True)
    partial_path(tmp_path / "evidence/es/faro.txt.json").symlink_to("/dev/full")
    assert os.strerror(errno.ENOSPC) in amis("extract", SAMPLE, "--out", tmp_path, status=1).stderr
    amis("extract", SAMPLE, "--out", tmp_path)
    assert outputs(tmp_path) == outputs(sample_out)


def test_two_runs_on_one_folder_take_turns(sample_out, tmp_path):
    with running(BIN / "amis", "extract", SAMPLE, "--out", tmp_path) as other:
        amis("extract", SAMPLE, "--out", tmp_path)
        assert other.wait() == 0
    assert outputs(tmp_path) == outputs(sample_out)
