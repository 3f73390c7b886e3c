import pytest

from amis_pipeline.bibliography.declared import Declaration


@pytest.mark.parametrize(
    ("written", "expected"), [("1 BC", ["0000"]), ("0000", []), ("0000-00-00", []), ("0101-01-01T00:00:00+00:00", [])]
)
def test_the_year_before_our_era_is_a_date_and_a_filler_is_not(written, expected):
    assert [fact.value for fact in Declaration("test", 0.9).facts("composition_date", written)] == expected
