"""The grammar of a note: lists, numbers and elision, by the lexicons' wording."""

from collections.abc import Sequence

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import terms, wording


def _before(key: str, following: str, language: str) -> str:
    """A wording, or the one that it takes before certain sounds: "d'Émile", "Pedro e Inés"."""
    sounds = terms(f"{key}_changes_before", language)
    exceptions = terms(f"{key}_stays_before", language)
    changes = fold(following).startswith(tuple(sounds)) and not fold(following).startswith(tuple(exceptions))
    return wording(f"{key}_changed" if changes else key, language)


def listed(items: Sequence[str], language: str) -> str:
    if len(items) < 2:
        return "".join(items)
    return _before("note_and", items[-1], language).format(", ".join(items[:-1]), items[-1])


def naming(key: str, names: Sequence[str], language: str) -> str:
    """A sentence that lists names, in the singular if need be."""
    is_singular = len(names) == 1 and wording(f"{key}_one", language)
    return sentence(f"{key}_one" if is_singular else key, language, listed(names, language))


def attributed(what: str, names: Sequence[str], language: str, key: str = "note_by") -> str:
    """ "Novel by A and B"."""
    key = key if wording(key, language) else "note_by"
    return _before(key, names[0], language).format(what, listed(names, language)) if names else what


def number(digits: str, language: str) -> str:
    return f"{int(digits):,}".replace(",", wording("note_thousands", language))


def sentence(key: str, language: str, *values: str) -> str:
    """With one closing mark, even if it ends in a title that has its own."""
    written = wording(key, language).format(*values)
    return written[:-1] if written.endswith(("..", "!.", "?.", "….")) and not written.endswith("...") else written
