"""Running the product as its users do."""

import io
import json
import os
import re
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from http.server import HTTPServer
from pathlib import Path

import pytest

from amis_pipeline.batch.job import WORKERS
from amis_pipeline.cli import main
from amis_pipeline.core.settings import Settings
from amis_pipeline.pipeline import Task, analyse
from amis_pipeline.readers.source_file import SourceFile

ROOT = Path(__file__).parent.parent
SAMPLE = ROOT / "corpora/sample"
SHARED = ROOT.parent / "shared"
PIPELINES = ROOT / ".venv/pipelines"
BIN = Path(sys.executable).parent
FRENCH = (
    "Le meunier avait fermé la vanne avant la nuit, et la roue s'égouttait lentement dans le bief. Sa fille était "
    "restée sur le pont, les yeux tournés vers la route, car elle attendait depuis le matin une lettre qui ne venait pas.\n\n"
) * 3
ENGLISH = (
    "The miller had shut the sluice before dark, and the wheel dripped slowly into the race. His daughter had stayed on "
    "the bridge with her eyes on the road, for she had been waiting since morning for a letter that did not come.\n\n"
) * 3
SPANISH = (
    "El molinero había cerrado la compuerta antes de la noche, y la rueda goteaba despacio en el caz. Su hija estaba "
    "todavía en el puente, con los ojos en el camino, porque esperaba desde la mañana una carta que no llegaba.\n\n"
) * 3


def require(present, what):
    """CI installs everything, so there a missing part is a failure and not a skip."""
    if not present:
        (pytest.fail if os.environ.get("AMIS_TEST_EVERYTHING") else pytest.skip)(f"needs {what}")
    return present


def shared(path):
    if not (SHARED / path).exists():
        pytest.skip(f"needs ../shared/{path}, which is other people's data and not part of the project")
    return SHARED / path


def _our_variables():
    return {name: value for name, value in os.environ.items() if name.startswith(("AMIS_", "XDG_", "TESSDATA_"))}


_USUAL_VARIABLES = _our_variables()
_NEED_A_PROCESS = {"--ner", "--summariser", "--scheduler", "models"}


def _in_this_process(arguments):
    """The command's own entry point and real workers. They are kept between calls: a new one takes 4 s to load."""
    stdout, stderr, status = io.StringIO(), io.StringIO(), 0
    with pytest.MonkeyPatch.context() as patch, redirect_stdout(stdout), redirect_stderr(stderr):
        patch.setattr(sys, "argv", ["amis", *arguments])
        patch.setattr(WORKERS, "stop", lambda: None)
        try:
            main()
        except SystemExit as ending:
            status = ending.code or 0
    return subprocess.CompletedProcess(arguments, status, stdout.getvalue(), stderr.getvalue())


def amis(*arguments, status=0, env=None, cwd=None):
    """With `env`, even an empty one, or anything else that outlasts a call, it runs as a process of its own."""
    arguments = list(map(str, arguments))
    if env is None and cwd is None and _NEED_A_PROCESS.isdisjoint(arguments) and _our_variables() == _USUAL_VARIABLES:
        done = _in_this_process(arguments)
    else:
        environment = {**os.environ, **(env or {})}
        done = subprocess.run(
            [BIN / "amis", *arguments], capture_output=True, encoding="utf-8", env=environment, cwd=cwd
        )
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode == status, done.stdout + done.stderr
    return done


def record_of(content, name="book.txt", **settings):
    data = content.encode() if isinstance(content, str) else content
    return analyse(Task(SourceFile(name, data), Settings(**settings)), {})[1]


def report_of(out):
    return {entry["file"]: entry for entry in json.loads((out / "report.json").read_bytes())["inputs"]}


def suggested(out, name, field):
    rows = json.loads((out / "evidence" / f"{name}.json").read_bytes())["suggestions"]
    return [row["value"] for row in rows if row["field"] == field and row["in_graph"]]


def outputs(out):
    """Every file of the output contract, by its path."""
    files = [*out.glob("graphs/**/*"), *out.glob("evidence/**/*"), out / "report.json", out / "links.json"]
    return {path.relative_to(out): path.read_bytes() for path in files if path.is_file()}


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
    return result


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def running(*command, **options):
    with subprocess.Popen(list(map(str, command)), **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(15)
            except subprocess.TimeoutExpired:
                process.kill()


@contextmanager
def answering(handler):
    """Yields the address of a small server that stands in for someone else's."""
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@contextmanager
def serving(out, *options, command="serve", port=0):
    """Yields the server's address and its process."""
    with running(BIN / "amis", command, out, "--port", port, *options, stdout=subprocess.PIPE, text=True) as process:
        address = next(found[0] for line in process.stdout if (found := re.search(r"http://\S+(?=/ )", line)))
        yield address, process
