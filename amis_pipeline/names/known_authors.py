"""The authors that library catalogues know. models/title_page/README.md says where the list comes from."""

import gzip
from dataclasses import dataclass
from functools import cache

from amis_pipeline.core.resources import resource
from amis_pipeline.lexicons import terms
from amis_pipeline.names.word_list import skeleton


@dataclass(frozen=True)
class KnownAuthors:
    """Every name is held as its skeleton."""

    given_names: frozenset[str]
    surnames: frozenset[str]
    full_names: frozenset[str]

    def has(self, given_name: str, surname: str) -> bool:
        return f"{skeleton(given_name)} {skeleton(surname)}" in self.full_names


@cache
def known_authors() -> KnownAuthors:
    lines = gzip.decompress(resource("models/title_page/authors.txt.gz").read_bytes()).decode().splitlines()
    full_names = frozenset(line for line in lines if " " in line)
    given_names = {line for line in lines if " " not in line}
    given_names |= set(map(skeleton, resource("models/names/given_names.txt").read_text("utf-8").split()))
    return KnownAuthors(frozenset(given_names), frozenset(name.split()[1] for name in full_names), full_names)


@cache
def _usual_given_names(language: str) -> frozenset[str]:
    return known_authors().given_names | set(map(skeleton, terms("given_names", language)))


@cache
def _rare_given_names() -> frozenset[str]:
    return frozenset(name.split()[0] for name in known_authors().full_names) - known_authors().surnames


def is_usual_given_name(word: str, language: str = "") -> bool:
    return skeleton(word.split("-")[0]) in _usual_given_names(language)


def is_given_name(word: str, language: str = "") -> bool:
    """However rare: some author bore it."""
    return is_usual_given_name(word, language) or skeleton(word.split("-")[0]) in _rare_given_names()


def is_surname(word: str) -> bool:
    return skeleton(word.split("-")[-1]) in known_authors().surnames


def is_listed_given_name(word: str) -> bool:
    """The whole word, in the shipped list alone: no lexicon and no rare name counts."""
    return skeleton(word) in known_authors().given_names
