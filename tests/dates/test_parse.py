import edtf
import pytest
from hypothesis import given
from hypothesis import strategies as st

from amis_pipeline.dates import find_dates, parse_date

DATES = {
    "fra": {
        "1er mai 1852": "1852-05-01", "juillet 1830": "1830-07", "04/05/1885": "1885-05-04", "3 8bre 1771": "1771-10-03",
        "M. DC. LXXXXIIII. Avec privilège": "1694", "M.D.xlij.": "1542", "vers 1610": "1610~", "circa 1610": "1610~",
        "XVIIIe siècle": "1701/1800", "dix-neuvième siècle": "1801/1900", "IVe siècle av. J.-C.": "-0399/-0300",
        "9 thermidor an II": "1794-07-27", "floréal an II": "1794-04-20/1794-05-19", "l'an IV": "1795-09-23/1796-09-21",
        "An XIII. 1805": "1805", "avant 1700": "../1699", "entre 1830 et 1835": "1830/1835", "années 1920": "192X",
        "du 3 au 5 mai 1830": "1830-05-03/1830-05-05", "dix-huit cent douze": "1812", "mil sept cent un": "1701",
    },
    "spa": {"2 de mayo de 1808": "1808-05-02", "s. XVI": "1501/1600", "mil y seiscientos y quince": "1615", "h. 1520": "1520~"},
    "eng": {
        "July 4th, 1776": "1776-07-04", "12/25/1843": "1843-12-25", "03/04/1885": "1885", "1729/30": "1729/1730",
        "[1701?]": "1701?", "[c. 1701?]": "1701%", "[185-]": "185X", "16[48]": "1648", "1680 [i.e. 1681]": "1681",
        "after 1700": "1701/..", "eighteen sixty-one": "1861", "106-43 BC": "-0105/-0042", "63 BC-AD 14": "-0062/0014",
        "29 February 1700": "1700-02-29", "1 BC": "0000", "before 1 BC": "../-0001", "15 March 44 BC": "-0043-03-15",
    },
    "lat": {"CIↃ IↃ C LII": "1652"},
    "rus": {"5 января 1880": "1880-01-05", "март 1880": "1880-03"},
}  # fmt: skip
NOT_DATES = ["demain", "today", "May", "mix", "Tome III", "30 février 1851", "I have a century", "M. DE FLORIAN",
             "Mille et une nuits", "12, rue Vavin", "il y a un an", "31 brumaire an II",
             "29 February 1701", "29 février 1900", ""]  # fmt: skip


@pytest.mark.parametrize(
    ("language", "text", "expected"), [(k, *row) for k, rows in DATES.items() for row in rows.items()]
)
def test_a_date_keeps_its_precision_and_its_doubt(language, text, expected):
    assert parse_date(text, language).edtf == expected
    assert edtf.parse_edtf(expected)


@pytest.mark.parametrize("text", NOT_DATES)
def test_ordinary_words_are_no_date(text):
    assert [parse_date(text, language) for language in ("", "fra", "eng")] == [None] * 3


@pytest.mark.parametrize(
    ("text", "begin", "end"),
    [
        ("1830", "1830-01-01T00:00:00", "1830-12-31T23:59:59"),
        ("February 1900", "1900-02-01T00:00:00", "1900-02-28T23:59:59"),
        ("29 February 1700", "1700-02-28T00:00:00", "1700-03-01T23:59:59"),
        ("-0000", "0000-01-01T00:00:00", "0000-12-31T23:59:59"),
        ("44 BC", "-0043-01-01T00:00:00", "-0043-12-31T23:59:59"),
        ("before 1789", None, "1788-12-31T23:59:59"),
    ],
)
def test_bounds(text, begin, end):
    date = parse_date(text, "eng")
    assert (date.begin, date.end) == (begin, end)


def test_a_roman_year_does_not_swallow_the_next_chapter_number():
    assert [date.edtf for date in find_dates("MCMII\n\nI\n\nLe lac")] == ["1902"]


FRAGMENTS = st.sampled_from(
    [
        "an",
        "XI",
        "mai",
        "31",
        "1830",
        "0",
        "M.",
        "DC.",
        "CIↃ",
        "siècle",
        "BC",
        "avant",
        "-",
        "/",
        "?",
        "[",
        "]",
        "c.",
        "99999",
        "brumaire",
        "mil",
        "cent",
        "²",
        "٣",
    ]
)


@given(st.text() | st.lists(FRAGMENTS, max_size=6).map(" ".join), st.sampled_from(["", "fra", "eng", "spa", "deu"]))
def test_any_text_gives_ordered_bounds_or_nothing(text, language):
    date = parse_date(text, language)
    assert date is None or not (date.first and date.last) or date.first <= date.last
