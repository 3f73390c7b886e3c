"""Running tasks on this machine's cores or on a Dask cluster, with a bounded number in flight."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from amis_pipeline.batch.fingerprint import engine_fingerprint
from amis_pipeline.batch.inputs import Corpus, Input
from amis_pipeline.batch.job import WORKERS, process_apart
from amis_pipeline.core.errors import AmisError, InputError, UsageError
from amis_pipeline.pipeline import Task
from amis_pipeline.readers.opening.disk import file_size
from amis_pipeline.workspace.result import Result

_Tag = TypeVar("_Tag")
Outcome = Result | AmisError
_FEW_FILES = 16
_FEW_BYTES = 500_000
_PICTURED = ("pdf", "image")


@dataclass(frozen=True)
class Runner:
    executor: Executor
    slots: Callable[[], int]
    function: Callable[..., Outcome]
    arguments: tuple[str, ...] = ()

    def run(self, tasks: Iterable[tuple[_Tag, Task]]) -> Iterator[tuple[_Tag, Outcome]]:
        """In order of completion."""
        flying: dict[Future[Outcome], _Tag] = {}

        def land() -> Iterator[tuple[_Tag, Outcome]]:
            for future in wait(flying, return_when=FIRST_COMPLETED).done:
                lost = future.exception()
                yield flying.pop(future), AmisError(f"its worker was lost: {lost}") if lost else future.result()

        for tag, task in tasks:
            flying[self.executor.submit(self.function, task, *self.arguments)] = tag
            while len(flying) >= 2 * self.slots():
                yield from land()
        while flying:
            yield from land()


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def workers_for(inputs: list[Input], corpus: Corpus) -> int:
    """One a core, unless the texts take less time to read than a second worker takes to load its models."""
    if len(inputs) > _FEW_FILES:
        return cores()
    try:
        sizes = [file_size(found.path) for found in inputs if found.path]
    except InputError:
        return cores()  # reading the file will say what is wrong
    may_need_ocr = any(found.pages or (found.path and corpus.format(found.path) in _PICTURED) for found in inputs)
    return cores() if may_need_ocr or sum(sizes) > _FEW_BYTES else 1


@contextmanager
def local_runner(jobs: int) -> Iterator[Runner]:
    threads = ThreadPoolExecutor(jobs)
    try:
        yield Runner(threads, lambda: jobs, process_apart)
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        WORKERS.stop()


def _process_if_same_version(task: Task, fingerprint: str) -> Outcome:
    if engine_fingerprint() != fingerprint:
        return UsageError("a worker has another version of amis, of its models or of its plug-ins; install the same")
    return process_apart(task)


@contextmanager
def cluster_runner(address: str) -> Iterator[Runner]:
    try:
        from distributed import Client
    except ImportError:
        raise UsageError(
            '--scheduler needs the cluster extra. In the folder of the project: pip install ".[cluster]"'
        ) from None
    try:
        client = Client(address, timeout=15, set_as_default=False)
    except (OSError, ValueError) as error:
        raise UsageError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        executor = client.get_executor(pure=False)
        yield Runner(
            executor, lambda: max(1, sum(client.nthreads().values())), _process_if_same_version, (engine_fingerprint(),)
        )
