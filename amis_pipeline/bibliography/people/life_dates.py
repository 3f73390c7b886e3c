"""The life dates that catalogues put beside a name: "(1820-1889)", ", b. 1820", "(17..-18..)", "65-8 B.C."."""

import re
from functools import cache

from amis_pipeline.core.interval import edtf_point
from amis_pipeline.core.text import fold, squeeze
from amis_pipeline.dates.slips import with_years_mended
from amis_pipeline.lexicons import cue, widened

_FULL_YEAR = 4  # digits
_EARLY_YEAR = 3  # digits
_LOOSE_ENDS = re.compile(r"[(\[][\s;,.?]*[)\]]|(?<=[(\[])\s*[;,]\s*|\s*[;,]\s*(?=[)\]])|,\s*(?=[,.]|$)")


def _era(language: str) -> str:
    return rf"(?: ?(?:{cue('bc ad', language).pattern}))"


@cache
def _life_pattern(language: str) -> re.Pattern[str]:
    era = _era(language)
    circa, born, died, active, either = (
        cue(key, language).pattern for key in ("circa", "born", "died", "flourished", "alternative")
    )
    # A single digit is a year only beside an era: "4 B.C.", "65-8 B.C.", "4-1 B.C.".
    digits = rf"\d{{2,4}}(?: \?|[?.x]{{0,3}})|\d\??(?=(?:-\d\??)?{era})|\d[.?]{{3}}"
    year = rf"(?:(?:{circa}) ?)?(?:{digits}|\?+|\.{{2,4}})(?: (?:{either}) \d+|/\d+)?{era}?"
    # In "Roe, B. 1820-1889", "B." is an initial and not "born".
    return re.compile(
        rf"(?P<active>(?:{active})\s*{year}(?:\s*[-–—]\s*{year})?(?!\w))"
        rf"|(?:(?<=[(\[;] )|(?<=[(\[])|(?<=, ))(?:(?:{born}) ?(?P<born>{year})|(?:{died}) ?(?P<died>{year}))(?!\d|\s*[-–—]\s*\d)"
        rf"|(?P<birth>{year})?\s*[-–—]\s*(?:(?:{died}) ?)?(?!\d{{4}}[-–—]\d)(?P<death>{year})?"
    )


def _life_year(written: str | None, before_christ: bool, is_ancient: bool) -> str:
    """Outside antiquity, "18?" and "185?" are years with digits missing, and say too little."""
    found = re.fullmatch(r"(\D*)(\d{1,4})( ?\?|\D+\d+)?\D*", written or "")
    if not found:
        return ""
    is_whole = len(found[2]) == _FULL_YEAR or (len(found[2]) == _EARLY_YEAR and not found[0][found.end(2) :])
    if not (is_whole or is_ancient):
        return ""
    year = 1 - int(found[2]) if before_christ else int(found[2])
    return edtf_point(year) + ("~" if found[1] else "?" if found[3] else "")


def without_life(text: str, language: str = "") -> tuple[str, str, str]:
    """The text less its life dates, then the birth and the death in EDTF."""
    language = widened(language)
    found = _life_pattern(language).finditer(fold(with_years_mended(text)))
    life = next((m for m in found if re.search(rf"\d\d|\?|\d\.\.|\.\.-|\d{_era(language)}", m[0])), None)
    if life is None:
        return text, "", ""
    rest = squeeze(_LOOSE_ENDS.sub("", f"{text[: life.start()]} {text[life.end() :]}"))
    birth, death = life["born"] or life["birth"], life["died"] or life["death"]
    died_before_christ = bool(cue("bc", language).search(death or ""))
    born_before_christ = died_before_christ or bool(cue("bc", language).search(birth or ""))
    is_ancient = bool(re.search(_era(language), life[0]))
    return rest, _life_year(birth, born_before_christ, is_ancient), _life_year(death, died_before_christ, is_ancient)
