"""Running a function in another process, so that a hang or a crash costs that call only."""

import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from amis_pipeline.core import limits
from amis_pipeline.core.errors import AmisError

_Result = TypeVar("_Result")
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "RAYON_NUM_THREADS"), "1")
# Loading models makes millions of lasting objects, which Python would walk again after every 700 new ones.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_START = "from amis_pipeline.system.isolation import serve; serve()"


class OutOfTimeError(AmisError):
    pass


class CrashError(AmisError):
    pass


class Worker:
    """A process that is kept between calls, with the models it has loaded, and replaced if it dies."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def call(self, function: Callable[..., _Result], *arguments: Any, seconds: float) -> _Result:
        if self._process is None or self._process.poll() is not None:
            # -P keeps the current folder, which may be a stranger's corpus, off the import path.
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**os.environ, **_ONE_THREAD},
                start_new_session=True,
            )
        process, started = self._process, time.monotonic()
        assert process.stdin and process.stdout
        alarm = threading.Timer(seconds, self.stop)
        alarm.daemon = True
        alarm.start()
        try:
            pickle.dump((function, arguments), process.stdin)
            process.stdin.flush()
            raised, outcome = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            self.stop()
            if time.monotonic() - started >= seconds:
                raise OutOfTimeError(f"it took longer than the limit of {seconds:g} s") from None
            raise CrashError(f"the process that worked on it died (status {process.returncode})") from None
        finally:
            alarm.cancel()
        if raised:
            raise outcome
        return outcome

    def stop(self) -> None:
        if process := self._process:
            with suppress(OSError):
                # The whole group, so that Tesseract goes too.
                os.killpg(process.pid, signal.SIGKILL) if hasattr(
                    os, "killpg"
                ) and process.poll() is None else process.kill()
            process.wait()


class WorkerPool:
    """Lends a worker to each thread that needs one."""

    def __init__(self) -> None:
        self._idle: list[Worker] = []
        self._all: list[Worker] = []

    @contextmanager
    def worker(self) -> Iterator[Worker]:
        try:
            worker = self._idle.pop()
        except IndexError:
            self._all.append(worker := Worker())
        try:
            yield worker
        finally:
            self._idle.append(worker)

    def stop(self) -> None:
        for worker in self._all:
            worker.stop()


def limit_memory() -> None:
    """For a worker to call. Other systems than Linux do not enforce such a limit."""
    if sys.platform == "linux":
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_DATA)
        if hard == resource.RLIM_INFINITY or hard > limits.WORKER_BYTES:
            resource.setrlimit(resource.RLIMIT_DATA, (limits.WORKER_BYTES, hard))


def _leave_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def serve() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not land among the answers
    threading.Thread(target=_leave_with_parent, args=(os.getppid(),), daemon=True).start()
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        while True:
            function, arguments = pickle.load(sys.stdin.buffer)
            try:
                answer = False, function(*arguments)
            except AmisError as error:
                answer = True, error
            except MemoryError:
                answer = True, AmisError("it needs more memory than the limit allows")
            except Exception as error:
                answer = True, AmisError(f"unexpected {type(error).__name__}: {error}")
            pickle.dump(answer, answers)
            answers.flush()
    os._exit(0)
