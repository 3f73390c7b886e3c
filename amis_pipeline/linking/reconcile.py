"""Asking a service that speaks the W3C Reconciliation API, such as Wikidata's, who a name might be."""

import json
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any

import httpx

from amis_pipeline.core.errors import AmisError
from amis_pipeline.core.text import clean, squeeze
from amis_pipeline.system.web import PatientClient, Say, shown_address, status_of, web_url

_BATCH = 10
_CANDIDATES = 3
_MOST_REDIRECTS = 10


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


def _ask(client: PatientClient, url: httpx.URL, form: dict[str, str] | None = None) -> Any:
    """The JSON of the answer. httpx would follow a redirected POST as a GET, without the form."""
    method = "POST" if form else "GET"
    for _ in range(_MOST_REDIRECTS):
        response = client.request(method, url, data=form)
        if response.next_request is None:
            if not response.is_success:
                raise AmisError(f"{shown_address(url)}: {status_of(response)}")
            return response.json()
        url = response.next_request.url
        if response.status_code == httpx.codes.SEE_OTHER and url.query:  # the answer is waiting there
            method, form = "GET", None
    raise AmisError(f"{shown_address(url)} redirects in a circle")


def candidates(
    service: str, names: Sequence[str], type_id: str, say: Say, seconds: float | None = None
) -> Iterator[tuple[str, list[Candidate]]]:
    url, typed = web_url(service, "--service"), {"type": type_id} if type_id else {}
    if not names:
        return
    try:
        with closing(
            PatientClient(shown_address(url), say, seconds, headers={"User-Agent": "amis-pipeline"})
        ) as client:
            manifest = _ask(client, url)
            for start in range(0, len(names), _BATCH):
                batch = {f"q{n}": name for n, name in enumerate(names[start : start + _BATCH])}
                queries = {key: {"query": name, "limit": _CANDIDATES, **typed} for key, name in batch.items()}
                answers = _ask(client, url, {"queries": json.dumps(queries)})
                for key, name in batch.items():
                    yield name, [_candidate(result, manifest) for result in answers[key]["result"][:_CANDIDATES]]
    except (ValueError, KeyError, TypeError, AttributeError, httpx.InvalidURL):
        raise AmisError(f"{shown_address(url)} does not answer as the Reconciliation API (0.1 or 0.2) says") from None
