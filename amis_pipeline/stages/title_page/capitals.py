"""Which words of a title in capitals keep one: "LA FORTUNE DES ROUGON" is "La fortune des Rougon"."""

import re
from functools import cached_property

from amis_pipeline.bibliography.casing import WORD, title_case
from amis_pipeline.core.text import UPPER, fold
from amis_pipeline.lexicons import ending_with, has_habit, terms, widened, wording
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.names.known_authors import known_authors
from amis_pipeline.names.mention import Mention
from amis_pipeline.names.shipped import shipped_tagger
from amis_pipeline.names.word_list import entries, frequency, skeleton

_NEARLY_ALWAYS, _SELDOM = 0.8, 0.2  # shares of a word's uses that have a capital
_USUAL = 3.3  # a Zipf frequency
_BEFORE_A_NAME = "honorifics feminine_titles saints"


def _listed_share(word: str, language: str) -> float | None:
    return next((entry.capital_share for entry in entries(word, language) if entry.capital_share is not None), None)


def _stem(word: str, language: str) -> str:
    endings = [ending for ending in terms("inflections", language) if word.endswith(ending)]
    return word.removesuffix(max(endings, key=len, default=""))


def _capital_share(word: str, language: str) -> float | None:
    """Of the word; failing that, of a common word that it may be another form or an older spelling of."""
    if (share := _listed_share(word, language)) is not None:
        return share
    modern = re.sub(r"(\w)\1", r"\1", word.lower()).replace("y", "i").replace("x", "j")
    stems = (_stem(form, language) for form in (word.lower(), modern))
    endings = ["", *sorted(ending for ending in terms("inflections", language) if len(ending) == 1)]
    shares = (_listed_share(stem + ending, language) for stem in stems for ending in endings)
    return next((share for share in shares if share is not None and share <= _SELDOM), None)


class _Names:
    """Asks the word list, then the book itself, then the word's place in the title and the name model."""

    def __init__(self, title: str, book: str, language: str) -> None:
        self.title, self.book, self.language = title, book, language

    @cached_property
    def _mentions(self) -> list[Mention]:
        return shipped_tagger().tag([self.title])[0]

    def _is_tagged(self, word: re.Match[str]) -> bool:
        if fold(word[0]) in terms("honorifics feminine_titles ranks", self.language):
            return False  # the model takes a title in with the name
        return any(m.label != "ORG" and m.start <= word.start() < m.end for m in self._mentions)

    def _capitals_in_book(self, word: str) -> int:
        """How many more times the book gives the word a capital in mid-sentence than not."""
        lower = len(re.findall(rf"\b{word.lower()}\b", self.book))
        before = re.findall(rf"(.)[ '’]{word.capitalize()}\b", self.book)
        return sum(mark.islower() or mark == "," for mark in before) - lower

    def _is_introduced(self, before: str, previous: str) -> bool:
        """By an honorific or a given name."""
        if ending_with(_BEFORE_A_NAME, self.language).search(fold(before).rstrip("-")):
            return True
        is_given = skeleton(previous) in known_authors().given_names and before.endswith((" ", "-"))
        return is_given and (_capital_share(previous, self.language) or 0) >= _NEARLY_ALWAYS

    def _opens_a_name(self, found: re.Match[str]) -> bool:
        """ "León Roch", "Nueva-España"."""
        following = WORD.match(self.title, found.end() + 1)
        gap = self.title[found.end() : found.end() + 1]
        may_open = gap == "-" or (gap == " " and skeleton(found[0]) in known_authors().given_names)
        if not following or not may_open or fold(following[0]) in terms("function_words", self.language):
            return False
        share = _capital_share(following[0], self.language)
        return self._is_tagged(found) and (share is None or share >= _NEARLY_ALWAYS)

    def _is_a_rare_name(self, found: re.Match[str], previous: str) -> bool:
        """For a word whose capital no text shows. The name model takes any rare word in capitals for a name."""
        word, known = found[0], known_authors()
        if skeleton(word) in known.given_names or look_up(word, self.language):
            return True
        if frequency(word, self.language) >= _USUAL:
            return False
        if fold(previous) in terms("with_an_article", self.language):
            return False
        follows_de = fold(previous) in terms("particles", self.language) - terms("articles", widened(self.language))
        may_be_a_name = skeleton(word) in known.surnames or not entries(word, self.language)
        return follows_de or (may_be_a_name and self._is_tagged(found))

    def __call__(self, found: re.Match[str]) -> bool:
        word, before = found[0], self.title[: found.start()]
        previous = "".join(WORD.findall(before)[-1:])
        share = _capital_share(word, self.language)
        if share is not None and share >= _NEARLY_ALWAYS:
            return True
        if has_habit("capital nouns", self.language):
            return share is None or share > _SELDOM
        if self._opens_a_name(found):
            return True
        if self._is_introduced(before, previous):
            return share != 0 or self._is_tagged(found)
        return self._is_a_name_in_the_book(found, share, previous)

    def _is_a_name_in_the_book(self, found: re.Match[str], share: float | None, previous: str) -> bool:
        word = found[0]
        if share is not None and share <= _SELDOM:
            # Old printers gave a capital to any noun, so the book alone does not make a name of a common word.
            return self._capitals_in_book(word) > 1 and self._is_tagged(found)
        if balance := self._capitals_in_book(word):
            return balance > 0
        if share is None:
            return self._is_a_rare_name(found, previous)
        return fold(previous) not in terms("articles with_an_article", self.language) and self._is_tagged(found)


def with_capitals(title: str, book: str, language: str) -> str:
    # In a French title, "A" is "À": the verb is rare there.
    if letter := wording("accented_alone", language):
        title = re.sub(rf"(?<!\S){fold(letter).upper()}(?= [{UPPER}]\S)", letter, title)
    restored = title_case(title, language, _Names(title, book, language))
    return restored[:1].upper() + restored[1:]
