"""The `amis` command. Each module is one command, and imports what it needs only when it runs."""

import io
import sqlite3
import sys
from typing import Annotated

import typer

from amis_pipeline.cli import (
    accept,
    date,
    decisions,
    entities,
    export,
    extract,
    models,
    publish,
    reattach,
    reconcile,
    serve,
    show,
    validate,
)
from amis_pipeline.cli.common import say
from amis_pipeline.core.errors import AmisError, UsageError
from amis_pipeline.core.resources import engine_version

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
for command in (extract.extract, show.show, serve.review, accept.accept, reattach.reattach, reconcile.reconcile, serve.serve,
                publish.publish, export.export, validate.validate, date.date, entities.entities):  # fmt: skip
    app.command()(command)
app.add_typer(decisions.app, name="decisions")
app.add_typer(models.app, name="models")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(engine_version())
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Suggest CAO_CRM metadata for digital texts, review it and publish it."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        app(prog_name="amis")
    except AmisError as error:
        say(f"amis: {error}")
        sys.exit(2 if isinstance(error, UsageError) else 1)
    except (OSError, sqlite3.OperationalError) as error:
        say(f"amis: {error}. What was done is kept: mend this and run the command again.")
        sys.exit(1)
