from typing import Annotated

import typer

from amis_pipeline.cli.common import DEFAULT_OUT, Out, Timeout, counted, say


def reconcile(
    service: Annotated[str, typer.Option(metavar="URL", help="Wikidata's is https://wikidata.reconci.link/en/api")],
    out: Out = DEFAULT_OUT,
    type_id: Annotated[str, typer.Option("--type", help="The service's id for people: Q5 in Wikidata.")] = "",
    again: Annotated[bool, typer.Option("--again", help="Also ask about the names that it answered before.")] = False,
    timeout: Timeout = None,
) -> None:
    """Send the names of authors, translators and editors to a reconciliation service, and keep its candidates."""
    from amis_pipeline.workspace.authorities import Service, suggest_authorities
    from amis_pipeline.workspace.database import Workspace

    with Workspace(out) as workspace:
        names, found = suggest_authorities(workspace, Service(service, type_id, timeout), again, say)
    print(f"{counted(found, 'candidate')} for {counted(names, 'name')}. Review them under Links: amis review {out}")
