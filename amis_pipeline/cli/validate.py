from pathlib import Path
from typing import Annotated

import typer

from amis_pipeline.cli.common import counted, harmless

_SUFFIXES = (".ttl", ".trig", ".nt", ".nq", ".jsonld", ".rdf", ".owl")


def validate(
    paths: Annotated[list[Path], typer.Argument(metavar="FILE...", help="RDF files, or folders of them.")],
) -> None:
    """Check RDF against CAO_CRM, and explain each fault."""
    from amis_pipeline.core.errors import InputError, UsageError
    from amis_pipeline.graph.syntaxes import read_graph
    from amis_pipeline.graph.validation import violations, warnings

    files: list[Path] = []
    for path in paths:
        files += (
            found := sorted(p for p in path.rglob("*") if p.suffix.lower() in _SUFFIXES) if path.is_dir() else [path]
        )
        if not found or not path.exists():
            raise UsageError(f"{path}: there is no RDF file here")
    sound = 0
    for file in files:
        try:
            graph = read_graph(file)
            faults = [f"{file}: {fault}" for fault in violations(graph)]
            for warning in warnings(graph):
                print(harmless(f"{file}: warning: {warning}"))
        except InputError as error:
            faults = [str(error)]
        print(*(f"{harmless(fault)}\n" for fault in faults), sep="", end="")
        sound += not faults
    print(f"{sound:,} of {counted(len(files), 'file')} conform{'s' * (len(files) == 1)} to CAO_CRM.")
    raise typer.Exit(0 if sound == len(files) else 1)
