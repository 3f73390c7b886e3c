"""Finding in the text the parts that a header or a catalogue has listed, so that none is given twice."""

from collections import defaultdict, deque
from collections.abc import Sequence

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.parts import INCIPIT
from amis_pipeline.core.text import match_key

_OPENING_WORDS = 4


def _opening(text: str) -> str:
    return " ".join(match_key(text).split()[:_OPENING_WORDS])


def declared_as(found: Sequence[Fact], declared: Sequence[Fact]) -> dict[int, Fact]:
    """From the index of an entry that was found to the declared one. As many left on both sides pair in their order."""
    pairs: dict[int, Fact] = {}
    for trait in (
        lambda entry: match_key(entry.value),
        lambda entry: _opening(entry.details.get(INCIPIT, entry.value)),
        lambda entry: _opening(entry.value),
    ):
        taken = {entry.key for entry in pairs.values()}
        waiting: dict[str, deque[Fact]] = defaultdict(deque)
        for entry in (entry for entry in declared if entry.key not in taken):
            waiting[trait(entry)].append(entry)
        for index, entry in enumerate(found):
            if index not in pairs and waiting[trait(entry)]:
                pairs[index] = waiting[trait(entry)].popleft()
    taken = {entry.key for entry in pairs.values()}
    unfound, unlisted = [e for e in declared if e.key not in taken], [n for n in range(len(found)) if n not in pairs]
    return pairs | (dict(zip(unlisted, unfound, strict=True)) if len(unfound) == len(unlisted) else {})
