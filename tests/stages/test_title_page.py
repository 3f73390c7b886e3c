import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import ENGLISH, FRENCH, SAMPLE, SPANISH, record_of

PEOPLE = ("author", "translator", "abridger", "editor", "illustrator", "publisher", "printer")
SAMPLES = {
    "fr/phare.txt": {"title": "Le phare des brumes", "author": "Célestine Vaudray", "publisher": "Librairie Aubertin et Cie",
                     "publication_place": "Paris", "publication_date": "1872", "genre": "novel"},
    "en/lighthouse.txt": {"title": "The Lighthouse in the Mist", "author": "Célestine Vaudray", "translator": "Harriet Oakeshott",
                          "source_language": "fra", "publisher": "Pelling and Sons"},
    "es/faro.txt": {"title": "El faro de las brumas", "author": "Celestina Vaudray", "translator": "Anselmo Orduña",
                    "publisher": "Librería de Bermúdez Hermanos", "source_language": "fra"},
    "fr/heritiers.txt": {"title": "Les héritiers pressés", "author": "Brévannes", "publisher": "Veuve Tissandier",
                         "publication_date": "1764", "publication_place": "Paris", "premiere_date": "1763-02-09",
                         "premiere_place": "Lyon", "genre": "comedy"},
    "fr/almanach.txt": {"title": "Almanach des jardiniers", "publisher": "Lemarcis", "publication_date": "1800-09-23/1801-09-22"},
    "es/romances.txt": {"author": "Leonor Arciniega", "editor": "Anselmo Orduña", "publisher": "Casa Editorial Galindo",
                        "printer": "Roque Salcedo", "edition_statement": "Segunda edición", "publication_date": "1902", "genre": "poem"},
    "en/orchard.txt": {"title": "The Orchard Wall", "subtitle": "A Tale", "author": "Edmund Thackray", "abridger": "Winifred Ashcombe",
                       "illustrator": "L. M. Pryor", "publisher": "Muirhead and Company", "genre": "tale"},
    "en/sermon.txt": {"title": "The Duty of Mending Highways", "author": "Josiah Pennifold", "printer": "T. Harbottle",
                      "publisher": "R. Quennell", "publication_date": "1712", "genre": "sermon"},
}  # fmt: skip


@pytest.mark.parametrize("name", SAMPLES)
def test_each_sample_page_and_nobody_else_in_any_role(name):
    record, expected = record_of((SAMPLE / name).read_bytes()), SAMPLES[name]
    assert {field: "; ".join(record.values(field)) for field in (*PEOPLE, *expected)} == dict.fromkeys(
        PEOPLE, ""
    ) | expected


