"""Running a function in another process, so that a hang or a crash costs that call only.

The pools of pebble and loky are built on multiprocessing, which refuses to start a process from a Dask worker.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

import psutil

from amis_pipeline.core import limits
from amis_pipeline.core.errors import AmisError

_Result = TypeVar("_Result")
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "RAYON_NUM_THREADS"), "1")
# Loading models makes millions of lasting objects, which Python would walk again after every 700 new ones.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_START = "from amis_pipeline.system.isolation import serve; serve()"
_SECONDS_BETWEEN_LOOKS = 0.25
_OUT_OF_MEMORY = 86  # the status of a worker that ended itself for that
_NEEDS_MORE_MEMORY = "it needs more memory than the limit allows"
_memory_limit: int | None = None  # in a worker, once it is set


class OutOfTimeError(AmisError):
    pass


class CrashError(AmisError):
    pass


def _started() -> subprocess.Popen[bytes]:
    """In a group of its own, so that Ctrl-C reaches only the parent, which then stops it."""
    return subprocess.Popen(
        # -P keeps the current folder, which may be a stranger's corpus, off the import path.
        [sys.executable, "-P", "-c", _START, str(os.getpid())],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, **_ONE_THREAD},
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def _descendants(pid: int) -> list[psutil.Process]:
    try:
        return psutil.Process(pid).children(recursive=True)
    except psutil.Error:
        return []


def _kill(processes: list[psutil.Process]) -> None:
    for process in processes:
        with suppress(psutil.Error):
            process.kill()


class Worker:
    """A process that is kept between calls, with the models it has loaded, and replaced if it dies."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def call(self, function: Callable[..., _Result], *arguments: Any, seconds: float) -> _Result:
        if self._process is None or self._process.poll() is not None:
            self._process = _started()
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
            # On Windows, a timer may ring a little before the clock says so.
            if time.monotonic() - started >= seconds - _SECONDS_BETWEEN_LOOKS:
                raise OutOfTimeError(f"it took longer than the limit of {seconds:g} s") from None
            if process.returncode == _OUT_OF_MEMORY:
                raise AmisError(_NEEDS_MORE_MEMORY) from None
            raise CrashError(f"the process that worked on it died (status {process.returncode})") from None
        finally:
            alarm.cancel()
        if raised:
            raise outcome
        return outcome

    def stop(self) -> None:
        """With its descendants: Tesseract, and on Windows the Python that a virtual environment's launcher started."""
        if (process := self._process) and process.poll() is None:
            descendants = _descendants(process.pid)
            process.kill()
            _kill(descendants)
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
            worker = Worker()
            self._all.append(worker)
        try:
            yield worker
        finally:
            self._idle.append(worker)

    def stop(self) -> None:
        for worker in self._all:
            worker.stop()


def watch_memory(most_bytes: int) -> None:
    """For a worker to call. It ends itself soon after it has grown past that."""
    global _memory_limit
    _memory_limit = most_bytes


def limit_memory() -> None:
    """For a worker to call. Linux also refuses the allocation itself, which other systems cannot be asked to."""
    watch_memory(limits.WORKER_BYTES)
    if sys.platform == "linux":
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_DATA)
        if hard == resource.RLIM_INFINITY or hard > limits.WORKER_BYTES:
            resource.setrlimit(resource.RLIMIT_DATA, (limits.WORKER_BYTES, hard))


def _is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False


def _leave_in_time(parent: psutil.Process) -> None:
    """When the parent has gone, or the memory is over its limit."""
    own, status = psutil.Process(), 1
    while _is_alive(parent):
        if _memory_limit and own.memory_info().rss > _memory_limit:
            status = _OUT_OF_MEMORY
            break
        time.sleep(_SECONDS_BETWEEN_LOOKS)
    _kill(_descendants(own.pid))
    os._exit(status)


def _answer(function: Callable[..., object], arguments: tuple[Any, ...]) -> tuple[bool, object]:
    """Whether it raised, and its error or its result."""
    try:
        return False, function(*arguments)
    except AmisError as error:
        return True, error
    except MemoryError:
        return True, AmisError(_NEEDS_MORE_MEMORY)
    except Exception as error:
        return True, AmisError(f"unexpected {type(error).__name__}: {error}")


def serve() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not land among the answers
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError, psutil.NoSuchProcess):
        parent = psutil.Process(int(sys.argv[1]))
        threading.Thread(target=_leave_in_time, args=(parent,), daemon=True).start()
        while True:
            pickle.dump(_answer(*pickle.load(sys.stdin.buffer)), answers)
            answers.flush()
    os._exit(0)
