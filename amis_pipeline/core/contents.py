"""A table of contents whose parts keep their scopes, keys and nodes from one reading to the next."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from amis_pipeline.core.fact import Fact, comparable, fact_key, node_of_spelling
from amis_pipeline.core.matching import is_respelling
from amis_pipeline.core.parts import (
    INCIPIT,
    POSITION,
    SCOPE,
    Part,
    as_entry,
    next_number,
    opened_scope,
    part_number,
    part_scope,
    position,
)
from amis_pipeline.core.text import match_key

_MOST_COMPARED = 200  # entries left over on each side; more than that is another book


def _title(entry: Fact) -> str:
    return comparable(entry.field, entry.value)


def _incipit(entry: Fact) -> str:
    return match_key(entry.details.get(INCIPIT, ""))


def with_scopes(candidates: list[Fact]) -> list[Fact]:
    """A `contains` that names no part, as a spreadsheet's, joins the part of its title or else opens one."""
    scopes = {_title(fact): scope for fact in reversed(candidates) if (scope := opened_scope(fact))}
    numbers = count(next_number(candidates))

    def scoped(fact: Fact) -> Fact:
        if fact.field != "contains" or opened_scope(fact):
            return fact
        if _title(fact) not in scopes:
            scopes[_title(fact)] = part_scope(next(numbers))
        return as_entry(fact, scopes[_title(fact)])

    return [scoped(fact) for fact in candidates]


def _named(entry: Fact, attempt: int) -> Fact:
    marks = (str(attempt),) if attempt > 1 else ()
    return replace(entry, key=fact_key(entry, *marks), identity=node_of_spelling(entry.value, *marks))


class _Names:
    """Gives each entry a key and a node that no other has had. The second "Sonnet" gets the second of each."""

    def __init__(self, taken: Sequence[Fact] = ()) -> None:
        self._taken = {name for entry in taken for name in (entry.key, entry.node)}
        self._attempts: Counter[str] = Counter()

    def given_to(self, entry: Fact) -> Fact:
        while True:
            self._attempts[_title(entry)] += 1
            named = _named(entry, self._attempts[_title(entry)])
            if self._taken.isdisjoint((named.key, named.node)):
                return named


def added_entry(title: Fact, known: Sequence[Fact]) -> Fact:
    """A part that a curator adds comes last."""
    entries = [fact for fact in known if fact.field == "contains"]
    last = max(map(position, entries), default=0)
    entry = as_entry(replace(title, details={POSITION: str(last + 1)}), part_scope(next_number(known)))
    return _Names(entries).given_to(entry)


def in_order(entries: list[Fact]) -> list[Fact]:
    """As they come in the text or, unless all were found there, as they were numbered."""
    spans = {opened_scope(entry): Part(entry, ()).span for entry in entries}
    ordered = sorted(entries, key=lambda entry: part_number(opened_scope(entry)))
    if all(spans.values()):
        ordered.sort(key=lambda entry: spans[opened_scope(entry)] or ())
    names = _Names()
    return [
        names.given_to(replace(entry, details={**entry.details, POSITION: str(number)}))
        for number, entry in enumerate(ordered, 1)
    ]


def _pairs_alike(
    fresh: list[Fact], former: list[Fact], key_of: Callable[[Fact], Hashable]
) -> Iterator[tuple[Fact, Fact]]:
    """Those that share a match key are paired in their order."""
    waiting: dict[Hashable, deque[Fact]] = defaultdict(deque)
    for old in former:
        waiting[key_of(old)].append(old)
    return ((new, waiting[key_of(new)].popleft()) for new in fresh if key_of(new) and waiting[key_of(new)])


def _is_mended(new: Fact, old: Fact) -> bool:
    if not is_respelling(old.value, new.value):
        return False
    return not (_incipit(old) and _incipit(new)) or is_respelling(_incipit(old), _incipit(new))


def _pairs_mended(fresh: list[Fact], former: list[Fact]) -> Iterator[tuple[Fact, Fact]]:
    waiting = former[:_MOST_COMPARED]
    for new in fresh[:_MOST_COMPARED]:
        if old := next((old for old in waiting if _is_mended(new, old)), None):
            waiting.remove(old)
            yield new, old


def _former_selves(entries: list[Fact], known: list[Fact]) -> dict[str, Fact]:
    """From the key of an entry to the entry that it was. Each way of pairing takes what the surer ones left."""
    # What the file said comes last among a key's versions, after a curator's corrections.
    former = sorted({old.key: old for old in known}.values(), key=position)
    uses = Counter(map(_title, entries)) | Counter(map(_title, former))

    def unique_title(entry: Fact) -> str:
        return _title(entry) if uses[_title(entry)] == 1 else ""

    match_keys = (lambda entry: (_title(entry), _incipit(entry)), unique_title, _incipit)
    found: dict[str, Fact] = {}
    for key_of in (*match_keys, None):
        taken = {old.key for old in found.values()}
        fresh, left = [new for new in entries if new.key not in found], [old for old in former if old.key not in taken]
        pairs = _pairs_alike(fresh, left, key_of) if key_of else _pairs_mended(fresh, left)
        found |= {new.key: old for new, old in pairs}
    return found


def parts_carried_over(facts: Sequence[Fact], known: Sequence[Fact]) -> list[Fact]:
    """A new reading in which each part that was known has the scope, the key and the node that it had."""
    entries = sorted(filter(opened_scope, facts), key=position)
    former = [fact for fact in known if fact.field == "contains"]
    if not entries or not former:
        return list(facts)
    selves, names, numbers = _former_selves(entries, former), _Names(former), count(next_number(known))
    carried: dict[str, Fact] = {}
    for entry in entries:
        old = selves.get(entry.key)
        named = replace(entry, key=old.key, identity=old.node) if old else names.given_to(entry)
        scope = (opened_scope(old) if old else "") or part_scope(next(numbers))
        carried[opened_scope(entry)] = replace(named, details={**entry.details, SCOPE: scope})

    def moved(fact: Fact) -> Fact:
        if opened_scope(fact):
            return carried[opened_scope(fact)]
        if fact.scope not in carried or opened_scope(carried[fact.scope]) == fact.scope:
            return fact
        has_plain_key = fact.key == fact_key(fact)
        fact = replace(fact, scope=opened_scope(carried[fact.scope]))
        return replace(fact, key=fact_key(fact, *(() if has_plain_key else fact.actor.marks)))

    return [moved(fact) for fact in facts]
