"""The shipped classifier of forms: a book is like the books that lie near it. models/forms/README.md is its card."""

from collections.abc import Mapping
from enum import StrEnum, auto
from functools import cache

import numpy as np

from amis_pipeline.core.errors import AmisError
from amis_pipeline.core.resources import resource
from amis_pipeline.stages.genre.features import FORMS, Features

LEARNED_LANGUAGES = ("eng", "fra", "spa")
STEPS = 16  # of a landmark's whole numbers, in one standard deviation
_FARTHEST = 4  # standard deviations

Arrays = Mapping[str, np.ndarray]


class View(StrEnum):
    """What can be measured depends on the language. Each view has weights and a calibration of its own."""

    WHOLE = auto()
    WORDING = auto()  # and look, in a language that the embeddings know and the training books lack
    LOOK = auto()


def point_of(features: Features, language: str, arrays: Arrays) -> np.ndarray:
    """The measures, then how the wording departs from what is usual in the language; all in standard deviations."""
    usual = arrays.get(f"usual {language}", features.wording)
    raw = np.concatenate([list(features.measures.values()), features.wording - usual])
    return np.clip((raw - arrays["means"]) / arrays["deviations"], -_FARTHEST, _FARTHEST).astype(np.float32)


def softmax(scores: np.ndarray) -> np.ndarray:
    raised = np.exp(scores - scores.max(axis=-1, keepdims=True))
    return raised / raised.sum(axis=-1, keepdims=True)


class Landmarks:
    """Training books, as one view weighs their columns."""

    def __init__(self, points: np.ndarray, columns: np.ndarray) -> None:
        self._points, self._columns = points, columns
        self._squares = points**2 @ columns

    def nearness(self, points: np.ndarray) -> np.ndarray:
        """A Gaussian kernel: a row for each point, and a column for each landmark."""
        products = (points * self._columns) @ self._points.T
        return np.exp(2 * products - self._squares - (points**2 @ self._columns)[:, None])


class Classifier:
    def __init__(self, arrays: Arrays) -> None:
        self._arrays = arrays
        points = arrays["landmarks"].astype(np.float32) / STEPS
        self._landmarks = {view: Landmarks(points, arrays[f"{view} columns"]) for view in View}

    def view_of(self, language: str) -> View:
        if language in LEARNED_LANGUAGES:
            return View.WHOLE
        return View.WORDING if f"usual {language}" in self._arrays else View.LOOK

    def chances(self, features: Features, language: str) -> dict[str, float]:
        """Of each of FORMS. Here "non-fiction" stands for the kinds that have no name of their own."""
        if list(features.measures) != self._arrays["measures"].tolist():
            raise AmisError("the model of forms was trained on other features than this code gives; train it again")
        view = self.view_of(language)
        (nearness,) = self._landmarks[view].nearness(point_of(features, language, self._arrays)[None])
        scores = nearness @ self._arrays[f"{view} weights"] + self._arrays[f"{view} biases"]
        return dict(zip(FORMS, softmax(scores).tolist(), strict=True))


@cache
def shipped_classifier() -> Classifier:
    with np.load(resource("models/forms/model.npz")) as stored:
        return Classifier(dict(stored))
