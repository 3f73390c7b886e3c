from enum import StrEnum
from typing import Annotated

import typer

from amis_pipeline.cli.common import DEFAULT_OUT, Include, Included, Out, Timeout, counted, say

_GRAPHS_A_LINE = 500


class Protocol(StrEnum):
    GRAPH_STORE = "graph-store"
    UPDATE = "update"


def publish(
    to: Annotated[str, typer.Option(metavar="URL", help="The store's Graph Store or SPARQL Update endpoint.")],
    out: Out = DEFAULT_OUT,
    protocol: Annotated[Protocol, typer.Option()] = Protocol.GRAPH_STORE,
    include: Included = Include.ACCEPTED,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Say what would be sent, and send nothing.")] = False,
    resend: Annotated[bool, typer.Option("--resend", help="Send every graph, as after the store was emptied.")] = False,
    timeout: Timeout = None,
) -> None:
    """Send what changed to a triple store.

    Credentials come from AMIS_STORE_USER and AMIS_STORE_PASSWORD (basic or digest), or from AMIS_STORE_TOKEN (bearer).
    """
    from collections import Counter

    from amis_pipeline.store.publish import pending_changes, send
    from amis_pipeline.store.remote import RemoteStore
    from amis_pipeline.workspace.database import Workspace

    done: Counter[bool] = Counter()
    with Workspace(out) as workspace, RemoteStore(to, protocol is Protocol.UPDATE, say, timeout) as store:
        try:
            for change in pending_changes(workspace, store.url, include is Include.SUGGESTED, resend):
                if dry_run:
                    print(f"{'send' if change.triples else 'withdraw'} {change.graph}")
                else:
                    if not done:
                        say(f"Sending to {store.url}")
                    elif done.total() % _GRAPHS_A_LINE == 0:
                        say(f"{done.total():,} graphs so far")
                    send(workspace, store, change)
                done[bool(change.triples)] += 1
        finally:
            sent, withdrawn = ("Would send", "withdraw") if dry_run else ("Sent", "withdrew")
            print(f"{sent} {counted(done[True], 'graph')} and {withdrawn} {done[False]:,}.")
        if not done and not workspace.one("SELECT 1 FROM documents WHERE accepted") and include is Include.ACCEPTED:
            print(f"Nothing is accepted yet: run `amis review {out}` or `amis accept {out}`.")
