"""Cue words as data: one TOML file a language, named by its ISO 639-3 code.

A key holds phrases between commas. Case and accents do not matter, `*` stands for the rest
of a word, and a space for any space or hyphen. docs/extending.md says what each key is for.

A `language` is one code, or several between spaces. Their files are consulted, and common.toml.
With no language, or one that has no file, the fixed cataloguing languages stand in for it.
"""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from amis_pipeline.core.text import fold

_FOLDER = Path(__file__).parent
_COMMON = "common"
LANGUAGES = tuple(sorted(path.stem for path in _FOLDER.glob("???.toml")))


@cache
def _lexicon(name: str) -> dict[str, Any]:
    return tomllib.loads((_FOLDER / f"{name}.toml").read_text("utf-8"))


def _phrases(listing: str) -> list[str]:
    return [fold(phrase.strip()) for phrase in listing.split(",") if phrase.strip()]


def _cataloguing_languages() -> list[str]:
    return _phrases(_lexicon(_COMMON)["cataloguing_languages"])


def _with_a_file(language: str) -> list[str]:
    return [code for code in language.split() if code in LANGUAGES]


def has_lexicon(language: str) -> bool:
    return bool(_with_a_file(language))


def _consulted(language: str) -> list[dict[str, Any]]:
    return [_lexicon(name) for name in (_COMMON, *(_with_a_file(language) or _cataloguing_languages()))]


@cache
def widened(language: str) -> str:
    """A text's language and the cataloguing ones: for its header, and for names and firms, which keep their own."""
    added = [code for code in _with_a_file(language) if code not in _cataloguing_languages()]
    return " ".join((*_cataloguing_languages(), *added)) if added else ""


@cache
def terms(keys: str, language: str = "") -> frozenset[str]:
    """The folded phrases under one or more keys."""
    listings = (lexicon.get(key, "") for lexicon in _consulted(language) for key in keys.split())
    return frozenset(phrase for listing in listings for phrase in _phrases(listing))


@cache
def table(key: str, language: str = "") -> dict[str, str]:
    """A table of the lexicon, turned round: from each phrase to the name of its row. The last language prevails."""
    rows = (row for lexicon in _consulted(language) for row in lexicon.get(key, {}).items())
    return {phrase: name for name, listing in rows for phrase in _phrases(listing)}


def has_habit(habit: str, language: str) -> bool:
    """Whether a language's file lists a way of writing, such as "capital nouns". An unknown language has none."""
    return language in LANGUAGES and habit in terms("habits", language)


def _rest_of(phrase: str) -> str:
    pattern = re.escape(phrase[1:]).replace(r"\*", r"\w*").replace(r"\ ", r"[\s-]{1,8}").replace("'", r"'\s?")
    # Early printers set V for U.
    return pattern.replace("u", "[uv]") + (r"(?![^\W\d])" if phrase[-1].isalnum() or phrase[-1] == "*" else "")


def any_of(phrases: frozenset[str]) -> str:
    """A regular expression for folded text. Grouping by first letter makes it several times faster."""
    by_initial: dict[str, list[str]] = {}
    for phrase in sorted(phrases, key=lambda phrase: (-len(phrase), phrase)):
        by_initial.setdefault(phrase[0], []).append(_rest_of(phrase))
    branches = "|".join(f"{re.escape(initial)}(?:{'|'.join(rests)})" for initial, rests in by_initial.items())
    return rf"(?<!\w)(?:{branches})" if branches else "(?!)"


@cache
def cue(keys: str, language: str = "") -> re.Pattern[str]:
    """Finds the phrases of `terms` in folded text."""
    return re.compile(any_of(terms(keys, language)))


def wording(key: str, language: str) -> str:
    """A phrase to write, as it stands in the file; empty for a language that has no file."""
    return _lexicon(language).get(key, "") if language in LANGUAGES else ""


@cache
def ending_with(keys: str, language: str) -> re.Pattern[str]:
    return re.compile(rf"(?:{cue(keys, language).pattern})[\s\[]*$")
