"""From a record to its graph. Suggested and reviewed records go through the same code."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.parts import opened_scope
from amis_pipeline.core.record import Record
from amis_pipeline.graph.builder import Builder
from amis_pipeline.graph.digital_object import map_digital_objects
from amis_pipeline.graph.expression import map_expression
from amis_pipeline.graph.item import map_item
from amis_pipeline.graph.manifestation import map_manifestations
from amis_pipeline.graph.parts import map_parts
from amis_pipeline.graph.syntaxes import Triple
from amis_pipeline.graph.work import map_work


def map_record(record: Record, base: str) -> Builder:
    graph = Builder(record, base)
    text = map_expression(graph, map_work(graph))
    edition = map_manifestations(graph, text)
    map_digital_objects(graph, edition, map_item(graph, edition))
    map_parts(graph, text)
    return graph


def triples_by_fact(graph: Builder, facts: Iterable[Fact]) -> Iterator[tuple[Fact, list[Triple]]]:
    """What each fact stands for; for one that is not in the graph, what it would add."""
    facts, language = list(facts), graph.record.stated("language")[:1]
    entries = {opened_scope(fact): [fact] for fact in (*graph.record.facts, *facts) if opened_scope(fact)}
    for fact in facts:
        own = graph
        if fact.key not in graph.by_fact:
            needed = (fact, *language, *entries.get(fact.scope, ()))
            own = map_record(replace(graph.record, facts=tuple(replace(f, in_graph=True) for f in needed)), graph.base)
        yield fact, list(dict.fromkeys(own.by_fact[fact.key]))
