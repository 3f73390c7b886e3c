"""Words and sentences, by spaCy's tokenizer and sentencizer. No trained pipeline is used, even if one is installed.

spaCy takes about a second to import and is slow beside a pattern: give it passages, not whole books.
"""

import re
import sys
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import terms

Span = tuple[int, int]

_NEED_TORCH = ("spacy_transformers", "spacy_curated_transformers")
_WITH_ABBREVIATIONS = "sentence_abbreviations honorifics feminine_titles"
_AFTER_ELISION = r"(?<=[^\W\d_]['’])(?=[^\W\d_]{2})"  # "l'eau", but not "miller's"
_PARAGRAPH = re.compile(r"\S(?:[^\n]+|\n(?![ \t]*\n))*")
_CLOSING_MARKS = re.compile(r"(?:\S|\s+[»”!?.…](?!\w))*")  # French sets a space before them
_LONGEST_ABBREVIATION = 6
_NO_WORD = re.compile(r"(?<!\S)\S{100,}")
_PLAIN_SPACES = str.maketrans("\n\t_", "   ")


def _import_spacy() -> ModuleType:
    """spaCy imports PyTorch wherever it finds it, for 3 s and 150 MB a worker, though only its transformers need it."""
    hides_torch = "torch" not in sys.modules and not any(map(find_spec, _NEED_TORCH))
    if hides_torch:
        sys.modules["torch"] = None  # type: ignore[assignment]
    try:
        import spacy
    finally:
        if hides_torch:
            del sys.modules["torch"]
    return spacy


@cache
def _pipeline(language: str) -> Any:
    """spaCy's multilingual rules with our abbreviations. Its French rules alone take 6 s to load."""
    spacy = _import_spacy()
    pipeline = spacy.blank("xx")
    abbreviations = {term for term in terms(_WITH_ABBREVIATIONS, language) if term.endswith(".")}
    pipeline.tokenizer.token_match = lambda word: fold(word) in abbreviations
    pipeline.tokenizer.infix_finditer = spacy.util.compile_infix_regex(
        [*pipeline.Defaults.infixes, _AFTER_ELISION]
    ).finditer
    pipeline.add_pipe("sentencizer")
    return pipeline


def _readable(passage: str) -> str:
    """With every offset kept. The tokenizer would take minutes over a very long row of marks."""
    return _NO_WORD.sub(lambda row: " " * len(row[0]), passage).translate(_PLAIN_SPACES)


def words_of(passage: str, language: str) -> list[str]:
    """Words and numbers as they are written, with no punctuation. An elided word keeps its apostrophe."""
    tokens = _pipeline(language).tokenizer(_readable(passage))
    return [token.text for token in tokens if any(map(str.isalnum, token.text))]


def paragraphs(text: str, start: int, end: int) -> Iterator[Span]:
    """What stands between blank lines. This needs no spaCy, so it can pick the passages that are worth tokenising."""
    return (paragraph.span() for paragraph in _PARAGRAPH.finditer(text, start, end))


def _sentence_ends(paragraph: str, language: str) -> Iterator[int]:
    """The sentencizer also cuts after an exclamation in mid-sentence, and leaves an opening mark on the wrong side."""
    for sentence in list(_pipeline(language)(paragraph).sents)[:-1]:
        following = paragraph[sentence.end_char :].lstrip()
        last_word = next((token for token in reversed(sentence) if any(map(str.isalnum, token.text))), None)
        if last_word is None:
            continue
        # Editions of Latin often have no capital after a full stop.
        is_a_full_stop = sentence.text.endswith(f"{last_word.text}.") and len(last_word) > _LONGEST_ABBREVIATION
        if is_a_full_stop or not following[:1].islower():
            closing = _CLOSING_MARKS.match(paragraph, last_word.idx + len(last_word), sentence.end_char)
            yield closing.end() if closing else sentence.end_char
    yield len(paragraph)


def sentences(text: str, start: int, end: int, language: str) -> Iterator[Span]:
    """The sentences of a stretch of `text`, with no space around them. None runs over a blank line."""
    for offset, stop in paragraphs(text, start, end):
        paragraph, opening = _readable(text[offset:stop]), 0
        for closing in _sentence_ends(paragraph, language):
            written = text[offset + opening : offset + closing]
            if written.strip():
                yield offset + closing - len(written.lstrip()), offset + opening + len(written.rstrip())
            opening = closing
