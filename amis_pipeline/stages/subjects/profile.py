"""What a book is about, as a direction in which books on one subject lie near one another."""

import zlib

import numpy as np

from amis_pipeline.core.document import Document
from amis_pipeline.names.embeddings import unit
from amis_pipeline.names.word_list import frequency
from amis_pipeline.stages.subjects.model import shipped_arrays
from amis_pipeline.stages.subjects.reading import Reading

_BUCKETS = 2048
_COMMON_ZIPF = 5.3
_RAREST_ZIPF = 3.0
_SHARE_OF_WORDING = 0.5


def _rare_words(reading: Reading) -> np.ndarray:
    """Hashed, with a sign, so that words which share a bucket cancel on the whole."""
    buckets = np.zeros(_BUCKETS)
    for word, count in reading.content_words.items():
        rarity = _COMMON_ZIPF - max(_RAREST_ZIPF, frequency(word, reading.language))
        sign, bucket = divmod(zlib.crc32(word.encode()) % (2 * _BUCKETS), _BUCKETS)
        buckets[bucket] += (2 * sign - 1) * max(0, rarity) * np.log1p(count)
    return unit(buckets)


def profile_of(document: Document, language: str) -> np.ndarray:
    """Of length one at most. The wording compares across languages, where it is known what is usual in them."""
    reading = Reading(document, language)
    wording = unit(reading.wording - shipped_arrays().get(f"usual {language}", reading.wording))
    parts = (wording * _SHARE_OF_WORDING**0.5, _rare_words(reading) * (1 - _SHARE_OF_WORDING) ** 0.5)
    return np.concatenate(parts).astype(np.float16)
