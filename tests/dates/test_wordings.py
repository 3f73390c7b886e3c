import pytest

from amis_pipeline.dates import find_dates, parse_date

DATES = {
    "fra": {
        "3.VII.1851": "1851-07-03", "3 vii 1851": "1851-07-03", "VII-1851": "1851-07", "07/1851": "1851-07",
        "Lyon, ce mardi 2e de febvrier 1621": "1621-02-02", "le xiiij. iour de Ianuier M.D.LX": "1560-01-14",
        "le vingt-et-un may mil sept cens quatre-vingt-dix-sept": "1797-05-21", "5 7.bre 1764": "1764-09-05",
        "2 mars [1850]": "1850-03-02", "Tome II mars 1850": "1850-03", "mai-juillet 1880": "1880-05/1880-07",
        "décembre-janvier 1894": "1893-12/1894-01", "28 avril-3 mai 1894": "1894-04-28/1894-05-03",
        "printemps 1894": "1894-03/1894-06", "hiver 1893-1894": "1893-12/1894-03", "hiver 1894": "1894",
        "[1852 ou 1851]": "1851/1852", "3 ou 4 mai 1871": "1871-05-03/1871-05-04", "l881": "1881",
        "dix-huit brumaire an huit": "1799-11-09", "5 March 1850": "1850-03-05",
    },
    "spa": {
        "a 25 días del mes de mayo de 1.640 años": "1640-05-25", "1.701-1.710": "1701/1710", "1807 u 1808": "1807/1808",
        "a primero de hebrero de mil y quinientos y ochenta años": "1580-02-01", "1640, mayo, 25": "1640-05-25",
        "diez y seis de abril del año de 1700": "1700-04-16", "siglo diecinueve": "1801/1900",
    },
    "eng": {
        "May 3-5, 1830": "1830-05-03/1830-05-05", "1871 or 2": "1871/1872", "not before 1850": "1850/..",
        "the five and twentieth of Iune, in the year of our Lord 1620": "1620-06-25", "03/04/1885, Leeds": "1885",
        "Tuesday, March the third, 1850": "1850-03-03",
    },
    "deu": {"am dritten Mai achtzehnhundertdreißig": "1830-05-03", "9. 4. 1862": "1862-04-09"},
    "ita": {"milleottocentotrentuno": "1831"},
    "ron": {"douăzeci și patru ghenarie 1859": "1859-01-24", "secolul al XIX-lea": "1801/1900", "pe la 1850": "1850~"},
    "cat": {"1r d'abril de 1925": "1925-04-01", "vint-i-cinc de juny de mil vuit-cents noranta": "1890-06-25"},
    "glg": {"vinte e cinco de xullo de 1920": "1920-07-25"},
}  # fmt: skip


@pytest.mark.parametrize(
    ("language", "text", "expected"), [(language, *row) for language, rows in DATES.items() for row in rows.items()]
)
def test_a_date_in_old_or_loose_wording(language, text, expected):
    assert parse_date(text, language).edtf == expected


@pytest.mark.parametrize(
    "text", ["1.500 exemplaires", "un siècle", "two centuries", "ce 14 mars", "31.IV.1862", "IIOO"]
)
def test_these_are_no_dates(text):
    assert parse_date(text) is None


def test_running_text_is_read_in_its_own_language_alone():
    assert [date.edtf for date in find_dates("Perdido en el mar, 1850", "spa")] == ["1850"]
    assert [date.edtf for date in find_dates("They set 1850 as the term")] == ["1850"]


def test_a_dateline_is_found_with_its_place_in_the_text():
    text = "À Rouen, ce quatorze mars 1764."
    (date,) = find_dates(text, "fra")
    assert (text[date.start : date.end], date.edtf) == ("quatorze mars 1764", "1764-03-14")
