"""Fitting one judge, and writing it in the form that the package runs.

The candidates of a group compete with one another and with "none of them", whose score is 0.
The loss is minus the log of the share that goes to right candidates, or to "none" if none is right.
"""

from dataclasses import dataclass
from typing import Any

import lightgbm
import numpy as np
from scipy import optimize, sparse

from amis_pipeline.stages.title_page.judge import squashed

DEPTH, ROUNDS, RIDGE = 5, 200, 5.0
TREES = {
    "learning_rate": 0.09, "max_depth": DEPTH, "num_leaves": 12, "min_data_in_leaf": 15, "lambda_l2": 5,
    "feature_fraction": 0.2, "max_bin": 15, "num_threads": 1, "force_col_wise": True, "seed": 0, "verbose": -1,
}  # fmt: skip


@dataclass(frozen=True)
class Rows:
    table: np.ndarray
    labels: np.ndarray
    groups: np.ndarray

    def where(self, mask: np.ndarray) -> "Rows":
        return Rows(self.table[mask], self.labels[mask], np.unique(self.groups[mask], return_inverse=True)[1])

    def loss(self, scores: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        """The loss, its gradient, and each candidate's share."""
        odds = np.exp(np.clip(scores, -50, 50))
        total, right = 1 + np.bincount(self.groups, odds), np.bincount(self.groups, odds * self.labels)
        right[right == 0] = 1
        shares = odds / total[self.groups]
        return float(np.log(total / right).sum()), shares - odds * self.labels / right[self.groups], shares


def _linear(table: Any, rows: Rows, ridge: float) -> np.ndarray:
    """Weights, then a bias."""

    def objective(weights: np.ndarray) -> tuple[float, np.ndarray]:
        loss, gradient, _ = rows.loss(table @ weights[:-1] + weights[-1])
        slope = np.append(table.T @ gradient + ridge * weights[:-1], gradient.sum())
        return loss + ridge / 2 * weights[:-1] @ weights[:-1], slope

    start = np.zeros(table.shape[1] + 1)
    return optimize.minimize(objective, start, jac=True, method="L-BFGS-B", options={"maxiter": 120}).x


def _flatten(node: dict[str, Any], stored: dict[str, Any]) -> int:
    index = len(stored["value"])
    stored["column"].append(node.get("split_feature", 0))
    stored["threshold"].append(round(node.get("threshold", 0), 4))
    stored["value"].append(round(node.get("leaf_value", 0), 4))
    for side in ("left", "right"):
        stored[side].append(index)
    for side in ("left", "right") if "split_feature" in node else ():
        stored[side][index] = _flatten(node[f"{side}_child"], stored)
    return index


def fit(rows: Rows) -> dict[str, Any]:
    def objective(scores: np.ndarray, _: lightgbm.Dataset) -> tuple[np.ndarray, np.ndarray]:
        _, gradient, shares = rows.loss(scores)
        return gradient, np.maximum(shares * (1 - shares), 1e-5)

    *weights, bias = _linear(sparse.csr_matrix(squashed(rows.table), dtype=float), rows, RIDGE).round(4).tolist()
    booster = lightgbm.train(TREES | {"objective": objective}, lightgbm.Dataset(rows.table, rows.labels), ROUNDS)
    stored: dict[str, Any] = {name: [] for name in ("column", "threshold", "left", "right", "value")}
    roots = [_flatten(tree["tree_structure"], stored) for tree in booster.dump_model()["tree_info"]]
    return stored | {"roots": roots, "depth": DEPTH, "weights": weights, "bias": bias}


def calibrate(unseen_scores: np.ndarray, rows: Rows) -> list[float]:
    """A slope and an intercept, from scores of pages that the judge did not see."""
    return _linear(unseen_scores[:, None], rows, 0).round(4).tolist()
