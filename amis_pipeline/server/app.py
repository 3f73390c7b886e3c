"""The application: its routes, its guard, and how errors become answers."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, JSONResponse
from fastapi.staticfiles import StaticFiles

from amis_pipeline.core.errors import AmisError, ConflictError, NotFoundError, UsageError
from amis_pipeline.core.isolation import OutOfTimeError
from amis_pipeline.core.text import clean
from amis_pipeline.server import linked_data, oai
from amis_pipeline.server.access import Access
from amis_pipeline.server.api import corpus, deciding, documents, uploads
from amis_pipeline.server.api.models import Problem
from amis_pipeline.server.guard import Guard
from amis_pipeline.server.services import Services

_STATIC = Path(__file__).with_name("static")
_STATUSES = {UsageError: 400, NotFoundError: 404, ConflictError: 409, OutOfTimeError: 503}


def _explain(_: Request, error: Exception) -> JSONResponse:
    if isinstance(error, RequestValidationError):
        faults = (f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors())
        return JSONResponse({"detail": clean("; ".join(faults))}, 422)
    return JSONResponse({"detail": clean(str(error))}, _STATUSES.get(type(error), 500))  # type: ignore[arg-type]


def make_app(services: Services, access: Access) -> FastAPI:
    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        yield
        services.close()

    # FastAPI's own documentation pages load from a CDN, so they are off.
    app = FastAPI(
        title="AMIS pipeline",
        version="1",
        openapi_url="/api/v1/openapi.json",
        docs_url=None,
        redoc_url=None,
        lifespan=lifespan,
    )
    app.state.services = services
    app.add_middleware(Guard, access=access)
    for kind in (AmisError, RequestValidationError):
        app.add_exception_handler(kind, _explain)
    for module in (corpus, documents, deciding, uploads):
        app.include_router(
            module.router,
            prefix="/api/v1",
            responses={code: {"model": Problem} for code in (400, 401, 403, 404, 409, 413, 422)},
        )
    app.mount("/static", StaticFiles(directory=_STATIC))
    app.get("/", include_in_schema=False)(lambda: FileResponse(_STATIC / "index.html"))
    app.include_router(oai.router, include_in_schema=False)
    app.include_router(linked_data.make_router(services.base), include_in_schema=False)
    return app
