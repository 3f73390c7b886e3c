"""From candidate facts to a record: merge those that agree, and keep rivals out of the graph."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from amis_pipeline.core.fact import Fact, comparable, fact_key
from amis_pipeline.core.fields import FIELDS, FIRST_EDITION, Count, Kind
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.sameness import same_name, same_value

THRESHOLD = 0.5
_CEILING = 0.99
_MOST_EVIDENCE = 4
_ORDER = {name: index for index, name in enumerate(FIELDS)}
_EXCLUSIVE_ROLES = ({"author", "translator"}, {"author", "editor"}, {"publisher", "printer"})


@dataclass
class _Agreement:
    """Candidates that say the same thing, surest first."""

    candidates: list[Fact]

    @property
    def stages(self) -> set[str]:
        return {fact.stage for fact in self.candidates}

    def merged(self) -> Fact:
        best, doubt = self.candidates[0], 1.0
        heard: set[str] = set()
        details: dict[str, str] = {}
        for fact in self.candidates:
            details = {**fact.details, **details}
            if fact.stage not in heard:
                # Sources copy one another, so a second one counts for half.
                doubt *= 1 - fact.confidence * (0.5 if heard else 1)
                heard.add(fact.stage)
        if best.spec.kind is Kind.ACTOR:
            forms = {form for fact in self.candidates for form in (fact.value, *fact.listed("forms"))}
            forms = {f for f in forms if comparable(best.field, f) != comparable(best.field, best.value)}
            details |= {"forms": "\n".join(sorted(forms))} if forms else {}
        evidence = tuple(dict.fromkeys(e for fact in self.candidates for e in fact.evidence))[:_MOST_EVIDENCE]
        confidence = round(min(_CEILING, 1 - doubt), 3)
        return replace(best, confidence=confidence, evidence=evidence, details=details, key=fact_key(best))


def _choose_within(candidates: list[Fact]) -> list[Fact]:
    count = candidates[0].spec.count
    agreements: dict[str, _Agreement] = {}
    for fact in sorted(candidates, key=lambda fact: -fact.confidence):
        key = fact_key(fact)
        if key not in agreements and count is not Count.MANY:
            key = next((k for k, known in agreements.items() if same_value(known.candidates[0], fact)), key)
        agreements.setdefault(key, _Agreement([])).candidates.append(fact)
    ranked = sorted(((a.merged(), a.stages) for a in agreements.values()), key=lambda pair: -pair[0].confidence)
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


def _outranked_in_role(fact: Fact, facts: list[Fact]) -> bool:
    """One source's translator is often another's author; the surer source settles it."""
    return fact.spec.kind is Kind.ACTOR and any(
        {other.field, fact.field} in _EXCLUSIVE_ROLES
        and other.in_graph
        and (other.stage != fact.stage and other.confidence > fact.confidence)
        and same_name(other.value, fact.value)
        for other in facts
    )


def in_display_order(facts: Iterable[Fact]) -> tuple[Fact, ...]:
    return tuple(sorted(facts, key=lambda f: (_ORDER[f.field], f.scope, not f.in_graph, -f.confidence)))


def choose(candidates: Iterable[Fact]) -> tuple[Fact, ...]:
    usable = [fact for fact in candidates if fact.value.strip()]
    one_edition = _source_is_first_edition(usable)
    groups: dict[tuple[str, str], list[Fact]] = defaultdict(list)
    for fact in usable:
        scope = "" if one_edition and fact.scope == FIRST_EDITION else fact.scope
        groups[fact.field, scope].append(replace(fact, scope=scope))
    facts = [fact for group in groups.values() for fact in _choose_within(group)]
    titles = {comparable("title", fact.value) for fact in facts if fact.field == "title" and fact.in_graph}
    facts = [
        f for f in facts if not (f.field in ("edition_title", "series") and comparable(f.field, f.value) in titles)
    ]
    return in_display_order(replace(f, in_graph=False) if _outranked_in_role(f, facts) else f for f in facts)
