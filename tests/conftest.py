import os
import shutil

import pytest
from filelock import FileLock
from hypothesis import settings

from amis_pipeline.workspace.database import Workspace
from tests.helpers import SAMPLE, amis, shared

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def sample_out(tmp_path_factory):
    """The sample, extracted once. Tests that change anything take `out`."""
    folder = tmp_path_factory.mktemp("sample") / "out"
    amis("extract", SAMPLE, "--out", folder)
    return folder


@pytest.fixture
def out(sample_out, tmp_path):
    return shutil.copytree(sample_out, tmp_path / "out")


@pytest.fixture
def workspace(out):
    with Workspace(out) as opened:
        yield opened


@pytest.fixture(scope="session")
def accepted_tei(tmp_path_factory):
    """The real TEI set, extracted and accepted once, whichever worker asks first. Each worker gets a copy."""
    own = tmp_path_factory.getbasetemp()
    common = (own.parent if os.environ.get("PYTEST_XDIST_WORKER") else own) / "accepted-tei"
    with FileLock(common.with_suffix(".lock")):
        if not common.exists():
            folder = tmp_path_factory.mktemp("tei") / "out"
            amis("extract", shared("eval/sets/tei/files"), "--out", folder)
            amis("accept", folder, "--min-confidence", "0.5")
            folder.rename(common)
    return shutil.copytree(common, tmp_path_factory.mktemp("tei") / "out")
