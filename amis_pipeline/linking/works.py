"""Grouping files by work, across editions, volumes and languages."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from rapidfuzz.fuzz import ratio

from amis_pipeline.core.name_parts import name_words
from amis_pipeline.core.text import words
from amis_pipeline.lexicons import terms, widened
from amis_pipeline.linking.fingerprint import stem
from amis_pipeline.linking.link import Link, Member

_NEIGHBOURS = 8  # compared within a block, which keeps the time linear
_THRESHOLD = 0.5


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
            [stem(w, 8) for w in words(title) if w not in empty and (len(w) > 1 or w in "ivx" or w.isdigit())]
            for title in self.titles
        ]

    @cached_property
    def surnames(self) -> set[str]:
        named = (
            [w for w in name_words(author) if len(w) > 2 and w not in terms("name_suffixes", widened(self.language))]
            for author in self.authors
        )
        return {stem(word, 4) for parts in named for word in parts[1:] or parts}


def _weigh_names(books: list[Book]) -> None:
    """By TF-IDF, to length 1: London says little, Passepartout much."""
    spread = Counter(name for book in books for name in book.names)
    for book in books:
        weights = {
            n: (1 + math.log(count)) * math.log(1 + (len(books) + 20) / spread[n]) for n, count in book.names.items()
        }
        length = math.sqrt(sum(weight**2 for weight in weights.values())) or 1
        book.names = {name: weight / length for name, weight in weights.items()}


def _pairs(books: list[Book]) -> set[tuple[int, int]]:
    blocks = defaultdict(list)
    for index in sorted(range(len(books)), key=lambda index: books[index].title_stems):
        book = books[index]
        main_names = list(book.names)[:8]
        clues = {word[:4] for title in book.title_stems for word in title[:6]} | set(main_names)
        keys = {(surname, clue) for surname in book.surnames for clue in clues}
        for key in (
            keys
            | {("title", *title) for title in book.title_stems}
            | {("names", *sorted(main_names[:2])), (book.sha256,)}
        ):
            blocks[key].append(index)
    return {
        (min(a, b), max(a, b))
        for block in blocks.values()
        for n, a in enumerate(block)
        for b in block[n + 1 : n + 1 + _NEIGHBOURS]
    }


def _title_similarity(one: Book, other: Book) -> float:
    def similarity(a: list[str], b: list[str]) -> float:
        if one.language == other.language:
            shared = sum(any(ratio(x, y) >= 85 for y in b) for x in a)
        else:
            shared = sum(any(ratio(x, y) >= 72 or (x[:4] == y[:4] and len(x) > 3) for y in b) for x in a)
        return min(shared, len(b)) * (0.6 / len(a) + 0.4 / len(b)) if a and b else 0

    return max((similarity(*sorted((a, b), key=len)) for a in one.title_stems for b in other.title_stems), default=0)


def _match_score(one: Book, other: Book) -> tuple[float, str]:
    if one.sha256 == other.sha256:
        return 0.99, "same-file"
    title = _title_similarity(one, other)
    names = sum(weight * other.names.get(name, 0) for name, weight in one.names.items())
    if one.surnames and other.surnames and not one.surnames & other.surnames:
        return 0, ""
    if not (one.surnames and other.surnames):
        return (0.6, "title-and-names") if (title > 0.7 and names > 0.3) or names > 0.85 else (0, "")
    if one.language == other.language:
        # Sequels share their names, so in one language the titles must agree.
        return (
            (min(0.95, 0.75 + 0.4 * names), "author-and-title")
            if title > 0.95
            else (0.3 * title + 0.45 * names, "author-and-names")
        )
    return min(0.9, 0.6 * title + 1.7 * names), "author-and-title" if title > 0.5 else "author-and-names"


def work_links(books: list[Book]) -> Iterator[Link]:
    _weigh_names(books)
    scored = sorted(
        ((*_match_score(books[a], books[b]), a, b) for a, b in _pairs(books)), key=lambda row: (-row[0], row[2:])
    )
    groups = {index: [index] for index in range(len(books))}
    weakest: dict[int, tuple[float, str]] = {}

    def clash(left: list[int], right: list[int]) -> bool:
        """Two books in one language that are not one work keep their groups apart."""
        pairs = ((books[a], books[b]) for a in left[:_NEIGHBOURS] for b in right[:_NEIGHBOURS])
        return any(
            a.language == b.language and _title_similarity(a, b) < 0.5 and _match_score(a, b)[0] < _THRESHOLD
            for a, b in pairs
        )

    for score, reason, a, b in scored:
        if score >= _THRESHOLD and groups[a] is not groups[b] and not clash(groups[a], groups[b]):
            small, large = sorted((groups[a], groups[b]), key=len)
            large += small
            groups |= dict.fromkeys(small, large)
            weakest[large[0]] = score, reason
    for index, group in groups.items():
        if len(group) > 1 and group[0] == index:
            members = tuple(Member(books[n].document, "", next(iter(books[n].titles), "")) for n in sorted(group))
            label = Counter(member.label for member in members).most_common(1)[0][0]
            yield Link("work", label, weakest[index][1], round(weakest[index][0], 2), members)
