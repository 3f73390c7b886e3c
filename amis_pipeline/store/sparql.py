"""Answering strangers' SPARQL: read-only, with no SERVICE, in a process that is killed at the time limit."""

import re
import secrets
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import pyoxigraph as ox

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.limits import MEGABYTE
from amis_pipeline.store.embedded import EmbeddedStore
from amis_pipeline.store.negotiation import best_type
from amis_pipeline.system.isolation import WorkerPool, limit_memory

SECONDS_A_QUERY = 10
_LARGEST_ANSWER = 100 * MEGABYTE
_TABLES = {
    "application/sparql-results+json": ox.QueryResultsFormat.JSON,
    "application/json": ox.QueryResultsFormat.JSON,
    "application/sparql-results+xml": ox.QueryResultsFormat.XML,
    "text/csv": ox.QueryResultsFormat.CSV,
    "text/tab-separated-values": ox.QueryResultsFormat.TSV,
}
_GRAPHS = {
    f.media_type: f for f in (ox.RdfFormat.TURTLE, ox.RdfFormat.JSON_LD, ox.RdfFormat.RDF_XML, ox.RdfFormat.N_TRIPLES)
}


@dataclass(frozen=True)
class Query:
    text: str
    accept: str = ""
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()
    is_public: bool = False


def _without_service(text: str) -> None:
    """Asks Oxigraph's own parser. With the word respelt, a query still parses unless the word was the keyword."""
    unescaped = re.sub(
        r"\\u(00[46][1-9a-fA-F]|00[57][0-9aA])|\\U0000(00[4-7][0-9a-fA-F])", lambda m: chr(int(m[1] or m[2], 16)), text
    )
    if "service" in unescaped.lower():
        other = "".join(secrets.choice("bcdfghjk") for _ in "service")
        try:
            ox.Store().query(re.sub("(?i)service", other, unescaped))
        except SyntaxError:
            raise UsageError("SERVICE is not allowed here, or the query is not valid SPARQL") from None


@lru_cache(maxsize=1)
def _opened(snapshot: Path) -> ox.Store:
    return ox.Store.read_only(str(snapshot))


def _answer(snapshot: Path, query: Query) -> tuple[bytes, str]:
    limit_memory()
    _without_service(query.text)
    try:
        dataset = {"default_graph": query.default_graphs, "named_graphs": query.named_graphs}
        chosen = {name: [ox.NamedNode(iri) for iri in iris] for name, iris in dataset.items() if any(dataset.values())}
        results = _opened(snapshot).query(query.text, **chosen)  # type: ignore[arg-type]
        formats = _GRAPHS if isinstance(results, ox.QueryTriples) else _TABLES
        media_type = best_type(query.accept, list(formats)) or next(iter(formats))
        body = results.serialize(format=formats[media_type]) or b""  # type: ignore[arg-type]
    except (SyntaxError, ValueError, RuntimeError) as error:
        raise UsageError(f"not a SPARQL query that this read-only endpoint can run: {error}") from None
    # The server holds an answer until its client has read it.
    if query.is_public and len(body) > _LARGEST_ANSWER:
        raise UsageError(f"the answer is over the limit of {_LARGEST_ANSWER // MEGABYTE} MB; ask for less, with LIMIT")
    return body, media_type


class Endpoint:
    def __init__(self, store: EmbeddedStore, seconds: float = SECONDS_A_QUERY) -> None:
        self._store, self._seconds = store, seconds
        self._workers = WorkerPool()

    def answer(self, query: Query) -> tuple[bytes, str]:
        """The results and their media type."""
        with self._store.snapshot() as snapshot, self._workers.worker() as worker:
            return worker.call(_answer, snapshot.absolute(), query, seconds=self._seconds)

    def close(self) -> None:
        self._workers.stop()
