"""Reaching an OpenAI-compatible server: its address, its key, and what its refusals mean."""

import os
import re
import time
from typing import Any

import httpx

from amis_pipeline.core.errors import AmisError, UsageError
from amis_pipeline.core.settings import SUMMARISER_KEY
from amis_pipeline.system.web import PatientClient, status_of, web_url

_THIS_MACHINE = re.compile(r"localhost|127(?:\.\d+){3}|::1")
_TOKEN = re.compile(r"[!-~]*")
# The protocol has no code for it, and each server has its own message.
_OVER_THE_CONTEXT = re.compile(r"context[ _](?:length|size|window)|too (?:long|large|many tokens)", re.IGNORECASE)
_TOO_LARGE = 413
_REFUSED = (401, 403)
_TRIES_AT_A_BROKEN_REPLY = 3


class OverTheContextError(AmisError):
    """The question and its answer do not fit in the model's context."""


class RefusedRequestError(AmisError):
    """The server is there, and will not do what was asked."""


def _is_over_the_context(response: httpx.Response) -> bool:
    return response.status_code == _TOO_LARGE or (response.is_error and bool(_OVER_THE_CONTEXT.search(response.text)))


class Connection:
    def __init__(self, address: str, seconds: float) -> None:
        """`seconds` is the time allowed for all requests together."""
        url = web_url(address, "--summariser")
        self.url = url.copy_with(path=url.path.rstrip("/").removesuffix("/chat/completions") or "/v1")
        self.deadline = time.monotonic() + seconds
        self._key = os.environ.get(SUMMARISER_KEY, "").strip()
        if not _TOKEN.fullmatch(self._key):
            raise UsageError(f"{SUMMARISER_KEY} holds a space or a character that no key has")
        self._client = PatientClient(
            f"--summariser {self.url}",
            lambda line: None,
            deadline=self.deadline,
            is_final=_is_over_the_context,
            headers={"Authorization": f"Bearer {self._key}"} if self._key else {},
            # A proxy would take a book that is meant for this machine out of it.
            trust_env=not _THIS_MACHINE.fullmatch(url.host),
        )

    def close(self) -> None:
        self._client.close()

    def without_the_key(self, text: str) -> str:
        return text.replace(self._key, "…") if self._key else text

    def _check(self, response: httpx.Response) -> None:
        name = f"--summariser {self.url}"
        if _is_over_the_context(response):
            raise OverTheContextError(f"{name}: {status_of(response)}")
        if response.status_code in _REFUSED:
            problem = f"refuses the key in {SUMMARISER_KEY}" if self._key else f"wants a key; set {SUMMARISER_KEY}"
            raise UsageError(f"{name}: the server {problem} ({response.status_code})")
        if response.is_redirect:
            raise UsageError(f"{name}: it redirects, and books and keys go to no address but the one that you give")
        if response.is_error:
            raise RefusedRequestError(f"{name}: {status_of(response)}")

    def ask(self, path: str, body: Any = None) -> Any:
        """The reply's JSON. With no body, the request is a GET."""
        url = self.url.copy_with(path=f"{self.url.path}/{path}")
        for _ in range(_TRIES_AT_A_BROKEN_REPLY):
            response = self._client.request("POST" if body else "GET", url, json=body)
            self._check(response)
            try:
                return response.json()
            except ValueError:
                continue
        raise RefusedRequestError(f"--summariser {self.url}: its reply is not JSON. Is this the address of the API?")
