"""What a line or a paragraph is, by its look: prose, or a heading of some kind."""

import re
from functools import cache

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import any_of, cue, table, terms, widened

_WORD = re.compile(r"[^\W\d_]+")
DIVISIONS = ("act", "canto", "letter", "chapter")


def is_prose(text: str) -> bool:
    """Whether a paragraph is running text and not display type."""
    found = _WORD.findall(text[:1500])
    if len(found) < 18:
        return False
    lower = sum(word[0].islower() for word in found) / len(found)
    return (
        lower > 0.62 or (len(found) > 90 and lower > 0.4) or (len(found) > 45 and text.isupper() and "\n" not in text)
    )


@cache
def _headings(language: str) -> re.Pattern[str]:
    def words(key: str) -> str:
        return cue(key, language).pattern

    number = (
        rf"(?:\d{{1,3}}|[ivxlc]{{1,7}}|{any_of(frozenset(table('ordinals', language)))}|{words('heading_numbers')})"
    )
    fronts = [rf"(?P<{kind}>{words(kind)})\W*$" for kind in ("contents", "cast", "abstract")]
    preface = rf"(?P<preface>{words('preface')})(?:\W*$|\s+(?:{words('preface_links')}))"
    whole = "|".join(re.escape(term) for term in sorted(terms("chapter act", language)) if " " in term)
    divisions = [rf"(?P<{kind}>(?:{words(kind)})\.?\s+{number}\b)" for kind in DIVISIONS]
    return re.compile(
        "|".join([*fronts, preface, *divisions, rf"(?P<part>{whole})\b", r"(?P<numeral>[ivx]{1,5}|\d\d?)\W*$"])
    )


def heading_kind(line: str, language: str = "") -> str | None:
    """preface, contents, cast, abstract, one of DIVISIONS, part or numeral."""
    if len(line) > 200:
        return None
    # An editor's headings may be in another language than the text.
    found = _headings(widened(language)).match(fold(line).strip(" \t_*#=-–—[(.¶"))
    return found.lastgroup if found and (len(line) < 70 or found.lastgroup in DIVISIONS) else None
