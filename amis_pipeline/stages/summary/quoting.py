"""Which of a book's sentences may be quoted in a note."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from amis_pipeline.bibliography.casing import is_numeral, tidy
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.names.word_list import entries, frequency
from amis_pipeline.stages.segmentation import Span, words_of
from amis_pipeline.stages.stage import Context

NOT_NARRATION = re.compile(r"[\"«»“”‘\[\]{}*|^<>?]|--|^[—–'(-]")
_SHORTEST_SENTENCE = 50  # characters
LONGEST_SENTENCE = 360  # characters
_LEGIBLE = 0.85  # the share of its words that the word list has


@dataclass(frozen=True)
class Quotation:
    kind: str  # the end of its wording's key: purpose, passage, opening or verse
    span: Span
    text: str


def _is_legible(passage: str, language: str) -> bool:
    """With no scanner's noise, as far as the word list can tell."""
    small = [word.rstrip("'’") for word in words_of(passage, language) if word.islower()]
    if not any(entries(word, language) for word in terms("function_words", language)):
        return bool(small)
    return bool(small) and sum(frequency(word) > 0 for word in small) >= _LEGIBLE * len(small)


def _as_quoted(context: Context, span: Span) -> str:
    """Empty for dialogue, a heading or noise."""
    language = context.value("language")
    first, *others = tidy(context.document.text[span[0] : span[1]].replace("_", ""), language).split(" ")
    passage = " ".join([first.capitalize() if first.isupper() else first, *others])  # a chapter's first word
    has_capitals = any(len(word) > 1 and word.isupper() and not is_numeral(word.strip(".,")) for word in others[:2])
    if has_capitals or not passage.lstrip("¡¿")[:1].isupper() or NOT_NARRATION.search(passage):
        return ""
    return passage if _is_legible(passage, language) else ""


def quoted_sentence(kind: str, span: Span, context: Context) -> Iterator[Quotation]:
    """If it is whole, and leans on nothing before it. A book's first sentence cannot."""
    if not _SHORTEST_SENTENCE <= span[1] - span[0] <= LONGEST_SENTENCE or context.document.text[span[1] - 1] != ".":
        return
    sentence, language = _as_quoted(context, span), context.value("language")
    leans_back = cue("leans_back", language).match(fold(sentence)) or cue("refers_back", language).search(
        fold(sentence)
    )
    if sentence and (kind == "opening" or not leans_back):
        yield Quotation(kind, span, f"{sentence.removesuffix('.')}.")


def quoted_verse(span: Span, context: Context) -> Iterator[Quotation]:
    if line := _as_quoted(context, span):
        yield Quotation("verse", span, line)
