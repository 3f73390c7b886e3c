"""The manual's `sh` and `python` blocks are run as written, but on free ports.

`shell` blocks are not: they install, train, benchmark or need a cluster's queue.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import ExitStack

import pytest

from amis_pipeline.core.fields import FIELDS
from tests.helpers import BIN, ROOT, free_port, is_listening, running, wait_for

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("models/*/README.md")])
BLOCK = re.compile(r"(?:^`([\w.]+)`:\n\n)?^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
AFTER_A_FIRST_RUN = ("store.md", "exports.md", "identity.md")  # their readers have one behind them
SERVERS = re.compile(r"amis (review|serve)|oxigraph serve|dask ")


def run_line(line, folder, servers):
    env = os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}", "BROWSER": "true", "no_proxy": "*"}
    if line.startswith("amis review"):
        line += f" --port {free_port()}"
    if not SERVERS.match(line):
        done = subprocess.run(shlex.split(line), cwd=folder, env=env, capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, f"{line}\n{done.stdout}{done.stderr}"
        return
    process = servers.enter_context(running(*shlex.split(line), cwd=folder, env=env))
    wait_for(lambda: is_listening(int(re.search(r"\b\d{4,5}\b", line)[0])) or process.poll() is not None)
    assert process.poll() is None, line


@pytest.mark.parametrize(
    "page", [p for p in PAGES if re.search("```(sh|python)\n", p.read_text("utf-8"))], ids=lambda p: p.name
)
def test_the_commands_of_a_page_run(page, tmp_path, sample_out):
    shutil.copytree(ROOT / "corpora", tmp_path / "corpora")
    if page.name in AFTER_A_FIRST_RUN:
        shutil.copytree(sample_out, tmp_path / "amis-out")
    text = page.read_text("utf-8")
    for port in ("8765", "7878", "8786"):
        text = text.replace(port, str(free_port()))
    with ExitStack() as servers:
        for file, language, body in BLOCK.findall(text):
            if file:
                (tmp_path / file).write_text(body, "utf-8")
            elif language == "python":
                subprocess.run([sys.executable, "-c", body], cwd=tmp_path, check=True, capture_output=True)
            for line in body.splitlines() if language == "sh" else ():
                run_line(line, tmp_path, servers)


def test_links_lead_to_a_file_and_a_heading():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!http)([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
            assert (page.parent / path).exists(), f"{page.name}: {path}"
            assert not anchor or f"# {anchor.replace('-', ' ')}\n" in (page.parent / path).read_text("utf-8").lower()


def test_the_mapping_names_every_field():
    assert set(FIELDS) <= set(re.findall(r"`(\w+)`", (ROOT / "docs/mapping.md").read_text("utf-8")))
