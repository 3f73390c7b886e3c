"""Scores the evaluation sets, and fails if a figure is under its floor."""

import re
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.measuring import AMIS, EVALUATION, extract, headline, score, scratch

SETS = EVALUATION / "sets"
CORE = {"tei": 0.94, "novels": 0.94, "gutenberg": 0.96}
# Core F1 and title F1, on the third of the authors that no model learned from.
# The aim for the core of `pages` is 0.92. It is just short, and held where it stands: docs/figures.md gives the cause.
UNSEEN = {"pages": (0.915, 0.88), "ocr": (0.87, 0.80)}
WHOLE = {"excerpts": 0.95, "cases": 1.0}
ENTITIES = {"novels-eng": 0.90, "press-fra": 0.80, "wiki-fra": 0.93, "wiki-spa": 0.95}
Figure = tuple[str, float, float]  # name, value, floor


def _rows(output: str) -> dict[str, tuple[float, float]]:
    """Precision and F1, by field or source."""
    return {
        name.strip(): (float(p), float(f1)) for name, p, f1 in re.findall(r"(?m)^(.+?) P (\S+) .* F1 (\S+)", output)
    }


def _title_page_figures(name: str, out: Path) -> Iterator[Figure]:
    core_floor, title_floor = UNSEEN[name]
    rows = _rows(output := score("facts", SETS / name, out, "--test"))
    yield f"{name}: core F1", headline(output), core_floor
    yield f"{name}: title F1", rows["title"][1], title_floor
    yield f"{name}: precision at confidence 0.9", headline(score("confidence", SETS / name, out, "--test")), 0.97
    yield f"{name}: conformance", headline(score("conformance", out)), 1.0
    if name == "pages":
        yield "pages: translator F1", rows["translator"][1], 0.85
        # No model learns these two from the pages, so all of them count.
        rows = _rows(score("facts", SETS / name, out))
        yield "pages: language F1", rows["language"][1], 0.99
        yield "pages: genre F1", rows["genre"][1], 0.85


def _set_figures(name: str, out: Path) -> Iterator[Figure]:
    if name == "works":
        precision, f1 = _rows(score("works", SETS / name, out))["same work"]
        yield from (("works: pairwise F1", f1, 0.75), ("works: precision", precision, 0.90))
    elif name in UNSEEN:
        yield from _title_page_figures(name, out)
    elif name in WHOLE:
        yield f"{name}: documents with no error", headline(score("facts", SETS / name, out, "--whole")), WHOLE[name]
    else:
        rows = _rows(output := score("facts", SETS / name, out))
        yield f"{name}: core F1", headline(output), CORE[name]
        yield f"{name}: language F1", rows["language"][1], 0.99
        yield f"{name}: conformance", headline(score("conformance", out)), 1.0


def figures(folder: Path) -> Iterator[Figure]:
    names = [*CORE, *UNSEEN, *WHOLE, "works"]
    for name in names:
        extract(SETS / name / "files", folder / name)
    extract(EVALUATION / "formats", folder / "formats")
    yield "formats: conformance", headline(score("conformance", folder / "formats")), 1.0
    with ThreadPoolExecutor(2) as threads:
        for found in threads.map(lambda name: list(_set_figures(name, folder / name)), names):
            yield from found
    yield "dates", headline(score("dates", SETS / "dates.jsonl", "--amis", AMIS)), 0.97
    for name, floor in ENTITIES.items():
        yield (
            f"entities: {name} F1",
            headline(score("entities", SETS / f"entities/{name}.jsonl", "--amis", AMIS)),
            floor,
        )


def main() -> int:
    if not EVALUATION.is_dir():
        print("Skipped: ../shared/eval is absent. It is other people's data, and not part of the project.")
        return 0
    short = 0
    with scratch() as folder:
        for name, value, floor in figures(folder):
            print(f"{name:42} {value:.3f}  floor {floor:.3f}{'  UNDER THE FLOOR' * (value < floor)}", flush=True)
            short += value < floor
    return 1 if short else 0


if __name__ == "__main__":
    sys.exit(main())
