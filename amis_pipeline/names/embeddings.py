"""The name model's frozen word-piece embeddings, in which a word lies near its translations."""

import mmap
from collections.abc import Mapping
from functools import cache, lru_cache

import numpy as np

from amis_pipeline.core.errors import AmisError
from amis_pipeline.core.resources import resource
from amis_pipeline.names.runtime import tokenizer

PIECES = 56_000
WIDTH = 384
# In an ONNX file, a tensor's name is followed by the tag of its raw data, their length as a varint, and the data.
_BEFORE_THE_TABLE = b"word_embeddings.weight_quantized\x4a\x80\xc0\xa0\x0a"
_ROWS_FOR_THE_MEAN = slice(None, None, 16)
_CACHED_WORDS = 100_000
_LONGEST_WORD = 40


@cache
def _table() -> tuple[np.ndarray, np.ndarray]:
    """The rows and their mean. They are mapped and not read, so that all workers share them."""
    path = resource("models/names/model.onnx")
    with path.open("rb") as file:
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    if (start := data.find(_BEFORE_THE_TABLE)) < 0:
        raise AmisError(f"{path} lacks the embeddings that forms and subjects were trained on; install amis again")
    rows = np.frombuffer(data, np.uint8, PIECES * WIDTH, start + len(_BEFORE_THE_TABLE)).reshape(PIECES, WIDTH)
    return rows, rows[_ROWS_FOR_THE_MEAN].mean(axis=0).astype(np.float32)


def unit(vectors: np.ndarray) -> np.ndarray:
    """Scaled to a length of one along the last axis. Zeros stay zeros."""
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return vectors / np.where(lengths > 0, lengths, 1)


@lru_cache(_CACHED_WORDS)
def _pieces_of(word: str) -> tuple[int, ...]:
    """Of a word in lower case, or of the same with a capital if the vocabulary cuts that less."""
    word = word[:_LONGEST_WORD].replace("ſ", "s")
    pieces = tokenizer().model.tokenize(f"▁{word}")
    if len(pieces) > 1:
        pieces = min(pieces, tokenizer().model.tokenize(f"▁{word.capitalize()}"), key=len)
    return tuple(piece.id for piece in pieces)


def _piece_counts(words: Mapping[str, int]) -> tuple[np.ndarray, np.ndarray]:
    """From how often each word occurs, the pieces that occur and how often."""
    cut = [_pieces_of(word) for word in words]
    pieces, places = np.unique(np.array([piece for own in cut for piece in own], np.int64), return_inverse=True)
    uses = np.repeat(list(words.values()), np.array([len(own) for own in cut], np.int64))
    return pieces, np.bincount(places, uses).astype(np.float32)


def wording_of(words: Mapping[str, int]) -> np.ndarray:
    """One direction for a text, from how often each of its words occurs in lower case."""
    pieces, counts = _piece_counts(words)
    rows, mean = _table()
    return unit(np.sqrt(counts) @ unit(rows[pieces] - mean))
