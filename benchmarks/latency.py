"""How quickly the review's routes answer on a large workspace. `scale.py` makes one and calls this."""

import gzip
import random
import shutil
import statistics
import time
from collections import defaultdict
from pathlib import Path

import httpx
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from amis_pipeline.core.text import match_key
from amis_pipeline.workspace.database import Workspace
from benchmarks.measuring import ROOT, extract, server

ROUNDS = 20
COLUMNS = "columns=title&columns=author&columns=publication_date&columns=publisher"
LISTS = (
    f"/documents?{COLUMNS}&sort=priority",
    f"/documents?{COLUMNS}&sort=author&descending=true&offset=5000",
    f"/documents?{COLUMNS}&missing=publisher&sort=title",
    "/documents?q=roman+brest",
    "/documents?field=author&max_confidence=0.9",
    "/documents?min_confidence=0.99&conflict=true",
    "/overview",
    *(f"/values{part}?field={field}" for field in ("author", "title", "character") for part in ("", "/clusters")),
    "/values/completions?field=translator&q=zz",
)
A4_AT_400_DPI = (3307, 4677)


class Stopwatch:
    def __init__(self, client: httpx.Client) -> None:
        self._client = client
        self._milliseconds: dict[str, list[float]] = defaultdict(list)

    def ask(self, path: str, name: str = "", body: object = None) -> httpx.Response:
        started = time.perf_counter()
        answer = self._client.post(path, json=body) if body else self._client.get(path)
        self._milliseconds[name or path].append(1000 * (time.perf_counter() - started))
        return answer.raise_for_status()

    def report(self) -> None:
        for name, times in self._milliseconds.items():
            print(f"median {statistics.median(times):4.0f} ms, slowest {max(times):4.0f} ms  {name}", flush=True)


def _give_each_book_its_own_author(out: Path) -> None:
    """The worst case for an index: real names, all different, and one in twenty a slip of another."""
    with gzip.open(ROOT / "models/title_page/authors.txt.gz", "rt", encoding="utf-8") as file:
        known = [line.strip().title() for line in file if " " in line.strip()]
    with Workspace(out) as workspace, workspace.transaction():
        rows = workspace.run("SELECT rowid FROM stated WHERE field = 'author'").fetchall()
        names = random.Random(0).sample(known, len(rows))
        for index, (rowid,) in enumerate(rows):
            name = names[index] if index % 20 else f"{names[index - 1][:-1]}c"
            workspace.update("stated", rowid, value=name, match=match_key(name), sort_key=match_key(name))


def _write_scans(folder: Path) -> None:
    """A page with the grain of paper, so that it is as slow to decode as a real one."""
    grain = np.random.default_rng(0).normal(228, 4, (*reversed(A4_AT_400_DPI), 3))
    page = Image.fromarray(grain.astype(np.uint8))
    text = (ROOT / "corpora/sample/en/lighthouse.txt").read_text("utf-8")
    ImageDraw.Draw(page).multiline_text((300, 300), text, "black", ImageFont.load_default(64), spacing=30)
    folder.mkdir()
    for name in ("jpeg.jpg", "tiff.tif", "png.png", "scanned.pdf"):
        page.save(folder / name, dpi=(400, 400))


def _time_pages(client: httpx.Client, watch: Stopwatch) -> None:
    for name in ("jpeg.jpg", "tiff.tif", "png.png", "scanned.pdf"):
        (row,) = client.get("/documents", params={"q": name}).json()["items"]
        watch.ask(f"/documents/{row['id']}/pages/1", "a page's words; the first starts the worker")
        for _ in range(ROUNDS):
            watch.ask(f"/documents/{row['id']}/pages/1/image", f"image of {name}")


def _time_review(client: httpx.Client, watch: Stopwatch) -> None:
    total = client.get("/overview").json()["documents"]
    for document in random.Random(0).sample(range(1, total + 1), ROUNDS):
        for path in LISTS:
            watch.ask(path)
        key = watch.ask(f"/documents/{document}", "a document").json()["suggestions"][0]["key"]
        watch.ask(f"/documents/{document}/decisions", "a decision", {"verdict": "accept", "key": key})


def review_latency(out: Path, scratch: Path) -> None:
    """It works on a copy of `out`."""
    copy = shutil.copytree(out, scratch / "latency", ignore=shutil.ignore_patterns("graphs", "evidence"))
    _write_scans(scratch / "scans")
    extract(scratch / "scans", copy)
    with server(copy) as address, httpx.Client(base_url=f"{address}/api/v1", timeout=60) as client:
        watch = Stopwatch(client)
        _time_review(client, watch)
        _time_pages(client, watch)
        _give_each_book_its_own_author(copy)
        for _ in range(ROUNDS):
            for path in ("/values?field=author", "/values/clusters?field=author"):
                watch.ask(path, f"{path}, with every author different")
        watch.report()
