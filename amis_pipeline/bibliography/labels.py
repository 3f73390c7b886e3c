"""From the name of a column, a front-matter key or a "Titre :" line to a field."""

import re
from functools import cache

from amis_pipeline.core.text import match_key
from amis_pipeline.lexicons import table, widened

_NAMESPACE = re.compile(r"^\s*(?:dc|dcterms|dct)[:._ ]|\(s\)|\[\w*\]", re.IGNORECASE)


@cache
def _fields(language: str) -> dict[str, str]:
    return {match_key(label): field for label, field in table("labels", language).items()}


def labelled_field(label: str, language: str = "eng") -> str | None:
    """`language` settles the labels that two languages share: a Spanish "editor" publishes."""
    key = match_key(_NAMESPACE.sub("", label))
    return _fields(language).get(key) or _fields(widened(language)).get(key)
