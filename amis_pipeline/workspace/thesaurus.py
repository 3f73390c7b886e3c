"""The thesaurus of the last extraction, for curators who type a subject."""

import json
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from amis_pipeline.core.concept import Concept
from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import match_key, words
from amis_pipeline.workspace.database import Workspace


@lru_cache(maxsize=1)
def _by_spelling(path: Path, modified: int) -> dict[str, list[Concept]]:
    from amis_pipeline.graph.skos import read_thesaurus

    concepts: dict[str, list[Concept]] = {}
    for concept in read_thesaurus(path):
        for key in {match_key(label) for _, label in concept.spellings()}:
            concepts.setdefault(key, []).append(concept)
    return concepts


def _concepts(workspace: Workspace) -> dict[str, list[Concept]]:
    """By the match key of each label. There are none if the file has gone: a subject can be typed without it."""
    if not (path := workspace.settings.thesaurus):
        return {}
    try:
        return _by_spelling(Path(path), Path(path).stat().st_mtime_ns)
    except (OSError, UsageError):
        return {}


def subjects_like(workspace: Workspace, typed: str, language_tag: str, limit: int) -> list[str]:
    """The preferred labels of the concepts that have these words in any label, the closest first."""
    wanted, concepts = words(typed), _concepts(workspace)
    keys = [key for key in concepts if all(word in key for word in wanted)]
    labels: dict[str, None] = {}
    for key in sorted(keys, key=len)[:limit]:
        labels |= dict.fromkeys(concept.label(language_tag) for concept in concepts[key])
    return list(labels)[:limit]


def with_its_concept(workspace: Workspace, fact: Fact) -> Fact:
    """A typed subject that is the label of one concept is that concept."""
    if fact.field != "subject" or "iri" in fact.details:
        return fact
    match _concepts(workspace).get(match_key(fact.value)):
        case [concept]:
            labels = json.dumps(dict(concept.labels), ensure_ascii=False)
            return replace(fact, details={**fact.details, "labels": labels, "iri": concept.iri})
    return fact
