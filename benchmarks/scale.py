"""Growth: a text ten times longer, a corpus ten times larger, and the review and migration of 10,000 documents."""

import argparse
import random
import time
from pathlib import Path

from amis_pipeline.workspace.bulk import accept_shown
from amis_pipeline.workspace.database import WORKSPACE_NAME, Workspace
from amis_pipeline.workspace.links import decide_link
from amis_pipeline.workspace.selection import Selection
from benchmarks.latency import review_latency
from benchmarks.measuring import ROOT, extract, scratch
from benchmarks.older_formats import in_format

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


def many_documents(folder: Path, largest: int) -> None:
    """Variations on the sample: each cast of names is shared by a few files, so that linking has work to do."""
    runs = []
    for count in (largest // 10, largest):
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


def migration(out: Path) -> None:
    """Of the worst case, with every suggestion and link accepted. Format 1's tables are filled from this workspace."""
    with Workspace(out) as workspace:
        accept_shown(workspace, "benchmark", Selection())
        with workspace.transaction():
            for (key,) in workspace.run("SELECT key FROM links WHERE status = 'pending'").fetchall():
                decide_link(workspace, "benchmark", key, "accept")
    older = in_format(1, out, out.with_name("format-1"))
    megabytes, started = (older / WORKSPACE_NAME).stat().st_size / 2**20, time.perf_counter()
    with Workspace(older) as workspace:
        seconds, decisions = time.perf_counter() - started, workspace.one("SELECT count(*) FROM decisions")
    print(
        f"migration from format 1, with its backup: {seconds:.1f} s for {decisions:,} decisions in {megabytes:.0f} MB"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--many", action="store_true", help="only the large corpus")
    parser.add_argument("--long", action="store_true", help="only the long text")
    parser.add_argument("--documents", type=int, default=10_000, help="the size of the large corpus; 40 or more")
    options = parser.parse_args()
    with scratch() as work:
        if not options.many:
            long_text(work)
        if not options.long:
            many_documents(work, options.documents)
            review_latency(work / f"out-{options.documents}", work)
            migration(work / f"out-{options.documents}")
