"""The learned judges: small models, kept as JSON and run with NumPy. models/title_page/README.md is their card."""

import gzip
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from amis_pipeline.core.resources import resource
from amis_pipeline.core.text import match_key

Features = dict[str, float]


@dataclass(frozen=True)
class Candidate:
    field: str
    value: str
    start: int
    end: int
    features: Features


def prefixed(prefix: str, traits: Mapping[str, float], near: bool = False) -> Features:
    """`near` leaves out what only says where on the page a piece is, which a neighbour would repeat."""
    positional = ("to_", "from_", "index", "block")
    return {
        f"{prefix}.{k}": v
        for k, v in traits.items()
        if not (near and (k.startswith(positional) or k.endswith("_before")))
    }


def matrix(names: Sequence[str], candidates: Sequence[Candidate]) -> np.ndarray:
    columns = {name: index for index, name in enumerate(names)}
    table = np.zeros((len(candidates), len(names)), dtype=np.float32)
    for row, candidate in zip(table, candidates, strict=True):
        for name, value in candidate.features.items():
            if name in columns:
                row[columns[name]] = value
    return table


def squashed(table: np.ndarray) -> np.ndarray:
    """Counts and distances on a scale that a linear model can use."""
    return np.sign(table) * np.log1p(np.abs(table))


class Judge:
    """The mean of a linear model and of boosted trees. An exclusive judge shares one certainty among its candidates."""

    def __init__(self, stored: Mapping[str, Any]) -> None:
        self.stored = stored
        self._arrays = [
            np.array(stored[name]) for name in ("weights", "roots", "column", "threshold", "left", "right", "value")
        ]

    def scores(self, table: np.ndarray) -> np.ndarray:
        """Log-odds against there being no right candidate. All trees are walked at once; a leaf points to itself."""
        weights, roots, column, threshold, left, right, value = self._arrays
        rows, nodes = np.arange(len(table))[:, None], np.tile(roots, (len(table), 1))
        for _ in range(self.stored["depth"]):
            nodes = np.where(table[rows, column[nodes]] <= threshold[nodes], left[nodes], right[nodes])
        return (value[nodes].sum(axis=1) + (squashed(table) * weights).sum(axis=1) + self.stored["bias"]) / 2

    def rank(
        self, candidates: Sequence[Candidate], boosts: Sequence[float] | None = None
    ) -> list[tuple[Candidate, float]]:
        """The best occurrence of each value with its confidence, surest first."""
        if not candidates:
            return []
        slope, intercept = self.stored["calibration"]
        odds = np.exp(
            self.scores(matrix(self.stored["features"], candidates)) * slope + intercept + np.array(boosts or 0.0)
        )
        exclusive = self.stored["exclusive"]
        chances = odds / (1 + (odds.sum() if exclusive else odds))
        best: dict[str, tuple[Candidate, float]] = {}
        for index in np.argsort(-odds, kind="stable"):
            key = match_key(candidates[index].value)
            first, known = best.get(key, (candidates[index], 0.0))
            best[key] = first, known + float(chances[index]) if exclusive or not known else known
        return sorted(best.values(), key=lambda pair: -pair[1])


@cache
def shipped_judges() -> dict[str, Judge]:
    stored = json.loads(gzip.decompress(resource("models/title_page/judges.json.gz").read_bytes()))
    return {name: Judge(judge) for name, judge in stored.items()}
