"""Running a command and measuring it."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parent.parent
EVALUATION = ROOT.parent / "shared/eval"
AMIS = str(Path(sys.executable).with_name("amis"))


@dataclass(frozen=True)
class Measure:
    seconds: float
    parent_mb: float
    worker_mb: float  # the largest
    total_mb: float


def measure(*command: object) -> Measure:
    """Memory is resident memory, sampled twenty times a second."""
    started, parent, worker, total = time.perf_counter(), 0, 0, 0
    with psutil.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                sizes = [p.memory_info().rss for p in (process, *process.children(recursive=True))]
                parent, worker, total = max(parent, sizes[0]), max([worker, *sizes[1:]]), max(total, sum(sizes))
            with suppress(psutil.TimeoutExpired):
                process.wait(0.05)
    if process.returncode:
        raise SystemExit(f"{command} failed")
    return Measure(time.perf_counter() - started, *(size / 2**20 for size in (parent, worker, total)))


def extract(corpus: Path, out: Path, *options: object) -> Measure:
    return measure(AMIS, "extract", corpus, "--out", out, *options)


def score(*arguments: object) -> str:
    return subprocess.run(
        [sys.executable, EVALUATION / "score.py", *map(str, arguments)], capture_output=True, text=True, check=True
    ).stdout


def headline(output: str) -> float:
    return float(output.split()[-1])


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="amis-bench-") as folder:
        yield Path(folder)


@contextmanager
def server(out: Path) -> Iterator[str]:
    """The address of `amis serve` on loopback."""
    with subprocess.Popen([AMIS, "serve", out, "--port", "0"], stdout=subprocess.PIPE, text=True) as process:
        try:
            yield next(word for word in process.stdout.readline().split() if word.startswith("http")).rstrip("/")
        finally:
            process.terminate()
