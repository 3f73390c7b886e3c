"""The shipped tagger, run by ONNX Runtime. models/title_page/README.md is its card."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from amis_pipeline.core.errors import AmisError
from amis_pipeline.core.resources import resource
from amis_pipeline.names.runtime import open_session
from amis_pipeline.stages.title_page.features import FEATURES, KNOWN_AUTHOR
from amis_pipeline.stages.title_page.inputs import FIELDS, LONGEST_SPAN, Inputs, signature

_MOST_SPANS = 24  # of one field
_LOWEST_SCORE = -4.5
_HIGHEST_SCORE = 40.0
_FAR_BELOW_THE_BEST = 9.0


@dataclass(frozen=True)
class Span:
    first: int  # counted in the words of the inputs
    last: int
    odds: float  # against the page's not giving the field at all

    def overlaps(self, other: "Span") -> bool:
        return self.first <= other.last and other.first <= self.last


class Tagger:
    def __init__(self, model: Path) -> None:
        self._session = open_session(model)
        if self._session.get_modelmeta().custom_metadata_map.get("signature") != signature():
            raise AmisError(
                f"the title-page model {model} was trained on other features than this code gives; train it again"
            )

    def _scores(self, inputs: Inputs, features: np.ndarray) -> np.ndarray:
        """By first word, field, and the number of words that follow the first."""
        given = {"pieces": inputs.pieces, "trigrams": inputs.trigrams, "features": features}
        openings, closings, lengths = self._session.run(None, {name: array[None] for name, array in given.items()})
        past_the_end = np.pad(closings[0], ((0, LONGEST_SPAN - 1), (0, 0)), constant_values=-np.inf)
        closings_by_length = np.lib.stride_tricks.sliding_window_view(past_the_end, LONGEST_SPAN, axis=0)
        return openings[0][:, :, None] + closings_by_length + lengths

    def spans(self, inputs: Inputs) -> dict[str, list[Span]]:
        """The spans that are worth a look, for each field, likeliest first."""
        # Read once without the list of authors too, or a famous dedicatee outshines an unknown author.
        unaided = inputs.features.copy()
        unaided[:, [FEATURES.index(name) for name in KNOWN_AUTHOR]] = 0
        scores = (self._scores(inputs, inputs.features) + self._scores(inputs, unaided)) / 2
        return {field: _likeliest(scores[:, column]) for column, field in enumerate(FIELDS)}


def _likeliest(scores: np.ndarray) -> list[Span]:
    """`scores` goes by first word and by the number of words that follow it."""
    scores = scores - max(0, scores.max() - _HIGHEST_SCORE)
    floor = max(_LOWEST_SCORE, min(0, scores.max() - _FAR_BELOW_THE_BEST))
    found = [
        Span(int(first), int(first + more), float(np.exp(scores[first, more])))
        for first, more in np.argwhere(scores > floor)
    ]
    return sorted(found, key=lambda span: -span.odds)[:_MOST_SPANS]


@cache
def shipped_title_tagger() -> Tagger:
    return Tagger(resource("models/title_page/model.onnx"))
