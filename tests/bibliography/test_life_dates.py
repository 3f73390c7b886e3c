import pytest

from amis_pipeline.bibliography.people import read_name


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Seneca, approximately 1 B.C.-65 A.D.", ("Seneca", "0000~", "0065")),
        ("Seneca (1 BC-65)", ("Seneca", "0000", "0065")),
        ("Horace, 65-8 B.C.", ("Horace", "-0064", "-0007")),
        ("Plato, 428? BCE-348? BCE", ("Plato", "-0427?", "-0347?")),
        ("Morel, Jean, 1802-185?", ("Jean Morel", "1802", "")),
    ],
)
def test_life_dates_before_christ_leave_the_name_clean(written, expected):
    name = read_name(written)
    assert (name.label, name.birth, name.death) == expected
