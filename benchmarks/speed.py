"""`make bench`: amis beside the baseline on one folder. With --alone, amis only."""

import json
import os
import sys
from collections import Counter
from pathlib import Path
from statistics import median

from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.texts import document_text
from benchmarks.measuring import AMIS, ROOT, extract, measure, scratch


def main(corpus: Path, alone: bool) -> None:
    with scratch() as folder:
        ours, again = extract(corpus, folder / "out"), extract(corpus, folder / "out")
        with Workspace(folder / "out") as workspace:
            rows = workspace.run("SELECT document, seconds FROM contents").fetchall()
            words = sum(len(document_text(workspace, document).split()) for document, _ in rows)
        short = median(extract(ROOT / "corpora/sample/fr/phare.txt", folder / str(n)).seconds for n in range(3))
    print(f"{len(rows)} documents, {words:,} words")
    print(
        f"amis      {ours.seconds:7.1f} s  {words / ours.seconds:9,.0f} words/s  "
        f"{len(rows) / ours.seconds:.1f} documents/s  {ours.worker_mb:.0f} MB a worker"
    )
    if not alone:
        os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
        theirs = measure(sys.executable, "-m", "benchmarks.baseline", corpus)
        print(
            f"baseline  {theirs.seconds:7.1f} s  {words / theirs.seconds:9,.0f} words/s  {theirs.worker_mb:.0f} MB a worker"
        )
        print(f"ratio     {theirs.seconds / ours.seconds:7.1f}")
    parsing = measure(sys.executable, "-m", "benchmarks.parsing", corpus)
    print(
        f"parsing   {parsing.seconds:7.2f} s  on one core; amis takes {ours.seconds / parsing.seconds:.0f} times as long"
    )
    print(f"rerun     {again.seconds:7.2f} s  {again.seconds / ours.seconds:.1%} of the first run")
    print(
        f"one short file {short:.2f} s; amis --help {median(measure(AMIS, '--help').seconds for _ in range(5)):.2f} s"
    )
    print("Time by step, summed over the workers, with the loading of models:")
    for step, seconds in sum((Counter(json.loads(row["seconds"])) for row in rows), Counter()).most_common():
        print(f"  {step:12} {seconds:6.1f} s")


if __name__ == "__main__":
    main(Path(sys.argv[1]), "--alone" in sys.argv)
