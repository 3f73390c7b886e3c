"""From candidate facts to a record: merge those that agree, and keep rivals out of the graph."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from amis_pipeline.core.contents import in_order, with_scopes
from amis_pipeline.core.fact import Evidence, Fact, comparable, fact_key
from amis_pipeline.core.fields import FIELDS, FIRST_EDITION, Count, Kind
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.matching import same_person, same_value
from amis_pipeline.core.nodes import suggested_apart
from amis_pipeline.core.parts import PART_FIELDS, is_part_scope, opened_scope, part_of, position

THRESHOLD = 0.5
_CEILING = 0.99
_MOST_EVIDENCE = 4
_ORDER = {name: index for index, name in enumerate(FIELDS)}
EXCLUSIVE_ROLES = ({"author", "translator"}, {"author", "editor"}, {"publisher", "printer"})
_WEIGHT_OF_A_FURTHER_SOURCE = 0.5  # since sources copy one another
_DECIMALS = 3


@dataclass
class _Agreement:
    """Candidates that say the same thing, surest first."""

    candidates: list[Fact]

    @property
    def stages(self) -> set[str]:
        return {fact.stage for fact in self.candidates}

    def contradicts(self, fact: Fact) -> bool:
        return fact.spec.kind is Kind.ACTOR and any(fact.actor.contradicts(known.actor) for known in self.candidates)

    def _confidence(self) -> float:
        """Each stage counts once, by its surest candidate."""
        doubt = 1.0
        heard: set[str] = set()
        for fact in self.candidates:
            if fact.stage not in heard:
                weight = _WEIGHT_OF_A_FURTHER_SOURCE if heard else 1
                doubt *= 1 - fact.confidence * weight
                heard.add(fact.stage)
        return round(min(_CEILING, 1 - doubt), _DECIMALS)

    def _forms_and_ids(self) -> dict[str, str]:
        """Those of all the candidates, as an actor's details."""
        best = self.candidates[0]
        forms: set[str] = set()
        ids: dict[str, None] = {}
        for fact in self.candidates:
            forms.update((fact.value, *fact.actor.forms))
            ids |= dict.fromkeys(fact.actor.ids)
        others = [form for form in forms if comparable(best.field, form) != comparable(best.field, best.value)]
        return {key: "\n".join(lines) for key, lines in (("forms", sorted(others)), ("same_as", ids)) if lines}

    def merged(self) -> Fact:
        best = self.candidates[0]
        details: dict[str, str] = {}
        evidence: dict[Evidence, None] = {}
        for fact in self.candidates:
            details = {**fact.details, **details}
            evidence |= dict.fromkeys(fact.evidence)
        if best.spec.kind is Kind.ACTOR:
            details |= self._forms_and_ids()
        kept = tuple(evidence)[:_MOST_EVIDENCE]
        return replace(best, confidence=self._confidence(), evidence=kept, details=details, key=fact_key(best))


def _names_both(fact: Fact, other: Fact, candidates: list[Fact]) -> bool:
    """Whether the source of `fact` also gives `other`, under another name. It then means two people."""
    name = comparable(other.field, other.value)
    return name != comparable(fact.field, fact.value) and any(
        (known.stage, known.field, comparable(known.field, known.value)) == (fact.stage, other.field, name)
        for known in candidates
        if known.confidence >= THRESHOLD
    )


def _agrees_loosely(fact: Fact, known: Fact, candidates: list[Fact]) -> bool:
    are_father_and_son = fact.spec.kind is Kind.ACTOR and fact.actor.is_younger != known.actor.is_younger
    return same_value(known, fact) and not (are_father_and_son and _names_both(fact, known, candidates))


def _agreements(candidates: list[Fact]) -> list[_Agreement]:
    found: list[_Agreement] = []
    by_key: dict[str, list[_Agreement]] = defaultdict(list)
    for fact in sorted(candidates, key=lambda fact: -fact.confidence):
        alike = by_key[key := fact_key(fact)]
        if not alike and fact.spec.count is not Count.MANY:
            alike = [known for known in found if _agrees_loosely(fact, known.candidates[0], candidates)]
        if home := next((known for known in alike if not known.contradicts(fact)), None):
            home.candidates.append(fact)
        else:
            found.append(_Agreement([fact]))
            by_key[key].append(found[-1])
    return found


def with_own_keys(facts: list[Fact]) -> list[Fact]:
    """Namesakes in one role are decided one by one, in whichever order the file lists them."""
    uses = Counter(fact.key for fact in facts)
    return [replace(fact, key=fact_key(fact, *fact.actor.marks)) if uses[fact.key] > 1 else fact for fact in facts]


