"""From the words or the MARC code for a role to the field that holds it."""

import re

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue

_RELATORS = {
    "aut": "author", "cre": "author", "trl": "translator", "abr": "abridger", "edt": "editor", "edc": "editor",
    "aui": "editor", "ann": "editor", "wpr": "editor", "win": "editor", "com": "editor", "cmm": "editor",
    "ill": "illustrator", "art": "illustrator", "egr": "illustrator", "pbl": "publisher", "prt": "printer",
    "mrk": "encoder", "trc": "encoder", "pfr": "encoder", "bkp": "encoder", "ctb": "contributor",
}  # fmt: skip
_DIGITAL_WORK = re.compile(
    r"encod|codifi|kodier|conver|konver|transcri|trascri|transkri|digit|numeris|electroni|elektroni|mark-?up|balis|"
    r"etiquet|marcado|\b(?:xml|tei|html|ocr)\b|proofread|relect|scann|capture|saisie|keyb"
)
_AUTHOR = re.compile(r"^(?:author|auteur|autor|autora|autore|creator|verfasser)\b")
PRINT_ROLES = ("translator", "abridger", "illustrator", "editor")


def role_field(role: str) -> str | None:
    folded = fold(role).strip()
    if relator := _RELATORS.get(re.split(r"[/:#]", folded)[-1]):
        return relator
    if _DIGITAL_WORK.search(folded):
        return "encoder"
    if _AUTHOR.search(folded):
        return "author"
    cued = next((field for field in PRINT_ROLES if cue(field).search(folded)), None)
    return cued or ("editor" if re.search(r"\bedit(?:eur|rice)", folded) else None)
