"""Cue words as data: one TOML file a language, named by its ISO 639-3 code.

A key holds phrases between commas. Case and accents do not matter, `*` stands for the rest
of a word, and a space for any space or hyphen. docs/extending.md says what each key is for.
"""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from amis_pipeline.core.text import fold

_FOLDER = Path(__file__).parent
LANGUAGES = tuple(sorted(path.stem for path in _FOLDER.glob("*.toml")))


@cache
def _lexicon(language: str) -> dict[str, Any]:
    lexicon = tomllib.loads((_FOLDER / f"{language}.toml").read_text("utf-8"))
    for draft in sorted(_FOLDER.glob("drafts/*.toml")):
        lexicon |= tomllib.loads(draft.read_text("utf-8")).get(language, {})
    return lexicon


def _consulted(language: str) -> tuple[str, ...]:
    return (language,) if language in LANGUAGES else LANGUAGES


def _phrases(listing: str) -> list[str]:
    return [fold(phrase.strip()) for phrase in listing.split(",") if phrase.strip()]


@cache
def terms(keys: str, language: str = "") -> frozenset[str]:
    """The folded phrases under one or more keys. With no language, or one that has no file, those of all."""
    lexicons = [_lexicon(code) for code in _consulted(language)]
    return frozenset(p for lexicon in lexicons for key in keys.split() for p in _phrases(lexicon.get(key, "")))


@cache
def table(key: str, language: str = "") -> dict[str, str]:
    """A table of the lexicon, turned round: from each phrase to the name of its row."""
    rows = (row for code in _consulted(language) for row in _lexicon(code).get(key, {}).items())
    return {phrase: name for name, listing in rows for phrase in _phrases(listing)}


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
