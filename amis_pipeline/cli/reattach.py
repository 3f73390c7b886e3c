from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from amis_pipeline.cli.common import Curator, Out, counted, curator_name, harmless, say, typed

if TYPE_CHECKING:
    from amis_pipeline.workspace.doubts import Doubt


def question(doubt: "Doubt", out: Path) -> str:
    # A name that begins with a dash must not be read as an option.
    file = f"./{doubt.file}" if doubt.file.startswith("-") else doubt.file
    command = typed("amis", "reattach", out, file)
    return (
        f"{doubt.file} may be the document that was {doubt.former}: it has {doubt.reason}. For now it is a new one.\n"
        f"  If it is the same: {command} --to {doubt.former_id}\n"
        f"  If it is not:      {command} --apart"
    )


def _list_questions(out: Path) -> None:
    from amis_pipeline.workspace.database import Workspace
    from amis_pipeline.workspace.doubts import open_doubts

    with Workspace(out) as workspace:
        questions = [question(doubt, out) for doubt in open_doubts(workspace)]
        gone = workspace.run("SELECT uid, name, decided FROM documents WHERE NOT present ORDER BY name, id").fetchall()
    print(harmless("\n".join(questions)) or "No file is in doubt.")
    if gone:
        print("\nDocuments with no file:")
    for uid, name, decided in gone:
        print(harmless(f"  {uid}  {name}, {counted(decided, 'decision')}"))


def _give_review(out: Path, curator: str, file: str, former: str) -> None:
    from amis_pipeline.batch import reattach as work
    from amis_pipeline.batch.run import Watcher

    action = work.reattach(out, curator, file, former, Watcher(message=say))
    print(harmless(f"{file} has the IRIs and the review of {former}."))
    if action.count or action.skipped:
        print(f"Of the decisions made meanwhile, {action.count} were kept; {action.skipped} gave way to earlier ones.")


def reattach(
    out: Out,
    file: Annotated[
        str, typer.Argument(help="Its path under the corpus. With none, the files in doubt are listed.")
    ] = "",
    to: Annotated[str, typer.Option(metavar="FORMER", help="The document's former path, or its id.")] = "",
    apart: Annotated[bool, typer.Option("--apart", help="The file is a document of its own: stop asking.")] = False,
    curator: Curator = "",
) -> None:
    """Give a file the IRIs and the review of the document that it used to be."""
    from amis_pipeline.batch import reattach as work
    from amis_pipeline.batch.run import Watcher
    from amis_pipeline.core.errors import UsageError
    from amis_pipeline.system.files import printable_name

    file, to = (printable_name(name).removeprefix("./") for name in (file, to))
    if not (file or to or apart):
        _list_questions(out)
    elif not file or bool(to) == apart:
        raise UsageError("name a file, and either --to FORMER or --apart")
    elif apart:
        was_in_doubt = work.keep_apart(out, file, Watcher(message=say))
        print(harmless(f"{file} stays a document of its own." if was_in_doubt else f"{file} was not in doubt."))
    else:
        _give_review(out, curator_name(curator), file, to)
