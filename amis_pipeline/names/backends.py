"""The taggers that `--ner` can name. Their libraries are imported only when asked for."""

import re
from collections.abc import Sequence
from functools import cache
from importlib.metadata import entry_points
from importlib.util import find_spec
from pathlib import Path

from amis_pipeline.core.errors import UsageError
from amis_pipeline.names.mention import Mention, Tagger

SHIPPED = "amis-names"
SPACY_PIPELINE = re.compile(r"[a-z]{2,3}_(?:core|ent|dep)_[a-z]+_(?:sm|md|lg|trf)")
_LABELS = {"PER": "PER", "PERS": "PER", "PERSON": "PER", "LOC": "LOC", "GPE": "LOC", "LOCATION": "LOC", "FAC": "LOC",
           "ORG": "ORG", "ORGANIZATION": "ORG"}  # fmt: skip


@cache
def installed_pipelines() -> list[str]:
    return sorted({entry.name for entry in entry_points(group="spacy_models")})


def require_transformers(purpose: str) -> None:
    if not (find_spec("transformers") and find_spec("torch")):
        raise UsageError(
            f'{purpose} needs the transformers extra. In the folder of the project: pip install ".[transformers]"'
        )


class SpacyTagger:
    def __init__(self, name: str) -> None:
        import spacy

        self.name = name
        self._pipeline = spacy.load(name, exclude=["parser", "lemmatizer"])

    def tag(self, passages: Sequence[str]) -> list[list[Mention]]:
        return [
            [Mention(e.start_char, e.end_char, _LABELS[e.label_], 0.85) for e in doc.ents if e.label_ in _LABELS]
            for doc in self._pipeline.pipe(passage.replace("\n", " ") for passage in passages)
        ]


class TransformersTagger:
    def __init__(self, name: str) -> None:
        require_transformers(f"--ner {name}")
        import transformers

        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        self.name = name
        self._pipeline = transformers.pipeline("token-classification", model=name, aggregation_strategy="first")

    def tag(self, passages: Sequence[str]) -> list[list[Mention]]:
        def mentions(passage: str) -> list[Mention]:
            found = ((_LABELS.get(e["entity_group"].upper()), e) for e in self._pipeline(passage))
            return [Mention(e["start"], e["end"], label, round(float(e["score"]), 2)) for label, e in found if label]

        return [mentions(passage) for passage in passages]


def _is_spacy(name: str) -> bool:
    return name in installed_pipelines() or (Path(name) / "config.cfg").is_file()


def check_tagger(name: str) -> None:
    """Refuses what cannot work, without loading anything."""
    if name in ("", SHIPPED) or _is_spacy(name):
        return
    if SPACY_PIPELINE.fullmatch(name):
        raise UsageError(f"the spaCy pipeline {name} is not installed. Run: amis models install {name}")
    require_transformers(f"--ner {name}")


@cache
def load_tagger(name: str = "") -> Tagger:
    check_tagger(name)
    if name in ("", SHIPPED):
        from amis_pipeline.names.shipped import shipped_tagger

        return shipped_tagger()
    try:
        return SpacyTagger(name) if _is_spacy(name) else TransformersTagger(name)
    except (OSError, ValueError) as error:
        raise UsageError(f"--ner {name}: cannot load the model: {str(error).splitlines()[0]}") from error
