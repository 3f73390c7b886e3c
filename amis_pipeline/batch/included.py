"""Giving each TEI file the files that it includes, which are then no documents of their own."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from amis_pipeline.batch.inputs import Corpus, Input
from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.opening.disk import real_path
from amis_pipeline.readers.opening.inclusion import Assembly, Files, Neighbours, may_include


def _with_included(found: Input, path: Path, corpus: Corpus) -> tuple[Input, set[Path]]:
    """The document, and its parts. The members of a teiCorpus are whole texts, and stay documents too."""
    neighbours = Neighbours(path.parent, corpus.root)
    assembly, is_corpus = Assembly(Files(neighbours.read)), False
    with suppress(InputError):  # the reader will say why
        if may_include(data := found.load().data):
            is_corpus = assembly.parse(data, path.name).tag.startswith("teiCorpus")
    included = {name: neighbours.path(name) for name in assembly.files.found}
    parts = {included[name] for name in assembly.parts if name in included} - {real_path(path)}
    if is_corpus:
        parts = {part for part in parts if corpus.format(part) != "tei"}
    return replace(found, included=tuple(included.items()), not_included=tuple(assembly.files.refused.items())), parts


def gather_included(corpus: Corpus) -> None:
    parts_of: dict[Path, set[Path]] = {}
    owners: dict[Path, str] = {}
    for index, found in enumerate(corpus.inputs):
        if found.path and corpus.format(found.path) == "tei":
            corpus.inputs[index], parts = _with_included(found, found.path, corpus)
            parts_of[own := real_path(found.path)] = parts
            # Of files that include each other, the first is the document.
            owners |= {part: found.name for part in parts if own not in parts_of.get(part, ()) and part not in owners}
    corpus.skip_parts(owners)
