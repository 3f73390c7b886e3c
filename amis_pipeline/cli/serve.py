from pathlib import Path
from typing import Annotated

import typer

from amis_pipeline.cli.common import DEFAULT_OUT, Config, Curator, Out, curator_name
from amis_pipeline.cli.repository import Address, DataProvider, Provider, Rights, repository_of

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

    run_server(out, Access(curator=curator_name(curator)), port, repository_of(out, None), browser)


def serve(
    out: Out = DEFAULT_OUT,
    host: Annotated[str, typer.Option(help="Any address but loopback needs --tokens or --public.")] = "127.0.0.1",
    port: Port = 8765,
    tokens: Annotated[Path | None, typer.Option(metavar="FILE", help="Lines of: TOKEN read|curate NAME")] = None,
    allow_host: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A name that the server is reached by.")
    ] = None,
    public: Annotated[bool, typer.Option("--public", help="Let anyone read the accepted data.")] = False,
    public_queries: Annotated[int, typer.Option(min=1, help="How many of the public's queries may run at once.")] = 4,
    repository_name: Annotated[str | None, typer.Option(metavar="NAME", help="For the pages and OAI-PMH.")] = None,
    repository_domain: Annotated[str | None, typer.Option(metavar="DOMAIN", help="For OAI identifiers.")] = None,
    admin_email: Annotated[str | None, typer.Option(help="The contact that OAI-PMH gives.")] = None,
    address: Address = None,
    provider: Provider = None,
    data_provider: DataProvider = None,
    rights: Rights = None,
    config: Config = None,
    rebuild: Annotated[bool, typer.Option("--rebuild", help="Make the triple store again from the workspace.")] = False,
    curator: Curator = "",
) -> None:
    """Serve the review pages, the REST API, SPARQL and OAI-PMH."""
    from amis_pipeline.server.access import Access, read_tokens
    from amis_pipeline.server.run import run_server

    known = read_tokens(tokens) if tokens else ()
    access = Access(host, tuple(allow_host or ()), known, curator_name(curator), public, public_queries)
    repository = repository_of(
        out,
        config,
        name=repository_name,
        domain=repository_domain,
        admin_email=admin_email,
        address=address,
        provider=provider,
        data_provider=data_provider,
        rights=rights,
    )
    run_server(out, access, port, repository, rebuild=rebuild)
