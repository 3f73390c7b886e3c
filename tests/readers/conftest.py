import shutil

import pytest

from tests.helpers import require


@pytest.fixture
def tesseract():
    return require(shutil.which("tesseract"), "Tesseract")
