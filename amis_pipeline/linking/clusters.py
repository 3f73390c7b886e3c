"""Near spellings among a field's values.

Comparing every pair would be too slow for a large index. Values are sorted in a few ways, and each is compared with
its neighbours only: the "sorted neighbourhood" method of record linkage.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import cpdist

from amis_pipeline.core.matching import is_respelling, same_name

_NEIGHBOURS = 4
_LETTERS_FOR_A_SLIP = 6  # a value may have one slip for so many letters
_MOST_SLIPS = 2
_SHORTEST_WITH_A_SLIP = 4  # letters in a word
_NUMBER = re.compile(r"\d+|\b(?=[ivxl]{2}|[ivx]\b)l?x{0,3}(?:ix|iv|v?i{0,3})\b")

Pair = tuple[int, int]  # two positions in the list of keys


def _in_any_order(key: str) -> str:
    return "".join(sorted(key.split()))


def _without_spaces(key: str) -> str:
    return key.replace(" ", "")


def _sharing(keys: Sequence[str], form_of: Callable[[str], str]) -> Iterator[Pair]:
    first_with: dict[str, int] = {}
    for position, key in enumerate(keys):
        first = first_with.setdefault(form_of(key), position)
        if first != position:
            yield first, position


def _with_slips(keys: Sequence[str]) -> Iterator[Pair]:
    """A slip at the start of a value moves it far in one order, but not in the other."""
    for spelt in (keys, [key[::-1] for key in keys]):
        order = sorted(range(len(keys)), key=spelt.__getitem__)
        ordered = [spelt[position] for position in order]
        allowed = np.minimum([len(key) // _LETTERS_FOR_A_SLIP for key in ordered], _MOST_SLIPS)
        for step in range(1, min(_NEIGHBOURS + 1, len(keys))):
            slips = cpdist(ordered[:-step], ordered[step:], scorer=OSA.distance, score_cutoff=_MOST_SLIPS)
            for index in np.flatnonzero(slips <= allowed[:-step]):
                yield order[index], order[index + step]


def _with_initials(keys: Sequence[str]) -> Iterator[Pair]:
    """ "J. Verne" with "Jules Verne", unless there is a "Jean Verne" too."""
    full: dict[tuple[str, str], list[int]] = defaultdict(list)
    shortened: list[tuple[int, tuple[str, str]]] = []
    for position, key in enumerate(keys):
        first, _, rest = key.partition(" ")
        if not rest:
            continue
        block = first[0], rest.rpartition(" ")[2]
        if len(first) == 1:
            shortened.append((position, block))
        else:
            full[block].append(position)
    for position, block in shortened:
        fitting = [other for other in full[block] if same_name(keys[position], keys[other])]
        if len({keys[other] for other in fitting}) == 1:
            yield position, fitting[0]


def _is_misspelt(one: str, other: str, are_names: bool) -> bool:
    if _NUMBER.findall(one) != _NUMBER.findall(other):
        return False  # Henri III is not Henri IV
    if are_names:
        return is_respelling(one, other)
    differing = set(one.split()) ^ set(other.split())
    return not differing or max(map(len, differing)) >= _SHORTEST_WITH_A_SLIP  # Mr Lee is not Mrs Lee


def near_pairs(keys: Sequence[str], are_names: bool) -> set[Pair]:
    """`keys` are the values' match keys."""
    pairs = {pair for pair in _with_slips(keys) if _is_misspelt(keys[pair[0]], keys[pair[1]], are_names)}
    for form_of in (_in_any_order, _without_spaces):
        for one, other in _sharing(keys, form_of):
            if _NUMBER.findall(keys[one]) == _NUMBER.findall(keys[other]) or are_names:
                pairs.add((one, other))
    if are_names:
        pairs.update(_with_initials(keys))
    return pairs


def clusters(pairs: set[Pair], rank: Callable[[int], tuple[object, ...]]) -> list[list[int]]:
    """The best ranked value takes its own neighbours and not theirs, so that a chain of slips joins no strangers."""
    neighbours = defaultdict(set)
    for one, other in pairs:
        neighbours[one].add(other)
        neighbours[other].add(one)
    found = []
    taken: set[int] = set()
    for centre in sorted(neighbours, key=rank):
        others = neighbours[centre] - taken
        if centre not in taken and others:
            found.append([centre, *sorted(others, key=rank)])
            taken |= {centre, *others}
    return found
