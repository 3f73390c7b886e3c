"""The key that says whether a document's work must be done again."""

import hashlib
import os
from dataclasses import replace
from functools import cache
from pathlib import Path

from amis_pipeline.core.concept import Concept
from amis_pipeline.core.resources import PACKAGE, resource
from amis_pipeline.core.settings import SUMMARISER_MODEL, Settings
from amis_pipeline.core.text import digest
from amis_pipeline.names.backends import installed_pipelines
from amis_pipeline.readers.ocr.language_packs import InstalledPacks
from amis_pipeline.readers.registry import added_readers
from amis_pipeline.stages.registry import stages_to_run

_DATA = ("models/names/model.onnx", "models/names/tokenizer.json", "models/names/given_names.txt", "models/places/places.tsv.gz",
         "models/title_page/model.onnx", "models/title_page/authors.txt.gz", "models/title_page/calibration.json",
         "models/words/words.tsv.gz", "ontology/terms.toml", "ontology/vocabulary.ttl", "ontology/forms.ttl",
         "ontology/shapes.ttl", "ontology/subjects.ttl", "models/forms/model.npz", "models/subjects/model.npz",
         "models/subjects/translations.tsv.gz")  # fmt: skip


@cache
def engine_fingerprint() -> str:
    """Of the code, lexicons and models themselves, so that nobody has to remember to raise a version."""
    checksum = hashlib.sha256()
    for path in [*sorted(PACKAGE.rglob("*.py")), *sorted(PACKAGE.glob("*/*.toml")), *map(resource, _DATA)]:
        with path.open("rb") as file:
            checksum.update(hashlib.file_digest(file, "sha256").digest())
    versions = [f"{stage.name} {stage.version}" for stage in stages_to_run()]
    versions += [f"{reader.name} {reader.version}" for reader in added_readers()]
    return digest(checksum.hexdigest(), *versions, *installed_pipelines())


def _folder_stamp(model: str) -> str:
    files = sorted(Path(model).rglob("*")) if model and Path(model).is_dir() else []
    return repr([(path.name, path.stat().st_size, path.stat().st_mtime_ns) for path in files])


def run_fingerprint(settings: Settings, thesaurus: tuple[Concept, ...]) -> str:
    """The thesaurus counts by its content, the spreadsheet by each document's row, and the time limit not at all."""
    decisive = replace(settings, thesaurus="", metadata="", timeout=1)
    stamps = map(_folder_stamp, (settings.ner, settings.summariser))
    served = os.environ.get(SUMMARISER_MODEL, "") if settings.summariser else ""
    # A user who installs the pack that a warning named expects the scan to be read again.
    return digest(engine_fingerprint(), repr(decisive), repr(thesaurus), served, *stamps, *InstalledPacks.find().names)
