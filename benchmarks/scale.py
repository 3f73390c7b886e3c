"""Growth: a text ten times longer, a corpus ten times larger, and the review pages over 10,000 documents."""

import random
import sys
import time
from pathlib import Path

import httpx

from benchmarks.measuring import ROOT, extract, scratch, server

SAMPLE = [path.read_text("utf-8") for path in sorted((ROOT / "corpora/sample").rglob("*.txt"))]
NAMES = (
    "VAUDRAY",
    "THACKRAY",
    "PENNIFOLD",
    "ARCINIEGA",
    "BRÉVANNES",
    "Tanguy",
    "Delorme",
    "BRUMES",
    "MIST",
    "BRUMAS",
    "WALL",
)


def long_text(folder: Path) -> None:
    page, _, body = (ROOT / "corpora/sample/fr/phare.txt").read_text("utf-8").partition("CHAPITRE PREMIER")
    runs = []
    for megabytes in (5, 50):
        (path := folder / f"{megabytes}.txt").write_text(
            page + body * (megabytes * 2**20 // len(body.encode())), "utf-8"
        )
        runs.append(extract(path, folder / f"long-{megabytes}"))
        print(f"{megabytes} MB text: {runs[-1].seconds:.1f} s, {runs[-1].total_mb:.0f} MB in all")
    print(f"ratio {runs[1].seconds / runs[0].seconds:.1f}")


def many_documents(folder: Path) -> None:
    """Variations on the sample: each cast of names is shared by a few files, so that linking has work to do."""
    runs = []
    for count in (1000, 10_000):
        (corpus := folder / f"corpus-{count}").mkdir()
        for number in range(count):
            text, rng = SAMPLE[number % len(SAMPLE)], random.Random(number // (2 * len(SAMPLE)))
            for name in NAMES:
                invented = "".join(rng.choice("bcdlmnprstv") + rng.choice("aeiou") for _ in range(3))
                text = text.replace(name, invented.upper() if name.isupper() else invented.capitalize())
            (corpus / f"{number}.txt").write_text(f"{text}\n{number}\n", "utf-8")
        runs.append(run := extract(corpus, folder / f"out-{count}"))
        print(
            f"{count:,} documents: {run.seconds:.0f} s, {run.parent_mb:.0f} MB in the parent, {run.worker_mb:.0f} MB a worker",
            flush=True,
        )
    print(f"ratio {runs[1].seconds / runs[0].seconds:.1f}")


def review_latency(out: Path) -> None:
    timings: dict[str, list[float]] = {}
    with server(out) as address, httpx.Client(base_url=f"{address}/api/v1", timeout=60) as client:

        def timed(name: str, path: str, body: object = None) -> dict:
            started = time.perf_counter()
            answer = (client.post(path, json=body) if body else client.get(path)).raise_for_status()
            timings.setdefault(name, []).append(1000 * (time.perf_counter() - started))
            return answer.json()

        total = client.get("/overview").json()["documents"]
        for document in random.Random(0).sample(range(1, total + 1), 40):
            for query in ("", "q=roman+brest", "field=author&max_confidence=0.9", "min_confidence=0.99&conflict=true"):
                timed(f"list ?{query}", f"/documents?{query}")
            timed("overview", "/overview")
            key = timed("document", f"/documents/{document}")["suggestions"][0]["key"]
            timed("decision", f"/documents/{document}/decisions", {"verdict": "accept", "key": key})
    for name, values in timings.items():
        print(f"{name:42} median {sorted(values)[len(values) // 2]:4.0f} ms, slowest {max(values):4.0f} ms")


if __name__ == "__main__":
    with scratch() as work:
        if "--many" not in sys.argv:
            long_text(work)
        if "--long" not in sys.argv:
            many_documents(work)
            review_latency(work / "out-10000")
