"""People's names: from a catalogue's or a title page's form to a clean label."""

import re
from dataclasses import dataclass
from functools import cache

from amis_pipeline.bibliography.casing import name_case, tidy
from amis_pipeline.core.actor import Actor
from amis_pipeline.core.interval import edtf_point
from amis_pipeline.core.text import fold, squeeze
from amis_pipeline.lexicons import cue, terms

_ERA = r"(?: ?(?:B\.?C\.?(?:E\.?)?|A\.?D\.?|CE)(?![^\W\d]))"
# A single digit is a year only beside an era: "4 B.C.", "65-8 B.C.", "4-1 B.C.".
_DIGITS = rf"\d{{2,4}}[?.xX]{{0,2}}|\d\??(?=(?:-\d\??)?{_ERA})"
_YEAR = rf"(?:(?:ca?\.|approximately) ?)?(?:{_DIGITS}|\?+|\.{{2,4}})(?: or \d+)?{_ERA}?"
_LIFE = re.compile(
    rf"[(\[,]?\s*(?:(fl\.|active)\s*)?(?:b\. ({_YEAR})|d\. ({_YEAR})|({_YEAR})?\s*[-–—]\s*({_YEAR})?)\s*[)\]]?"
)
_ASIDE = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]")
_TOKEN = re.compile(r"[^\W\d_]+(?:-\n*[^\W\d_]+)*(?:['’] ?|\.-?|\*+)?|&|\S")
_MOST_WORDS = 8


@dataclass(frozen=True)
class Name:
    label: str
    written: str
    birth: str = ""
    death: str = ""
    other_forms: tuple[str, ...] = ()

    @property
    def actor(self) -> Actor:
        forms = tuple(form for form in (self.written, *self.other_forms) if fold(form) != fold(self.label))
        return Actor(self.label, forms, self.birth, self.death, is_body=is_organisation(self.label))

    @property
    def details(self) -> dict[str, str]:
        return self.actor.details


def is_organisation(name: str) -> bool:
    return (
        bool(cue("firm institution publisher_trade printer_trade").search(fold(name))) or "team" in fold(name).split()
    )


def is_anonymous(name: str) -> bool:
    folded = fold(name).strip(" .[]()")
    found = cue("anonymous").match(folded)
    return not re.search(r"[^\W\d_]{2}", folded) or bool(found and (" " in found[0] or found.end() >= len(folded) - 1))


def _life_year(written: str | None, before_christ: bool, is_ancient: bool) -> str:
    """Outside antiquity, "18?" and "185?" are years with digits missing, and say too little."""
    found = re.fullmatch(rf"(\D*)(\d{{1,4}})(\?| or \d+)?[ .]*{_ERA}?", written or "")
    if not found:
        return ""
    is_whole = len(found[2]) == len("1830") or (len(found[2]) == len("830") and not found[3])
    if not (is_whole or is_ancient):
        return ""
    year = 1 - int(found[2]) if before_christ else int(found[2])
    return edtf_point(year) + ("~" if found[1] else "?" if found[3] else "")


def without_life(text: str) -> tuple[str, str, str]:
    """The text less its life dates, then the birth and the death in EDTF."""
    life = next((m for m in _LIFE.finditer(text) if re.search(rf"\d\d|\?|\d{_ERA}", m[0])), None)
    if life is None:
        return text, "", ""
    rest = text[: life.start()] + " " + text[life.end() :]
    if life[1]:
        return rest, "", ""
    birth, death = life[2] or life[4], life[3] or life[5]
    died_before_christ = "B" in (death or "")
    born_before_christ = died_before_christ or "B" in (birth or "")
    is_ancient = bool(re.search(_ERA, life[0]))
    return rest, _life_year(birth, born_before_christ, is_ancient), _life_year(death, died_before_christ, is_ancient)


def _natural_order(text: str) -> str:
    surname, *rest = (part.strip() for part in text.split(",") if part.strip(" ."))
    suffixes = [part for part in rest if fold(part).rstrip(".") in terms("name_suffixes")]
    rest = [part for part in rest if part not in suffixes and not cue("qualifiers").match(fold(part))]
    given = tidy(rest[0]) if rest and not cue("ranks firm").match(fold(rest[0])) else ""
    joint = "" if given.endswith(("'", "’")) else " "
    return squeeze(f"{given}{joint}{surname} {' '.join(suffixes)}")


def skip_honorifics(folded: str, start: int, language: str) -> int:
    """Where the name itself begins. "M." and "D." are initials in languages that have no such honorific."""
    while found := cue("honorifics", language).match(folded, start):
        start = found.end() + len(folded[found.end() :][:20]) - len(folded[found.end() :][:20].lstrip(" .\n"))
    return start


