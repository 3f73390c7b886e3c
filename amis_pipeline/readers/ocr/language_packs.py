"""Tesseract's language packs: which there are, which are installed, and which suit a text."""

import re
import subprocess
from dataclasses import dataclass

from amis_pipeline.core.languages import language_code, language_names
from amis_pipeline.lexicons.language_identifier import language_identifier
from amis_pipeline.readers.ocr.installation import how_to_install, tesseract_program

LATIN = "Latin"
FRAKTUR = "Fraktur"
MAIN_PACKS = ("fra", "spa", "eng")
# Scripts as Tesseract names them, each with its packs; the likeliest in our users' libraries come first.
_BY_SCRIPT = {
    LATIN: "fra spa eng ita por deu lat cat nld afr aze bos bre ceb ces cos cym dan enm epo est eus fao fil fin frm fry "
    "gla gle glg hat hrv hun ind isl ita_old jav kmr lav lit ltz mlt mri msa nor oci pol que ron slk slv spa_old sqi "
    "srp_latn sun swa swe ton tur uzb vie yor",
    FRAKTUR: "deu_latf frk",
    "Cyrillic": "rus ukr bul srp bel mkd kaz kir mon tat tgk aze_cyrl uzb_cyrl",
    "Greek": "ell grc",
    "Arabic": "ara fas urd pus snd uig",
    "Hebrew": "heb yid",
    "Han": "chi_sim chi_tra",
    "Japanese": "jpn",
    "Korean": "kor",
    "Devanagari": "hin mar nep san",
    "Bengali": "ben asm", "Armenian": "hye", "Georgian": "kat kat_old", "Ethiopic": "amh tir", "Tibetan": "bod dzo",
    "Gujarati": "guj", "Gurmukhi": "pan", "Kannada": "kan", "Khmer": "khm", "Lao": "lao", "Malayalam": "mal",
    "Myanmar": "mya", "Oriya": "ori", "Sinhala": "sin", "Syriac": "syr", "Tamil": "tam", "Telugu": "tel", "Thai": "tha",
    "Thaana": "div", "Cherokee": "chr", "Canadian_Aboriginal": "iku",
}  # fmt: skip
_SCRIPT_OF = {pack: script for script, packs in _BY_SCRIPT.items() for pack in packs.split()}
# The other packs' names begin with their language's ISO 639-3 code.
_LANGUAGE_OF = {
    "frk": "deu",
    "frm": "fra",
    "enm": "eng",
    "fil": "tgl",
    "kmr": "kur",
    "chi_sim": "zho",
    "chi_tra": "zho",
}
_NOT_FOR_READING = ("osd", "equ")


def _language_of(pack: str) -> str:
    return _LANGUAGE_OF.get(pack, pack.split("_")[0])


_FIRST_PACK = {_language_of(pack): pack for pack in reversed(_SCRIPT_OF)}


def script_of(packs: str) -> str:
    """Of the first of some packs. A pack for a whole script bears its name, as "Latin" or "script/Latin"."""
    first = packs.split("+")[0].removeprefix("script/")
    return first if first in _BY_SCRIPT else _SCRIPT_OF.get(first, LATIN)


def is_known_script(script: str) -> bool:
    return script in _BY_SCRIPT


def likely_languages(text: str) -> list[tuple[str, float]]:
    """Those that Tesseract has a pack for, installed or not, with their probabilities; the likeliest first."""
    sample = re.sub(r"[\W\d_]+", " ", text).lower()
    ranked = ((language_code(label), probability) for label, probability in language_identifier().rank(sample))
    return [(code, probability) for code, probability in ranked if code is not None and code in _FIRST_PACK]


def missing_language_warning(language: str) -> str:
    name, pack = language_names(language)["en"], _FIRST_PACK[language]
    return f"it seems to be in {name}, and was read without Tesseract's pack {pack}. {how_to_install(pack)}"


def missing_script_warning(script: str) -> str:
    # The Fraktur pack has changed its name, and distributions have not all followed.
    pack = "frk" if script == FRAKTUR else _BY_SCRIPT[script].split()[0]
    return f"it seems to be in the {script} script, and was read without a Tesseract pack for it, such as {pack}. {how_to_install(pack)}"


@dataclass(frozen=True)
class InstalledPacks:
    names: tuple[str, ...]

    @classmethod
    def find(cls) -> "InstalledPacks":
        if not (program := tesseract_program()):
            return cls(())
        listing = subprocess.run([program, "--list-langs"], capture_output=True, check=False).stdout
        # The first line is a heading, with a path in the system's own encoding.
        _, *names = listing.decode(errors="replace").splitlines() or [""]
        return cls(tuple(sorted(name.replace("\\", "/") for name in names if name not in _NOT_FOR_READING)))

    def for_language(self, language: str) -> list[str]:
        return [pack for pack in _SCRIPT_OF if pack in self.names and _language_of(pack) == language]

    def for_whole_script(self, script: str) -> list[str]:
        return [pack for pack in (script, f"script/{script}") if pack in self.names]

    def for_script(self, script: str) -> str | None:
        """One to begin with, until the text has told its language."""
        own = [pack for pack in _BY_SCRIPT.get(script, "").split() if pack in self.names]
        return next(iter(own + self.for_whole_script(script)), None)

    def one_for_each_script(self) -> list[str]:
        return [pack for pack in map(self.for_script, _BY_SCRIPT) if pack]

    def nearest(self, languages: list[tuple[str, float]], script: str) -> list[str]:
        """The packs of the first of these languages that has any in a script."""
        for language, _ in languages:
            packs = self.for_language(language)
            if script in map(script_of, packs):
                return packs
        return []
