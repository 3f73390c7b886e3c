"""The training books and their copies, as features."""

import gzip
import json
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from random import Random

import numpy as np
from copies import COPIES
from wordfreq import get_frequency_dict

from amis_pipeline import readers
from amis_pipeline.core.languages import language_tag
from amis_pipeline.core.settings import Settings
from amis_pipeline.names.embeddings import wording_of
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.stages.genre.features import Features, features_of, telling_length

_OUR_NAMES = {"short-stories": "tale", "poetry": "poem", "other-non-fiction": "non-fiction"}
_WHOLE_BOOKS, _SHARE_WHOLE, _SHARE_UNTITLED = ("TEI", "OCR"), 0.6, 0.15
_FRAGMENTS = ("passage", "unpunctuated")
_DRAWN_TEXTS, _WORDS_OF_A_TEXT, _WORDS_TO_DRAW = 20, 2200, 30_000


@dataclass(frozen=True)
class Example:
    author: str
    language: str
    copy: str
    forms: tuple[str, ...]  # the catalogue's, then any that are right too
    features: Features


def _example(book: dict, copy: str) -> Example:
    random = Random(f"{book['origin']} {copy}")
    text = COPIES[copy](book["text"], book["form"] == "drama", random)
    document = readers.read(SourceFile("book.txt", text.encode()), Settings())
    has_title = copy not in _FRAGMENTS and random.random() > _SHARE_UNTITLED
    features = features_of(document, book["title"] if has_title else "", book["language"])
    if copy in _WHOLE_BOOKS and random.random() < _SHARE_WHOLE:
        features.look["length"] = telling_length(book["characters"])
    forms = tuple(_OUR_NAMES.get(form, form) for form in (book["form"], *book["also"]))
    return Example(book["author"] or book["title"], book["language"], copy, forms, features)


def examples_of(path: Path) -> list[Example]:
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        return [_example(book, copy) for book in map(json.loads, lines) for copy in COPIES]


def drawn_wording(language: str) -> np.ndarray:
    """The wording of texts drawn at random from the language's word frequencies."""
    frequencies = Counter(get_frequency_dict(language_tag(language), "small")).most_common(_WORDS_TO_DRAW)
    words, weights = zip(*(row for row in frequencies if row[0].isalpha()), strict=True)
    random = Random(language)
    texts = (Counter(random.choices(words, weights, k=_WORDS_OF_A_TEXT)) for _ in range(_DRAWN_TEXTS))
    return np.mean([wording_of(text) for text in texts], axis=0)
