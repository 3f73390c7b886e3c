import os
import time

import psutil
import pytest

from amis_pipeline.core.errors import AmisError
from amis_pipeline.core.limits import MEGABYTE
from amis_pipeline.system.isolation import CrashError, OutOfTimeError, Worker, watch_memory
from tests.helpers import wait_for


@pytest.mark.parametrize(("call", "error"), [((time.sleep, 600), OutOfTimeError), ((os.abort,), CrashError)])
def test_a_hang_or_a_crash_costs_one_call(call, error):
    worker = Worker()
    first = worker.call(os.getpid, seconds=60)
    with pytest.raises(error):
        worker.call(*call, seconds=2)
    assert worker.call(os.getpid, seconds=60) not in (first, os.getpid())
    worker.stop()


def test_a_worker_that_outgrows_its_memory_ends_on_any_system():
    worker = Worker()
    worker.call(watch_memory, 200 * MEGABYTE, seconds=60)
    with pytest.raises(AmisError, match="more memory"):
        worker.call(exec, f"import time; held = b'x' * {300 * MEGABYTE}; time.sleep(60)", {}, seconds=50)
    assert worker.call(abs, -1, seconds=60) == 1
    worker.stop()


def test_a_stopped_worker_takes_its_programs_with_it():
    worker = Worker()
    program = psutil.Process(worker.call(eval, "__import__('subprocess').Popen(['sleep', '600']).pid", seconds=60))
    worker.stop()
    wait_for(lambda: not program.is_running() or program.status() == psutil.STATUS_ZOMBIE, seconds=20)