@pytest.mark.parametrize(
    ("page", "body", "expected"),
    [
        ("THE LIFE OF JONAS WHITLOCK\n\nBY A GENTLEMAN\n\nYORK\n1790", ENGLISH, {"author": [], "title": ["The Life of Jonas Whitlock"]}),
        ("LETTRES DE 1870\n\nPAR\nANNE ROUX ET PAUL VIDAL\n\nNANCY\n1891", FRENCH,
         {"author": ["Anne Roux", "Paul Vidal"], "publication_date": ["1891"]}),
        ("LE BIEF\n\npar Anne Roux\n\ntraduit et annoté par Léon Vidal", FRENCH, {"translator": ["Léon Vidal"], "editor": ["Léon Vidal"]}),
        ("EL CAZ\n\nPOR\nANA ROJO\n\nMADRID\nLUIS VIDAL, EDITOR\n1890", SPANISH, {"publisher": ["Luis Vidal"], "editor": []}),
        ("BIBLIOTHÈQUE DES FAMILLES\n\nLE BIEF\n\nPAR\nANNE ROUX\n\nTOME II", FRENCH, {"title": ["Le bief"], "volume": ["Tome II"]}),
        ("L'ILLUSTRE MEUNIER\n\nPAR\nÉMILE CHEVALIER", FRENCH, {"title": ["L'illustre meunier"], "author": ["Émile Chevalier"]}),
        ("Titre : Le Bief\nAuteur : Anne Roux\nISBN 978-0-306-40615-7", FRENCH, {"title": ["Le Bief"], "isbn": ["9780306406157"]}),
        ("VOLNAY\n\nLE BIEF ET LA ROUE\n\nChronique de 1848\n\nPARIS\nLE PORTIQUE\n1925", FRENCH,
         {"title": ["Le bief et la roue"], "publication_date": ["1925"]}),
        ("LE BIEF\n\npar Anne Roux\nLéon Vidal\nJules Perrin\n\nISSN 1162-4418", FRENCH,
         {"author": ["Anne Roux", "Léon Vidal", "Jules Perrin"], "publication_date": []}),
        ("LE MOULIN\nET LA\nROUE DE FORTUNE\n\nPAR\nANNE ROUX", FRENCH, {"title": ["Le moulin et la roue de fortune"]}),
        ("EL CAZ\n\nPOR EL\n\nDr. Luis Vidal", SPANISH, {"author": ["Luis Vidal"]}),
        ("LES MOULINS\n\npar\n\nAnne Roux, Léon Vidal, Jules Perrin, Paul Garnier,\nMarie Lenoir, Henri Colin.", FRENCH, {"author": []}),
        ("LE MODÈLE CAO_CRM\n\npar Anne Roux", FRENCH, {"title": ["Le modèle CAO_CRM"]}),
        ("DER MÜLLER\n\nRoman\nvon\nAnna Roth\n\nAus dem Englischen übersetzt von Karl Weiss\n\nLeipzig\nVerlag von Otto Lang\n1890",
         "Der Müller hatte die Schleuse vor der Nacht geschlossen, und das Rad tropfte langsam in den Graben hinein. " * 6,
         {"title": ["Der Müller"], "translator": ["Karl Weiss"], "publisher": ["Otto Lang"], "source_language": ["eng"]}),
    ],
    ids=["name in title", "two authors", "two roles", "editor publishes", "series", "cues inside words", "labels", "one-word author",
         "stacked authors", "title over lines", "honorific over lines", "collective",
         "acronym", "german"],
)  # fmt: skip
def test_kinds_of_page(page, body, expected):
    record = record_of(f"{page}\n\n\n{body}")
    assert {field: record.values(field) for field in expected} == expected


@pytest.mark.parametrize(
    "text",
    [
        FRENCH,
        "CHAPTER IV\n\n" + ENGLISH,
        "PRÉFACE\n\nCe roman fut longtemps oublié.\n\n" + FRENCH,
        "LE COMTE.\n\nEh bien, madame ?\n\nLISE.\n\nIl est parti pour Paris en 1830.\n\n" * 6,
    ],
)
def test_nothing_is_invented_for_a_text_with_no_title_page(text):
    record = record_of(text)
    assert not [
        value for field in (*PEOPLE, "title", "publication_place", "publication_date") for value in record.values(field)
    ]


def test_evidence_points_into_the_text():
    text = (SAMPLE / "es/faro.txt").read_text("utf-8")
    for fact in record_of(text).facts:
        assert fact.stage and fact.method and fact.evidence
        assert all(text[e.start : e.end] == e.quote for e in fact.evidence)


LINES = st.sampled_from(
    [
        "PAR",
        "by",
        "M. DE",
        "&",
        "A PARIS,",
        "Chez",
        "traduit par",
        "(",
        "[1830]",
        "M. DCC.",
        "ou",
        "-",
        "...",
        "İß",
        "Tome",
    ]
)


@given(st.lists(LINES | st.text(max_size=20), max_size=14), st.sampled_from(["\n", "\n\n", " "]))
def test_no_text_makes_a_stage_raise(lines, joint):
    assert record_of(f"x{joint}{joint.join(lines)}\n\n{FRENCH}".replace("\0", ""), "book.txt").value("script")
