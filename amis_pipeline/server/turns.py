"""Bounding the queries that run at once."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

from fastapi import HTTPException
from starlette.concurrency import run_in_threadpool

from amis_pipeline.store.sparql import SECONDS_A_QUERY

_AT_ONCE = 4
_Result = TypeVar("_Result")


class Turns:
    """A query that waits here holds no thread, so other requests go on."""

    def __init__(self, at_once: int = _AT_ONCE, patience: float | None = None) -> None:
        """With no `patience`, in seconds, a query waits until its turn comes."""
        self._free, self._patience = asyncio.Semaphore(at_once), patience

    async def run(self, query: Callable[[], _Result]) -> _Result:
        try:
            async with asyncio.timeout(self._patience):
                await self._free.acquire()
        except TimeoutError:
            headers = {"Retry-After": str(SECONDS_A_QUERY)}
            raise HTTPException(503, "too many queries are running; try again shortly", headers) from None
        try:
            return await run_in_threadpool(query)
        finally:
            self._free.release()
