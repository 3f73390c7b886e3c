"""How likely each of the shipped broad subjects is, by the words that tell of it and by what the book reads like."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import product

import numpy as np

from amis_pipeline.lexicons import table
from amis_pipeline.stages.subjects.reading import USUAL_WORDS, Reading
from amis_pipeline.stages.subjects.spellings import inflected

LANGUAGES = ("eng", "fra", "spa")
BROAD_FORMS = ("fiction", "drama", "poem", "non-fiction")
_WORDING_WEIGHT = 5.0
_CUE_WEIGHT = 0.3
_SHORTEST_FOR_A_RATE = 600  # words


@cache
def cues_of(language: str) -> dict[str, list[set[str]]]:
    """For each subject, the spellings of each word that tells of it."""
    cues = defaultdict(list)
    for word, subject in table("subject_words", language).items():
        cues[subject].append(inflected(word, language))
    return dict(cues)


@cache
def _cue_by_spelling(language: str) -> dict[str, tuple[str, int]]:
    rows = cues_of(language).items()
    return {form: (subject, index) for subject, cues in rows for index, cue in enumerate(cues) for form in cue}


def cue_table(reading: Reading, subjects: Sequence[str]) -> np.ndarray:
    """A row for each subject: how often its words occur, how many of them do, and whether a heading has one."""
    known, counts = _cue_by_spelling(reading.language), defaultdict[tuple[str, int], float](float)
    for spelling in sorted(known.keys() & reading.places.keys()):
        counts[known[spelling]] += reading.count([spelling])
    rows, found = {subject: row for row, subject in enumerate(subjects)}, np.zeros((len(subjects), 3))
    for (subject, _), count in counts.items():
        found[rows[subject], :2] += (count * USUAL_WORDS / max(reading.size, _SHORTEST_FOR_A_RATE), min(1, count))
    for spelling in known.keys() & reading.headed.keys():
        found[rows[known[spelling][0]], 2] = 1
    return np.log1p(found)


def book_vector(wording: np.ndarray, cues: np.ndarray, language: str, form: str) -> np.ndarray:
    """`wording` is how the book departs from what is usual in its language."""
    kinds = [language == known for known in LANGUAGES] + [form == known for known in BROAD_FORMS]
    kinds += [(language, form) == pair for pair in product(LANGUAGES, BROAD_FORMS)]
    return np.concatenate([wording * _WORDING_WEIGHT, cues[:, 0] * _CUE_WEIGHT, kinds])


def subject_table(likeness: np.ndarray, cues: np.ndarray, arrays: Mapping[str, np.ndarray]) -> np.ndarray:
    """A row for each subject. `likeness` is the book's to the training books that have it."""
    unusual = cues[:, :2] - arrays["usual cues"]
    return np.column_stack([likeness, np.sqrt(np.maximum(0, likeness)), cues, unusual, np.log(arrays["shares"])])


@dataclass(frozen=True)
class Learned:
    """What the training books say of a book. Nothing, in a language that has no words for the subjects."""

    broad: Mapping[str, float] = field(default_factory=dict)  # the log-odds of each broad subject
    headings: Mapping[str, float] = field(default_factory=dict)  # its likeness to the books under each library heading


def learned_of(reading: Reading, form: str, arrays: Mapping[str, np.ndarray]) -> Learned:
    if reading.language not in LANGUAGES or not reading.content_words:
        return Learned()
    subjects = arrays["subjects"].tolist()
    cues = cue_table(reading, subjects)
    book = book_vector(reading.wording - arrays[f"usual {reading.language}"], cues, reading.language, form)
    scores = subject_table(book @ arrays["likeness"], cues, arrays) @ arrays["broad weights"] + arrays["broad bias"]
    headings = zip(arrays["headings"].tolist(), (book @ arrays["heading likeness"]).tolist(), strict=True)
    return Learned(dict(zip(subjects, scores.tolist(), strict=True)), dict(headings))
