"""The words of a span as one line of text: joined, respelled, and without the scanner's specks."""

import re
from collections import Counter
from functools import cached_property

from amis_pipeline.bibliography.casing import tidy
from amis_pipeline.bibliography.spelling import respelled, sets_v_for_u, without_slip
from amis_pipeline.core.text import LOWER, UPPER, capital_share, fold
from amis_pipeline.lexicons import cue, has_habit, terms, widened
from amis_pipeline.names.word_list import entries, frequency, is_listed, skeleton
from amis_pipeline.stages.title_page.page import BookEnds
from amis_pipeline.stages.title_page.words import Word

_LETTERS = re.compile(r"[^\W_]+")
_SPECK = re.compile(r"[^\s,.:;!?¡¿'’\"“”«»()\[\]\-–—…°/]|(?<=\n)\W+(?=\n)|(?<=\s)[.'’/](?=\s)")
_CLOSING = re.compile(r" ?(?:[!?]+|\.{3}|…|\*{2,})?[)\]»”\"]?\.?")
_OPENING = re.compile(r"[¡¿]*$")
_SHELFMARK = re.compile(r"\d+[^\W\d]+\d\d+")
_MISREAD_YEAR = re.compile(r"^[Il](?=[4-9]\d\d$)")
_GARBLED = re.compile(rf"[^\W\d]\d[^\W\d]|[^\W\d]{{3}}\d|[{LOWER}]{{2}}[{UPPER}]$|^[{LOWER}][{UPPER}]$")
_PAIRS = (("(", ")"), ("[", "]"), ("«", "»"), ("“", "”"))
_MOSTLY_CAPITALS = 0.6
_LONG_WORD = 3
_SHARE_UNKNOWN_IN_OCR = 0.06
_COMMON_SHORT_WORD = 4.0
_DIGITS_OF_A_YEAR = 4


def _gap(written: str) -> str:
    if _LETTERS.search(written):
        return " "  # what was left out lies between
    if written == "_":
        return written
    gap = _SPECK.sub("", written.replace("¬", "-"))
    if re.fullmatch(r"[-'’]\s+", gap):
        return gap[0]
    return re.sub(r"\s+", " ", gap) or " "


def _has_a_name_prefix(word: str) -> bool:
    return word.startswith(tuple(prefix.capitalize() for prefix in terms("name_prefixes")))


def _balanced(text: str) -> str:
    for opening, closing in _PAIRS:
        if text.count(opening) != text.count(closing):
            text = text.replace(opening, "").replace(closing, "")
    return text.replace('"', "") if text.count('"') % 2 else text


class Wording:
    def __init__(self, page: BookEnds, words: list[Word], language: str) -> None:
        self.page, self.words, self.language = page, words, language

    def cue(self, keys: str) -> re.Pattern[str]:
        """For an imprint or a name, which may be in another language than the book."""
        return cue(keys, widened(self.language))

    @cached_property
    def v_for_u(self) -> bool:
        return has_habit("v for u", self.language) or sets_v_for_u(word.text for word in self.words)

    @cached_property
    def uses(self) -> Counter[str]:
        """How often the front of the book has each word."""
        return Counter(map(skeleton, _LETTERS.findall(self.page.text)))

    @cached_property
    def is_dirty(self) -> bool:
        """Whether so many words are in no language that the text must be uncorrected OCR."""
        if self.language and not is_listed(self.language):
            return False  # the word list cannot tell this language's words from slips
        long_words = [word.text for word in self.words if len(word.text) > _LONG_WORD and not word.text.isdigit()]
        return sum(not entries(word) for word in long_words) > _SHARE_UNKNOWN_IN_OCR * len(long_words)

    def legibility(self, first: int, last: int) -> float:
        """The share of a span's letters that are in words which are listed, or which the book has again."""
        texts = [word.text for word in self.words[first : last + 1]]
        sound = (text for text in texts if text.isdigit() or entries(text) or self.uses[skeleton(text)] > 1)
        return sum(map(len, sound)) / sum(map(len, texts))

    def is_garbled(self, first: int, last: int) -> bool:
        """Whether a span has a word that no printer set: "Gou3oN"."""
        return any(_GARBLED.search(word.text) for word in self.words[first : last + 1])

    def _word(self, text: str, mends_slips: bool) -> str:
        if len(text) > _LONG_WORD and capital_share(text) > _MOSTLY_CAPITALS and not _has_a_name_prefix(text):
            text = text.upper()
        text = _MISREAD_YEAR.sub("1", text)
        if mends_slips and self.is_dirty and self.uses[skeleton(text)] <= 1:
            text = without_slip(text, self.language)
        return respelled(text, self.language, self.v_for_u)

    def _is_speck(self, word: Word) -> bool:
        """A library's mark or a blot that the OCR took for a word; it mostly has a line of its own."""
        if not self.is_dirty or self._is_wording(word.text):
            return False
        if _SHELFMARK.fullmatch(word.text):
            return True
        line_start, line_end = self.page.text.rfind("\n", 0, word.start), self.page.text.find("\n", word.end)
        neighbours = _LETTERS.findall(self.page.text[line_start + 1 : max(line_end, word.end)])
        return not any(map(self._is_wording, neighbours))

    def _is_wording(self, text: str) -> bool:
        if len(text) > _LONG_WORD:
            return text.isalpha() or (text.isdigit() and len(text) == _DIGITS_OF_A_YEAR) or bool(entries(text[1:]))
        is_numeral = len(text) > 1 and not text.strip("IVX")
        # A lone I or E is more often a blot than a word.
        may_be_a_word = len(text) > 1 or (
            text.isupper() and fold(text) in terms("lone_capitals", widened(self.language))
        )
        return is_numeral or (may_be_a_word and frequency(text, self.language) >= _COMMON_SHORT_WORD)

    def _without_specks(self, words: list[Word]) -> list[Word]:
        return [word for word in words if not self._is_speck(word)] or words

    def of(self, first: int, last: int, mends_slips: bool = False) -> str:
        """Slips are best left in a name, which may only look like a misread word."""
        words, page_text = self._without_specks(self.words[first : last + 1]), self.page.text
        opening = _OPENING.search(page_text, max(0, words[0].start - 2), words[0].start)
        text = opening[0] if opening else ""
        for index, word in enumerate(words):
            if index:
                text += _gap(page_text[words[index - 1].end : word.start])
            text += self._word(word.text, mends_slips)
        closing = _CLOSING.match(page_text, words[-1].end)
        return tidy(_balanced(text + (closing[0] if closing else "")))
