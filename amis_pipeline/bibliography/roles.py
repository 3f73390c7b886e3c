"""From the words or the MARC code for a role to the field that holds it."""

import re

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import any_of, cue, table, widened

_RELATORS = {
    "aut": "author", "cre": "author", "trl": "translator", "abr": "abridger", "edt": "editor", "edc": "editor",
    "aui": "editor", "ann": "editor", "wpr": "editor", "win": "editor", "com": "editor", "cmm": "editor",
    "ill": "illustrator", "art": "illustrator", "egr": "illustrator", "pbl": "publisher", "prt": "printer",
    "mrk": "encoder", "trc": "encoder", "pfr": "encoder", "bkp": "encoder", "ctb": "contributor",
}  # fmt: skip
PRINT_ROLES = ("translator", "abridger", "illustrator", "editor")
# Where a heading may pass from its name to a role: at a comma, a full stop or a bracket.
_BEFORE_A_ROLE = re.compile(r"[,;.]\s+|\s*[(\[]|(?<=[)\]\d])\s+")
_LONGEST_ABBREVIATION = 4  # letters
_CLOSES_A_NAME = re.compile(r"[\d)\]?-]\W*$")


def _named_role(words: str, language: str) -> str | None:
    """A row of the table `role_names`. An abbreviation may have lost its stop."""
    names, name = table("role_names", language), fold(words).replace("-", " ").strip(" .()[]")
    return names.get(name) or names.get(f"{name}.")


def _is_called(role: str, folded: str, language: str) -> re.Match[str] | None:
    names = frozenset(name for name, row in table("role_names", language).items() if row == role and "." not in name)
    return re.search(any_of(names), folded)


def role_field(role: str, language: str = "") -> str | None:
    folded, language = fold(role).strip(), widened(language)
    if relator := _RELATORS.get(re.split(r"[/:#]", folded)[-1]):
        return relator
    if cue("digital_work", language).search(folded):
        return "encoder"
    if (named := _named_role(folded, language)) in PRINT_ROLES:
        return named
    if (author := _is_called("author", folded, language)) and author.start() == 0:
        return "author"
    cued = next((field for field in PRINT_ROLES if cue(field, language).search(folded)), None)
    return cued or ("editor" if _is_called("editor", folded, language) else None)


def _listed_roles(tail: str, language: str) -> list[str]:
    """Those of "ed. and tr."; none unless the whole tail is roles."""
    pieces = re.split(rf"[,;/]|(?<=\w{{5}})\. |\) ?\(| (?:{cue('and', language).pattern}) ", fold(tail))
    roles = [_named_role(piece, language) for piece in pieces if piece.strip(" .")]
    return list(dict.fromkeys(filter(None, roles))) if all(roles) else []


def without_roles(heading: str, language: str = "") -> tuple[str, list[str]]:
    """A catalogue's heading less the roles that close it, and their rows in the table `role_names`."""
    language = widened(language)
    for mark in _BEFORE_A_ROLE.finditer(heading, 1):
        name, tail = heading[: mark.start()], heading[mark.end() :]
        # "Wood, Ed." is a man, and "Wood, Ann, ed." an editor.
        is_a_word = len(tail.strip(". ")) > _LONGEST_ABBREVIATION
        is_set_apart = tail[:1].islower() or mark[0].strip() in ("(", "[") or _CLOSES_A_NAME.search(name) or "," in name
        if (is_a_word or is_set_apart) and (roles := _listed_roles(tail, language)):
            return name + "." * _ends_with_an_initial(name, mark[0]), roles
    return heading, []


def _ends_with_an_initial(name: str, mark: str) -> bool:
    return mark.startswith(".") and bool(re.search(r"\b[^\W\d]$", name))
