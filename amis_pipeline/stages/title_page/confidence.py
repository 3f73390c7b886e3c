"""How often a candidate like this one was right, on pages that the tagger did not learn from."""

import json
import math
from functools import cache

from amis_pipeline.core.resources import resource
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.names.shipped import shipped_tagger
from amis_pipeline.stages.title_page.candidates import Candidate
from amis_pipeline.stages.title_page.wording import Wording

# Catalogues give too few of some fields to calibrate them alone, and none at all of the others.
CALIBRATED_AS = {
    "title": "title", "author": "author", "translator": "credit", "editor": "credit", "publisher": "firm",
    "printer": "firm", "publication_place": "place", "publication_date": "date",
}  # fmt: skip
_MOST_UNCALIBRATED = 0.85
_MOST_IF_GARBLED = 0.55
_MOST_IF_UNKNOWN_TOWN = 0.7
_NEARLY_CERTAIN = 0.9999


def _log_odds(probability: float) -> float:
    bounded = min(_NEARLY_CERTAIN, max(1 - _NEARLY_CERTAIN, probability))
    return math.log(bounded / (1 - bounded))


def _share_taken_for_a_person(name: str) -> float:
    (mentions,) = shipped_tagger().tag([name])
    return sum(mention.score * (mention.end - mention.start) for mention in mentions if mention.label == "PER") / len(
        name
    )


def signs_of(candidate: Candidate, wording: Wording, rank: int) -> dict[str, float]:
    """`rank` is the candidate's among those of its field, from 0."""
    signs = {
        "constant": 1.0,
        "log_odds": _log_odds(candidate.probability),
        "log_odds_of_place": _log_odds(candidate.probability_of_place),
        "illegibility": 1 - wording.legibility(candidate.span.first, candidate.span.last),
        "recurs": float(candidate.places > 1),
        "is_not_first": float(rank > 0),
    }
    kind = CALIBRATED_AS[candidate.field]
    if kind in ("author", "credit"):
        signs["name_model"] = _share_taken_for_a_person(candidate.value.text)
    if kind == "place":
        signs["in_gazetteer"] = float(look_up(candidate.value.text, wording.language) is not None)
    return signs


@cache
def _weights() -> dict[str, dict[str, float]]:
    return json.loads(resource("models/title_page/calibration.json").read_text("utf-8"))


def is_calibrated(candidate: Candidate, rank: int) -> bool:
    """A catalogue names only some of a book's towns, firms and years, so it cannot show whether a second is right."""
    kind = CALIBRATED_AS.get(candidate.field)
    return kind is not None and not (rank and kind in ("firm", "place", "date"))


def _ceiling(candidate: Candidate, wording: Wording) -> float:
    """The calibration forgives a misspelt name, and a curator does not."""
    if wording.is_garbled(candidate.span.first, candidate.span.last) and candidate.field != "publication_date":
        return _MOST_IF_GARBLED
    if candidate.field == "publication_place" and not look_up(candidate.value.text, wording.language):
        return _MOST_IF_UNKNOWN_TOWN
    return 1


def confidence_of(candidate: Candidate, wording: Wording, rank: int) -> float:
    if is_calibrated(candidate, rank):
        weights = _weights()[CALIBRATED_AS[candidate.field]]
        log_odds = sum(weights[name] * sign for name, sign in signs_of(candidate, wording, rank).items())
        confidence = 1 / (1 + math.exp(-log_odds))
    else:
        legibility = wording.legibility(candidate.span.first, candidate.span.last)
        confidence = _MOST_UNCALIBRATED * candidate.probability * (1 + legibility) / 2
    return min(confidence, _ceiling(candidate, wording))
