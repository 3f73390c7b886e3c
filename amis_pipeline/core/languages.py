"""Language codes: everything becomes ISO 639-3."""

import re
from functools import cache

from amis_pipeline.core.text import fold

UNDETERMINED = "und"
# ISO 639-3 code: two-letter code, then names in English, French and Spanish. These spare
# most runs the loading of the full table, and give labels in the three languages of the pages.
COMMON = {
    "fra": ("fr", "French", "français", "francés"),
    "spa": ("es", "Spanish", "espagnol", "español"),
    "eng": ("en", "English", "anglais", "inglés"),
    "por": ("pt", "Portuguese", "portugais", "portugués"),
    "ita": ("it", "Italian", "italien", "italiano"),
    "deu": ("de", "German", "allemand", "alemán"),
    "lat": ("la", "Latin", "latin", "latín"),
    "cat": ("ca", "Catalan", "catalan", "catalán"),
    "nld": ("nl", "Dutch", "néerlandais", "neerlandés"),
    "rus": ("ru", "Russian", "russe", "ruso"),
    "ara": ("ar", "Arabic", "arabe", "árabe"),
    "ell": ("el", "Modern Greek", "grec moderne", "griego moderno"),
    "grc": ("grc", "Ancient Greek", "grec ancien", "griego antiguo"),
    "und": ("und", "undetermined", "indéterminée", "indeterminado"),
}
_BY_NAME = {fold(name): code for code, names in COMMON.items() for name in (code, *names)}


@cache
def _registered(text: str) -> tuple[str, str, str] | None:
    from iso639 import Lang
    from iso639.exceptions import DeprecatedLanguageValue, InvalidLanguageValue

    try:
        language = Lang(text)
    except (InvalidLanguageValue, DeprecatedLanguageValue):
        return None
    return (language.pt3, language.pt1 or language.pt3, language.name) if language.pt3 else None


def language_code(text: str) -> str | None:
    """From a code of any ISO 639 part, a BCP 47 tag, or a name."""
    text = fold(text.strip())
    if tag := re.fullmatch(r"([a-z]{2,3})(?:[-_]\w+)*", text):
        text = tag[1]
    if text in _BY_NAME:
        return _BY_NAME[text]
    found = _registered(text if tag else text.title()) if text else None
    return found[0] if found else None


def language_tag(code: str) -> str:
    """The BCP 47 tag."""
    if code in COMMON:
        return COMMON[code][0]
    return found[1] if (found := _registered(code)) else UNDETERMINED


def language_names(code: str) -> dict[str, str]:
    if code in COMMON:
        return dict(zip(("en", "fr", "es"), COMMON[code][1:], strict=True))
    return {"en": found[2] if (found := _registered(code)) else code}
