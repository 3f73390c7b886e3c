"""A book as the classifier of forms takes it, in training and in use."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cache

import numpy as np

from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.core.document import Document
from amis_pipeline.core.text import fold, squeeze
from amis_pipeline.lexicons import any_of, table
from amis_pipeline.names.embeddings import wording_of
from amis_pipeline.stages.excerpt import Excerpt, excerpt_of, with_whole_words
from amis_pipeline.stages.genre.layout import layout_of, rate

FORMS = ("novel", "tale", "drama", "poem", "letters", "biography", "travel", "history", "non-fiction")
_VOICES = ("i", "we", "you", "she", "past", "present", "said", "scene", "road", "state")
_HEADINGS = ("chapter", "numeral", "act", "cast", "contents", "preface", "letter")
_READ_LENGTH = 15_000
_TOP_LENGTH = 300
_LONGEST_HEADING = 45
_MOST_HEADINGS = 80
# A shorter file may be only the beginning of a book, so its length tells nothing.
_TELLING_LENGTH = 20_000
_WORD = re.compile(r"[^\W\d_]+")


@dataclass(frozen=True)
class Features:
    look: dict[str, float]  # alike in any language
    voice: dict[str, float]
    signals: dict[str, float]  # headings and words of the title: each is there or not
    wording: np.ndarray  # the direction of the words' embeddings

    @property
    def measures(self) -> dict[str, float]:
        return self.look | self.voice | self.signals


@cache
def _hints(language: str) -> dict[str, re.Pattern[str]]:
    forms = table("form_hints", language)
    return {form: re.compile(any_of(frozenset(hint for hint in forms if forms[hint] == form))) for form in FORMS}


def _hinted(where: str, text: str, language: str) -> dict[str, float]:
    folded = fold(text)
    return {f"{form} in {where}": float(bool(hints.search(folded))) for form, hints in _hints(language).items()}


def _headings(excerpt: Excerpt, language: str) -> dict[str, float]:
    lines = dict.fromkeys(line.strip() for line in f"{excerpt.opening}\n{excerpt.passages}".split("\n"))
    headings = [line for line in lines if line[:1].isupper() and (len(line) < _LONGEST_HEADING or line.isupper())]
    kinds = {heading_kind(line, language) for line in headings[:_MOST_HEADINGS]}
    return {f"heading: {kind}": float(kind in kinds) for kind in _HEADINGS}


def _voice(words: Counter[str], language: str) -> dict[str, float]:
    voices, counts = table("voice", language), Counter[str]()
    for word, count in zip(fold(" ".join(words)).split(), words.values(), strict=True):
        if word in voices:
            counts[voices[word]] += count
    return {f"voice: {voice}": rate(counts[voice], words.total()) for voice in _VOICES}


def telling_length(length: int) -> float:
    return float(np.log(max(1, length / _TELLING_LENGTH)))


def features_of(document: Document, title: str, language: str) -> Features:
    excerpt = excerpt_of(document, _READ_LENGTH)
    found = _WORD.findall(with_whole_words(excerpt.passages))
    words = Counter(map(str.lower, found))
    top = squeeze(excerpt.opening)[:_TOP_LENGTH]
    signals = _headings(excerpt, language) | _hinted("title", title, language) | _hinted("top", top, language)
    look = layout_of(excerpt.passages, found) | {"length": telling_length(excerpt.length)}
    return Features(look, _voice(words, language), signals, wording_of(words))
