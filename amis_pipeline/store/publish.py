"""What a remote store lacks, and keeping count of what it was sent."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass

from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.syntaxes import quads, serialise
from amis_pipeline.store.remote import RemoteStore
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.records import graph_name, reviewed_records


@dataclass(frozen=True)
class Change:
    graph: str
    triples: bytes  # N-Triples; empty to withdraw the graph

    @property
    def checksum(self) -> str:
        return hashlib.sha256(self.triples).hexdigest()


def pending_changes(
    workspace: Workspace, target: str, include_suggested: bool, resend: bool = False
) -> Iterator[Change]:
    sent = dict(workspace.run("SELECT graph, checksum FROM published WHERE target = ?", target).fetchall())
    base = workspace.settings.base
    for row, record in reviewed_records(workspace, include_suggested):
        change = Change(
            graph_name(base, row["uid"]), serialise(quads(sorted(map_record(record, base).triples)), "ntriples")
        )
        if sent.pop(change.graph, None) != change.checksum or resend:
            yield change
    yield from (Change(graph, b"") for graph in sorted(sent))


def send(workspace: Workspace, store: RemoteStore, change: Change) -> None:
    # Marked unknown first: if the answer is lost, the next run sends or withdraws it whatever was decided meanwhile.
    workspace.put("published", target=store.url, graph=change.graph, checksum="")
    store.replace(change.graph, change.triples)
    if change.triples:
        workspace.put("published", target=store.url, graph=change.graph, checksum=change.checksum)
    else:
        workspace.run("DELETE FROM published WHERE target = ? AND graph = ?", store.url, change.graph)
