import pytest
from lxml import etree

from tests.helpers import shared


@pytest.fixture(scope="session")
def tei_all():
    """It is slow to compile."""
    return etree.RelaxNG(etree.parse(shared("schemas/tei_all.rng")))