def _choose_within(candidates: list[Fact]) -> list[Fact]:
    count, agreements = candidates[0].spec.count, _agreements(candidates)
    merged = with_own_keys([agreement.merged() for agreement in agreements])
    ranked = sorted(zip(merged, (a.stages for a in agreements), strict=True), key=lambda pair: -pair[0].confidence)
    winner = ranked[0][0]
    chosen = []
    for fact, stages in ranked:
        has_room = count is Count.MANY or fact is winner or (count is Count.ONE_SOURCE and winner.stage in stages)
        chosen.append(replace(fact, in_graph=has_room and fact.confidence >= THRESHOLD))
    return chosen


def _source_is_first_edition(candidates: list[Fact]) -> bool:
    def believed(field: str, scope: str) -> list[Fact]:
        return [f for f in candidates if (f.field, f.scope) == (field, scope) and f.confidence >= THRESHOLD]

    source, first = ({year_of(f.value) for f in believed("publication_date", s)} for s in ("", FIRST_EDITION))
    if not source or source != first or believed("edition_statement", ""):
        return False
    ours, theirs = believed("publisher", ""), believed("publisher", FIRST_EDITION)
    return not (ours and theirs) or any(same_value(a, b) for a in ours for b in theirs)


def _outranked_in_role(fact: Fact, facts: list[Fact], candidates: list[Fact]) -> bool:
    """One source's translator is often another's author; the surer source settles it."""
    return fact.spec.kind is Kind.ACTOR and any(
        {other.field, fact.field} in EXCLUSIVE_ROLES
        and other.in_graph
        and (other.stage != fact.stage and other.confidence > fact.confidence)
        and same_person(other.actor, fact.actor)
        and not _names_both(fact, other, candidates)
        for other in facts
    )


def in_display_order(facts: Iterable[Fact]) -> tuple[Fact, ...]:
    """The whole's facts, and then those of its parts."""

    def rank(fact: Fact) -> tuple[bool, int, str, int, bool, float]:
        place = position(fact) if opened_scope(fact) else 0
        return is_part_scope(fact.scope), _ORDER[fact.field], fact.scope, place, not fact.in_graph, -fact.confidence

    return tuple(sorted(facts, key=rank))


def _without_echoes_of_the_title(facts: list[Fact]) -> list[Fact]:
    """An edition's title or a series that only repeats the text's title says nothing."""
    titles = {comparable("title", fact.value) for fact in facts if fact.field == "title" and fact.in_graph}
    return [
        fact
        for fact in facts
        if fact.field not in ("edition_title", "series") or comparable(fact.field, fact.value) not in titles
    ]


def _choose_by_field(candidates: list[Fact]) -> list[Fact]:
    """Among the candidates of the whole, or of one part."""
    one_edition = _source_is_first_edition(candidates)
    groups: dict[tuple[str, str], list[Fact]] = defaultdict(list)
    for fact in candidates:
        if one_edition and fact.scope == FIRST_EDITION:
            fact = replace(fact, scope="")
        groups[fact.field, fact.scope].append(fact)
    facts = _without_echoes_of_the_title([fact for group in groups.values() for fact in _choose_within(group)])
    return [replace(fact, in_graph=False) if _outranked_in_role(fact, facts, candidates) else fact for fact in facts]


def _choose_parts(candidates: dict[str, list[Fact]]) -> list[Fact]:
    """A part has one entry, and what is said of it is in the graph only if the entry is."""
    entries, described = [], []
    for own in candidates.values():
        if not (titles := sorted(filter(opened_scope, own), key=lambda fact: -fact.confidence)):
            continue
        entry = _Agreement(titles).merged()
        is_believed = entry.confidence >= THRESHOLD
        entries.append(replace(entry, in_graph=is_believed))
        facts = _choose_by_field([fact for fact in own if fact.field in PART_FIELDS])
        described += facts if is_believed else [replace(fact, in_graph=False) for fact in facts]
    return [*in_order(entries), *described]


def choose(candidates: Iterable[Fact]) -> tuple[Fact, ...]:
    by_part: dict[str, list[Fact]] = defaultdict(list)
    for fact in with_scopes([fact for fact in candidates if fact.value.strip()]):
        by_part[part_of(fact)].append(fact)
    of_the_whole = _choose_by_field(by_part.pop("", []))
    return suggested_apart(in_display_order([*of_the_whole, *_choose_parts(by_part)]))
