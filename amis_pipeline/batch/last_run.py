"""What an output folder was made from, so that the review pages can read the same corpus again."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

from amis_pipeline.core.settings import Settings
from amis_pipeline.workspace.database import WORKSPACE_NAME, Workspace

_KEY = "last_run"


@dataclass(frozen=True)
class LastRun:
    corpus: Path
    settings: Settings


def remember_run(workspace: Workspace, corpus: Path, settings: Settings) -> None:
    metadata = str(Path(settings.metadata).resolve()) if settings.metadata else ""
    workspace.remember_settings(settings)
    workspace.remember(_KEY, {"corpus": str(corpus.resolve()), "metadata": metadata})


def last_run(workspace: Workspace) -> LastRun | None:
    """None for a folder that an earlier release made, which did not note its spreadsheet."""
    if not (stored := workspace.recall(_KEY)):
        return None
    return LastRun(Path(stored["corpus"]), replace(workspace.settings, metadata=stored["metadata"]))


def _was_made_from(out: Path, corpus: Path) -> bool:
    if not (out / WORKSPACE_NAME).is_file():
        return False
    with Workspace(out) as workspace:
        if last := last_run(workspace):
            return last.corpus == corpus
        return bool(workspace.one("SELECT 1 FROM documents WHERE root = ?", os.fsencode(corpus)))


def output_folder_for(corpus: Path, usual: Path) -> Path:
    """The usual one, unless it is another corpus's or would lie among the texts; then one beside the corpus."""
    corpus = corpus.resolve()
    beside = corpus.with_name(f"{corpus.name}-{usual.name}")
    for out in (usual, beside):
        if _was_made_from(out, corpus):
            return out
    return beside if usual.exists() or usual.resolve().is_relative_to(corpus) else usual
