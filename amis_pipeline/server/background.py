"""Long work that a page starts and then follows: reading the corpus, or publishing."""

import threading
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from typing import Literal

from amis_pipeline.batch.run import Watcher
from amis_pipeline.core.errors import ConflictError
from amis_pipeline.core.text import clean


@dataclass(frozen=True)
class Progress:
    status: Literal["idle", "running", "done", "failed"] = "idle"
    done: int = 0
    total: int = 0
    reason: str = ""  # why it failed


class _StoppedError(Exception):
    """The server is closing."""


class Background:
    """One run at a time."""

    def __init__(self, executor: Executor) -> None:
        self.progress = Progress()
        self._executor, self._starting, self._is_stopped = executor, threading.Lock(), False

    def start(self, work: Callable[[Watcher], object]) -> Progress:
        with self._starting:
            if self.progress.status == "running":
                raise ConflictError("it is running already")
            self.progress = started = Progress("running")
        self._executor.submit(self._run, work)
        return started

    def stop(self) -> None:
        """The work ends when it next reports, before it can take a killed worker for a bad file."""
        self._is_stopped = True

    def _heed(self, _line: str = "") -> None:
        if self._is_stopped:
            raise _StoppedError

    def _advance(self, done: int, total: int) -> None:
        self._heed()
        self.progress = Progress("running", done, total)

    def _run(self, work: Callable[[Watcher], object]) -> None:
        try:
            work(Watcher(self._advance, self._heed))
        except Exception as error:  # a run that vanished would leave its page waiting
            self.progress = replace(self.progress, status="failed", reason=clean(str(error)))
        else:
            self.progress = replace(self.progress, status="done")