def _without_honorifics(text: str, language: str) -> str:
    bare = text[skip_honorifics(fold(text), 0, language) :] if language else text
    # "Mme Letorsay" is all that is known of her; "Mme Adèle Blondel" is Adèle Blondel.
    if (title := cue("feminine_titles").match(fold(bare))) and len(rest := bare[title.end() :].split()) > 1:
        bare = bare if fold(rest[0]) in terms("particles") else " ".join(rest).lstrip(". ")
    if bare != text:
        bare = re.sub(r"^de (?=\S+$|La \S+$)", "", bare, flags=re.IGNORECASE)
    return bare or text


def read_name(text: str, language: str = "") -> Name | None:
    """None for "Anonymous" and the like. Honorifics go only if the language is given."""
    bare, birth, death = without_life(squeeze(text))
    asides = [aside for aside in _ASIDE.findall(bare) if "pseud" not in aside.lower() and len(aside.split()) > 1]
    written = tidy(re.sub(r",? pseud\w*\.?", "", _ASIDE.sub("", bare)) or bare)
    if not written.strip(" ,.") or is_anonymous(written):
        return None
    ordered = written if is_organisation(written) else _natural_order(written)
    label = tidy(name_case(_without_honorifics(ordered, language), language))
    forms = tuple(tidy(form) for aside in asides for form in aside.split(",")[:1] if form[:1].isupper())
    return Name(label, name_case(written), birth, death, forms) if label else None


@cache
def _name_stoppers(language: str) -> re.Pattern[str]:
    roles = "qualifiers author_of translator illustrator editor edition volume rights privilege publisher_trade"
    return cue(f"{roles} printer_trade publisher_lead chapter", language)


def name_end(text: str, folded: str, start: int, limit: int, language: str) -> int:
    """Where the name that begins at `start` ends; `start` itself if no name begins there."""
    end, counted = start, 0
    particles, function_words = terms("particles"), terms("function_words", language)
    for token in _TOKEN.finditer(text, start, limit):
        word = fold(token[0]).rstrip(".' -")
        is_initial = token[0][0].isupper() and "." in token[0] and (len(word) == 1 or not re.search("[aeiouy]", word))
        title = cue("feminine_titles ranks").match(folded, token.start())
        if counted and not is_initial and _name_stoppers(language).match(folded, token.start()):
            break
        if counted == _MOST_WORDS or not word[:1].isalpha():
            break
        if title and counted and token[0][0].isupper() and not re.match(r" +\w", text[token.end() : limit]):
            return token.end()  # a surname after all: Thomas Prince
        if (word in particles and not is_initial) or title or (counted and word == "y"):
            continue
        if word in terms("name_suffixes") and counted:
            return token.end()
        if not token[0][0].isupper() or (word in function_words and not is_initial and len(word) > 1):
            break
        if word == "a" and not is_initial:
            break
        counted += 1
        if not is_initial:
            end = token.end()
        if token[0].endswith(".") and not is_initial and len(word) > 4:
            break
    return end


def names_at(text: str, folded: str, start: int, limit: int, language: str) -> list[tuple[int, int]]:
    """The spans of "A", "A and B" or "A, B and C" from `start` on, each with its honorifics."""
    spans: list[tuple[int, int]] = []
    confirmed, joined_by_word = 1, False
    joiner = re.compile(rf"\s*(?:,?\s*({cue('and', language).pattern})|,)\s*(?:(?:{cue('by', language).pattern})\s+)?")
    while len(spans) < 6 and not cue("anonymous", language).match(folded, start):
        bare = skip_honorifics(folded, start, language)
        end = name_end(text, folded, bare, limit, language)
        if end == bare or (spans and _name_stoppers(language).match(folded, start)):
            break
        spans.append((start, end))
        if len(spans) > 1 and joined_by_word:
            confirmed = len(spans)
        if not (joint := joiner.match(folded, end, limit)):
            break
        start, joined_by_word = joint.end(), bool(joint[1])
    return spans[:confirmed]


def split_names(text: str) -> list[str]:
    """A declared list of people: one on each line, or between semicolons, or joined by "and"."""
    names: list[str] = []
    for part in re.split(r"[;\n|]", text):
        pieces = re.split(r",? (?:and|et|und|&) ", part)
        if len(pieces) > 1 and all(len(piece.split()) > 1 for piece in pieces) and not is_organisation(part):
            for piece in pieces:
                listed = piece.split(", ")
                names += listed if all(len(name.split()) > 1 for name in listed) else [piece]
        else:
            names.append(part)
    return [name.strip() for name in names if name.strip()]
