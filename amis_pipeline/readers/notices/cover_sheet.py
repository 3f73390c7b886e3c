"""The sheet that a library puts before a scan: its name, a web address, and terms of use or a source line."""

import re
from collections.abc import Iterator

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.identifiers import persistent_id
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.text import UPPER, fold, squeeze
from amis_pipeline.lexicons import cue, terms, widened
from amis_pipeline.lexicons.language_identifier import guessed_language

_WEB_ADDRESS = re.compile(r"https?:|www\.|ark:|\b\w+\.(?:fr|es|org|com|net|edu)\b")
_NEXT_WORD = re.compile(r" ([\w'’·-]+)")
_ELIDED = re.compile(r"\w['’]\w")


def _named_after(text: str, at: int, language: str) -> int:
    """Where the name ends whose first word, such as "Bibliothèque", ends at `at`."""
    end = at
    while word := _NEXT_WORD.match(text, at):
        at = word.end()
        if word[1][0].isupper() or _ELIDED.match(word[1]) or fold(word[1]) in terms("kind_of_library", language):
            end = at
        elif fold(word[1]) not in terms("particles", language):
            break
    return end


def _libraries(text: str, language: str) -> Iterator[tuple[int, int]]:
    folded = fold(text)
    for opening in cue("opens_a_library", language).finditer(folded):
        end = _named_after(text, opening.end(), language)
        if text[opening.start()].isupper() and end > opening.end():
            yield opening.start(), end
    name_before = re.compile(rf"\b(?:[{UPPER}]\w+ (?:(?:{cue('particles', language).pattern}) )?){{1,4}}$")
    for closing in cue("closes_a_library", language).finditer(folded):
        line_start = text.rfind("\n", 0, closing.start()) + 1
        if text[closing.start()].isupper() and (name := name_before.search(text, line_start, closing.start())):
            yield name.start(), closing.end()


def _library(text: str, language: str) -> str:
    start, end = min(_libraries(text, language), default=(0, 0))
    first, _, rest = text[start:end].partition(" ")
    return rest if fold(first) in terms("holding_label articles", language) else text[start:end]


def is_cover_sheet(text: str) -> bool:
    folded = fold(text)
    if not _WEB_ADDRESS.search(folded):
        return False
    language = widened(guessed_language(text))
    if cue("transcriber_credit", language).search(folded):
        return False
    has_ark = "ark:/" in folded
    names_keeper = has_ark or cue("digital_libraries", language).search(folded) or _library(text, language)
    has_source_line = any(map(cue("holding_label", language).match, folded.split("\n")))
    return bool(names_keeper and (has_ark or has_source_line or cue("terms_of_use", language).search(folded)))


def cover_facts(text: str, page: int) -> Iterator[Fact]:
    language = widened(guessed_language(text))
    said = Declaration("cover-sheet", 0.85, where=Evidence("", page=page), language=language)
    yield from said.facts("library", _library(text, language))
    yield from said.facts("identifier", persistent_id(squeeze(text)) or "")
    yield from said.facts("origin", "digitised")
