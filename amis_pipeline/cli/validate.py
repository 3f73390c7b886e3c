from pathlib import Path
from typing import Annotated

import typer

from amis_pipeline.cli.common import counted, harmless
from amis_pipeline.core.errors import InputError, UsageError

_SUFFIXES = (".ttl", ".trig", ".nt", ".nq", ".jsonld", ".rdf", ".owl")


def _rdf_files(path: Path) -> list[Path]:
    if path.is_dir():
        return sorted(file for file in path.rglob("*") if file.suffix.lower() in _SUFFIXES)
    return [path] if path.exists() else []


def _conforms(file: Path) -> bool:
    """It prints each warning and each fault."""
    from amis_pipeline.graph.syntaxes import read_graph
    from amis_pipeline.graph.validation import violations, warnings

    try:
        graph = read_graph(file)
        faults = [f"{file}: {fault}" for fault in violations(graph)]
        for warning in warnings(graph):
            print(harmless(f"{file}: warning: {warning}"))
    except InputError as error:
        faults = [str(error)]
    for fault in faults:
        print(harmless(fault))
    return not faults


def validate(
    paths: Annotated[list[Path], typer.Argument(metavar="FILE...", help="RDF files, or folders of them.")],
) -> None:
    """Check RDF against CAO_CRM, and explain each fault."""
    files: list[Path] = []
    for path in paths:
        if not (found := _rdf_files(path)):
            raise UsageError(f"{path}: there is no RDF file here")
        files += found
    sound = sum(map(_conforms, files))
    verb = "conforms" if len(files) == 1 else "conform"
    print(f"{sound:,} of {counted(len(files), 'file')} {verb} to CAO_CRM.")
    raise typer.Exit(0 if sound == len(files) else 1)
