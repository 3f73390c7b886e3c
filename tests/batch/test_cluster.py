import shutil
import subprocess
from contextlib import ExitStack

import pytest
from distributed import Client

from tests.helpers import BIN, SAMPLE, amis, free_port, is_listening, outputs, running, wait_for

QUIET = {"stderr": subprocess.DEVNULL, "stdout": subprocess.DEVNULL}


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    for copy in range(4):
        shutil.copytree(SAMPLE, folder / f"corpus/{copy}")
    amis("extract", folder / "corpus", "--out", folder / "local")
    return folder / "corpus"


@pytest.mark.parametrize("kill_one", [False, True])
def test_a_cluster_gives_the_bytes_of_a_local_run(corpus, tmp_path, kill_one):
    port = free_port()
    address, on_loopback = (
        f"tcp://127.0.0.1:{port}",
        ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"),
    )
    with ExitStack() as stack:
        stack.enter_context(running(BIN / "dask", "scheduler", "--port", port, *on_loopback, **QUIET))
        wait_for(lambda: is_listening(port))
        worker = (BIN / "dask", "worker", address, "--nthreads", 1, "--no-nanny", *on_loopback)
        workers = [stack.enter_context(running(*worker, cwd=tmp_path, **QUIET)) for _ in range(2)]
        with Client(address) as client:
            client.wait_for_workers(2, timeout=60)
        # A relative path means nothing to the workers, which stand in another folder.
        run = stack.enter_context(
            running(
                BIN / "amis",
                "extract",
                corpus.name,
                "--out",
                tmp_path / "out",
                "--scheduler",
                address,
                cwd=corpus.parent,
            )
        )
        if kill_one:
            wait_for(lambda: len(list(tmp_path.glob("out/graphs/**/*.ttl"))) >= 4)
            assert run.poll() is None
            workers[0].kill()
        assert run.wait(180) == 0
    assert outputs(tmp_path / "out") == outputs(corpus.parent / "local")
