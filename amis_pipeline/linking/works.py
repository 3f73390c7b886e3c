"""Grouping files by work, across editions, volumes and languages."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product, starmap
from typing import NamedTuple

from rapidfuzz.fuzz import ratio

from amis_pipeline.core.name_parts import name_words
from amis_pipeline.core.text import words
from amis_pipeline.lexicons import terms, widened
from amis_pipeline.linking.fingerprint import stem
from amis_pipeline.linking.link import Link, Member

_NEIGHBOURS = 8  # compared within a block, which keeps the time linear
_THRESHOLD = 0.5
_TITLE_STEM = 8  # letters
_SHORT_STEM = 4  # letters
_MAIN_NAMES = 8
_MAIN_TITLE_WORDS = 6
_UNSEEN_BOOKS = 20  # so that a name weighs something in a corpus of two
_SAME_WORD = 85  # of 100
_COGNATE = 72  # of 100
_WEIGHT_OF_THE_SHORTER_TITLE = 0.6
_WEIGHT_OF_THE_LONGER = 0.4
_SAME_TITLE = 0.95
_CLOSE_TITLE = 0.7
_RELATED_TITLE = 0.5
_SAME_NAMES = 0.85
_SOME_NAMES = 0.3


class _Formula(NamedTuple):
    """A score, from how alike two books' titles and proper names are."""

    base: float
    title: float
    names: float
    ceiling: float = 1

    def of(self, title: float, names: float) -> float:
        return min(self.ceiling, self.base + self.title * title + self.names * names)


_OF_ONE_FILE = 0.99
_WITH_NO_AUTHOR = 0.6
_WITH_ONE_TITLE = _Formula(base=0.75, title=0, names=0.4, ceiling=0.95)
_IN_ONE_LANGUAGE = _Formula(base=0, title=0.3, names=0.45)  # sequels share their names, so the titles must agree
_IN_TWO_LANGUAGES = _Formula(base=0, title=0.6, names=1.7, ceiling=0.9)


@dataclass
class Book:
    document: int
    sha256: str
    titles: list[str]  # the title, then the original title
    authors: list[str]
    language: str
    names: dict[str, float]

    @cached_property
    def title_stems(self) -> list[list[str]]:
        empty = terms("function_words volume chapter", self.language)
        return [
            [stem(w, _TITLE_STEM) for w in words(title) if w not in empty and (len(w) > 1 or w in "ivx" or w.isdigit())]
            for title in self.titles
        ]

    @cached_property
    def surnames(self) -> set[str]:
        named = (
            [w for w in name_words(author) if len(w) > 2 and w not in terms("name_suffixes", widened(self.language))]
            for author in self.authors
        )
        return {stem(word, _SHORT_STEM) for parts in named for word in parts[1:] or parts}


def _weigh_names(books: list[Book]) -> None:
    """By TF-IDF, to length 1: London says little, Passepartout much."""
    spread = Counter(name for book in books for name in book.names)
    for book in books:
        weights = {
            n: (1 + math.log(count)) * math.log(1 + (len(books) + _UNSEEN_BOOKS) / spread[n])
            for n, count in book.names.items()
        }
        length = math.sqrt(sum(weight**2 for weight in weights.values())) or 1
        book.names = {name: weight / length for name, weight in weights.items()}


def _blocking_keys(book: Book) -> set[tuple[str, ...]]:
    """Only books that have one of these in common are compared."""
    main_names = list(book.names)[:_MAIN_NAMES]
    clues = set(main_names)
    keys = {("names", *sorted(main_names[:2])), (book.sha256,)}
    for title in book.title_stems:
        keys.add(("title", *title))
        clues.update(word[:_SHORT_STEM] for word in title[:_MAIN_TITLE_WORDS])
    return keys | set(product(book.surnames, clues))


