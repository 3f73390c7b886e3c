"""Makes format-1.tar.xz and interface.txt. It runs only on commit 9920953:

mkdir /tmp/released && git archive 9920953 | tar -x -C /tmp/released
PYTHONPATH=/tmp/released python tests/released/make.py
"""

import os
import shutil
import subprocess
import sys
import tarfile
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import httpx
from interface import interface

import amis_pipeline
from amis_pipeline.linking.link import Link, Member
from amis_pipeline.workspace.database import FORMAT, Workspace
from amis_pipeline.workspace.decisions import Choice, decide
from amis_pipeline.workspace.links import add_link, decide_link, list_links
from amis_pipeline.workspace.log import undo
from amis_pipeline.workspace.suggestions import suggestions_of

HERE, WORK = Path(__file__).resolve().parent, Path("/tmp/amis-format-1")
SAMPLE = Path(amis_pipeline.__file__).parent.parent / "corpora/sample"
FILES = ("fr/phare.txt", "es/faro.txt", "en/lighthouse.txt", "es/aljibe.xml", "en/orchard.txt", "en/sermon.txt")
AMIS = Path(sys.executable).with_name("amis")
SEEN_ALL = 10**9


class Store(BaseHTTPRequestHandler):
    def do_PUT(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        self.send_response(204)
        self.end_headers()


def amis(*arguments):
    subprocess.run([AMIS, *arguments], check=True)


def find(workspace, name, field):
    document = workspace.one("SELECT id FROM documents WHERE name = ?", name)
    return document, next(s.fact for s in suggestions_of(workspace, document) if s.original.field == field)


def review(workspace):
    for name, field, verdict, value in (
        ("aljibe.xml", "author", "edit", "Anselmo Ordunna"),
        ("aljibe.xml", "editor", "edit", "Inés Robledo"),
        ("orchard.txt", "author", "edit", "Mary Holt"),
        ("phare.txt", "genre", "reject", None),
    ):
        document, fact = find(workspace, name, field)
        decide(workspace, "Ana", document, Choice(verdict, fact.key, value, seen=SEEN_ALL))
    orchard, _ = find(workspace, "orchard.txt", "author")
    decide(workspace, "Ana", orchard, Choice("add", field="translator", value="Edmund Thackray"))
    undo(workspace, "Bo", decide(workspace, "Bo", orchard, Choice("add", field="subject", value="Apples")).id)
    faro, translator = find(workspace, "faro.txt", "translator")
    member = Member(faro, translator.node, translator.value)
    add_link(workspace, Link("authority", "Orduña", "service", 0.45, (member,), "http://example.org/person/7"))
    for link in list_links(workspace, "", "", 50)[1]:
        decide_link(workspace, "Bo", link["key"], "reject" if link["reason"] == "same-file" else "accept")


def main():
    assert FORMAT == 1
    shutil.rmtree(WORK, ignore_errors=True)
    (corpus := WORK / "corpus").mkdir(parents=True)
    os.chdir(WORK)
    for name in FILES:
        shutil.copy(SAMPLE / name, corpus)
    shutil.copy(corpus / "orchard.txt", corpus / "twin.txt")
    amis("extract", "corpus", "--out", "out", "--jobs", "1")
    amis("accept", "out", "--min-confidence", "0.5", "--curator", "Ana")
    # One file is edited, which changed its IRIs and not its graph's name. Another is removed.
    (corpus / "phare.txt").write_bytes((corpus / "phare.txt").read_bytes().replace(b"douze", b"treize"))
    (corpus / "sermon.txt").rename("sermon.txt")
    amis("extract", "corpus", "--out", "out", "--jobs", "1")
    with Workspace(Path("out")) as workspace:
        review(workspace)
    with HTTPServer(("127.0.0.1", 0), Store) as store:
        threading.Thread(target=store.serve_forever, daemon=True).start()
        amis("publish", "out", "--to", f"http://127.0.0.1:{store.server_port}/store")
        store.shutdown()
    amis("export", "out", "--format", "nquads", "--to", "nquads")
    amis("export", "out", "--format", "csv", "--to", "csv")
    amis("decisions", "export", "out", "decisions.csv")
    with subprocess.Popen([AMIS, "serve", "out", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        address = next(word for word in server.stdout.readline().split() if word.startswith("http"))
        httpx.get(f"{address}sparql", params={"query": "ASK {}"}, timeout=60).raise_for_status()
        names = interface(httpx.get(f"{address}api/v1/openapi.json").json())
        server.terminate()
    (HERE / "interface.txt").write_text("\n".join(names) + "\n", "utf-8")
    with tarfile.open(HERE / "format-1.tar.xz", "w:xz") as archive:
        for path in sorted(WORK.iterdir()):
            # The store's own diary describes the machine that wrote it.
            archive.add(path, path.name, filter=lambda entry: None if "/LOG" in entry.name else entry)
    shutil.rmtree(WORK)


if __name__ == "__main__":
    main()
