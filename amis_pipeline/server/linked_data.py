"""The store on the web: SPARQL, Graph Store reads, and each IRI in the form that the client asks for."""

import hashlib
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated
from urllib.parse import quote, urlsplit

import pyoxigraph as ox
from fastapi import APIRouter, HTTPException, Request, Response
from fastapi import Query as Parameter
from jinja2 import Environment, FileSystemLoader
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import ImmutableMultiDict

from amis_pipeline.core.errors import NotFoundError, UsageError
from amis_pipeline.core.negotiation import best_type
from amis_pipeline.graph.syntaxes import FORMATS, serialise
from amis_pipeline.graph.terms import short_form
from amis_pipeline.server.services import Served
from amis_pipeline.store.catalogue import LABEL
from amis_pipeline.store.sparql import Query

_SYNTAXES = {FORMATS[name].media_type: name for name in ("turtle", "jsonld", "rdfxml", "ntriples")} | {
    "application/json": "jsonld"
}
_TEMPLATES = Environment(loader=FileSystemLoader(Path(__file__).parent), autoescape=True)


def _page(iri: str, statements: Sequence[ox.Quad], base: str) -> bytes:
    labels = {
        q.subject: q.object.value for q in statements if q.predicate == LABEL and isinstance(q.object, ox.Literal)
    }

    def shown(term: ox.NamedNode | ox.Literal) -> tuple[str, str]:
        """Its text and its link."""
        if isinstance(term, ox.Literal):
            return term.value, ""
        link = f"/resource?iri={quote(term.value, safe='')}" if term.value.startswith(base) else term.value
        return labels.get(term, short_form(term.value.removeprefix(base))), link if link.startswith(
            ("/", "http")
        ) else ""

    node = ox.NamedNode(iri)
    rows = [[shown(term) for term in q.triple] for q in statements if q.predicate != LABEL or q.subject == node]
    return _TEMPLATES.get_template("resource.html").render(title=shown(node)[0], iri=iri, rows=rows).encode()


def _represent(request: Request, iri: str, statements: Sequence[ox.Quad], base: str) -> Response:
    if iri and not statements:
        raise NotFoundError(f"nothing is accepted about {iri}")
    media_type = best_type(request.headers.get("accept", ""), [*_SYNTAXES, *["text/html"] * bool(iri)])
    if media_type is None:
        raise HTTPException(406, f"ask for one of {', '.join(_SYNTAXES)}, text/html")
    body = _page(iri, statements, base) if media_type == "text/html" else serialise(statements, _SYNTAXES[media_type])
    tag = f'"{hashlib.sha256(media_type.encode() + body).hexdigest()[:32]}"'
    headers, known = (
        {"ETag": tag, "Vary": "Accept", "Cache-Control": "no-cache"},
        request.headers.get("if-none-match", ""),
    )
    return Response(None, 304, headers) if tag in known or known == "*" else Response(body, 200, headers, media_type)


def _checked(iri: str) -> str:
    try:
        return ox.NamedNode(iri).value
    except ValueError as error:
        raise UsageError(f"not an IRI: {error}") from None


def resource(request: Request, services: Served, iri: str) -> Response:
    return _represent(request, iri, services.catalogue.describe(_checked(iri)), services.base)


def resource_by_path(request: Request, services: Served, path: str) -> Response:
    return resource(request, services, services.base + quote(path, safe="/+"))


def graph_store(
    request: Request, services: Served, graph: str = "", default: Annotated[str | None, Parameter()] = None
) -> Response:
    if not graph and default is None:
        raise UsageError("ask for ?graph=IRI or ?default")
    return _represent(request, graph, services.catalogue.graph(graph and _checked(graph)), services.base)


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
    graphs = (tuple(given.getlist(name)) for name in ("default-graph-uri", "named-graph-uri"))
    body, media_type = await run_in_threadpool(
        services.sparql.answer, Query(given["query"], request.headers.get("accept", ""), *graphs)
    )
    return Response(body, media_type=media_type, headers={"Vary": "Accept"})


def make_router(base: str) -> APIRouter:
    router = APIRouter()
    router.add_api_route("/sparql", sparql, methods=["GET", "POST"])
    routes = {"/store": graph_store, "/resource": resource, "/id/{path:path}": resource_by_path}
    if base.startswith("http") and base.endswith("/"):
        routes[f"{urlsplit(base).path}{{path:path}}"] = resource_by_path  # so that the IRIs themselves resolve
    for path, endpoint in routes.items():
        router.add_api_route(path, endpoint, methods=["GET", "HEAD"])  # type: ignore[arg-type]
    return router
