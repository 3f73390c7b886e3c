"""What a line or a paragraph is, by its look: prose, or a heading of some kind."""

import re
from functools import cache

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms

_WORD = re.compile(r"[^\W\d_]+")
_ORDINAL = (
    r"(?:\d{1,3}|[ivxlc]{1,7}|premiere?|second[eo]?|\w+ieme|(?:the )?(?:first|second|third)|one|two|primer[oa]?|segund[oa]"
    r"|tercer[oa]|primeir[oa]|prim[oa]|primus|primum|unico|unique)"
)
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
def _headings() -> re.Pattern[str]:
    fronts = [rf"(?P<{kind}>{cue(kind).pattern})\W*$" for kind in ("contents", "cast", "abstract")]
    preface = rf"(?P<preface>{cue('preface').pattern})(?:\W*$|\s+(?:de l'|(?:de la|du|del|of the|by the|to|a|al|do|da|zur|sur)\b))"
    whole = "|".join(re.escape(term) for term in sorted(terms("chapter act")) if " " in term)
    divisions = [rf"(?P<{kind}>(?:{cue(kind).pattern})\.?\s+{_ORDINAL}\b)" for kind in DIVISIONS]
    return re.compile(
        "|".join([*fronts, preface, *divisions, rf"(?P<part>{whole})\b", r"(?P<numeral>[ivx]{1,5}|\d\d?)\W*$"])
    )


def heading_kind(line: str) -> str | None:
    """preface, contents, cast, abstract, one of DIVISIONS, part or numeral."""
    if len(line) > 200:
        return None
    found = _headings().match(fold(line).strip(" \t_*#=-–—[(.¶"))
    return found.lastgroup if found and (len(line) < 70 or found.lastgroup in DIVISIONS) else None
