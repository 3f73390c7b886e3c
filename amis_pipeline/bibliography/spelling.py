"""Giving a word of an old or badly read page the letters that a catalogue would: u and v, i and j, s, and accents."""

import re
from collections.abc import Iterable, Iterator

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import has_habit
from amis_pipeline.names.word_list import Entry, entries, frequency

_USUAL = 3.0  # Zipf frequencies, as in the word list
_FAR_COMMONER = 0.8
_MOSTLY = 0.5
_SHORTEST_MENDED = 5
_LATIN_V = re.compile(r"QV[AEIO]|[^AEIOU\W]V[SM]\b")
# For words that the list lacks: no v stands before a consonant or last, and no i opens a word before a vowel.
_V_FOR_U = re.compile(r"(?<=[cghjmpqt])v|v(?![aeiouyr])|(?<![aeiouy])(?<=\w)v(?=r)|v(?=r(?![aeiouy]))|(?<=[ao])v(?=v)")
_I_FOR_J = re.compile(r"^i(?=[aeou])")
_F_FOR_S = re.compile(r"f(?=\w)")
_MISREAD_AS = {
    "1": "il", "0": "o", "5": "s", "8": "s", "l": "it", "i": "lt", "t": "i", "b": "rh", "k": "re", "f": "e", "c": "eg",
    "e": "cf", "g": "c", "n": "u", "u": "n", "h": "r", "rn": "m", "ii": "uhn", "li": "h",
}  # fmt: skip


def _is_listed_as_written(word: str) -> bool:
    listed = entries(word)
    return any(fold(e.spelling) == fold(word) and e.frequency > listed[0].frequency - 2 * _FAR_COMMONER for e in listed)


def sets_v_for_u(words: Iterable[str]) -> bool:
    """Whether a page's printer had one letter for u and v. Elsewhere, "IVAN" is not "Juan"."""
    for word in words:
        if _LATIN_V.search(word):
            return True
        if re.search("[vVu]", word) and frequency(word) >= _USUAL and not _is_listed_as_written(word):
            return True
    return False


def _in_case_of(written: str, spelling: str) -> str:
    if written.isupper() and len(written) > 1:
        return spelling.upper()
    return spelling.capitalize() if written[0].isupper() else spelling


def _with_letter(word: str, pattern: re.Pattern[str], letter: str) -> str:
    """Puts the letter, in the right case, wherever the pattern finds one in the folded word."""
    places = {found.start() for found in pattern.finditer(fold(word))}
    return "".join(
        (letter.upper() if old.isupper() else letter) if at in places else old for at, old in enumerate(word)
    )


def _with_letters_of(word: str, listed: str) -> str:
    """The word with the u, v, i and j of its listed spelling, in its own case."""
    letters = []
    for old, new in zip(word, listed, strict=True):
        letter = new if new in "uvij" and fold(old) != new else old
        letters.append(letter.upper() if old.isupper() else letter)
    return "".join(letters)


def _with_modern_letters(word: str, language: str) -> str:
    listed = [entry for entry in entries(word, language) if len(entry.spelling) == len(word)]
    if listed and len(word) > 1:
        return _with_letters_of(word, listed[0].spelling)
    if re.fullmatch("[IVXLCDM]+", word):
        return word
    word = re.sub("^VV", "W", word)
    if not has_habit("v before r", language):
        word = word.replace("VR", "UR")
    return _with_letter(_with_letter(word, _V_FOR_U, "u"), _I_FOR_J, "j")


def _only_adds_accents(written: str, entry: Entry) -> bool:
    if len(written) != len(entry.spelling):
        return False
    return all(old in (new, fold(new)) for old, new in zip(written, entry.spelling, strict=True))


def _frequency_as_written(word: str) -> float:
    return max(
        (entry.frequency for entry in entries(word) if entry.spelling == word and entry.capital_share), default=0
    )


def _is_a_rival(other: Entry, commonest: Entry) -> bool:
    """A name that is often typed without its accent is still one name."""
    is_a_name = (commonest.capital_share or 0) > _MOSTLY
    return not is_a_name and commonest.frequency - other.frequency < _FAR_COMMONER


def _with_accents(word: str, language: str) -> str:
    """Capitals were often cast without them. "MARCHE" stays as it is, being "marche" as often as "marché"."""
    written = word.lower().replace("oe", "œ") if has_habit("oe ligature", language) else word.lower()
    for form in dict.fromkeys((word.lower(), written)):
        fitting = [entry for entry in entries(word, language) if _only_adds_accents(form, entry)]
        if not fitting or fitting[0].frequency < _frequency_as_written(form):
            continue  # a foreign name, "EDGAR"
        if len(fitting) == 1 or not _is_a_rival(fitting[1], fitting[0]):
            word = fitting[0].spelling.upper()
    return word


def _with_long_s(word: str, language: str) -> str:
    """OCR reads a long s as f: "hiftoire"."""
    places = [found.start() for found in _F_FOR_S.finditer(word)]
    if not places or frequency(word, language) >= _USUAL:
        return word
    readings = [_F_FOR_S.sub("s", word), *(f"{word[:at]}s{word[at + 1 :]}" for at in places)]
    best = max(readings, key=lambda reading: frequency(reading, language))
    return best if frequency(best, language) >= _USUAL else word


def respelled(word: str, language: str, v_for_u: bool) -> str:
    """The word in its own case. Its old spelling stays: "Roy" and "estat" are not modernised."""
    word = _with_long_s(word.replace("ſ", "s"), language)
    if v_for_u and not re.fullmatch("[IVX]+", word):
        word = _with_modern_letters(word, language)
    if word.isupper() and len(word) > 1 and not has_habit("no accents", language):
        word = _with_accents(word, language)
    return word


def _one_slip_away(word: str) -> Iterator[str]:
    for misread, letters in _MISREAD_AS.items():
        for found in re.finditer(misread, word):
            yield from (word[: found.start()] + letter + word[found.end() :] for letter in letters)


def without_slip(word: str, language: str) -> str:
    """A usual word in place of one that no language has, if the OCR's commonest slips lead from one to the other."""
    if len(word) < _SHORTEST_MENDED or word.isdigit() or entries(word):
        return word
    best = max(_one_slip_away(word.lower()), key=lambda reading: frequency(reading, language), default="")
    return _in_case_of(word, best) if frequency(best, language) >= _USUAL else word
