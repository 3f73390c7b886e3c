"""How likely each concept of the user's thesaurus is, by how the text uses its labels."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from amis_pipeline.stages.subjects.broad import Learned
from amis_pipeline.stages.subjects.labels import Index, Label, Word
from amis_pipeline.stages.subjects.reading import Reading

_WORDS_OF_ZIPF_ZERO = 1e9
_DOUBT = 0.3  # mentions that are added to those seen and to those expected
_REACH = 3  # words, between the parts of a phrase
_COMMONEST_ZIPF = 6.5
_FAR_FROM_LIKELY = -6.0  # log-odds
_UNLIKELY = -3.5  # log-odds
_FAINT_LIKENESS = 0.04


@dataclass(frozen=True)
class Candidate:
    label: Label
    features: list[float]
    of_heading: list[float]  # further features, where the label is a library heading that the model knows


def _keyness(word: Word, reading: Reading) -> float:
    """How much oftener the text has the word than the language has: a rare word needs few mentions."""
    expected = reading.size * 10**word.zipf / _WORDS_OF_ZIPF_ZERO
    return float(np.log((reading.count(word.spellings) + _DOUBT) / (expected + _DOUBT)))


def _as_a_phrase(label: Label, reading: Reading) -> float:
    """How often all the label's words stand together, in any order."""
    places = ({place for form in word.spellings for place in reading.places.get(form, ())} for word in label.words)
    first, *others = sorted(places, key=len)
    together = [p for p in first if all(not other.isdisjoint(range(p - _REACH, p + _REACH + 1)) for other in others)]
    return reading.scaled(len(together))


def _features(label: Label, reading: Reading, form: str, shipped_odds: float | None) -> list[float]:
    keyness = [_keyness(word, reading) for word in label.words]
    headed = [not word.spellings.isdisjoint(reading.headed) for word in label.words]
    mentions = float(np.log1p(_as_a_phrase(label, reading)))
    rarity = _COMMONEST_ZIPF - min(word.zipf for word in label.words)
    is_phrase, is_name = len(label.words) > 1, any(word.is_name for word in label.words)
    lacks_qualifier = bool(label.qualifier) and not reading.count(label.qualifier)
    conditions = (1, rarity, is_phrase, is_name, form == "non-fiction", label.is_translated, shipped_odds is not None)
    return [
        *conditions[1:],
        *(mentions * float(condition) for condition in conditions),
        min(keyness),
        max(keyness),
        all(headed),
        all(headed) and form == "non-fiction",
        sum(headed) / len(headed),
        lacks_qualifier,
        0 if shipped_odds is None else max(0, shipped_odds - _FAR_FROM_LIKELY),
    ]


def _is_spoken_for(shipped_odds: float | None, likeness: float | None) -> bool:
    return (shipped_odds or _FAR_FROM_LIKELY) > _UNLIKELY or (likeness or 0) > _FAINT_LIKENESS


def candidates(index: Index, reading: Reading, form: str, learned: Learned) -> Iterator[Candidate]:
    """The labels that the book has every word of, and those that the training books speak for."""
    present = reading.places.keys() | reading.headed.keys()
    met = (label for spelling in sorted(present & index.by_spelling.keys()) for label in index.by_spelling[spelling])
    for label in dict.fromkeys([*met, *index.shipped, *index.headings]):
        shipped_odds = learned.broad.get(index.shipped.get(label, ""))
        likeness = learned.headings.get(index.headings.get(label, ""))
        if _is_spoken_for(shipped_odds, likeness) or all(
            not word.spellings.isdisjoint(present) for word in label.words
        ):
            of_heading = [] if likeness is None else [likeness, max(0, likeness) ** 0.5]
            yield Candidate(label, _features(label, reading, form, shipped_odds), of_heading)


def _log_odds(candidate: Candidate, arrays: Mapping[str, np.ndarray]) -> float:
    ranker = "heading" if candidate.of_heading else "label"
    features = candidate.features + candidate.of_heading
    return float(np.dot(features, arrays[f"{ranker} weights"]) + arrays[f"{ranker} bias"])


def ranked_labels(found: Iterable[Candidate], arrays: Mapping[str, np.ndarray]) -> list[tuple[Label, float]]:
    """Each concept's best label with its log-odds, likeliest first."""
    scored = [(candidate.label, _log_odds(candidate, arrays)) for candidate in found]
    best: dict[str, tuple[Label, float]] = {}
    for label, log_odds in sorted(scored, key=lambda pair: (-pair[1], pair[0].concept.iri)):
        best.setdefault(label.concept.iri, (label, log_odds))
    return list(best.values())
