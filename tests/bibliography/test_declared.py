import pytest

from amis_pipeline.bibliography.declared import Declaration
from tests.helpers import ENGLISH, record_of


@pytest.mark.parametrize(
    ("written", "expected"), [("1 BC", ["0000"]), ("0000", []), ("0000-00-00", []), ("0101-01-01T00:00:00+00:00", [])]
)
def test_the_year_before_our_era_is_a_date_and_a_filler_is_not(written, expected):
    assert [fact.value for fact in Declaration("test", 0.9).facts("composition_date", written)] == expected


@pytest.mark.parametrize(
    ("imprint", "town", "publisher"),
    [
        ("Boston: Lincoln, Ward & Co., 1899", ["Boston"], ["Lincoln, Ward & Co."]),
        ("United States: Ward and Sons,1899.", [], ["Ward and Sons"]),
        ("New York, NY: Ward, 1899", ["New York"], ["Ward"]),
    ],
)
def test_a_gutenberg_imprint_keeps_a_firm_whose_name_opens_with_a_town(imprint, town, publisher):
    header = f"Title: The race\n\nOriginal publication: {imprint}\n\n*** START OF THE PROJECT GUTENBERG EBOOK THE RACE ***\n\n"
    record = record_of(header + ENGLISH)
    found = [record.values(field) for field in ("publication_place", "publisher", "publication_date")]
    assert found == [town, publisher, ["1899"]]
