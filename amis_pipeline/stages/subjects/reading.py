"""The words of a book that its subjects are told from."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property, lru_cache
from itertools import accumulate, chain

import numpy as np

from amis_pipeline.core.document import Document
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.text import words
from amis_pipeline.lexicons import terms
from amis_pipeline.names.embeddings import wording_of
from amis_pipeline.stages.excerpt import excerpt_of
from amis_pipeline.stages.segmentation import words_of

_READ_LENGTH = 36_000
USUAL_WORDS = 2300  # in a training text
_MARKS = ".,;:!?¡¿…\"“”«»()[]_*—–-'’‘"
_CACHED_CHUNKS = 100_000
_LONGEST_CHUNK = 60
_QUOTES = 2


@lru_cache(_CACHED_CHUNKS)
def _words_in(bare: str, language: str) -> tuple[tuple[str, str], ...]:
    """Each in lower case, and folded. spaCy is asked only about what is not plainly one word, which saves most of its time."""
    found = [bare] if bare.isalnum() or not bare else words_of(bare, language)
    return tuple((word.lower().strip(_MARKS), "".join(words(word))) for word in found)


class Reading:
    """`headings` are the title, the subtitle and the keywords that the file declares."""

    def __init__(self, document: Document, language: str, headings: Iterable[Fact] = ()) -> None:
        self.document, self.language = document, language
        self._excerpt = excerpt_of(document, _READ_LENGTH)
        self._chunks = self._excerpt.passages.split()
        by_chunk = [_words_in(chunk.strip(_MARKS)[:_LONGEST_CHUNK], language) for chunk in self._chunks]
        self._words, self._ends = list(chain.from_iterable(by_chunk)), list(accumulate(map(len, by_chunk)))
        self.places: dict[str, list[int]] = defaultdict(list)
        for place, (_, folded) in enumerate(self._words):
            self.places[folded].append(place)
        self.headed = {word: fact for fact in headings for word in words(fact.value)}

    @property
    def size(self) -> int:
        """In words, and no more than a training text has."""
        return min(len(self._words), USUAL_WORDS)

    def scaled(self, mentions: int) -> float:
        """As many as a text of `size` words would have."""
        return mentions * self.size / max(1, len(self._words))

    def count(self, spellings: Iterable[str]) -> float:
        return self.scaled(sum(len(self.places[spelling]) for spelling in spellings if spelling in self.places))

    @cached_property
    def content_words(self) -> Counter[str]:
        """In lower case."""
        empty = terms("function_words", self.language)
        return Counter(word for word, folded in self._words if folded not in empty and folded.isalpha())

    @cached_property
    def wording(self) -> np.ndarray:
        return wording_of(self.content_words)

    def _quote(self, spelling: str) -> Evidence | None:
        """Where the word first stands."""
        first = self.places[spelling][0]
        chunk = self._chunks[bisect_right(self._ends, first)]
        for start, end in self._excerpt.spans:
            stretch = f" {self.document.text[start:end]} ".replace("\n", " ").replace("\t", " ")
            if (found := stretch.find(f" {chunk} ")) >= 0:
                return self.document.passage(start + found, start + found + len(chunk))
        return None

    def evidence(self, spellings: Iterable[str]) -> tuple[Evidence, ...]:
        """The heading that has one of them, and where the commonest first occur."""
        listed = sorted(spellings)
        in_headings = [seen for word in listed if word in self.headed for seen in self.headed[word].evidence]
        in_text = sorted((word for word in listed if word in self.places), key=lambda word: -len(self.places[word]))
        return (*in_headings[:1], *filter(None, map(self._quote, in_text[:_QUOTES])))
