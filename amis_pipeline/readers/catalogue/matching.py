"""Which text each record of a file describes."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from enum import IntEnum, auto
from pathlib import PurePosixPath
from urllib.parse import unquote

from amis_pipeline.core.text import match_key
from amis_pipeline.readers.catalogue.description import KEY, LINK, Description
from amis_pipeline.readers.opening.file_names import FileNames

_SHORTEST_IN_AN_ADDRESS = 4  # characters: the "1" that ends an address names no file
_ZOTERO_NAME = re.compile(r".+ - (\d{4}) - (.+)")
_NO_TEXT = "no one file of the corpus is named by its link, its identifier or its title"
_Strength = tuple[int, int]


class _Clue(IntEnum):
    TITLE = auto()
    OWN_IDENTIFIER = auto()
    KEY = auto()
    LINK = auto()


def _squashed(text: str) -> str:
    """So that 978-2-07… is 978207…, and 10.1000/x is 10.1000_x."""
    return match_key(text).replace(" ", "")


def _titles_as_names(description: Description) -> list[str]:
    """As a file might be called: with or without the subtitle, and the year."""
    titles = [title for whole in description.values("title") for title in (whole, whole.split(":")[0])]
    years = [year for date in description.values("publication_date") for year in re.findall(r"\d{4}", date)[:1]]
    return titles + [title + year for title in titles for year in years]


def _strongest(strengths: dict[int, _Strength], descriptions: list[Description]) -> int | None:
    """The record with the best claim, unless a different one has as good a claim."""
    strongest = max(strengths.values())
    best = [number for number, strength in strengths.items() if strength == strongest]
    return best[0] if all(descriptions[number] == descriptions[best[0]] for number in best) else None


def _keys(description: Description) -> list[str]:
    """Each whole, and without the prefix of its scheme or its catalogue."""
    keys = [*description.values(KEY), *description.values("isbn"), *description.values("identifier")]
    keys += [link for link in description.values(LINK) if "://" not in link]
    bare = (re.sub(r"^\(.*?\)|^doi:| \(.*", "", key) for key in keys)
    last = (re.split(r"[/:]", key)[-1] for key in keys)
    return [*keys, *bare, *(key for key in last if len(key) >= _SHORTEST_IN_AN_ADDRESS)]


class RecordMatcher:
    def __init__(self, names: Iterable[str], identifiers: Mapping[str, str]) -> None:
        """`identifiers` holds the DOI or ARK that a text gives itself."""
        self._files = FileNames(names)
        self._by_stem: dict[str, set[str]] = defaultdict(set)
        self._by_identifier: dict[str, set[str]] = defaultdict(set)
        for name in self._files.all:
            path = PurePosixPath(name)
            stem = path.parent.name if path.name == "mets.xml" else path.stem
            self._by_stem[_squashed(stem)].add(name)
            if renamed := _ZOTERO_NAME.fullmatch(stem):
                self._by_stem[_squashed(renamed[2] + renamed[1])].add(name)
            if name in identifiers:
                self._by_identifier[identifiers[name]].add(name)
        self._by_stem.pop("", None)

    def _linked(self, link: str) -> tuple[set[str], int]:
        path = unquote(link.partition("?")[0]) if "://" in link else link
        is_telling = "://" not in link or len(path.rstrip("/").rpartition("/")[2]) >= _SHORTEST_IN_AN_ADDRESS
        return self._files.by_path(path.rstrip("/")) if is_telling else (set(), 0)

    def _named_by(self, clue: _Clue, description: Description) -> Iterator[tuple[set[str], int]]:
        """For each clue of one kind, the texts that it leads to, and how many steps of their path it gives."""
        if clue is _Clue.LINK:
            yield from map(self._linked, description.values(LINK))
        elif clue is _Clue.KEY:
            for key in _keys(description):
                yield self._by_stem.get(_squashed(key)) or self._files.named_by(key.replace("/", "_")), 0
        elif clue is _Clue.OWN_IDENTIFIER:
            for own in description.values("identifier"):
                yield self._by_identifier.get(own, set()), 0
        else:
            for title in _titles_as_names(description):
                yield self._by_stem.get(_squashed(title), set()), 0

    def _claims(self, description: Description) -> dict[str, _Strength]:
        """The texts that a record may describe, by its best kind of clue. One clue must lead to one text, in any formats."""
        for clue in (_Clue.LINK, _Clue.KEY, _Clue.OWN_IDENTIFIER, _Clue.TITLE):
            claims: dict[str, _Strength] = {}
            for names, steps in self._named_by(clue, description):
                if _is_one_text(names):
                    claims |= dict.fromkeys(names, (clue, steps))
            if claims:
                return claims
        return {}

    def match(self, descriptions: list[Description]) -> tuple[dict[str, int], dict[int, str]]:
        """The place in the list of each text's record; and why each of the other records was not used."""
        claims: dict[str, dict[int, _Strength]] = defaultdict(dict)
        problems = {number: description.fault or _NO_TEXT for number, description in enumerate(descriptions)}
        for number, description in enumerate(descriptions):
            for name, strength in self._claims(description).items():
                claims[name][number] = strength
        matched = {}
        for name, strengths in claims.items():
            problems |= dict.fromkeys(strengths, f"another record names {name} as well")
            if (best := _strongest(strengths, descriptions)) is not None:
                matched[name] = best
        used = set(matched.values())
        return matched, {number: problem for number, problem in problems.items() if number not in used}


def _is_one_text(names: set[str]) -> bool:
    return len({PurePosixPath(name).with_suffix("") for name in names}) == 1
