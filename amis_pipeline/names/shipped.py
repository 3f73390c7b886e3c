"""The shipped name model, run by ONNX Runtime. models/names/README.md is its card."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from tokenizers import Encoding

from amis_pipeline.core.resources import resource
from amis_pipeline.names.mention import Mention
from amis_pipeline.names.runtime import open_session, tokenizer
from amis_pipeline.names.spelling import model_spelling

KINDS = ("PER", "LOC", "ORG")  # the model's outputs are O, then B and I of each kind
_WORD = re.compile(r"(?:[^\W_]|[\u0300-\u036f])+|[^\w\s]")
_ONE_NAME = re.compile(r" ?|'|'s ")  # what may lie between two halves of a name that the model cut
_PAD = 1
_LONGEST = 510
_PIECES_PER_BATCH = 256
_MORE_LIKELY_THAN_NOT = 0.5
_Word = tuple[int, int, float]  # its span, and the probability of its name's kind


def _batches(lengths: list[int]) -> Iterator[list[int]]:
    """Indices grouped by length, so that little time goes to padding."""
    batch: list[int] = []
    for index in sorted(range(len(lengths)), key=lengths.__getitem__):
        if batch and lengths[index] * (len(batch) + 1) > _PIECES_PER_BATCH:
            yield batch
            batch = []
        batch.append(index)
    if batch:
        yield batch


def _word_scores(text: str, encoding: Encoding, scores: np.ndarray) -> Iterator[tuple[int, int, list[float], bool]]:
    """For each word: its span, the mean probability of O and of each kind, and whether it opens a name."""
    offsets, piece = encoding.offsets[: len(scores)], 1
    by_kind = np.column_stack([scores[:, 0], scores[:, 1::2] + scores[:, 2::2]]).tolist()
    opens = (scores[:, 1::2].sum(axis=1) > scores[:, 2::2].sum(axis=1)).tolist()
    for word in _WORD.finditer(text):
        while piece < len(offsets) and offsets[piece][1] <= word.start():
            piece += 1
        last = piece
        while last < len(offsets) and offsets[last][1] > word.start() and offsets[last][0] < word.end():
            last += 1
        if last > piece:
            mean = [sum(column) / (last - piece) for column in zip(*by_kind[piece:last], strict=True)]
            yield word.start(), word.end(), mean, opens[piece]


def _runs(text: str, encoding: Encoding, scores: np.ndarray) -> list[tuple[int, list[_Word]]]:
    """The words of each name, with its kind, counted from 1."""
    runs: list[tuple[int, list[_Word]]] = []
    is_inside = False
    for start, end, mean, opens in _word_scores(text, encoding, scores):
        if mean[0] >= _MORE_LIKELY_THAN_NOT:
            is_inside = False
            continue
        if not is_inside or (opens and text[start - 1] != "-"):
            runs.append((max(range(1, len(KINDS) + 1), key=mean.__getitem__), []))
        kind, words = runs[-1]
        words.append((start, end, mean[kind]))
        is_inside = True
    return runs


def _mentions(text: str, encoding: Encoding, scores: np.ndarray) -> list[Mention]:
    mentions: list[Mention] = []
    for kind, run in _runs(text, encoding, scores):
        lettered = [word for word in run if text[word[0]].isalnum()]
        if not lettered:
            continue
        start, end, label = lettered[0][0], lettered[-1][1], KINDS[kind - 1]
        score = sum(probability for _, _, probability in lettered) / len(lettered)
        if mentions and mentions[-1].label == label and _ONE_NAME.fullmatch(text[mentions[-1].end : start]):
            start = mentions.pop().start
        mentions.append(Mention(start, end, label, round(score, 2)))
    return mentions


class ShippedTagger:
    name = "amis-names"

    def __init__(self) -> None:
        self._session = open_session(resource("models/names/model.onnx"))
        self._tokenizer = tokenizer()

    def tag(self, passages: Sequence[str]) -> list[list[Mention]]:
        texts = [model_spelling(passage) for passage in passages]
        encodings = [self._tokenizer.encode(text) for text in texts]
        rows = [encoding.ids[:_LONGEST] for encoding in encodings]
        mentions: list[list[Mention]] = [[] for _ in texts]
        for batch in _batches([len(row) for row in rows]):
            width = len(rows[batch[-1]])
            ids = np.array([rows[i] + [_PAD] * (width - len(rows[i])) for i in batch], dtype=np.int64)
            (scores,) = self._session.run(None, {"ids": ids})
            for index, row in zip(batch, scores, strict=True):
                mentions[index] = _mentions(texts[index], encodings[index], row[: len(rows[index])])
        return mentions


@cache
def shipped_tagger() -> ShippedTagger:
    return ShippedTagger()
