"""Train the title-page judges: python models/title_page/train.py EVAL_FOLDER [--cross-validated OUT]. See README.md."""

import argparse
import gzip
import json
import sys
from collections import Counter
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

import numpy as np
from examples import FOLDS, Example, Matchers, load
from fit import Rows, calibrate, fit

from amis_pipeline.batch.inputs import Input
from amis_pipeline.batch.job import process
from amis_pipeline.batch.output import write_outputs
from amis_pipeline.pipeline import Task
from amis_pipeline.stages.title_page.imprint import JUDGE_OF, imprint_candidates
from amis_pipeline.stages.title_page.judge import Candidate, Judge, matrix, shipped_judges
from amis_pipeline.stages.title_page.people import find_people, person_candidates
from amis_pipeline.stages.title_page.reading import Ranked, believed, distinct_people, likeliest_title
from amis_pipeline.stages.title_page.titles import title_candidates

WEIGHTS = Path(__file__).parent / "judges.json.gz"
EXCLUSIVE = ("title", "author", "year")
Judges = dict[str, list[Judge]]  # for each name: a judge for each fold, that never saw it, then one that saw all


def train_judge(
    name: str, examples: Sequence[Example], found: list[list[Candidate]], matchers: Matchers
) -> list[Judge]:
    exclusive, rows = name in EXCLUSIVE, []
    for number, (example, candidates) in enumerate(zip(examples, found, strict=True)):
        labels = [example.label(name, candidate, matchers) for candidate in candidates]
        # A page whose right answer is no candidate would teach that such pages have none.
        is_unreachable = name == "title" and example.kind != "excerpt" and not any(labels)
        if not (exclusive and (is_unreachable or (None in labels and not any(labels)))):
            known = ((c, label) for c, label in zip(candidates, labels, strict=True) if label is not None)
            rows += [(c, label, number if exclusive else len(rows) + n, example) for n, (c, label) in enumerate(known)]
    candidates, labels, groups, sources = zip(*rows, strict=True)
    uses = Counter(feature for candidate in candidates for feature, value in candidate.features.items() if value)
    features = sorted(feature for feature, count in uses.items() if count >= 10)
    data, fold_of = (
        Rows(matrix(features, candidates), np.array(labels), np.array(groups)),
        np.array([e.fold for e in sources]),
    )
    # Calibrated on real pages, with about as many excerpts among them as a corpus has.
    is_real = np.array([e.kind == "original" or (e.kind == "excerpt" and e.file[0] < "3") for e in sources])
    common = {"features": features, "exclusive": exclusive}
    judges = [Judge(fit(data.where(fold_of != fold)) | common) for fold in range(FOLDS + 1)]
    unseen = np.zeros(len(rows))
    for fold in range(FOLDS):
        unseen[fold_of == fold] = judges[fold].scores(data.table[fold_of == fold])
    for fold, judge in enumerate(judges):
        judge.stored["calibration"] = calibrate(
            unseen[is_real & (fold_of != fold)], data.where(is_real & (fold_of != fold))
        )
    print(
        f"{name}: {len(rows)} candidates, {sum(labels)} right, calibration {judges[-1].stored['calibration']}",
        flush=True,
    )
    return judges


def train(examples: Sequence[Example], matchers: Matchers) -> Judges:
    judges: Judges = {}

    def learn(name: str, found: list[list[Candidate]]) -> list[Ranked]:
        """Later judges learn from what earlier ones say of pages that they did not see, as it will be in use."""
        judges[name] = train_judge(name, examples, found, matchers)
        return [judges[name][e.fold].rank(candidates) for e, candidates in zip(examples, found, strict=True)]

    pages = [example.page for example in examples]
    titles = [likeliest_title(ranked) for ranked in learn("title", [list(title_candidates(page)) for page in pages])]
    people = [
        list(person_candidates(page, find_people(page), title)) for page, title in zip(pages, titles, strict=True)
    ]
    ranked_authors = learn("author", [[c for c in named if c.field == "author"] for named in people])
    learn("role", [[c for c in named if c.field != "author"] for named in people])
    authors = [believed(distinct_people(ranked, pool=True)) for ranked in ranked_authors]
    imprints = [list(imprint_candidates(*known)) for known in zip(pages, titles, authors, strict=True)]
    for name in dict.fromkeys(JUDGE_OF.values()):
        learn(name, [[c for c in candidates if JUDGE_OF[c.field] == name] for candidates in imprints])
    return judges


def extract_unseen(examples: Sequence[Example], judges: Judges, files: Path, out: Path) -> None:
    """Runs the whole pipeline on each page with the judges of its fold, for the scorer to read."""
    for example in (example for example in examples if example.kind == "original"):
        shipped_judges().update({name: folds[example.fold] for name, folds in judges.items()})
        write_outputs(out, process(Task(Input(example.file, files / example.file).load())))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("evaluation", type=Path, help="the folder that holds matching.py and sets/pages")
    parser.add_argument("--cross-validated", type=Path, metavar="OUT", help="also leave an output folder to score")
    args = parser.parse_args()
    sys.path.append(str(args.evaluation))
    pages = args.evaluation / "sets/pages"
    examples = load(pages)
    judges = train(examples, import_module("matching").MATCHERS)
    stored = json.dumps({name: folds[FOLDS].stored for name, folds in judges.items()}, separators=(",", ":"))
    WEIGHTS.write_bytes(gzip.compress(stored.encode(), mtime=0))
    if args.cross_validated:
        extract_unseen(examples, judges, pages / "files", args.cross_validated)


if __name__ == "__main__":
    main()
