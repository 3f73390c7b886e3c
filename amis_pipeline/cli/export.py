from pathlib import Path
from typing import Annotated

import typer

from amis_pipeline.cli.common import DEFAULT_OUT, Include, Included, Out, counted, say
from amis_pipeline.exports import FORMATS


def export(
    format_name: Annotated[str, typer.Option("--format", help=f"One of: {', '.join(FORMATS)}.")],
    out: Out = DEFAULT_OUT,
    to: Annotated[Path | None, typer.Option(metavar="FOLDER", help="By default OUT/exports/FORMAT.")] = None,
    include: Included = Include.ACCEPTED,
    provenance: Annotated[
        bool, typer.Option("--provenance", help="Add who or what said each thing, and where.")
    ] = False,
) -> None:
    """Write the reviewed records in a format that libraries and archives use."""
    from amis_pipeline.exports.run import export_all
    from amis_pipeline.workspace.database import Workspace

    folder = to or out / "exports" / format_name
    with Workspace(out) as workspace:
        count, failures = export_all(workspace, format_name, folder, include is Include.SUGGESTED, provenance)
    for failure in failures:
        say(failure)
    print(f"Exported {counted(count, 'document')} to {folder}.")
    if not count and not failures:
        print(f"Nothing is accepted yet: run `amis review {out}` or `amis accept {out}`, or add --include suggested.")
    raise typer.Exit(1 if failures else 0)
