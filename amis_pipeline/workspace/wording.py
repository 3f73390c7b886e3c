"""The names of fields, and the other words of a decisions sheet, in the curators' three languages."""

import json
from functools import cache
from pathlib import Path
from typing import Literal, get_args

from amis_pipeline.core.text import match_key

Language = Literal["en", "fr", "es"]
LANGUAGES: tuple[Language, ...] = get_args(Language)  # the columns of wording.json


@cache
def _groups() -> dict[str, dict[str, list[str]]]:
    return json.loads(Path(__file__).with_name("wording.json").read_bytes())


@cache
def wording(group: str, language: Language) -> dict[str, str]:
    column = LANGUAGES.index(language)
    return {name: row[column] for name, row in _groups()[group].items()}


@cache
def _meanings(group: str) -> dict[str, str]:
    return {match_key(text): name for name, row in _groups()[group].items() for text in row}


def meant_by(group: str, text: str) -> str:
    """Our own name for what is written in any of the languages. What is unknown stays as it is."""
    return text if text in _groups()[group] else _meanings(group).get(match_key(text), text)
