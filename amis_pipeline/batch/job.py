"""The work on one document, as a worker does it here or on a cluster."""

import zlib
from typing import TYPE_CHECKING, Any

from amis_pipeline.core.errors import AmisError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.record import Record
from amis_pipeline.pipeline import Task, analyse, timed
from amis_pipeline.system.files import json_bytes
from amis_pipeline.system.isolation import WorkerPool, limit_memory
from amis_pipeline.workspace.pages import pages_of
from amis_pipeline.workspace.result import Result

if TYPE_CHECKING:
    from amis_pipeline.graph.syntaxes import Triple

EVIDENCE_FORMAT = 1
WORKERS = WorkerPool()


def _suggestion(record: Record, fact: Fact, triples: list[list[str]]) -> dict[str, Any]:
    stored = fact.to_json()
    shown = ("field", "value", "confidence", "in_graph", "scope", "stage", "method", "details", "evidence")
    identity = {"id": f"{record.source.slug}-{fact.key}", "level": fact.level.value}
    return identity | {name: stored[name] for name in shown} | {"triples": triples}


def rendered(record: Record, base: str) -> tuple[bytes, bytes, list["Triple"]]:
    """The graph's file, the evidence file, and the triples."""
    from amis_pipeline.graph.mapper import map_record, triples_by_fact
    from amis_pipeline.graph.syntaxes import quads, serialise, spelled_out

    graph = map_record(record, base)
    suggestions = [
        _suggestion(record, fact, spelled_out(triples)) for fact, triples in triples_by_fact(graph, record.facts)
    ]
    evidence = json_bytes({"format": EVIDENCE_FORMAT, "sha256": record.source.sha256, "suggestions": suggestions})
    return serialise(quads(graph.triples)), evidence, graph.triples


def process(task: Task) -> Result:
    settings = task.settings
    # A user's own model may be of any size.
    if not settings.ner and (settings.asks_a_server or not settings.summariser):
        limit_memory()
    seconds: dict[str, float] = {}
    document, record = analyse(task, seconds)
    with timed(seconds, "graph"):
        from amis_pipeline.graph.validation import as_graph, violations

        turtle, evidence, triples = rendered(record, task.settings.base)
    with timed(seconds, "validate"):
        if faults := violations(as_graph(triples)):
            raise AmisError(f"its graph does not conform, which is a fault of amis: {faults[0]}")
    with timed(seconds, "pack"):
        from amis_pipeline.batch.own_ids import own_ids
        from amis_pipeline.linking.fingerprint import proper_names

        packed, names = zlib.compress(document.text.encode(), 1), proper_names(document)
        identifiers = own_ids(record, task.source_file.data)
        pages = pages_of(document)
    return Result(
        record, turtle, evidence, packed, names, document.warnings, seconds, identifiers, pages, document.pages_by_file
    )


def process_apart(task: Task) -> Result | AmisError:
    """In a process of its own, so that a reader that hangs or crashes costs this file only."""
    with WORKERS.worker() as worker:
        try:
            return worker.call(process, task, seconds=task.settings.seconds_a_file)
        except AmisError as error:
            return error
