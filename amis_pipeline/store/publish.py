"""What a remote store lacks, and keeping count of what it was sent."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from amis_pipeline.core.record import Record
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.syntaxes import quads, serialise
from amis_pipeline.store.remote import RemoteStore
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.records import graph_name, reviewed_records

Said = tuple[str, str]  # a field and a value


@dataclass(frozen=True)
class Change:
    graph: str
    triples: bytes  # N-Triples; empty to withdraw the graph
    facts: tuple[Said, ...] = ()
    revision: int | None = None  # of the document, if the graph holds its accepted facts alone

    @property
    def checksum(self) -> str:
        return hashlib.sha256(self.triples).hexdigest()


def said_in(record: Record) -> tuple[Said, ...]:
    return tuple(dict.fromkeys((fact.field, fact.value) for fact in record.facts))


def checksums_sent(workspace: Workspace, target: str) -> dict[str, str]:
    """By graph."""
    return dict(workspace.run("SELECT graph, checksum FROM published WHERE target = ?", target).fetchall())


def graphs_now(workspace: Workspace, include_suggested: bool, only: Iterable[int] | None = None) -> Iterator[Change]:
    base = workspace.settings.base
    for row, record in reviewed_records(workspace, include_suggested, only):
        triples = serialise(quads(sorted(map_record(record, base).triples)), "ntriples")
        revision = None if include_suggested else row["revision"]
        yield Change(graph_name(base, row["uid"]), triples, said_in(record), revision)


def pending_changes(
    workspace: Workspace, target: str, include_suggested: bool, resend: bool = False
) -> Iterator[Change]:
    sent = checksums_sent(workspace, target)
    for change in graphs_now(workspace, include_suggested):
        if sent.pop(change.graph, None) != change.checksum or resend:
            yield change
    yield from (Change(graph, b"") for graph in sorted(sent))


def send(workspace: Workspace, store: RemoteStore, change: Change) -> None:
    where = {"target": store.url, "graph": change.graph}
    # Marked unknown first: if the answer is lost, the next run sends or withdraws it whatever was decided meanwhile.
    workspace.put("published", checksum="", **where)
    store.replace(change.graph, change.triples)
    with workspace.transaction():
        if change.triples:
            workspace.put("published", checksum=change.checksum, **where)
            workspace.put("published_facts", revision=change.revision, facts=json.dumps(change.facts), **where)
        else:
            for table in ("published", "published_facts"):
                workspace.run(f"DELETE FROM {table} WHERE target = ? AND graph = ?", store.url, change.graph)
