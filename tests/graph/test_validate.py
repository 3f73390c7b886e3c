import pytest

from tests.helpers import amis

SPAN = """@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
<urn:x:t> a crm:E52_Time-Span ; crm:P82a_begin_of_the_begin "1830-05-02T10:00:00"^^xsd:dateTime ;
    crm:P82b_end_of_the_end "{}"^^xsd:date ."""


@pytest.mark.parametrize(
    ("day", "status", "said"),
    [("1830-05-02", 0, "warning:"), ("1830-05-01Z", 1, "ends before it begins"), ("1830-13-45", 1, "is expected")],
)
def test_a_day_in_other_peoples_data_is_a_warning_unless_it_is_wrong(tmp_path, day, status, said):
    (tmp_path / "theirs.ttl").write_text(SPAN.format(day))
    assert said in amis("validate", tmp_path / "theirs.ttl", status=status).stdout
