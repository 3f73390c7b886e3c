"""The shipped weights of both rankers. models/subjects/README.md is their card."""

from functools import cache

import numpy as np

from amis_pipeline.core.resources import resource

# Cataloguers write down only some of the subjects that fit a book. A subject that they would write down one time in
# eight is taken to fit one time in two, and other odds are drawn towards even, since that is only an estimate.
_UNWRITTEN_ODDS = 7
_DAMPING = 0.5
_SUREST = 0.85


@cache
def shipped_arrays() -> dict[str, np.ndarray]:
    with np.load(resource("models/subjects/model.npz")) as stored:
        return dict(stored)


def confidence_of(log_odds: float) -> float:
    """From the odds that a catalogue has the subject."""
    odds = float(np.exp(log_odds) * _UNWRITTEN_ODDS) ** _DAMPING
    return min(_SUREST, odds / (1 + odds))
