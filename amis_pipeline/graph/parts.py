"""A volume's parts: each is a work and a text of its own, which the whole's text incorporates."""

from rdflib import URIRef

from amis_pipeline.core.languages import UNDETERMINED
from amis_pipeline.core.parts import FIRST_LINE, opened_scope, position
from amis_pipeline.core.record import Record
from amis_pipeline.graph.builder import Builder, within
from amis_pipeline.graph.expression import describe_text
from amis_pipeline.graph.work import credit_part, describe_work, other_work


def part_language(record: Record, scope: str) -> str:
    """Its own, or that of the volume if the volume has only one."""
    of_the_volume = record.values("language")
    return record.value("language", scope) or (of_the_volume[0] if len(of_the_volume) == 1 else UNDETERMINED)


def map_parts(graph: Builder, whole: URIRef) -> None:
    described = []
    for entry in graph.each("contains"):
        work, scope = other_work(graph, entry), opened_scope(entry)
        credit_part(graph, work, entry)
        text = graph.node(f"other-expression/{entry.node}", "F2 E33" if scope else "F2", entry.value)
        graph.add(whole, "R75", graph.link(work, "R3", text))
        # An entry that an earlier release stored has no scope, and nothing more is known of it.
        if scope:
            kind = "first-line" if FIRST_LINE in entry.details else "main-title"
            graph.title(text, within(scope, "title"), entry.value, kind, part_language(graph.record, scope))
            graph.name(text, within(scope, "position"), str(position(entry)), "position")
            described.append((entry, work, text))
    for entry, work, text in described:
        scope = opened_scope(entry)
        describe_work(graph, work, scope)
        describe_text(graph, work, text, scope, part_language(graph.record, scope), f"{entry.value} (original text)")
