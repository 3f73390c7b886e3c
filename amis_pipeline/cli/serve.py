from pathlib import Path
from typing import Annotated

import typer

from amis_pipeline.cli.common import DEFAULT_OUT, Config, Curator, Out, curator_name, say
from amis_pipeline.cli.repository import Address, DataProvider, Provider, Rights, repository_of
from amis_pipeline.core.errors import UsageError

Port = Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")]


def _prepared(corpus: Path, out: Path, config: Path | None) -> bool:
    """Makes `out` ready to read the corpus into, with the settings that it last had. False if it must stay as it is."""
    from amis_pipeline.batch.last_run import last_run, remember_run
    from amis_pipeline.batch.run import check_output_folder
    from amis_pipeline.core.settings import load_settings
    from amis_pipeline.workspace.database import Workspace

    check_output_folder(out, corpus)
    out.mkdir(parents=True, exist_ok=True)
    with Workspace(out, create=True) as workspace:
        last = last_run(workspace)
        if last is None and workspace.one("SELECT 1 FROM documents"):
            say(
                f"An earlier release made {out}. To bring it up to date, run amis extract with the options that you gave."
            )
            return False
        remember_run(workspace, corpus, load_settings(config, corpus, last.settings if last else None))
    return True


def review(
    out: Annotated[
        Path, typer.Argument(metavar="FOLDER", help="Your texts, or what `amis extract` made.")
    ] = DEFAULT_OUT,
    into: Annotated[Path | None, typer.Option("--out", help="For a folder of texts: where to keep the work.")] = None,
    port: Port = 8765,
    curator: Curator = "",
    browser: Annotated[bool, typer.Option(help="Open the pages in your browser.")] = True,
    config: Config = None,
) -> None:
    """Review the suggestions in your browser. A folder of texts is read first."""
    from amis_pipeline.batch.last_run import output_folder_for
    from amis_pipeline.server.access import Access
    from amis_pipeline.server.run import Start, run_server
    from amis_pipeline.workspace.database import WORKSPACE_NAME

    is_to_be_read = False
    if not out.exists():
        raise UsageError(f"{out}: there is no such folder. Name the one that holds your texts: amis review FOLDER")
    if not (out / WORKSPACE_NAME).is_file():
        corpus, out = out, into or output_folder_for(out, DEFAULT_OUT)
        is_to_be_read = _prepared(corpus, out, config)
    elif into:
        raise UsageError(f"{out} is an output folder already; --out goes with a folder of texts")
    start = Start(browser=browser, extract=is_to_be_read, trusts_settings=config is not None)
    run_server(out, Access(curator=curator_name(curator)), port, repository_of(out, config), start)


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
    from amis_pipeline.server.run import Start, run_server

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
    run_server(out, access, port, repository, Start(rebuild=rebuild, trusts_settings=config is not None))
