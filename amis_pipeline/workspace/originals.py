"""Where the file of a document lies. `root` is the corpus that it was extracted from, as the workspace keeps it."""

import os
from pathlib import Path

from amis_pipeline.system.files import path_under


def corpus_folder(root: bytes) -> Path:
    corpus = Path(os.fsdecode(root))
    return corpus.parent if corpus.is_file() else corpus


def original_path(root: bytes, name: str) -> Path:
    corpus = Path(os.fsdecode(root))
    is_the_file = corpus.is_file() and "/" not in name  # and not an archive that holds it
    return corpus if is_the_file else path_under(corpus_folder(root), name)
