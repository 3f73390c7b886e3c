"""The spelling that the shipped model sees, in training and in use."""

import re

from amis_pipeline.core.text import UPPER

_CAPITALS = re.compile(rf"\b[{UPPER}]{{2,}}\b(?:[\s,.'’-]{{1,3}}[{UPPER}]+\b)*")
_WORD = re.compile(r"[^\W\d_]+")
_ROMAN = re.compile(r"[IVX]+")
_PLAIN = str.maketrans({"ſ": "s", "’": "'", "_": " ", "\n": " ", "\t": " ", "\xa0": " "})
_LONGEST_ACRONYM = 4


def _capitalise(word: re.Match[str]) -> str:
    return word[0] if _ROMAN.fullmatch(word[0]) else word[0].capitalize()


def _soften(run: re.Match[str]) -> str:
    return run[0] if len(run[0]) <= _LONGEST_ACRONYM else _WORD.sub(_capitalise, run[0])


def model_spelling(text: str) -> str:
    """Fold long s and runs of capitals, which the vocabulary lacks. Every offset stays valid."""
    folded = _CAPITALS.sub(_soften, text.translate(_PLAIN))
    return folded if len(folded) == len(text) else text
