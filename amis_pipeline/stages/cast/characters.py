"""Telling which character a speaker's label means."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from rapidfuzz.fuzz import ratio

from amis_pipeline.bibliography.casing import name_case
from amis_pipeline.core.fact import Evidence
from amis_pipeline.core.text import words
from amis_pipeline.lexicons import terms
from amis_pipeline.stages.cast.speeches import Speech

_RESPELT = 85  # of 100
_SHORTEST_STEM = 3  # letters


@dataclass
class Character:
    name: str
    confidence: float
    method: str
    evidence: tuple[Evidence, ...] = ()
    speeches: list[Speech] = field(default_factory=list)


def _telling_words(name: str, language: str) -> list[str]:
    return [word for word in words(name) if word not in terms("articles", language)] or words(name)


def _abbreviates(short: list[str], full: list[str]) -> bool:
    rest = iter(full)
    return all(any(word.startswith(piece) for word in rest) for piece in short)


def bearers(name: str, cast: Sequence[Character], language: str) -> list[Character]:
    """Those whom a name fits best: "Idolatría" is "La Idolatría", and "Ham." is Hamlet."""
    own = _telling_words(name, language)
    known = [(character, _telling_words(character.name, language)) for character in cast]
    is_numbered = any(word[0].isdigit() for word in own)  # the second nymph is not the first
    tests: list[Callable[[list[str]], bool]] = [
        lambda theirs: theirs == own,
        lambda theirs: set(own) < set(theirs),
        lambda theirs: _abbreviates(own, theirs),
        lambda theirs: not is_numbered and set(theirs) < set(own),
        lambda theirs: not is_numbered and ratio(" ".join(own), " ".join(theirs)) >= _RESPELT,
    ]
    fitting = ([character for character, theirs in known if fits(theirs)] for fits in tests)
    return next(filter(None, fitting), [])


def described_as(name: str, cast: Sequence[Character], language: str) -> list[Character]:
    """ "Duke" is "SOLINUS, Duke of Ephesus": the label opens what the list says after the name."""
    own = _telling_words(name, language)
    said = ((c, seen.quote.partition(",")[2]) for c in cast for seen in c.evidence[:1] if not c.speeches)
    return [character for character, text in said if _telling_words(text, language)[: len(own)] == own]


def likeliest(several: Sequence[Character]) -> Character | None:
    """ "Wilson" is the Wilson who speaks under no other label, and Mr. Wilson sooner than Mr. Wilson's Clerk."""
    silent = [character for character in several if not character.speeches] or several
    shortest = min(len(character.name.split()) for character in silent)
    plainest = [character for character in silent if len(character.name.split()) == shortest]
    return plainest[0] if len(plainest) == 1 else None


def spelled_out(label: str, speeches: int, text: str) -> str:
    """ "Val" is the Valentine of the stage directions, unless the text itself calls someone Val."""
    *first, last = label.split()
    if len(last) < _SHORTEST_STEM:
        return label
    stems = "|".join(re.escape(stem) for stem in dict.fromkeys((last, last.upper())))
    uses = Counter(name_case(word) for word in re.findall(rf"(?<!\w)(?:{stems})[^\W\d_]*", text.replace("ſ", "s")))
    unlabelled = uses.pop(last, 0) - speeches
    full, count = next(iter(uses.most_common(1)), (last, 0))
    is_a_plural = len(full) - len(last) < 2
    return " ".join([*first, full]) if count > max(1, unlabelled) and not is_a_plural else label