def _pairs(books: list[Book]) -> set[tuple[int, int]]:
    blocks = defaultdict(list)
    for index in sorted(range(len(books)), key=lambda index: books[index].title_stems):
        for key in _blocking_keys(books[index]):
            blocks[key].append(index)
    pairs = set()
    for block in blocks.values():
        for position, one in enumerate(block, 1):
            for other in block[position : position + _NEIGHBOURS]:
                pairs.add((min(one, other), max(one, other)))
    return pairs


def _is_the_same_word(one: str, other: str) -> bool:
    return ratio(one, other) >= _SAME_WORD


def _are_cognates(one: str, other: str) -> bool:
    return ratio(one, other) >= _COGNATE or (one[:_SHORT_STEM] == other[:_SHORT_STEM] and len(one) >= _SHORT_STEM)


def _title_similarity(one: Book, other: Book) -> float:
    agree = _is_the_same_word if one.language == other.language else _are_cognates
    best = 0.0
    for titles in product(one.title_stems, other.title_stems):
        short, long = sorted(titles, key=len)
        if short:
            shared = sum(any(agree(word, theirs) for theirs in long) for word in short)
            best = max(best, shared * (_WEIGHT_OF_THE_SHORTER_TITLE / len(short) + _WEIGHT_OF_THE_LONGER / len(long)))
    return best


def _score_for_one_author(in_one_language: bool, title: float, names: float) -> tuple[float, str]:
    if not in_one_language:
        return _IN_TWO_LANGUAGES.of(title, names), "author-and-title" if title > _RELATED_TITLE else "author-and-names"
    if title > _SAME_TITLE:
        return _WITH_ONE_TITLE.of(title, names), "author-and-title"
    return _IN_ONE_LANGUAGE.of(title, names), "author-and-names"


def _match_score(one: Book, other: Book) -> tuple[float, str]:
    if one.sha256 == other.sha256:
        return _OF_ONE_FILE, "same-file"
    title = _title_similarity(one, other)
    names = sum(weight * other.names.get(name, 0) for name, weight in one.names.items())
    if one.surnames & other.surnames:
        return _score_for_one_author(one.language == other.language, title, names)
    lacks_an_author = not (one.surnames and other.surnames)
    if lacks_an_author and (names > _SAME_NAMES or (title > _CLOSE_TITLE and names > _SOME_NAMES)):
        return _WITH_NO_AUTHOR, "title-and-names"
    return 0, ""


def _are_two_works(one: Book, other: Book) -> bool:
    """Two books in one language that are not one work keep their groups apart."""
    if one.language != other.language or _title_similarity(one, other) >= _RELATED_TITLE:
        return False
    return _match_score(one, other)[0] < _THRESHOLD


def _link(books: list[Book], score: float, reason: str) -> Link:
    members = tuple(Member(book.document, "", next(iter(book.titles), "")) for book in books)
    label = Counter(member.label for member in members).most_common(1)[0][0]
    return Link("work", label, reason, round(score, 2), members)


def work_links(books: list[Book]) -> Iterator[Link]:
    _weigh_names(books)
    scored = [(*_match_score(books[one], books[other]), one, other) for one, other in _pairs(books)]
    groups = {index: [index] for index in range(len(books))}
    weakest: dict[int, tuple[float, str]] = {}

    def first_of(index: int) -> Iterator[Book]:
        return map(books.__getitem__, groups[index][:_NEIGHBOURS])

    for score, reason, one, other in sorted(scored, key=lambda row: (-row[0], row[2:])):
        if score < _THRESHOLD or groups[one] is groups[other]:
            continue
        if not any(starmap(_are_two_works, product(first_of(one), first_of(other)))):
            small, large = sorted((groups[one], groups[other]), key=len)
            large += small
            groups |= dict.fromkeys(small, large)
            weakest[large[0]] = score, reason
    for index, group in groups.items():
        if len(group) > 1 and group[0] == index:
            yield _link(list(map(books.__getitem__, sorted(group))), *weakest[index])
