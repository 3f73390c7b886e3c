"""Asking a web service with patience, and saying what is being waited for."""

import math
import re
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import Any

import httpx

from amis_pipeline.core.errors import AmisError, UsageError
from amis_pipeline.core.text import shorten

Say = Callable[[str], None]
_PAUSES = (0.5, 1, 2, 4, 8)  # seconds before each further try
_TRIES_AT_A_SILENT_ADDRESS = 4
_PASSING = (408, 429, 500, 502, 503, 504)
_LONGEST_PAUSE = 300
_SECONDS_FOR_A_FIRST_ANSWER = 15
_SECONDS_FOR_AN_ANSWER = 60
_SECONDS_FOR_A_LAST_TRY = 0.1
_SECONDS_BEFORE_SAYING = 3
_LONGEST_QUOTE = 200


def web_url(text: str, option: str) -> httpx.URL:
    try:
        url = httpx.URL(text)
    except httpx.InvalidURL as error:
        raise UsageError(f"{option} is not a URL: {error}") from None
    if url.scheme not in ("http", "https") or not url.host:
        raise UsageError(f"{option} {url.copy_with(userinfo=b'')} must begin with http:// or https://")
    return url


def status_of(response: httpx.Response) -> str:
    """Some servers repeat the key that they were sent."""
    said = f"{response.reason_phrase} {response.text}"
    if secret := response.request.headers.get("Authorization", "").partition(" ")[2]:
        said = said.replace(secret, "…")
    return f"{response.status_code} {shorten(said, _LONGEST_QUOTE)}".strip()


def _http_date(text: str) -> datetime | None:
    with suppress(ValueError, OverflowError):
        date = parsedate_to_datetime(text)
        return date if date.tzinfo else date.replace(tzinfo=UTC)
    return None


def _asked_pause(response: httpx.Response) -> float:
    """Retry-After is seconds or a date. A date is read by the server's own clock."""
    asked = response.headers.get("Retry-After", "").strip()
    with suppress(ValueError):
        return max(0, float(asked))
    until, now = _http_date(asked), _http_date(response.headers.get("Date", "")) or datetime.now(UTC)
    return (until - now).total_seconds() if until else 0


class PatientClient:
    """For requests that do no harm if they are sent twice."""

    def __init__(
        self,
        name: str,
        say: Say,
        seconds: float | None = None,
        *,
        deadline: float = math.inf,
        is_final: Callable[[httpx.Response], bool] = lambda response: False,
        **options: Any,
    ) -> None:
        """`name` is the service's URL in messages, and `seconds` the time allowed for each answer.

        With a `deadline`, on the monotonic clock, an answer may take until then. What `is_final` is not tried again.
        """
        self._name, self._say, self._seconds = name, say, seconds
        self._deadline, self._is_final = deadline, is_final
        self._client, self._has_answered = httpx.Client(**options), False

    def close(self) -> None:
        self._client.close()

    def _seconds_allowed(self) -> float:
        if self._deadline < math.inf:
            return max(_SECONDS_FOR_A_LAST_TRY, self._deadline - time.monotonic())
        return self._seconds or (_SECONDS_FOR_AN_ANSWER if self._has_answered else _SECONDS_FOR_A_FIRST_ANSWER)

    def _once(self, method: str, url: httpx.URL, **body: Any) -> httpx.Response:
        seconds = self._seconds_allowed()
        timeout = httpx.Timeout(seconds, connect=self._seconds or min(seconds, _SECONDS_FOR_A_FIRST_ANSWER))
        notice = threading.Timer(
            min(_SECONDS_BEFORE_SAYING, seconds / 2),
            self._say,
            [f"Waiting up to {seconds:g} s for {self._name} to answer."],
        )
        notice.start()
        try:
            response = self._client.request(method, url, timeout=timeout, **body)
        finally:
            notice.cancel()
        self._has_answered = True
        return response

    def _unanswered(self, error: httpx.RequestError, tries: int) -> str:
        """The problem, in words. An address that has never answered is more likely wrong than busy, so it is given up."""
        problem = f"no answer ({str(error) or type(error).__name__})"
        is_hopeless = isinstance(error, httpx.TimeoutException) or tries == _TRIES_AT_A_SILENT_ADDRESS
        if is_hopeless and not self._has_answered:
            advice = "Check the URL and that the server is running; --timeout allows it more time."
            raise AmisError(f"{self._name}: {problem}. {advice}") from None
        return problem

    def _reason_not_to_wait(self, pause: float) -> str:
        if pause > _LONGEST_PAUSE:
            return f", and it asks for a pause of {pause:,.0f} s"
        if time.monotonic() + pause > self._deadline:
            return ", and the time that --timeout allows is over"
        return ""

    def request(self, method: str, url: httpx.URL, **body: Any) -> httpx.Response:
        """The first answer that is not a passing failure."""
        for tries, usual in enumerate((*_PAUSES, 0), 1):
            try:
                response = self._once(method, url, **body)
            except httpx.RequestError as error:
                problem, pause = self._unanswered(error, tries), usual
            else:
                if response.status_code not in _PASSING or self._is_final(response):
                    return response
                problem, pause = status_of(response), max(usual, _asked_pause(response))
            reason = self._reason_not_to_wait(pause)
            if reason or not usual:
                break
            self._say(f"{self._name}: {problem}. Waiting {pause:g} s before try {tries + 1} of {len(_PAUSES) + 1}.")
            time.sleep(pause)
        raise AmisError(f"{self._name}: {problem}{reason}. Run the command again to go on from here.")


def shown_address(url: object) -> str:
    """Without the name and password that it may hold."""
    return re.sub(r"(?<=://)[^/?#]*@", "", str(url), count=1)
