import pytest

from tests.helpers import ENGLISH, FRENCH, SPANISH
from tests.stages.volumes import read, tei

FIELDS = ("author", "addressee", "addressee_place", "composition_date", "composition_place")
LETTERS = [
    (
        f"À Monsieur Paul Aubin, à Lyon\n\nLe Havre, ce mardi 3 mai 1864.\n\nMon cher ami,\n\n{FRENCH}Tout à vous,\n\nLéonie MARCHAIS",
        ("Léonie Marchais", "Paul Aubin", "Lyon", "1864-05-03", "Le Havre"),
    ),
    (
        f"12 Mill Street,\nLeeds,\nMarch 14th, 1857.\n\nMy dear Harriet,\n\n{ENGLISH}Ever yours,\nEdwin Thorne.\n\nP.S. Come soon.",
        ("Edwin Thorne", "Harriet", "", "1857-03-14", "Leeds"),
    ),
    (
        f"Sr. D. Pablo Arce.\n\nMi querido amigo: {SPANISH}Suyo afectísimo,\n\nRamón Olmedo\n\nSevilla, 2 de junio de 1890.",
        ("Ramón Olmedo", "Pablo Arce", "", "1890-06-02", "Sevilla"),
    ),
    (
        f"À Rouen, le 3 mai 1864\n\nMa chère maman,\n\n{FRENCH}Je t'embrasse.\n\nL.",
        ("", "", "", "1864-05-03", "Rouen"),
    ),
    (
        f"Londres, le 3 mai 1791\n\nMonsieur,\n\n{FRENCH}Paul Aubin\n\nÀ Monsieur\nMonsieur Jules Perrin\nnégociant\nà Bordeaux",
        ("Paul Aubin", "Jules Perrin", "Bordeaux", "1791-05-03", "Londres"),
    ),
    (
        f"Lyon, 3 mai 1915\n\nMa chère Marie,\n\n{FRENCH}Ton mari qui t'aime pour la vie. Louis Perrin",
        ("Louis Perrin", "Marie", "", "1915-05-03", "Lyon"),
    ),
]


@pytest.mark.parametrize(("text", "expected"), LETTERS)
def test_a_letter_in_plain_text(text, expected):
    record = read(text)
    assert tuple(record.value(field) for field in FIELDS) == expected
    assert record.values("genre") == ["letters"]


@pytest.mark.parametrize(("text", "_"), LETTERS)
def test_a_letter_has_no_title_page(text, _):
    assert not [fact for fact in read(text).facts if fact.field in ("title", "publication_place", "publication_date")]


def test_a_tei_letter_with_no_correspdesc():
    body = (
        '<div type="letter"><opener><dateline><placeName>Rouen</placeName>, <date when="1864-05-03">mardi</date></dateline>'
        f"<salute>Cher Monsieur,</salute></opener><p>{FRENCH}</p><closer><signed>Léonie Marchais</signed><address>"
        "<addrLine>Monsieur Paul Aubin</addrLine><addrLine>Lyon</addrLine></address></closer></div>"
    )
    record = read(tei(body, "Pièce 12", author=""), "a.xml")
    assert [record.value(field) for field in FIELDS] == ["Léonie Marchais", "Paul Aubin", "Lyon", "1864-05-03", "Rouen"]
    assert read(tei(body, "Pièce 12", author="Léonie-Anne Roux"), "a.xml").values("author") == ["Léonie-Anne Roux"]


def test_a_printed_letter_keeps_its_imprint():
    front = "LETTRE SUR LES MOULINS\n\nPAR\n\nLÉONIE MARCHAIS\n\nPARIS\nAUBERTIN, ÉDITEUR\n1872\n\n\n\n"
    record = read(f"{front}Rouen, le 3 mai 1864.\n\nMonsieur,\n\n{FRENCH}Votre servante,\n\nL. Marchais")
    assert [record.value(f) for f in ("publication_date", "composition_date", "genre")] == [
        "1872",
        "1864-05-03",
        "letters",
    ]


@pytest.mark.parametrize(
    "text",
    [
        f"{LETTERS[0][0]}\n\n{FRENCH}",
        f"CHAPITRE I\n\n{LETTERS[0][0]}\n\nCHAPITRE II\n\n{LETTERS[0][0]}",
        f"À Monseigneur le duc d'Arcy\n\nMonseigneur,\n\nJe vous dédie ce livre. {FRENCH}Votre très humble serviteur,\n\nPaul Aubin",
        f"LE MOULIN\n\nPAR\n\nPAUL AUBIN\n\nPARIS\n1872\n\n\n{LETTERS[0][0]}",
    ],
    ids=["a story that opens with one", "chapters", "a dedicatory epistle", "a book's front matter"],
)
def test_what_is_no_letter(text):
    assert not [fact for fact in read(text, skip=("title_page", "genre")).facts if fact.stage == "letter"]
