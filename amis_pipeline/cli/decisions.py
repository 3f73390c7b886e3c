from pathlib import Path
from typing import Annotated

import typer

from amis_pipeline.cli.common import Curator, Out, counted, curator_name
from amis_pipeline.workspace.wording import Language

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Decide in a spreadsheet, or undo an action.")
Sheet = Annotated[Path, typer.Argument(help="A .csv or .xlsx file.")]


@app.command()
def export(
    out: Out,
    file: Sheet = Path("decisions.csv"),
    language: Annotated[Language | None, typer.Option(help="Name the columns and fields in this language.")] = None,
) -> None:
    """Write every suggestion to a spreadsheet, with columns for your decision and your correction."""
    from amis_pipeline.core.errors import UsageError
    from amis_pipeline.system.files import write_atomically
    from amis_pipeline.workspace.database import Workspace
    from amis_pipeline.workspace.selection import Selection
    from amis_pipeline.workspace.sheet_export import decisions_sheet

    if file.exists():
        raise UsageError(f"{file} exists, and may hold decisions; name another file or delete it")
    with Workspace(out) as workspace:
        write_atomically(file, decisions_sheet(workspace, Selection(), language, file.suffix.lower() == ".xlsx"))
    print(f"Wrote {file}. Fill in the first two columns, then run: amis decisions import {out} {file}")


@app.command("import")
def import_(out: Out, file: Sheet, curator: Curator = "") -> None:
    """Take in the decisions of a spreadsheet: all of them, or none if a row is wrong."""
    from amis_pipeline.core.errors import AmisError
    from amis_pipeline.readers.sheets.rows import readings
    from amis_pipeline.workspace.database import Workspace
    from amis_pipeline.workspace.sheets import import_decisions

    tables = readings(file)
    with Workspace(out) as workspace:
        try:
            action = import_decisions(workspace, curator_name(curator), tables)
        except AmisError as error:
            raise type(error)(f"{file}: {error}") from None
    print(f"Recorded {counted(action.count, 'decision')}.")


@app.command()
def undo(
    out: Out, action: Annotated[int, typer.Option(help="By default, your last.")] = 0, curator: Curator = ""
) -> None:
    """Undo an action."""
    from amis_pipeline.core.errors import UsageError
    from amis_pipeline.workspace import log
    from amis_pipeline.workspace.database import Workspace

    name = curator_name(curator)
    with Workspace(out) as workspace:
        if not (chosen := action or log.last_action(workspace, name)):
            raise UsageError(f"{name} has nothing to undo")
        done = log.undo(workspace, name, chosen)
    print(f"Undid {counted(done.count, 'decision')}.")
    if done.skipped:
        print(f"{done.skipped} decided again since were left.")
