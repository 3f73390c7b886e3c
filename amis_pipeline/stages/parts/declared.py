"""Finding in the text the parts that a header or a catalogue has listed, so that none is given twice."""

from collections import defaultdict, deque
from collections.abc import Callable, Sequence

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.parts import INCIPIT
from amis_pipeline.core.text import match_key

_OPENING_WORDS = 4


def _opening(text: str) -> str:
    return " ".join(match_key(text).split()[:_OPENING_WORDS])


_MATCHING_KEYS: tuple[Callable[[Fact], str], ...] = (  # the surest first
    lambda entry: match_key(entry.value),
    lambda entry: _opening(entry.details.get(INCIPIT, entry.value)),
    lambda entry: _opening(entry.value),
)


def _unpaired(declared: Sequence[Fact], pairs: dict[int, Fact]) -> list[Fact]:
    taken = {entry.key for entry in pairs.values()}
    return [entry for entry in declared if entry.key not in taken]


def declared_as(found: Sequence[Fact], declared: Sequence[Fact]) -> dict[int, Fact]:
    """From the index of an entry that was found to the declared one. As many left on both sides pair in their order."""
    pairs: dict[int, Fact] = {}
    for key_of in _MATCHING_KEYS:
        waiting: dict[str, deque[Fact]] = defaultdict(deque)
        for entry in _unpaired(declared, pairs):
            waiting[key_of(entry)].append(entry)
        for index, entry in enumerate(found):
            if index not in pairs and waiting[key_of(entry)]:
                pairs[index] = waiting[key_of(entry)].popleft()
    unfound = _unpaired(declared, pairs)
    unlisted = [index for index in range(len(found)) if index not in pairs]
    if len(unfound) == len(unlisted):
        pairs.update(zip(unlisted, unfound, strict=True))
    return pairs
