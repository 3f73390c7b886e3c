"""From a record to its graph. Suggested and reviewed records go through the same code."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.record import Record
from amis_pipeline.graph.builder import Builder
from amis_pipeline.graph.digital_object import map_digital_objects
from amis_pipeline.graph.expression import map_expression
from amis_pipeline.graph.item import map_item
from amis_pipeline.graph.manifestation import map_manifestations
from amis_pipeline.graph.syntaxes import Triple
from amis_pipeline.graph.work import map_work


def map_record(record: Record, base: str) -> Builder:
    graph = Builder(record, base)
    edition = map_manifestations(graph, map_expression(graph, map_work(graph)))
    map_digital_objects(graph, edition, map_item(graph, edition))
    return graph


def triples_by_fact(graph: Builder, facts: Iterable[Fact]) -> Iterator[tuple[Fact, list[Triple]]]:
    """What each fact stands for; for one that is not in the graph, what it would add."""
    context = tuple(graph.record.stated("language")[:1])
    for fact in facts:
        own = graph
        if fact.key not in graph.by_fact:
            own = map_record(replace(graph.record, facts=(replace(fact, in_graph=True), *context)), graph.base)
        yield fact, list(dict.fromkeys(own.by_fact[fact.key]))
