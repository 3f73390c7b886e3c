"""A triple store on the web, written to by the Graph Store Protocol or by SPARQL Update."""

import os
from collections.abc import Generator
from typing import Any, Self

import httpx

from amis_pipeline.core.errors import AmisError, UsageError
from amis_pipeline.system.web import PatientClient, Say, status_of, web_url


def has_credentials() -> bool:
    return bool(os.environ.get("AMIS_STORE_USER") or os.environ.get("AMIS_STORE_TOKEN"))


class _Challenged(httpx.Auth):
    """Basic or digest, whichever the server asks for. The password is sent only once it has."""

    def __init__(self, user: str, password: str) -> None:
        self._digest, self._basic, self._wants_basic = (
            httpx.DigestAuth(user, password),
            httpx.BasicAuth(user, password),
            False,
        )

    def auth_flow(self, request: httpx.Request) -> Generator[httpx.Request, httpx.Response, None]:
        if not self._wants_basic:
            digest = self._digest.auth_flow(request)
            response = yield next(digest)
            try:
                yield digest.send(response)
                return
            except StopIteration:
                self._wants_basic = response.status_code == 401
        if self._wants_basic:
            yield from self._basic.auth_flow(request)


class RemoteStore:
    def __init__(self, url: str, by_update: bool, say: Say, seconds: float | None = None) -> None:
        parsed = web_url(url, "--to")
        if parsed.userinfo:
            raise UsageError("keep credentials out of --to: set AMIS_STORE_USER and AMIS_STORE_PASSWORD")
        user, token = os.environ.get("AMIS_STORE_USER"), os.environ.get("AMIS_STORE_TOKEN", "").strip()
        if not (token.isascii() and token.isprintable()):
            raise UsageError("AMIS_STORE_TOKEN holds characters that a token cannot have")
        self.url, self._by_update = str(parsed), by_update
        self._client = PatientClient(
            self.url,
            say,
            seconds,
            auth=_Challenged(user, os.environ.get("AMIS_STORE_PASSWORD", "")) if user and not token else None,
            headers={"Authorization": f"Bearer {token}"} if token else {},
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._client.close()

    def _request(self, method: str, url: httpx.URL, tolerated: int = 0, **body: Any) -> None:
        """Every request replaces or removes a whole graph, so sending it twice does no harm."""
        response = self._client.request(method, url, **body)
        if response.is_success or response.status_code == tolerated:
            return
        if response.status_code in (httpx.codes.UNAUTHORIZED, httpx.codes.FORBIDDEN):
            advice = "Check AMIS_STORE_USER and AMIS_STORE_PASSWORD, or AMIS_STORE_TOKEN"
        elif response.next_request:
            # It may lead to a login page, which would answer 200 to anything.
            advice = f"It redirects to {response.next_request.url.copy_remove_param('graph')}; if that is the store, give it as --to"
        else:
            advice = "Check the URL and --protocol"
        raise AmisError(f"{self.url}: {status_of(response)}. {advice}.")

    def replace(self, graph: str, triples: bytes) -> None:
        """`triples` is N-Triples, which is also Turtle and SPARQL. With none, the graph is withdrawn."""
        url = httpx.URL(self.url)
        if self._by_update:
            insertion = f" ; INSERT DATA {{ GRAPH <{graph}> {{\n{triples.decode()}}} }}" if triples else ""
            self._request("POST", url, data={"update": f"DROP SILENT GRAPH <{graph}>{insertion}"})
        elif triples:
            self._request(
                "PUT", url.copy_merge_params({"graph": graph}), content=triples, headers={"Content-Type": "text/turtle"}
            )
        else:
            self._request("DELETE", url.copy_merge_params({"graph": graph}), tolerated=404)
