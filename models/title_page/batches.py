"""From examples to the arrays that the network and its loss take."""

import math
import re
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from random import Random

import numpy as np
from example import Answer, Example, Span
from made_up import ROLES

from amis_pipeline.stages.title_page.features import FEATURES, KNOWN_AUTHOR, TypeSize
from amis_pipeline.stages.title_page.inputs import FIELDS, LONGEST_SPAN, NO_PIECE, NO_TRIGRAM, Inputs, inputs_of

NO_ROLE = -100
LENGTH_STEP = 8  # PyTorch compiles its LSTM again for each new length
# Most users' authors are in no list, so the network must do without it half of the time.
AUTHORS_FORGOTTEN = 0.5
WITH_TYPE_SIZES = 0.12
SIZE_OF_ROLE = {"title": 2.4, "author": 1.4, "subtitle": 1.3, "publication_place": 1.3, "series": 1.1, "heading": 1.3}
WordSpan = tuple[int, int]  # the first word, and how many follow it


@dataclass
class Question:
    """One field of one page."""

    field: int
    values: list[list[WordSpan]]
    is_wrong: np.ndarray  # by first word and length


@dataclass
class TrainingPage:
    inputs: Inputs
    roles: np.ndarray
    questions: list[Question]


@dataclass
class Batch:
    pieces: np.ndarray
    trigrams: np.ndarray
    features: np.ndarray
    roles: np.ndarray
    asked: np.ndarray  # the page and the field of each question
    is_wrong: np.ndarray  # by question, first word and length
    right: np.ndarray  # the value, question, first word and length of each right span
    question_of_value: np.ndarray


def _made_up_type_sizes(example: Example, random: Random) -> TypeSize:
    """A size for each paragraph, as PDFs and scans have."""
    starts = [0, *(gap.end() for gap in re.finditer(r"\n\n+", example.text))]
    sizes = [random.uniform(0.8, 1.2) for _ in starts]
    for start, _, role in example.roles:
        if role in SIZE_OF_ROLE and random.random() < 0.85:
            paragraph = bisect_right(starts, start) - 1
            sizes[paragraph] = max(sizes[paragraph], SIZE_OF_ROLE[role] * random.uniform(0.7, 1.3))
    for spans in example.answers["title"].values:
        for start, end in spans:
            covered = range(bisect_right(starts, start) - 1, bisect_left(starts, end))
            for paragraph in covered:
                sizes[paragraph] = sizes[covered[0]] * random.choice((1, 1, 0.6))
    return lambda offset: sizes[bisect_right(starts, offset) - 1]


class _Positions:
    def __init__(self, inputs: Inputs) -> None:
        self.starts, self.ends = [word.start for word in inputs.words], [word.end for word in inputs.words]

    def words(self, span: Span) -> range:
        return range(bisect_right(self.ends, span[0]), bisect_left(self.starts, span[1]))

    def question(self, name: str, answer: Answer) -> Question | None:
        """None if a value lies outside the window."""
        count = len(self.starts)
        firsts = np.arange(count)[:, None]
        lasts = firsts + np.arange(LONGEST_SPAN)
        is_wrong = lasts < count
        values = []
        for spans in answer.values:
            found = {(words[0], len(words) - 1) for words in map(self.words, spans) if 0 < len(words) <= LONGEST_SPAN}
            if not found:
                return None
            values.append(sorted(found))
        for words in filter(None, map(self.words, answer.allowed)):
            is_wrong &= (lasts < words[0]) | (firsts > words[-1])
        for first, more in (span for spans in values for span in spans):
            is_wrong |= (lasts >= first) & (firsts <= first + more) & (lasts < count)
        for first, more in (span for spans in values for span in spans):
            is_wrong[first, more] = False
        return Question(FIELDS.index(name), values, is_wrong)


def encoded(example: Example, random: Random) -> TrainingPage | None:
    has_sizes = example.roles and random.random() < WITH_TYPE_SIZES
    inputs = inputs_of(example.text, _made_up_type_sizes(example, random) if has_sizes else lambda _: 0)
    if inputs is None:
        return None
    if random.random() < AUTHORS_FORGOTTEN:
        inputs.features[:, [FEATURES.index(name) for name in KNOWN_AUTHOR]] = 0
    positions = _Positions(inputs)
    roles = np.full(len(inputs.words), NO_ROLE)
    for start, end, role in reversed(example.roles):  # the innermost was closed first
        words = positions.words((start, end))
        roles[words.start : words.stop] = ROLES.index(role)
    questions = [positions.question(name, answer) for name, answer in example.answers.items()]
    return TrainingPage(inputs, roles, list(filter(None, questions))) if any(questions) else None


def _padded(arrays: list[np.ndarray], filler: int) -> np.ndarray:
    length = math.ceil(max(map(len, arrays)) / LENGTH_STEP) * LENGTH_STEP
    shape = (len(arrays), length, *arrays[0].shape[1:])
    padded = np.full(shape, filler, dtype=arrays[0].dtype)
    for row, array in zip(padded, arrays, strict=True):
        row[: len(array)] = array
    return padded


def batch_of(pages: list[TrainingPage]) -> Batch:
    questions = [(number, question) for number, page in enumerate(pages) for question in page.questions]
    values = [(number, spans) for number, (_, question) in enumerate(questions) for spans in question.values]
    right = [(value, question, *span) for value, (question, spans) in enumerate(values) for span in spans]
    return Batch(
        pieces=_padded([page.inputs.pieces for page in pages], NO_PIECE),
        trigrams=_padded([page.inputs.trigrams for page in pages], NO_TRIGRAM),
        features=_padded([page.inputs.features for page in pages], 0),
        roles=_padded([page.roles for page in pages], NO_ROLE),
        asked=np.array([(number, question.field) for number, question in questions]),
        is_wrong=_padded([question.is_wrong for _, question in questions], False),
        right=np.array(right, dtype=np.int64).reshape(-1, 4),
        question_of_value=np.array([question for question, _ in values], dtype=np.int64),
    )
