"""The application: its routes, its guard, and how errors become answers."""

import mimetypes
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.middleware.cors import CORSMiddleware
from fastapi.responses import FileResponse, JSONResponse
from fastapi.staticfiles import StaticFiles

from amis_pipeline.core.errors import AmisError, ConflictError, NotFoundError, UsageError
from amis_pipeline.core.text import clean
from amis_pipeline.server import linked_data, oai, pages
from amis_pipeline.server.access import Access
from amis_pipeline.server.api import (
    corpus,
    deciding,
    documents,
    links,
    listings,
    notes,
    people,
    results,
    sources,
    uploads,
    values,
)
from amis_pipeline.server.api.models import Problem
from amis_pipeline.server.guard import Guard
from amis_pipeline.server.services import Services
from amis_pipeline.server.turns import Turns
from amis_pipeline.system.isolation import OutOfTimeError

_STATIC = Path(__file__).with_name("static")
_STATUSES = {UsageError: 400, NotFoundError: 404, ConflictError: 409, OutOfTimeError: 503}
_WEB_TYPES = {".js": "text/javascript", ".css": "text/css"}
_READING = ["GET", "HEAD"]
_WRITING = ["POST", "PUT", "PATCH", "DELETE"]
_SECONDS_TO_WAIT = 0.5  # lets a burst of quick queries through


def _explain(_: Request, error: Exception) -> JSONResponse:
    if isinstance(error, RequestValidationError):
        faults = (f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors())
        return JSONResponse({"detail": clean("; ".join(faults))}, 422)
    return JSONResponse({"detail": clean(str(error))}, _STATUSES.get(type(error), 500))  # type: ignore[arg-type]


def _assembled(services: Services, turns: Turns, api: list[APIRouter], others: APIRouter, **options: Any) -> FastAPI:
    """The given routes, then those that serve the accepted data."""
    # FastAPI's own documentation pages load from a CDN, so they are off.
    app = FastAPI(
        title="AMIS pipeline", version="1", openapi_url="/api/v1/openapi.json", docs_url=None, redoc_url=None, **options
    )
    app.state.services, app.state.turns = services, turns
    for kind in (AmisError, RequestValidationError):
        app.add_exception_handler(kind, _explain)
    problems: dict[int | str, Any] = {code: {"model": Problem} for code in (400, 401, 403, 404, 409, 413, 422)}
    for router in (*api, listings.router):
        app.include_router(router, prefix="/api/v1", responses=problems)
    others.add_api_route("/browse", pages.browse, methods=_READING)
    for router in (others, oai.router):
        app.include_router(router, include_in_schema=False)
    return app


def _sending(name: str) -> Callable[[], FileResponse]:
    return lambda: FileResponse(_STATIC / name, headers={"Cache-Control": "no-cache"})


async def _refuse(request: Request) -> Response:
    return request.state.refusal


def _public_app(services: Services, at_once: int) -> FastAPI:
    """What a client with no token is sent to. It has no route to anything private, so none can be left open."""
    router = APIRouter()
    router.add_api_route("/", pages.browse, methods=_READING)
    for sheet in ("catalogue.css", "theme.css"):
        router.add_api_route(f"/static/{sheet}", _sending(sheet), methods=_READING)
    for private in ("/review", "/api/{rest:path}", "/static/{rest:path}"):
        router.add_api_route(private, _refuse, methods=_READING)
    app = _assembled(services, Turns(at_once, _SECONDS_TO_WAIT), [], router)
    app.include_router(linked_data.make_router(services.base), include_in_schema=False)
    app.add_api_route("/{rest:path}", _refuse, methods=_WRITING, include_in_schema=False)
    app.add_middleware(
        CORSMiddleware,
        allow_origins=["*"],
        allow_methods=[*_READING, "POST"],
        allow_headers=["*"],
        expose_headers=["ETag", "Retry-After"],
    )
    return app


def make_app(services: Services, access: Access) -> FastAPI:
    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        yield
        services.close()

    # Windows may have .js registered as plain text, which browsers refuse to run.
    for extension, media_type in _WEB_TYPES.items():
        mimetypes.add_type(media_type, extension)
    router = APIRouter()
    for path in ("/", "/review"):
        router.add_api_route(path, _sending("index.html"))
    api = [
        module.router
        for module in (corpus, documents, sources, deciding, links, values, people, notes, uploads, results)
    ]
    app = _assembled(services, Turns(), api, router, lifespan=lifespan)
    app.mount("/static", StaticFiles(directory=_STATIC))
    app.include_router(linked_data.make_router(services.base), include_in_schema=False)
    public = _public_app(services, access.public_queries) if access.public else None
    app.add_middleware(Guard, access=access, public=public)
    return app
