"""Telling a title from what follows it."""

import re
from dataclasses import dataclass
from functools import cache

from amis_pipeline.bibliography.casing import tidy
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import any_of, cue, terms

_FULL_STOP = re.compile(r"(?<=[^\W\d]{3}|..\d)(?<!\bmrs)(?<!\bmme)(?<!mlle)(?<!\bste)(?<!\bviz)(?<!\bsra)\.\s+(?=\S)")
_DIVIDER = re.compile(r"\s*[:;]\s*|\s+[-–—]+\s+|--|\s+(?=[(\[])|,?\s+(?=viz\b)")
_RESPONSIBILITY = re.compile(r"\s/\s|\.\s+(?:by|written by|par|por)\s")
_EDITION_WORD = r"(?:e?dici[oó]n|[eé]dition|edi[cç][aã]o|edizione?|ausgabe|transcription|version)"
_FILE_LABEL = re.compile(
    rf"\s*[:(\[]\s*(?:[\w-]+ ){{0,3}}{_EDITION_WORD}(?: [\w-]+){{0,3}}\s*[)\]]?\.?$", re.IGNORECASE
)
_ORDINALS = r"(?:premier|premiere|second|seconde|\w+ieme|first|third|fourth|primer[oa]?|segund[oa]|tercer[oa]?|prim[oa]|erster|zweiter)"
_COMMA = re.compile(r"(?<=.{15}),\s+")
_LONG_TITLE = 90


@dataclass(frozen=True)
class Title:
    main: str
    subtitle: str = ""
    volume: str = ""


@cache
def volume_pattern(language: str = "") -> re.Pattern[str]:
    word = cue("volume", language).pattern
    return re.compile(
        rf"(?:{word})\s*(?:\d{{1,3}}|[ivxlc]{{1,7}}|{_ORDINALS}|one|two|three)\b|\b{_ORDINALS}\s+(?:{word})"
    )


def without_file_label(title: str) -> str:
    """Drops the label that a TEI header adds for the file, as in "Bozena: a digital edition"."""
    return _FILE_LABEL.sub("", title) or title


@cache
def _breaks(language: str) -> tuple[re.Pattern[str], ...]:
    alternative = cue("alternative", language).pattern
    # Spanish and Italian "o" also joins two nouns, and Portuguese "o" is an article.
    loose = any_of(terms("alternative", language) - {"o"})
    return (
        _DIVIDER,
        _FULL_STOP,
        re.compile(rf",\s*(?={alternative})|\s+(?={loose})"),
    )


def _first_break(folded: str, language: str) -> re.Match[str] | None:
    patterns = _breaks(language) + (_COMMA,) * (len(folded) > _LONG_TITLE)
    breaks = (found for pattern in patterns if (found := pattern.search(folded, 2)))
    return min(breaks, key=lambda found: found.start(), default=None)


def split_title(text: str, language: str = "") -> Title:
    text = tidy(text)
    if responsibility := _RESPONSIBILITY.search(fold(text)):
        text = tidy(text[: responsibility.start()])
    volume = ""
    if (numbered := volume_pattern(language).search(fold(text))) and numbered.start() > 2:
        before, after = text[: numbered.start()], re.sub(r"^\s*\([^()]*\)", "", text[numbered.end() :])
        if before.rstrip()[-1] in ",.:;(—–-":
            volume, text = tidy(text[numbered.start() : numbered.end()]), tidy(before.rstrip(" (") + after)
    found = _first_break(fold(text), language)
    if found is None or not tidy(text[: found.start()]):
        return Title(text, "", volume)
    return Title(tidy(text[: found.start()]), tidy(text[found.end() :]), volume)
