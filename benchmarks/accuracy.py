"""Scores the evaluation sets, and fails if a figure is under its floor. Give names of checks to run only those."""

import re
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks.measuring import AMIS, EVALUATION, ROOT, headline, score, scratch
from benchmarks.sample import exact_f1

SETS = EVALUATION / "sets"
CORES = 2
CORE = {"tei": 0.94, "novels": 0.94, "gutenberg": 0.96, "collections": 0.98}
# Core F1 and title F1, on the third of the authors that no model learned from.
# The aim for the core of `pages` is 0.92. It is just short, and held where it stands: docs/figures.md gives the cause.
UNSEEN = {"pages": (0.915, 0.88), "ocr": (0.87, 0.80)}
WHOLE = {"excerpts": 0.95, "cases": 1.0, "reports": 1.0}
DATES = {"dates.jsonl": 0.97, "reports/dates.jsonl": 1.0}
# The aim for `novels-fra` is 0.89. It too is short, and held where it stands.
ENTITIES = {"novels-eng": 0.90, "novels-fra": 0.875, "press-fra": 0.80, "wiki-fra": 0.93, "wiki-spa": 0.95}
# These stages take most of the time. The large sets do not score them, so the small ones show that their graphs conform.
SKIPPED = {
    **dict.fromkeys(("tei", "gutenberg", "pages", "ocr", "works"), "entities,subjects,summary"),
    "forms": "entities,summary",
    "casts": "subjects,summary",
}
Figure = tuple[str, float, float]  # name, value, floor
Check = Callable[[Path], Iterator[Figure]]


def _extract(corpus: Path, out: Path, *options: object) -> None:
    skipped = ("--skip", SKIPPED[corpus.parent.name]) if corpus.parent.name in SKIPPED else ()
    command = [AMIS, "extract", corpus, "--out", out, "--jobs", 1, *skipped, *options]
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    if done.returncode:
        raise SystemExit(f"{corpus} failed:\n{done.stdout}{done.stderr}")


def _rows(output: str) -> dict[str, tuple[float, float]]:
    """Precision and F1, by field or source."""
    return {
        name.strip(): (float(p), float(f1)) for name, p, f1 in re.findall(r"(?m)^(.+?) P (\S+) .* F1 (\S+)", output)
    }


def _conformance(name: str, out: Path) -> Figure:
    return f"{name}: conformance", headline(score("conformance", out)), 1.0


def _whole(name: str, out: Path, floor: float) -> Figure:
    return f"{name}: documents with no error", headline(score("facts", SETS / name, out, "--whole")), floor


def title_pages(name: str, out: Path) -> Iterator[Figure]:
    _extract(SETS / name / "files", out)
    core_floor, title_floor = UNSEEN[name]
    rows = _rows(output := score("facts", SETS / name, out, "--test"))
    yield f"{name}: core F1", headline(output), core_floor
    yield f"{name}: title F1", rows["title"][1], title_floor
    yield f"{name}: precision at confidence 0.9", headline(score("confidence", SETS / name, out, "--test")), 0.97
    yield _conformance(name, out)
    if name == "pages":
        yield "pages: translator F1", rows["translator"][1], 0.85
        # No model learns these two from the pages, so all of them count.
        rows = _rows(score("facts", SETS / name, out))
        yield "pages: language F1", rows["language"][1], 0.99
        yield "pages: genre F1", rows["genre"][1], 0.85


def headers(name: str, out: Path) -> Iterator[Figure]:
    _extract(SETS / name / "files", out)
    rows = _rows(output := score("facts", SETS / name, out))
    yield f"{name}: core F1", headline(output), CORE[name]
    yield f"{name}: language F1", rows["language"][1], 0.99
    yield _conformance(name, out)
    if name == "collections":
        yield _whole(name, out, 0.90)
        yield f"{name}: precision at confidence 0.9", headline(score("confidence", SETS / name, out)), 0.99


def whole_documents(name: str, out: Path) -> Iterator[Figure]:
    _extract(SETS / name / "files", out)
    yield _whole(name, out, WHOLE[name])


def sheet(out: Path) -> Iterator[Figure]:
    folder = SETS / "reports/sheet"
    _extract(folder / "files", out, "--metadata", folder / "catalogue.csv")
    yield _whole("reports/sheet", out, 1.0)


def works(out: Path) -> Iterator[Figure]:
    _extract(SETS / "works/files", out)
    precision, f1 = _rows(score("works", SETS / "works", out))["same work"]
    yield "works: pairwise F1", f1, 0.75
    yield "works: precision", precision, 0.90


def formats(out: Path) -> Iterator[Figure]:
    _extract(EVALUATION / "formats", out)
    yield _conformance("formats", out)


def forms(out: Path) -> Iterator[Figure]:
    folder = SETS / "forms"
    _extract(folder / "files", out, "--thesaurus", folder / "subjects.ttl")
    rows = re.findall(r"(?m)^(\w+) .* of four forms (\S+) +of nine (\S+)", score("forms", folder, out))
    for group, of_four, of_nine in rows:
        yield f"forms: of four, {group}", float(of_four), 0.89 if group == "all" else 0.85
        if group == "all":
            yield "forms: of nine", float(of_nine), 0.72
    yield "forms: subject F1", headline(score("subjects", folder, out)), 0.36


def casts(out: Path) -> Iterator[Figure]:
    _extract(SETS / "casts/files", out)
    yield "casts: share found", headline(score("casts", SETS / "casts", out)), 0.80


def dates(_: Path) -> Iterator[Figure]:
    for name, floor in DATES.items():
        yield name.removesuffix(".jsonl"), headline(score("dates", SETS / name, "--amis", AMIS)), floor


def entities(_: Path) -> Iterator[Figure]:
    for name, floor in ENTITIES.items():
        output = score("entities", SETS / f"entities/{name}.jsonl", "--amis", AMIS)
        yield f"entities: {name} F1", headline(output), floor


def sample(out: Path) -> Iterator[Figure]:
    _extract(ROOT / "corpora/sample", out)
    yield "sample: exact F1", exact_f1(ROOT / "corpora/sample.json", out), 1.0


# The longest come first, so that the cores finish together.
CHECKS: dict[str, Check] = {
    **{name: partial(title_pages, name) for name in UNSEEN},
    **{check.__name__: check for check in (forms, works, casts, entities)},
    **{name: partial(headers, name) for name in CORE},
    **{name: partial(whole_documents, name) for name in WHOLE},
    **{check.__name__: check for check in (formats, sheet, dates, sample)},
}


def main(names: list[str]) -> int:
    if not EVALUATION.is_dir():
        print("Only the sample is scored: ../shared/eval is other people's data, and not part of the project.")
        names = ["sample"]
    if unknown := sorted(set(names) - CHECKS.keys()):
        raise SystemExit(f"There is no check {', '.join(unknown)}. The checks are {', '.join(CHECKS)}.")
    short = 0
    with scratch() as folder, ThreadPoolExecutor(CORES) as threads:
        for figures in threads.map(lambda name: list(CHECKS[name](folder / name)), names or CHECKS):
            for name, value, floor in figures:
                verdict = "  UNDER THE FLOOR" if value < floor else ""
                print(f"{name:42} {value:.3f}  floor {floor:.3f}{verdict}", flush=True)
                short += bool(verdict)
    return 1 if short else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
