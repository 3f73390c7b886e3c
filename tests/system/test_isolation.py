import os
import time

import pytest

from amis_pipeline.system.isolation import CrashError, OutOfTimeError, Worker


@pytest.mark.parametrize(("call", "error"), [((time.sleep, 600), OutOfTimeError), ((os.abort,), CrashError)])
def test_a_hang_or_a_crash_costs_one_call(call, error):
    worker = Worker()
    first = worker.call(os.getpid, seconds=60)
    with pytest.raises(error):
        worker.call(*call, seconds=2)
    assert worker.call(os.getpid, seconds=60) not in (first, os.getpid())
    worker.stop()
