from pathlib import Path
from typing import Annotated

import typer

from amis_pipeline.cli.common import DEFAULT_OUT, Curator, Out, curator_name

Port = Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")]


def review(
    out: Out = DEFAULT_OUT,
    port: Port = 8765,
    curator: Curator = "",
    browser: Annotated[bool, typer.Option(help="Open the pages in your browser.")] = True,
) -> None:
    """Review the suggestions in your browser."""
    from amis_pipeline.server.access import Access
    from amis_pipeline.server.run import run_server

    run_server(out, Access(curator=curator_name(curator)), port, browser)


def serve(
    out: Out = DEFAULT_OUT,
    host: Annotated[str, typer.Option(help="Any address but loopback needs --tokens.")] = "127.0.0.1",
    port: Port = 8765,
    tokens: Annotated[Path | None, typer.Option(metavar="FILE", help="Lines of: TOKEN read|curate NAME")] = None,
    allow_host: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A name that the server is reached by.")
    ] = None,
    admin_email: Annotated[str, typer.Option(help="The contact that OAI-PMH gives.")] = "nobody@example.invalid",
    rebuild: Annotated[bool, typer.Option("--rebuild", help="Make the triple store again from the workspace.")] = False,
    curator: Curator = "",
) -> None:
    """Serve the review pages, the REST API, SPARQL and OAI-PMH."""
    from amis_pipeline.server.access import Access, read_tokens
    from amis_pipeline.server.run import run_server

    access = Access(host, tuple(allow_host or ()), read_tokens(tokens) if tokens else (), curator_name(curator))
    run_server(out, access, port, admin_email=admin_email, rebuild=rebuild)
