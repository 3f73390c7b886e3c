"""What the tagger is told of each word besides its spelling: its look, its line, and what a cataloguer knows."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from amis_pipeline.core.text import capital_share, fold
from amis_pipeline.lexicons import cue, table
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.names.known_authors import known_authors
from amis_pipeline.names.word_list import entries, skeleton
from amis_pipeline.stages.title_page.window import Line
from amis_pipeline.stages.title_page.words import Word

TypeSize = Callable[[int], float]  # at an offset; 0 where the format has none

CUES = (
    "by", "weak_by", "written", "translator", "abridger", "editor", "illustrator", "adapted", "other_role",
    "author_of", "works_of", "dedication", "publisher_lead", "printer_lead", "publisher_trade", "printer_trade",
    "firm", "institution", "no_publisher", "address", "edition", "volume", "series", "rights", "privilege",
    "preface", "contents", "cast", "chapter", "act", "note", "colophon", "premiere", "honorifics",
    "feminine_titles", "ranks", "qualifiers", "anonymous", "particles", "alternative", "and", "original_title",
)  # fmt: skip
_MARKS = {
    "comma": ",", "stop": ".", "colon": ":;", "dash": "-–—", "opening": "([«“", "closing": ")]»”", "quote": '"',
    "apostrophe": "'’", "exclamation": "!?¡¿",
}  # fmt: skip
_GAP = (*_MARKS, "junk", "rule", "nothing", "wide", "line", "paragraph", "page")
KNOWN_AUTHOR = ("known_surname", "known_full_name")
FEATURES = (
    "capitals", "capitalised", "lower_case", "one_letter", "digits", "year", "roman", "garbled", "length", "old_letters",
    "frequency", "unknown", "usually_capitalised", "given_name", "month", *KNOWN_AUTHOR, "town", "printing_town",
    "line_length", "line_capitals", "line_lower_case", "line_known", "prose", "noise", "cut", "back", "place_in_line",
    "position", "prose_before", "word_recurs", "pair_recurs", "line_recurs", "has_type_size", "type_size",
    *(f"before_{name}" for name in _GAP), *(f"after_{name}" for name in _GAP), *(f"cue_{name}" for name in CUES),
)  # fmt: skip

_COLUMNS = {name: column for column, name in enumerate(FEATURES)}
_RECURRENCE_WITHIN = 8000
_LONGEST_GAP = 60
_LONGEST_TOWN = 3
_SHORTEST_TOWN = 4
_HIGHEST_FREQUENCY = 7.0
_LOG_SCALE = 4.0
_CACHED_WORDS = 50_000
_YEAR = re.compile(r"(?:[1Il][4-9]|20)\d\d")
_ROMAN = re.compile(r"[MDCLXVI]+")
_LETTERS = re.compile(r"[^\W_]+")
_JUNK = re.compile(rf"[^\w\s{re.escape(''.join(_MARKS.values()))}]")


def _scaled(counts: Any) -> Any:
    return np.log1p(counts) / _LOG_SCALE


def _row(**features: float) -> np.ndarray:
    row = np.zeros(len(FEATURES), dtype=np.float32)
    for name, value in features.items():
        row[_COLUMNS[name]] = value
    return row


@lru_cache(_CACHED_WORDS)
def _of_word(text: str, language: str) -> np.ndarray:
    listed = entries(text)
    shares = [entry.capital_share for entry in listed if entry.capital_share is not None]
    is_plain = text.isupper() or text.islower() or text.istitle()
    return _row(
        capitals=text.isupper(),
        capitalised=text[0].isupper() and not text.isupper(),
        lower_case=text[0].islower(),
        one_letter=len(text) == 1,
        digits=text.isdigit(),
        year=bool(_YEAR.fullmatch(text)),
        roman=bool(_ROMAN.fullmatch(text)),
        garbled=not (text.isdigit() or (text.replace("·", "").isalpha() and is_plain)),
        length=_scaled(len(text)),
        old_letters="ſ" in text or bool(listed and ("v" in fold(text)) != ("v" in listed[0].spelling)),
        frequency=listed[0].frequency / _HIGHEST_FREQUENCY if listed else 0,
        unknown=not listed and text.isalpha(),
        usually_capitalised=shares[0] if shares else 0.5,
        given_name=skeleton(text) in known_authors().given_names,
        known_surname=text[0].isupper() and skeleton(text) in known_authors().surnames,
        month=fold(text) in table("months", language),
    )


def _of_gap(gap: str) -> dict[str, bool]:
    breaks = gap.count("\n")
    return {name: any(mark in gap for mark in marks) for name, marks in _MARKS.items()} | {
        "junk": bool(_JUNK.search(gap)),
        "rule": "---" in gap,
        "nothing": " " not in gap and not breaks,
        "wide": "  " in gap and not breaks,
        "line": breaks > 0,
        "paragraph": breaks > 1,
        "page": breaks > 2,
    }


@lru_cache(_CACHED_WORDS)
def _of_gaps(before: str, after: str) -> np.ndarray:
    sides = (("before", before), ("after", after))
    return _row(**{f"{side}_{name}": value for side, gap in sides for name, value in _of_gap(gap).items()})


def _gaps(text: str, word: Word) -> tuple[str, str]:
    """What stands between a word and its neighbours on the page, which the window may have left out."""
    backwards = text[max(0, word.start - _LONGEST_GAP) : word.start][::-1]
    forwards = text[word.end : word.end + _LONGEST_GAP]
    before, after = (_LETTERS.split(f"{side}\n\n\n", maxsplit=1)[0] for side in (backwards, forwards))
    return before, after


class _Recurrences:
    """A title comes back as a half-title, above the first chapter and in running heads."""

    def __init__(self, text: str) -> None:
        start = len(text) - len(text.lstrip())
        keys = [skeleton(word) for word in _LETTERS.findall(text, start, start + _RECURRENCE_WITHIN)]
        self.words = Counter(keys)
        self.pairs = Counter(pairwise(keys))
        self.letters = "".join(keys)

    def of_line(self, line: Line) -> float:
        letters = "".join(skeleton(word.text) for word in line.words)
        return _scaled(max(0, self.letters.count(letters) - 1)) if len(letters) > _SHORTEST_TOWN else 0


def _of_line(line: Line, recurrences: _Recurrences) -> np.ndarray:
    count = len(line.words)
    return _row(
        line_length=_scaled(count),
        line_capitals=capital_share("".join(word.text for word in line.words)),
        line_lower_case=sum(word.text[0].islower() for word in line.words) / count,
        line_known=sum(len(word.text) > 1 and bool(entries(word.text)) for word in line.words) / count,
        line_recurs=recurrences.of_line(line),
        prose=line.is_prose,
        noise=line.is_noise,
        back=line.is_back,
        prose_before=_scaled(line.prose_before) / 2,
    )


def _cued(text: str, words: list[Word], language: str) -> Iterator[tuple[int, int, str]]:
    """The first and last word of each cue phrase, and its feature."""
    starts: list[int] = []
    folded = ""
    for word in words:
        mark = text[word.end : word.end + 1]
        starts.append(len(folded))
        folded += fold(word.text) + {"'": "'", "’": "'", ".": ". "}.get(mark, " ")
    for name in CUES:
        for found in cue(name, language).finditer(folded):
            yield bisect_right(starts, found.start()) - 1, bisect_left(starts, found.end()) - 1, f"cue_{name}"


@lru_cache(_CACHED_WORDS)
def _town_feature(name: str, language: str) -> str:
    place = look_up(name, language) if len(name) >= _SHORTEST_TOWN else None
    return {"press": "printing_town", "town": "town"}.get(place.kind, "") if place else ""


def _named(words: list[Word], language: str) -> Iterator[tuple[int, int, str]]:
    """The first and last word of each known town and author, and its feature."""
    for first, word in enumerate(words):
        if not word.text[0].isupper():
            continue
        for last in range(first, min(len(words), first + _LONGEST_TOWN)):
            if not words[last].text[0].isupper():
                continue
            if feature := _town_feature(" ".join(part.text for part in words[first : last + 1]), language):
                yield first, last, feature
            if last > first and known_authors().has(word.text, words[last].text):
                yield first, last, "known_full_name"


def _in_context(lines: list[Line], recurrences: _Recurrences, type_size: TypeSize) -> dict[str, np.ndarray]:
    """The columns that depend on where a word stands."""
    words = [word for line in lines for word in line.words]
    keys = [skeleton(word.text) for word in words]
    sizes = np.array([type_size(word.start) for word in words], dtype=np.float32)
    again = np.array([recurrences.words[key] - 1 for key in keys])
    pair_again = np.array([recurrences.pairs[pair] - 1 for pair in pairwise(["", *keys])])
    return {
        "position": _scaled(np.arange(len(words))) / 2,
        "place_in_line": _scaled(np.array([place for line in lines for place in range(len(line.words))])),
        "cut": np.array([line.is_cut and word is line.words[-1] for line in lines for word in line.words]),
        "word_recurs": _scaled(again.clip(0)),
        "pair_recurs": _scaled(pair_again.clip(0)),
        "has_type_size": sizes > 0,
        "type_size": sizes / (sizes.max() or 1),
    }


def feature_table(text: str, lines: list[Line], type_size: TypeSize, language: str) -> np.ndarray:
    """A row for each word of the lines, and a column for each of FEATURES."""
    words = [word for line in lines for word in line.words]
    recurrences = _Recurrences(text)
    rows = np.array([_of_word(word.text, language) for word in words])
    rows += np.array([_of_gaps(*_gaps(text, word)) for word in words])
    rows += np.repeat([_of_line(line, recurrences) for line in lines], [len(line.words) for line in lines], axis=0)
    for name, column in _in_context(lines, recurrences, type_size).items():
        rows[:, _COLUMNS[name]] = column
    for first, last, name in (*_cued(text, words, language), *_named(words, language)):
        rows[first : last + 1, _COLUMNS[name]] = 1
    return rows
