"""Who speaks in a play, and how often."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

from amis_pipeline.bibliography.casing import WORD, is_numeral
from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.core.document import Document
from amis_pipeline.core.structure import Role, Tagged
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.stages.cast.roles import joined_names, role_name

_FEWEST_SPEECHES = 8
_LONGEST_SPEECH = 1500  # characters; more than that may be narration
_SPOKEN_SHARE = 0.4
_SET_IN_CAPITALS = 0.3  # of the labels
_RECURRING = 3  # speeches
# How a paragraph may name its speaker: on a line of its own, in italics, or before a full stop or a colon.
_NAME = r"(?:[^\W\d_]{1,4}\. ?){0,2}[^\W_][\w'’ ºª-]{0,35}?"
_ASIDE = r"(?:,[^\n]{0,80}?| ?[(\[_][^\n]{0,80}?)?"
_STYLES = tuple(
    re.compile(rf"(?:\n\n|\A)[ \t]*{style}")
    for style in (
        rf"[_=*]?(?P<name>{_NAME})[_=*]?{_ASIDE}[.:]?[_=*]?[ \t]*(?=\n)",
        rf"[_=*](?P<name>{_NAME})[.:]?[_=*][.:]?(?=\s)",
        rf"(?P<name>{_NAME})(?: ?[(\[][^\n]{{0,80}}?[)\]]|, [^\n.]{{0,40}})?(?:\.? ?--|\.? ?[—–]| ?[.:]\s)(?= *\S)",
    )
)
# With no blank line between speeches, as in OCR, only capitals tell a name from a short line.
_IN_CAPITALS = re.compile(rf"^[ \t]*(?P<name>{_NAME}){_ASIDE}[.:]?[ \t]*$", re.MULTILINE)


@dataclass(frozen=True)
class Speech:
    speaker: str
    start: int
    end: int  # of the speaker's label
    is_resolved: bool = False  # the markup points to the person, whatever the label says


def _is_a_common_word(label: str, words: list[str], language: str) -> bool:
    if fold(label) in terms("particles articles and", language):
        return True
    return len(words) == 1 and not label.isupper() and fold(label) in terms("function_words", language)


def _is_a_heading(label: str, words: list[str], language: str) -> bool:
    if all(is_numeral(word) or word in "IVX" for word in words):
        return True
    return bool(heading_kind(label, language) or cue("act chapter paratext", language).match(fold(label)))


def _may_be_a_speaker(label: str, is_inline: bool, language: str) -> bool:
    words = WORD.findall(label)
    if not words or words[0][0].islower():
        return False
    if _is_a_heading(label, words, language) or _is_a_common_word(label, words, language):
        return False
    if is_inline and cue("honorifics feminine_titles", language).fullmatch(fold(label)):
        return False
    return sum(word[0].islower() for word in words) <= len(words) // 2


def _are_set_in_capitals(labels: list[re.Match[str]]) -> bool:
    uses = Counter(label["name"] for label in labels)
    recurring = [label for label in labels if uses[label["name"]] >= _RECURRING]
    in_capitals = [label for label in recurring if label["name"].isupper()]
    return len(in_capitals) > _SET_IN_CAPITALS * len(recurring)


def _labels(style: re.Pattern[str], text: str, start: int, end: int) -> list[re.Match[str]]:
    """Without the short speeches that look like labels: "Yes." on the line after a name, or among names in capitals."""
    found = list(style.finditer(text, start, end))
    if style is _IN_CAPITALS or _are_set_in_capitals(found):
        return [label for label in found if label["name"].isupper()]
    plain = {label["name"] for label in found if not text.startswith(",", label.end("name"))}
    alone = [label for label in found if label["name"] in plain]
    return alone[:1] + [label for above, label in pairwise(alone) if text[above.end() : label.start()].strip()]


def _printed(document: Document, start: int, end: int, language: str) -> list[Speech]:
    """In the style that most speeches have."""

    @cache
    def speakers(label: str, is_inline: bool) -> list[str]:
        return joined_names(label, language) if _may_be_a_speaker(label, is_inline, language) else []

    def in_style(style: re.Pattern[str]) -> list[Speech]:
        labels, is_inline = _labels(style, document.text, start, end), style is _STYLES[-1]
        return [Speech(name, *label.span("name")) for label in labels for name in speakers(label["name"], is_inline)]

    return max(map(in_style, (*_STYLES, _IN_CAPITALS)), key=lambda speeches: len(_recurring(speeches)))


def _recurring(speeches: list[Speech]) -> list[Speech]:
    uses = Counter(speech.speaker for speech in speeches)
    return [speech for speech in speeches if uses[speech.speaker] >= _RECURRING]


def _fills(speeches: list[Speech], start: int, end: int) -> bool:
    starts = [speech.start for speech in speeches]
    spoken = sum(min(_LONGEST_SPEECH, b - a) for a, b in zip(starts, [*starts[1:], end], strict=False))
    has_dialogue = len(speeches) >= _FEWEST_SPEECHES and len({speech.speaker for speech in speeches}) > 1
    return has_dialogue and spoken >= _SPOKEN_SHARE * (end - start)


@dataclass(frozen=True)
class Dialogue:
    speeches: dict[str, list[Speech]]  # by speaker
    is_marked_up: bool
    fills_the_text: bool

    def outside(self, start: int, end: int) -> "Dialogue":
        """Without what only looks like speeches there, as the lines of a list of characters do."""
        kept = {
            name: [s for s in own if self.is_marked_up or not start <= s.start < end]
            for name, own in self.speeches.items()
        }
        return replace(self, speeches={name: own for name, own in kept.items() if own})


def _marked_speeches(element: Tagged, language: str) -> list[Speech]:
    """One for each of those who speak it."""
    label_end = min(element.end, element.start + max(len(element.tag.title), 1))
    pointed = [name for text in element.tag.names if (name := role_name(text, language))]
    names = pointed or joined_names(element.tag.title, language)
    return [Speech(name, element.start, label_end, bool(pointed)) for name in names]


def _by_speaker(speeches: list[Speech]) -> dict[str, list[Speech]]:
    """Each speaker goes by their commonest spelling."""
    by_key = defaultdict(list)
    for speech in speeches:
        by_key[match_key(speech.speaker)].append(speech)
    return {Counter(speech.speaker for speech in own).most_common(1)[0][0]: own for own in by_key.values()}


def read_dialogue(document: Document, start: int, end: int, language: str) -> Dialogue:
    marked = document.tagged(Role.SPEECH, start=start, end=end)
    if marked:
        speeches = [speech for element in marked for speech in _marked_speeches(element, language)]
        fills = sum(element.end - element.start for element in marked) >= _SPOKEN_SHARE * (end - start)
    else:
        speeches = _printed(document, start, end, language)
        fills = _fills(_recurring(speeches), start, end)
    return Dialogue(_by_speaker(speeches), bool(marked), fills)
