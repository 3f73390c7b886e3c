"""Trains the classifier of forms, and prints its figures by cross-validation. README.md gives the method."""

import argparse
import pickle
from pathlib import Path

import numpy as np
from examples import Example, drawn_wording, examples_of
from figures import print_figures
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GroupKFold

from amis_pipeline.names.embeddings import WIDTH
from amis_pipeline.stages.genre.classifier import LEARNED_LANGUAGES, STEPS, Landmarks, View, point_of, softmax
from amis_pipeline.stages.genre.features import FORMS, Features

OTHER_LANGUAGES = ("cat", "deu", "ita", "nld", "por", "ron")
LANDMARKS, FOLDS, RIDGE, JITTER = 2000, 5, 0.3, 1e-3
MEASURE_WEIGHT, WORDING_WEIGHT = 0.003, 0.3 / WIDTH
SIGNAL_DEVIATION = 0.35
WEIGHT_OUTSIDE_ENGLISH = 3.0


def usual_wordings(examples: list[Example]) -> tuple[dict[str, np.ndarray], dict[str, np.ndarray]]:
    """Those to ship, and for each learned language the one that it would have had with no books.

    A language with no books has that of its word frequencies, shifted as books shift it in the others.
    """
    of_books = {
        language: np.mean([e.features.wording for e in examples if e.language == language], axis=0)
        for language in LEARNED_LANGUAGES
    }
    drawn = {language: drawn_wording(language) for language in (*LEARNED_LANGUAGES, *OTHER_LANGUAGES)}
    guessed = {
        language: wording + np.mean([of_books[other] - drawn[other] for other in of_books if other != language], axis=0)
        for language, wording in drawn.items()
    }
    shipped, unseen = ({f"usual {code}": row for code, row in rows.items()} for rows in (guessed | of_books, guessed))
    return shipped, unseen


def scales(examples: list[Example], usual: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    measures = np.array([list(example.features.measures.values()) for example in examples])
    deviations = measures.std(axis=0)
    deviations[-len(examples[0].features.signals) :] = SIGNAL_DEVIATION
    wording = np.std([example.features.wording - usual[f"usual {example.language}"] for example in examples])
    return {
        "measures": np.array(list(examples[0].features.measures)),
        "means": np.concatenate([measures.mean(axis=0), np.zeros(WIDTH)]),
        "deviations": np.concatenate([deviations, np.full(WIDTH, wording)]),
    }


def columns_of(view: View, features: Features) -> np.ndarray:
    measures = [MEASURE_WEIGHT * (view is View.WHOLE or name in features.look) for name in features.measures]
    return np.array(measures + [WORDING_WEIGHT * (view is not View.LOOK)] * WIDTH, np.float32)


class Fit:
    """Kernel ridge regression, with some of the points as landmarks."""

    def __init__(self, points: np.ndarray, targets: np.ndarray, shares: np.ndarray, columns: np.ndarray) -> None:
        chosen = np.random.default_rng(0).permutation(len(points))[:LANDMARKS]
        self.stored = np.rint(points[chosen] * STEPS).astype(np.int8)
        marks = self.stored.astype(np.float32) / STEPS
        self.landmarks = Landmarks(marks, columns)
        roots = np.sqrt(shares)[:, None]
        nearness = self.landmarks.nearness(points) * roots
        penalty = RIDGE * self.landmarks.nearness(marks) + JITTER * np.eye(len(marks))
        self.weights = np.linalg.solve(nearness.T @ nearness + penalty, nearness.T @ (targets * roots))


def train_view(view: View, examples: list[Example], points: np.ndarray, tested: np.ndarray) -> dict[str, np.ndarray]:
    """The whole view is calibrated on unseen authors, and the others on unseen languages."""
    answers = np.array([FORMS.index(example.forms[0]) for example in examples])
    languages = np.array([example.language for example in examples])
    targets, shares = np.eye(len(FORMS))[answers], np.where(languages == "eng", 1, WEIGHT_OUTSIDE_ENGLISH)
    if view is View.WHOLE:
        folds = list(GroupKFold(FOLDS).split(points, groups=[example.author for example in examples]))
    else:
        folds = [(languages != language, languages == language) for language in LEARNED_LANGUAGES]
    columns, scores = columns_of(view, examples[0].features), np.zeros_like(targets)
    for seen, unseen in folds:
        fit = Fit(points[seen], targets[seen], shares[seen], columns)
        scores[unseen] = fit.landmarks.nearness(tested[unseen]) @ fit.weights
    calibration = LogisticRegression(C=30, max_iter=500).fit(scores, answers, shares)
    print_figures(view, examples, softmax(calibration.decision_function(scores)))
    fit = Fit(points, targets, shares, columns)
    return {
        "landmarks": fit.stored,
        f"{view} columns": columns,
        f"{view} weights": (fit.weights @ calibration.coef_.T).astype(np.float32),
        f"{view} biases": calibration.intercept_,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("books", type=Path, help="forms.jsonl.gz")
    parser.add_argument("cache", type=Path, help="a file that keeps the features; delete it when they change")
    arguments = parser.parse_args()
    if not arguments.cache.exists():
        arguments.cache.write_bytes(pickle.dumps(examples_of(arguments.books)))
    examples = pickle.loads(arguments.cache.read_bytes())
    usual, as_if_unseen = usual_wordings(examples)
    arrays = usual | scales(examples, usual)
    points, foreign = (
        np.array([point_of(example.features, example.language, given) for example in examples])
        for given in (arrays, arrays | as_if_unseen)
    )
    for view in View:
        arrays |= train_view(view, examples, points, points if view is View.WHOLE else foreign)
    np.savez_compressed(Path(__file__).with_name("model.npz"), **arrays)


if __name__ == "__main__":
    main()
