"""The obvious pipeline: spaCy's whole small pipeline over every word, a process for each core."""

import sys
from functools import cache
from multiprocessing import Pool
from pathlib import Path
from typing import Any

from amis_pipeline.batch.find import find_inputs
from amis_pipeline.batch.inputs import Input
from amis_pipeline.batch.runners import cores
from amis_pipeline.readers import read_text
from benchmarks.measuring import ROOT

sys.path.append(str(ROOT / ".venv/pipelines"))


@cache
def _pipeline(tag: str) -> Any:
    """A language whose pipeline is not installed takes the French one, which has the same architecture."""
    import spacy

    names = sorted(spacy.util.get_installed_models())
    return spacy.load(
        next(name for prefix in (tag, "fr") for name in names if name.startswith(prefix) and "_sm" in name)
    )


def _tag(found: Input) -> int:
    from langdetect import detect

    text = read_text(found.load())
    paragraphs = (paragraph[:100_000] for paragraph in text.split("\n\n"))
    return sum(
        len(doc.ents) for doc in _pipeline(detect(text[len(text) // 2 :][:2000])).pipe(paragraphs, batch_size=64)
    )


if __name__ == "__main__":
    with Pool(cores()) as pool:
        print(sum(pool.imap_unordered(_tag, find_inputs(Path(sys.argv[1])).inputs)), "mentions")
