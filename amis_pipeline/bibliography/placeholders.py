"""What cataloguers and programs write where they have no value: "[S.l.]", "VV. AA.", "[éditeur non identifié]"."""

import re
from functools import cache

from amis_pipeline.core.text import match_key, words
from amis_pipeline.lexicons import table, terms, widened

_PIECE = re.compile(r"[^:;,]+?(?:[:;,]|(?= \[)|$)")


@cache
def _formulas(language: str) -> frozenset[str]:
    """Without their spaces and stops, which cataloguers set in every way."""
    unknown = [match_key(phrase) for phrase in terms("unidentified", language)]
    fields = [match_key(label) for label in (*table("labels", language), *table("role_names", language))]
    phrases = [
        *map(match_key, terms("placeholder", language)),
        *unknown,
        *(field + word for field in fields for word in unknown),
        *(word + field for field in fields for word in unknown),
    ]
    return frozenset(phrase.replace(" ", "") for phrase in phrases)


def is_placeholder(text: str, language: str = "") -> bool:
    letters = "".join(words(text))
    return not letters.strip("x") or letters in _formulas(widened(language))


def without_placeholders(imprint: str, language: str = "") -> str:
    """ "[S.l.] : Vignal" is "Vignal", and "Paris : [s.n.]" is "Paris :"."""
    pieces = _PIECE.findall(imprint)
    kept = [piece for piece in pieces if not is_placeholder(piece, language)]
    return imprint if kept == pieces else "".join(kept).strip()
