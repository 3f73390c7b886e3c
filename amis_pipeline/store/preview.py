"""What publishing the accepted facts would change in a store, document by document."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain
from sqlite3 import Row
from typing import Literal

from amis_pipeline.core.errors import ConflictError
from amis_pipeline.store.publish import Change, Said, checksums_sent, graphs_now, said_in, send
from amis_pipeline.store.remote import RemoteStore
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.records import graph_name, reviewed_record

Effect = Literal["new", "changed", "withdrawn"]


@dataclass(frozen=True)
class Planned:
    graph: str
    effect: Effect
    document: int | None  # None if the workspace has no file for it any more
    name: str


def _is_as_sent(workspace: Workspace, target: str, graph: str, row: Row, checksum: str) -> bool:
    sql = "SELECT revision FROM published_facts WHERE target = ? AND graph = ?"
    if checksum and workspace.one(sql, target, graph) == row["revision"]:
        return True  # which spares making the graph
    return all(change.checksum == checksum for change in graphs_now(workspace, False, [row["id"]]))


def plan(workspace: Workspace, target: str) -> list[Planned]:
    """What would be lost comes first."""
    sent, base = checksums_sent(workspace, target), workspace.settings.base
    planned = []
    for row in workspace.run(
        "SELECT id, uid, name, title, present, accepted, revision FROM documents ORDER BY name"
    ).fetchall():
        graph = graph_name(base, row["uid"])
        effect = _effect(workspace, target, graph, row, sent.pop(graph, None))
        if effect:
            planned.append(Planned(graph, effect, row["id"] if row["present"] else None, row["title"] or row["name"]))
    planned += [Planned(graph, "withdrawn", None, graph) for graph in sorted(sent)]
    return sorted(planned, key=lambda one: ("withdrawn", "changed", "new").index(one.effect))


def _effect(workspace: Workspace, target: str, graph: str, row: Row, checksum: str | None) -> Effect | None:
    has_a_graph = row["present"] and row["accepted"]
    if checksum is None:
        return "new" if has_a_graph else None
    if not has_a_graph:
        return "withdrawn"
    return None if _is_as_sent(workspace, target, graph, row, checksum) else "changed"


def differences(workspace: Workspace, target: str, planned: Planned) -> tuple[list[Said], list[Said]]:
    """The facts that the store would gain and lose. Both are empty if only links changed, or for an early release's graph."""
    stored = workspace.one("SELECT facts FROM published_facts WHERE target = ? AND graph = ?", target, planned.graph)
    if stored is None and planned.effect != "new":
        return [], []
    before = dict.fromkeys((field, value) for field, value in json.loads(stored or "[]"))
    now = dict.fromkeys(said_in(reviewed_record(workspace, planned.document)) if planned.document else ())
    return [said for said in now if said not in before], [said for said in before if said not in now]


def check_unchanged(workspace: Workspace, revision: int) -> None:
    if workspace.revision != revision:
        raise ConflictError("the review has changed since the preview; look at it again")


def publish_planned(
    workspace: Workspace, store: RemoteStore, revision: int, progress: Callable[[int, int], None]
) -> None:
    """Sends what the preview showed at this revision, whatever is decided while it runs."""
    with Workspace(workspace.folder) as snapshot, snapshot.still():
        check_unchanged(snapshot, revision)
        planned = plan(snapshot, store.url)
        progress(0, len(planned))
        withdrawn = [Change(one.graph, b"") for one in planned if one.effect == "withdrawn"]
        documents = {one.document for one in planned if one.document and one.effect != "withdrawn"}
        for done, change in enumerate(chain(withdrawn, graphs_now(snapshot, False, documents)), 1):
            send(workspace, store, change)
            progress(done, len(planned))
