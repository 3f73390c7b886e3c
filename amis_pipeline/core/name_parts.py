"""The words of a personal name, and what they say of its bearer."""

import tomllib

from amis_pipeline.core.resources import PACKAGE
from amis_pipeline.core.text import words

_TABLE = tomllib.loads((PACKAGE / "lexicons/common.toml").read_text("utf-8"))["name_parts"]
_PARTS = {kind: frozenset(words(listing)) for kind, listing in _TABLE.items()}
ELDER = "elder"
YOUNGER = "younger"


def name_words(name: str) -> list[str]:
    return [word for word in words(name) if word not in _PARTS["particles"]]


def generation(name: str) -> str:
    """ELDER for "Dumas père", YOUNGER for "Dumas fils", and empty for "Dumas"."""
    parts = name_words(name)
    if len(parts) <= 1:
        return ""  # "Le Jeune" is a surname
    return next((kind for kind in (ELDER, YOUNGER) if parts[-1] in _PARTS[kind]), "")
