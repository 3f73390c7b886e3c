from pathlib import Path
from typing import Annotated

import typer

from amis_pipeline.cli.common import DEFAULT_OUT, Config, Include, Included, Out, counted, say
from amis_pipeline.cli.repository import Address, DataProvider, Provider, Rights, repository_of
from amis_pipeline.exports.registry import BUILT_IN

_FORMAT_NAMES = ", ".join(built_in.name for built_in in BUILT_IN)


def export(
    format_name: Annotated[str, typer.Option("--format", help=f"One of: {_FORMAT_NAMES}; or a plug-in's.")],
    out: Out = DEFAULT_OUT,
    to: Annotated[Path | None, typer.Option(metavar="FOLDER", help="By default OUT/exports/FORMAT.")] = None,
    include: Included = Include.ACCEPTED,
    provenance: Annotated[
        bool, typer.Option("--provenance", help="Add who or what said each thing, and where.")
    ] = False,
    schema: Annotated[
        Path | None, typer.Option(metavar="FILE", help="TEI: add only what this RELAX NG schema allows.")
    ] = None,
    keep_names: Annotated[
        bool, typer.Option("--keep-names", help="TEI: write x.xml as x.xml, and not as x.xml.xml.")
    ] = False,
    address: Address = None,
    provider: Provider = None,
    data_provider: DataProvider = None,
    rights: Rights = None,
    config: Config = None,
) -> None:
    """Write the reviewed records in a format that libraries and archives use."""
    from amis_pipeline.exports.run import Options, export_all
    from amis_pipeline.workspace.database import Workspace

    folder = to or out / "exports" / format_name
    options = Options(
        format=format_name,
        include_suggested=include is Include.SUGGESTED,
        provenance=provenance,
        schema=schema,
        keep_names=keep_names,
        repository=repository_of(
            out, config, address=address, provider=provider, data_provider=data_provider, rights=rights
        ),
    )
    with Workspace(out) as workspace:
        outcome = export_all(workspace, folder, options, say)
    print(f"Exported {counted(outcome.written, 'document')} to {folder}.")
    if outcome.remarked:
        print(f"See the remarks above on {len(outcome.remarked):,} of them.")
    if not outcome.written and not outcome.failed:
        print(f"Nothing is accepted yet: run `amis review {out}` or `amis accept {out}`, or add --include suggested.")
    raise typer.Exit(1 if outcome.failed else 0)
