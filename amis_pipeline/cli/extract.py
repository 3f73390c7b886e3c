from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from amis_pipeline.cli.common import DEFAULT_OUT, Config, Ner, Skip, counted, say, typed
from amis_pipeline.cli.reattach import question

if TYPE_CHECKING:
    from amis_pipeline.batch.output import Report

_MOST_LISTED = 20


def _say_what_is_unsure(report: "Report", out: Path) -> None:
    asked_about = {doubt.former for doubt in report.in_doubt}
    lines = [question(doubt, out) for doubt in report.in_doubt]
    for name, decided in report.gone.items():
        if name not in asked_about:
            command = typed("amis", "reattach", out, "FILE", "--to", name)
            lines.append(
                f"{name} is gone; its review ({counted(decided, 'decision')}) is kept. If it is now FILE: {command}"
            )
    for line in lines[:_MOST_LISTED]:
        say(line)
    if len(lines) > _MOST_LISTED:
        say(f"For the other {len(lines) - _MOST_LISTED:,}: {typed('amis', 'reattach', out)}")


def _closing_table(report: "Report", out: Path) -> None:
    for problem in report.unplaced[:_MOST_LISTED]:
        say(f"metadata: {problem}")
    counts = report.counts
    warned = sum(bool(entry["warnings"]) for entry in report.entries.values())
    rows = [("done", counts["done"]), ("  of which unchanged", report.unchanged), ("  of which with warnings", warned)]
    rows += [("skipped", counts["skipped"]), ("failed", counts["failed"]), ("renamed or removed", len(report.removed))]
    for label, count in rows:
        if count or label in ("done", "skipped", "failed"):
            print(f"{label:26}{count:>7,}")
    print(f"\n{counted(counts['done'], 'graph')} in {out / 'graphs'}; details in {out / 'report.json'}.")
    if counts["done"]:
        print(f"Next: {typed('amis', 'review', out)}")


def extract(
    corpus: Annotated[Path, typer.Argument(help="A folder, read with its subfolders, a ZIP archive, or one file.")],
    out: Annotated[Path, typer.Option(help="Where to write. A rerun does only what has changed.")] = DEFAULT_OUT,
    base: Annotated[str | None, typer.Option(help="The prefix of every IRI.")] = None,
    metadata: Annotated[
        str | None,
        typer.Option(
            metavar="FILE",
            help="A CSV or XLSX file with a row for each text, or a file of catalogue records "
            "(MARC, MODS, Dublin Core, LIDO, BibTeX, RIS, CSL-JSON).",
        ),
    ] = None,
    thesaurus: Annotated[str | None, typer.Option(metavar="FILE", help="A SKOS file to suggest subjects from.")] = None,
    skip: Skip = None,
    ner: Ner = None,
    summariser: Annotated[
        str | None,
        typer.Option(
            metavar="MODEL|URL",
            help="To write summaries: a transformers model, or an OpenAI-compatible server that the texts are sent to.",
        ),
    ] = None,
    thorough: Annotated[bool | None, typer.Option("--thorough", help="Look for names in every word. Slow.")] = None,
    ocr_pages: Annotated[int | None, typer.Option(help="How many pages of a scan to read.")] = None,
    timeout: Annotated[int | None, typer.Option(help="Seconds allowed for one file.")] = None,
    jobs: Annotated[
        int, typer.Option(min=0, help="Worker processes; 0 is one a core, or one for a few short texts.")
    ] = 0,
    scheduler: Annotated[str, typer.Option(metavar="ADDRESS", help="Run on a Dask cluster: tcp://host:8786.")] = "",
    config: Config = None,
) -> None:
    """Read a corpus and suggest a graph for each text."""
    from amis_pipeline.batch.run import extract_corpus
    from amis_pipeline.cli.progress import progress_bar
    from amis_pipeline.core.settings import load_settings

    settings = load_settings(
        config, corpus, base=base, metadata=metadata, thesaurus=thesaurus, skip=tuple(skip) if skip else None, ner=ner,
        summariser=summariser, thorough=thorough, ocr_pages=ocr_pages, timeout=timeout,
    )  # fmt: skip
    with progress_bar() as watcher:
        report = extract_corpus(corpus, out, settings, scheduler or jobs, watcher)
    _say_what_is_unsure(report, out)
    _closing_table(report, out)
    raise typer.Exit(1 if report.counts["failed"] else 0)
