"""The options that say who publishes the records."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from amis_pipeline.exports.repository import Repository

Address = Annotated[str | None, typer.Option(metavar="URL", help="The public address of `amis serve`.")]
Provider = Annotated[str | None, typer.Option(metavar="NAME", help="EDM: who delivers the records to Europeana.")]
DataProvider = Annotated[str | None, typer.Option(metavar="NAME", help="EDM: whose they are, if not the provider's.")]
Rights = Annotated[
    str | None, typer.Option(metavar="URL", help="EDM: for a file with no licence that Europeana takes.")
]


def repository_of(out: Path, config: Path | None, **options: str | None) -> "Repository":
    from amis_pipeline.batch.last_run import last_run
    from amis_pipeline.exports.repository import load_repository
    from amis_pipeline.workspace.database import Workspace

    with Workspace(out) as workspace:
        last = last_run(workspace)
        root = workspace.one("SELECT root FROM documents WHERE present ORDER BY id LIMIT 1")
    return load_repository(config, last.corpus if last else Path(os.fsdecode(root or ".")), **options)
