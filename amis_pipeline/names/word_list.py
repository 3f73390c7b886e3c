"""The words of our languages, and which of them are names. models/words/README.md says what the list holds."""

import gzip
from dataclasses import dataclass
from functools import cache, lru_cache

from amis_pipeline.core.resources import resource
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import terms

_OLD_LETTERS = str.maketrans({"v": "u", "j": "i", "œ": "oe", "æ": "ae"})
_CACHED_WORDS = 100_000


@dataclass(frozen=True)
class Entry:
    language: str
    spelling: str  # in lower case
    frequency: float  # on the Zipf scale: 3 is once in a million words, 6 once in a thousand
    capital_share: float | None  # of its uses in mid-sentence; None if the list saw none


@lru_cache(_CACHED_WORDS)
def skeleton(word: str) -> str:
    """What a word keeps in any case, with or without accents, and when u and v or i and j are one letter."""
    return fold(word).translate(_OLD_LETTERS)


@cache
def _rows() -> dict[str, str]:
    text = gzip.decompress(resource("models/words/words.tsv.gz").read_bytes()).decode()
    return dict(line.split("\t", 1) for line in text.splitlines())


@lru_cache(_CACHED_WORDS)
def entries(word: str, language: str = "") -> tuple[Entry, ...]:
    """The words with this one's skeleton, commonest first."""
    key = skeleton(word)
    found = []
    for cell in filter(None, _rows().get(key, "").split("\t")):
        code, spelling, tenths_of_zipf, tenths_of_uses = cell.split(" ")
        share = int(tenths_of_uses) / 10 if tenths_of_uses.isdigit() else None
        if language in ("", code):
            found.append(Entry(code, spelling or key, int(tenths_of_zipf) / 10, share))
    return tuple(found)


def frequency(word: str, language: str = "") -> float:
    """0 for a word that the list lacks."""
    found = entries(word, language)
    return found[0].frequency if found else 0.0


@cache
def is_listed(language: str) -> bool:
    """Whether the list has a language's words. If not, a word's absence from it says nothing."""
    return any(frequency(word, language) for word in terms("function_words", language))
