"""Asking a service that speaks the W3C Reconciliation API, such as Wikidata's, who a name might be."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import httpx

from amis_pipeline.core.errors import AmisError
from amis_pipeline.core.text import clean, squeeze

_BATCH, _CANDIDATES = 10, 3


@dataclass(frozen=True)
class Candidate:
    iri: str
    label: str
    confidence: float


def _candidate(result: dict[str, Any], manifest: dict[str, Any]) -> Candidate:
    identifier, space = str(result["id"]), str(manifest.get("identifierSpace", ""))
    if "://" not in identifier:
        view = manifest.get("view", {}).get("url", "")
        identifier = (
            space + identifier if space.endswith(("/", "#")) or not view else view.replace("{{id}}", identifier)
        )
    label = ", ".join(squeeze(clean(str(result[key]))) for key in ("name", "description") if result.get(key))
    # Scores have no common scale across services; only `match` has a meaning. Neither is enough for the graph.
    return Candidate(identifier, label[:300], 0.45 if result.get("match") is True else 0.25)


def candidates(service: str, names: Sequence[str], type_id: str = "") -> Iterator[tuple[str, list[Candidate]]]:
    try:
        with httpx.Client(timeout=60, follow_redirects=True, headers={"User-Agent": "amis-pipeline"}) as client:
            manifest = client.get(service).raise_for_status().json()
            for start in range(0, len(names), _BATCH):
                batch = {f"q{n}": name for n, name in enumerate(names[start : start + _BATCH])}
                typed = {"type": type_id} if type_id else {}
                queries = {key: {"query": name, "limit": _CANDIDATES, **typed} for key, name in batch.items()}
                answers = client.post(service, data={"queries": json.dumps(queries)}).raise_for_status().json()
                for key, name in batch.items():
                    yield name, [_candidate(result, manifest) for result in answers[key]["result"][:_CANDIDATES]]
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        raise AmisError(f"{service}: {str(error).splitlines()[0]}") from None
    except (ValueError, KeyError, TypeError, AttributeError):
        raise AmisError(f"{service} does not answer as the Reconciliation API (0.1 or 0.2) says") from None
