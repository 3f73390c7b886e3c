"""The checks that every request passes, and the headers that every answer carries."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from amis_pipeline.core import limits
from amis_pipeline.server.access import Access

_READ_BY_POST = ("/sparql", "/oai")
_UPLOADS = ("/api/v1/jobs", "/api/v1/sheet")
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


class Guard:
    def __init__(self, app: ASGIApp, access: Access, public: ASGIApp | None) -> None:
        self.app, self.access, self.public = app, access, public

    def _refusal(self, scope: Scope, headers: Headers) -> JSONResponse | None:
        if not self.access.is_own_origin(headers):
            return JSONResponse({"detail": "requests from other sites are refused"}, 403)
        if (token := self.access.identify(headers)) is None:
            refusal = JSONResponse({"detail": "a token is needed"}, 401)
            # A header each: Chromium asks for no password if they share one.
            for challenge in ('Basic realm="amis: give your token as the password"', "Bearer"):
                refusal.headers.append("WWW-Authenticate", challenge)
            return refusal
        if not token.may_curate and scope["method"] not in ("GET", "HEAD") and scope["path"] not in _READ_BY_POST:
            return JSONResponse({"detail": "this token may only read"}, 403)
        scope.setdefault("state", {})["token"] = token
        return None

    def _answerer(self, scope: Scope, headers: Headers) -> ASGIApp:
        if not self.access.knows_host(headers):
            return JSONResponse({"detail": "unknown Host; see --allow-host"}, 403)
        if (refusal := self._refusal(scope, headers)) is None:
            return self.app
        scope.setdefault("state", {})["refusal"] = refusal  # the public application's answer to all that it lacks
        return self.public or refusal

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        headers, received = Headers(scope=scope), 0
        limit = limits.UPLOAD_BYTES if scope["path"] in _UPLOADS else limits.MEGABYTE

        async def bounded() -> Message:
            nonlocal received
            if int(headers.get("content-length", 0)) <= limit:
                message = await receive()
                received += len(message.get("body", b""))
                if received <= limit:
                    return message
            raise HTTPException(413, f"the request is over the limit of {limit // limits.MEGABYTE} MB")

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
                if scope["path"].startswith("/static/"):  # or a browser would mix the scripts of two releases
                    MutableHeaders(scope=message)["Cache-Control"] = "no-cache"
            await send(message)

        return await self._answerer(scope, headers)(scope, bounded, with_headers)
