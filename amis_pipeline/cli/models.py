import sys
from typing import Annotated

import typer

app = typer.Typer(rich_markup_mode=None)


@app.callback(invoke_without_command=True)
def models(context: typer.Context) -> None:
    """List the models and stages that are there, or install a spaCy pipeline."""
    if context.invoked_subcommand is None:
        list_models()


@app.command("list")
def list_models() -> None:
    """List the models and stages that are there."""
    from importlib.util import find_spec
    from shutil import which

    from amis_pipeline.names.backends import SHIPPED, installed_pipelines
    from amis_pipeline.readers.ocr.language_packs import InstalledPacks
    from amis_pipeline.stages.registry import stages_to_run

    print(f"Name model       {SHIPPED} (shipped, the default)")
    print(f"spaCy pipelines  {', '.join(installed_pipelines()) or 'none; try: amis models install fr_core_news_sm'}")
    print(f"transformers     {'installed' if find_spec('transformers') and find_spec('torch') else 'not installed'}")
    print(f"Tesseract        {which('tesseract') or 'not installed'}")
    print(f"  its packs      {', '.join(InstalledPacks.find().names) or 'none'}")
    print(f"Stages           {', '.join(stage.name for stage in stages_to_run())}")


@app.command()
def install(name: Annotated[str, typer.Argument(help="Such as fr_core_news_sm or es_core_news_md.")]) -> None:
    """Download and install one of spaCy's official pipelines."""
    import subprocess

    from amis_pipeline.core.errors import AmisError, UsageError
    from amis_pipeline.names.backends import SPACY_PIPELINE, installed_pipelines

    if not SPACY_PIPELINE.fullmatch(name):
        raise UsageError(f"{name} is not the name of a spaCy pipeline; see https://spacy.io/models")
    if name not in installed_pipelines():
        print(f"Downloading {name}. It has its own licence: https://spacy.io/models/{name.split('_')[0]}")
        done = subprocess.run(
            [sys.executable, "-P", "-m", "spacy", "download", name],
            capture_output=True,
            text=True,
            errors="replace",
            check=False,
        )
        if done.returncode:
            raise AmisError(f"{name} could not be installed: {(done.stderr or done.stdout).strip().splitlines()[-1]}")
    print(f"{name} is installed.")
