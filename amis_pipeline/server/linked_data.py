"""The store on the web: SPARQL, Graph Store reads, and each IRI in the form that the client asks for."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated
from urllib.parse import quote, urlsplit

import pyoxigraph as ox
from fastapi import APIRouter, HTTPException, Request, Response
from fastapi import Query as Parameter
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import ImmutableMultiDict

from amis_pipeline.core.errors import NotFoundError, UsageError
from amis_pipeline.graph.syntaxes import FORMATS, serialise
from amis_pipeline.server import pages
from amis_pipeline.server.services import Served, Services
from amis_pipeline.store.negotiation import best_type
from amis_pipeline.store.sparql import Query

_SYNTAXES = {FORMATS[name].media_type: name for name in ("turtle", "jsonld", "rdfxml", "ntriples")} | {
    "application/json": "jsonld"
}
_HTML = "text/html"
_EVERYTHING = "CONSTRUCT WHERE { ?s ?p ?o }"


def _media_type(request: Request, has_page: bool) -> str:
    """`?format=` is for links, which cannot set Accept."""
    if name := request.query_params.get("format"):
        if name in _SYNTAXES.values():
            return FORMATS[name].media_type
        raise UsageError(f"format must be one of {', '.join(dict.fromkeys(_SYNTAXES.values()))}")
    offered = [*_SYNTAXES, _HTML] if has_page else list(_SYNTAXES)
    if media_type := best_type(request.headers.get("accept", ""), offered):
        return media_type
    raise HTTPException(406, f"ask for one of {', '.join(offered)}")


def _represent(request: Request, services: Services, iri: str, statements: Sequence[ox.Quad]) -> Response:
    if iri and not statements:
        if best_type(request.headers.get("accept", ""), [*_SYNTAXES, _HTML]) == _HTML:
            return pages.missing_page(request, services, iri)
        raise NotFoundError(f"nothing is accepted about {iri}")
    media_type = _media_type(request, has_page=bool(iri))
    if media_type == _HTML:
        body = pages.resource_page(request, services, iri, statements).encode()
    else:
        body = serialise(statements, _SYNTAXES[media_type])
    tag = f'"{hashlib.sha256(media_type.encode() + body).hexdigest()[:32]}"'
    headers = {"ETag": tag, "Vary": pages.VARY if media_type == _HTML else "Accept", "Cache-Control": "no-cache"}
    known = request.headers.get("if-none-match", "")
    return Response(None, 304, headers) if tag in known or known == "*" else Response(body, 200, headers, media_type)


def _checked(iri: str) -> str:
    try:
        return ox.NamedNode(iri).value
    except ValueError as error:
        raise UsageError(f"not an IRI: {error}") from None


def resource(request: Request, services: Served, iri: str) -> Response:
    return _represent(request, services, iri, services.catalogue.describe(_checked(iri)))


def resource_by_path(request: Request, services: Served, path: str) -> Response:
    return resource(request, services, services.base + quote(path, safe="/+"))


def _is_public(request: Request) -> bool:
    return not hasattr(request.state, "token")


async def _answer(request: Request, services: Services, query: Query) -> Response:
    query = replace(query, is_public=_is_public(request))
    body, media_type = await request.app.state.turns.run(lambda: services.sparql.answer(query))
    return Response(body, media_type=media_type, headers={"Vary": "Accept"})


async def graph_store(
    request: Request, services: Served, graph: str = "", default: Annotated[str | None, Parameter()] = None
) -> Response:
    if not graph and default is None:
        raise UsageError("ask for ?graph=IRI or ?default")
    if not graph and _is_public(request):
        # The whole store may be large, so a stranger gets it within a query's limits.
        return await _answer(request, services, Query(_EVERYTHING, _media_type(request, has_page=False)))
    statements = await run_in_threadpool(services.catalogue.graph, graph and _checked(graph))
    return await run_in_threadpool(_represent, request, services, graph, statements)


async def sparql(request: Request, services: Served) -> Response:
    parameters, content_type = list(request.query_params.multi_items()), request.headers.get("content-type", "")
    if content_type.startswith("application/sparql-query"):
        parameters.append(("query", (await request.body()).decode(errors="replace")))
    elif request.method == "POST":
        parameters += [(name, str(value)) for name, value in (await request.form()).multi_items()]
    given = ImmutableMultiDict(parameters)
    if "update" in given or "sparql-update" in content_type:
        raise HTTPException(403, "this endpoint is read-only")
    if len(given.getlist("query")) != 1:
        raise UsageError("give one query")
    default, named = (tuple(given.getlist(name)) for name in ("default-graph-uri", "named-graph-uri"))
    return await _answer(request, services, Query(given["query"], request.headers.get("accept", ""), default, named))


def make_router(base: str) -> APIRouter:
    router = APIRouter()
    router.add_api_route("/sparql", sparql, methods=["GET", "POST"])
    routes = {"/store": graph_store, "/resource": resource, "/id/{path:path}": resource_by_path}
    if base.startswith("http") and base.endswith("/"):
        routes[f"{urlsplit(base).path}{{path:path}}"] = resource_by_path  # so that the IRIs themselves resolve
    for path, endpoint in routes.items():
        router.add_api_route(path, endpoint, methods=["GET", "HEAD"])  # type: ignore[arg-type]
    return router
