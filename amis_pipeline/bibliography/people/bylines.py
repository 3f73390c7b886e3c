"""Where the names after "by" begin and end, in running text."""

import re
from functools import cache

from amis_pipeline.bibliography.people.name import skip_honorifics
from amis_pipeline.core.text import INNER_DOT, fold
from amis_pipeline.lexicons import cue, terms, widened

_TOKEN = re.compile(rf"[^\W\d_]+(?:(?:-\n*|{INNER_DOT})[^\W\d_]+)*(?:['’] ?|\.-?|\*+)?|&|\S")
_MOST_WORDS = 8


@cache
def _name_stoppers(language: str) -> re.Pattern[str]:
    roles = "qualifiers author_of translator illustrator editor edition volume rights privilege publisher_trade"
    return cue(f"{roles} printer_trade publisher_lead chapter", language)


def name_end(text: str, folded: str, start: int, limit: int, language: str) -> int:
    """Where the name that begins at `start` ends; `start` itself if no name begins there."""
    end, counted = start, 0
    particles, function_words = terms("particles", widened(language)), terms("function_words", language)
    for token in _TOKEN.finditer(text, start, limit):
        word = fold(token[0]).rstrip(".' -")
        is_initial = token[0][0].isupper() and "." in token[0] and (len(word) == 1 or not re.search("[aeiouy]", word))
        title = cue("feminine_titles ranks", widened(language)).match(folded, token.start())
        if counted and not is_initial and _name_stoppers(language).match(folded, token.start()):
            break
        if counted == _MOST_WORDS or not word[:1].isalpha():
            break
        if title and counted and token[0][0].isupper() and not re.match(r" +\w", text[token.end() : limit]):
            return token.end()  # a surname after all: Thomas Prince
        if (word in particles and not is_initial) or title:
            continue
        if word in terms("name_suffixes", widened(language)) and counted:
            return token.end()
        if not token[0][0].isupper() or (word in function_words and not is_initial and len(word) > 1):
            break
        counted += 1
        if not is_initial:
            end = token.end()
        if token[0].endswith(".") and not is_initial and len(word) > 4:
            break
    return end


def names_at(text: str, folded: str, start: int, limit: int, language: str) -> list[tuple[int, int]]:
    """The spans of "A", "A and B" or "A, B and C" from `start` on, each with its honorifics."""
    spans: list[tuple[int, int]] = []
    confirmed, joined_by_word = 1, False
    joiner = re.compile(rf"\s*(?:,?\s*({cue('and', language).pattern})|,)\s*(?:(?:{cue('by', language).pattern})\s+)?")
    while len(spans) < 6 and not cue("anonymous", language).match(folded, start):
        bare = skip_honorifics(folded, start, language)
        end = name_end(text, folded, bare, limit, language)
        if end == bare or (spans and _name_stoppers(language).match(folded, start)):
            break
        spans.append((start, end))
        if len(spans) > 1 and joined_by_word:
            confirmed = len(spans)
        if not (joint := joiner.match(folded, end, limit)):
            break
        start, joined_by_word = joint.end(), bool(joint[1])
    return spans[:confirmed]
