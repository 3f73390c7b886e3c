"""Fit the confidences on the pages that were held back: python models/title_page/calibrate.py SHARED_FOLDER."""

import argparse
import json
import math
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

import numpy as np
from real_pages import language_of, learnable_rows
from shared_data import Row, matching
from sklearn.linear_model import LogisticRegression

from amis_pipeline.core.text import clean
from amis_pipeline.names.word_list import skeleton
from amis_pipeline.readers.text.assemble import from_text
from amis_pipeline.stages.title_page.confidence import CALIBRATED_AS, is_calibrated, signs_of
from amis_pipeline.stages.title_page.features import FEATURES, KNOWN_AUTHOR
from amis_pipeline.stages.title_page.inputs import Inputs, inputs_of
from amis_pipeline.stages.title_page.page import own_text
from amis_pipeline.stages.title_page.reading import ranked_candidates
from amis_pipeline.stages.title_page.tagger import shipped_title_tagger
from amis_pipeline.stages.title_page.wording import Wording

GOLD_FIELD = {"printer": "publisher", "publication_place": "place", "publication_date": "year"}
# The training set's pages are easier than users' files, which the evaluation sets resemble.
WEIGHT_OF_SET = {"training": 0.5, "pages": 1.0, "ocr": 2.0}
REGULARISATION, WEIGHT_OF_THE_TAGGER = 1.0, 0.2
Judged = tuple[dict[str, float], bool, float]  # a candidate's signs, whether it was right, and its weight


def forget_authors(inputs: Inputs, row: Row, rules: ModuleType) -> None:
    """The list knows most of the held-back authors, and few of a user's."""
    spellings = [spelling for value in row["fields"].get("author", {}).get("required", []) for spelling in value]
    surnames = {skeleton(surname) for spelling in spellings for surname in rules.surnames(spelling)}
    surname, full_name = (FEATURES.index(name) for name in KNOWN_AUTHOR)
    for index, word in enumerate(inputs.words):
        if skeleton(word.text) in surnames:
            inputs.features[index, surname] = 0
            inputs.features[max(0, index - 2) : index + 1, full_name] = 0


def judged_candidates(row: Row, rules: ModuleType) -> Iterator[tuple[str, Judged]]:
    page = own_text(from_text("text/plain", clean(row["text"])))
    if not (inputs := inputs_of(page.text, page.type_size)):
        return
    forget_authors(inputs, row, rules)
    wording = Wording(page, inputs.words, language_of(row))
    for rank, candidate in ranked_candidates(inputs, wording, shipped_title_tagger()):
        name = GOLD_FIELD.get(candidate.field, candidate.field)
        if not is_calibrated(candidate, rank) or name not in row["fields"]:
            continue
        gold = row["fields"][name]
        spellings = [spelling for value in gold.get("required", []) for spelling in value] + gold.get("optional", [])
        value = candidate.value.text[:4] if name == "year" else candidate.value.text
        is_right = any(rules.MATCHERS[name](value, spelling) for spelling in spellings)
        signs = signs_of(candidate, wording, rank)
        # A catalogue that names the publisher seldom names the printer too.
        if is_right or candidate.field != "printer":
            yield CALIBRATED_AS[candidate.field], (signs, is_right, WEIGHT_OF_SET[row["set"]])


def taggers_own_opinion(judged: list[Judged]) -> Iterator[Judged]:
    """Counts for a little, as some fields have hardly a wrong candidate to learn from."""
    for signs, _, weight in judged:
        probability = 1 / (1 + math.exp(-signs["log_odds"]))
        yield signs, True, WEIGHT_OF_THE_TAGGER * weight * probability
        yield signs, False, WEIGHT_OF_THE_TAGGER * weight * (1 - probability)


def fitted(judged: list[Judged]) -> dict[str, float]:
    signs, outcomes, weights = zip(*judged, *taggers_own_opinion(judged), strict=True)
    table = np.array([list(row.values()) for row in signs])
    model = LogisticRegression(C=1 / REGULARISATION, fit_intercept=False).fit(table, outcomes, sample_weight=weights)
    return {name: round(weight, 3) for name, weight in zip(signs[0], model.coef_[0].tolist(), strict=True)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    shared = parser.parse_args().shared
    by_kind: dict[str, list[Judged]] = defaultdict(list)
    for row in learnable_rows(shared):
        for kind, judged in judged_candidates(row, matching(shared)) if row["held_back"] else ():
            by_kind[kind].append(judged)
    for kind, judged in sorted(by_kind.items()):
        print(f"{kind}: {len(judged)} candidates, {sum(is_right for _, is_right, _ in judged)} right")
    weights = {kind: fitted(judged) for kind, judged in sorted(by_kind.items())}
    (Path(__file__).parent / "calibration.json").write_text(json.dumps(weights, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    main()
