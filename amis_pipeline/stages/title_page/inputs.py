"""A page as the network takes it, in training and in use."""

import hashlib
import zlib
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import widened
from amis_pipeline.names.runtime import tokenizer
from amis_pipeline.names.word_list import entries, skeleton
from amis_pipeline.stages.title_page.features import FEATURES, TypeSize, feature_table
from amis_pipeline.stages.title_page.window import Line, window_of
from amis_pipeline.stages.title_page.words import Word

FIELDS = (
    "title", "subtitle", "series", "volume", "edition_statement", "author", "translator", "abridger", "editor",
    "illustrator", "publisher", "printer", "publication_place", "publication_date", "original_title", "first_date",
    "adapted_from",
)  # fmt: skip
LONGEST_SPAN = 32  # words
PIECES_OF_A_WORD = 5
TRIGRAMS_OF_A_WORD = 10
TRIGRAM_BUCKETS = 8192
NO_PIECE = 1
NO_TRIGRAM = 0
_CACHED_WORDS = 200_000
_FEATURE_PRECISION = 1000
_PROBE = """~ i1 ¬\n\n\nL E S  V O Y A G E S\nDV SIEVR MAR-\nTIN, ou l'Hiſtoire (véritable) ;\n\nTraduit par M. Jules Verne, \
auteur de « Tome II »!
Il y avait dans la ville un homme qui ne sortait jamais.\n----\nA PARIS, Chez Jean Petit & Cie, rue Neuve. M. DC. XL. 1640"""


@dataclass(frozen=True)
class Inputs:
    lines: list[Line]
    words: list[Word]
    pieces: np.ndarray
    trigrams: np.ndarray
    features: np.ndarray


def _modern_spelling(word: str) -> str:
    """ "GVERRE" is read as "guerre", and "ENTREE" as "entrée"."""
    written = word.lower().replace("ſ", "s")
    spellings = [entry.spelling for entry in entries(word)]
    if not spellings or (written in spellings and (not word.isupper() or written != fold(written))):
        return written
    return spellings[0]


@lru_cache(_CACHED_WORDS)
def _pieces(word: str) -> list[int]:
    """In lower case or with a capital, whichever the vocabulary cuts less."""
    spelling = _modern_spelling(word)
    encodings = (tokenizer().model.tokenize(f"▁{form}") for form in (spelling, spelling.capitalize()))
    ids = [piece.id for piece in min(encodings, key=len)]
    return (ids + [NO_PIECE] * PIECES_OF_A_WORD)[:PIECES_OF_A_WORD]


@lru_cache(_CACHED_WORDS)
def _trigrams(word: str) -> list[int]:
    """Runs of three letters, which outlast a slip of the OCR where word pieces do not."""
    bounded = f"<{skeleton(word)}>"
    runs = (bounded[start : start + 3].encode(errors="replace") for start in range(len(bounded) - 2))
    buckets = [1 + zlib.crc32(run) % (TRIGRAM_BUCKETS - 1) for run in runs]
    return (buckets + [NO_TRIGRAM] * TRIGRAMS_OF_A_WORD)[:TRIGRAMS_OF_A_WORD]


def inputs_of(text: str, type_size: TypeSize, language: str = "") -> Inputs | None:
    """None for a text with no words. The tagger learned from the cataloguing languages' cues, and takes a new one's too."""
    language = widened(language)
    lines = window_of(text, language)
    words = [word for line in lines for word in line.words]
    if not words:
        return None
    pieces = np.array([_pieces(word.text) for word in words], dtype=np.int64)
    trigrams = np.array([_trigrams(word.text) for word in words], dtype=np.int64)
    return Inputs(lines, words, pieces, trigrams, feature_table(text, lines, type_size, language))


def signature() -> str:
    """Changes with the names of the fields and features, and with what the code makes of a fixed page."""
    probe = inputs_of(_PROBE, float)
    assert probe is not None
    digest = hashlib.sha256(" ".join((*FIELDS, *FEATURES, str(LONGEST_SPAN))).encode())
    for array in (probe.pieces, probe.trigrams, np.rint(probe.features * _FEATURE_PRECISION)):
        digest.update(array.astype("<i8").tobytes())
    return digest.hexdigest()
