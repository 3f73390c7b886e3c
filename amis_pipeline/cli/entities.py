import json
from pathlib import Path
from typing import Annotated

import typer

from amis_pipeline.cli.common import AsJson, Ner, harmless


def entities(file: Annotated[Path, typer.Argument()], ner: Ner = None, as_json: AsJson = False) -> None:
    """List every person, place and organisation named in a text."""
    from amis_pipeline.batch.plan import single_task
    from amis_pipeline.core.errors import InputError
    from amis_pipeline.core.settings import Settings
    from amis_pipeline.names.backends import load_tagger
    from amis_pipeline.names.mention import tag_text
    from amis_pipeline.readers import read_text

    try:
        text = read_text(single_task(file, Settings(ner=ner or "")).source_file)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    for mention in tag_text(load_tagger(ner or ""), text):
        row = {
            "start": mention.start,
            "end": mention.end,
            "label": mention.label,
            "text": text[mention.start : mention.end],
        }
        print(json.dumps(row) if as_json else "\t".join(harmless(" ".join(str(cell).split())) for cell in row.values()))
