import pytest
from hypothesis import given
from hypothesis import strategies as st

from amis_pipeline.core.errors import AmisError
from amis_pipeline.core.resources import resource
from amis_pipeline.stages.title_page import features
from amis_pipeline.stages.title_page.inputs import signature
from amis_pipeline.stages.title_page.tagger import Tagger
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


NOISE = "ii ¬\n~ 1l\nE\n-EE\n3. 26\n" * 40
OTHER_BOOKS = "DU MÊME AUTEUR\n\nLa Grange aux loups. 1 vol.\nLes Deux Rives. 1 vol.\nMadame Orsel. 2 vol.\n\n\n"
OWN_PAGE = "LE CHEMIN DE HALAGE\n\nPAR\nANNE ROUX\n\nNANCY\nJULES PERRIN, ÉDITEUR\n1891"
OWN_FACTS = {"title": ["Le chemin de halage"], "author": ["Anne Roux"], "publisher": ["Jules Perrin"],
             "publication_place": ["Nancy"], "publication_date": ["1891"]}  # fmt: skip


@pytest.mark.parametrize(
    "text",
    [
        f"{NOISE}\n{OWN_PAGE}\n\n\n",
        f"Digitized by Google\n\nHARVARD COLLEGE LIBRARY\nFROM THE BEQUEST OF\nJOHN WARD\n\n\n{OWN_PAGE}\n\n\n",
        f"LE CHEMIN DE HALAGE\n\n\n{OTHER_BOOKS}{OWN_PAGE}\n\n\n",
        f"BIBLIOTHÈQUE DES ROMANS CHOISIS\n\npubliée sous la direction de Paul Garnier\n\n\n{OWN_PAGE}\n\n\n",
        OWN_PAGE.replace("\n\n", "\n") + "\n",
        "L E   C H E M I N   D E   H A L A G E\n\nPAR\nA N N E   R O U X\n\nN A N C Y\nJULES PERRIN, ÉDITEUR\n1 8 9 1\n\n\n",
        OWN_PAGE.replace("CHEMIN DE HALAGE", "CHE-\nMIN DE HALAGE") + "\n\n\nA MON AMI\nLÉON VIDAL\n\n\n",
    ],
    ids=["noise", "stamps", "other books", "collection", "no blank line", "spaced capitals", "broken word"],
)
def test_the_page_is_found_whatever_surrounds_it(text):
    record = record_of(text + FRENCH)
    assert {field: record.values(field) for field in OWN_FACTS} == OWN_FACTS


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("LA FORTUNE\nDES ROUGON\n\nPAR\nANNE ROUX", {"title": ["La fortune des Rougon"]}),
        ("UN HIVER A VENISE\n\nPAR\nEMILE ROUX", {"title": ["Un hiver à Venise"], "author": ["Émile Roux"]}),
        ("LA MAGNIFIQVE\nENTREE\nDV ROY.\n\nA PARIS,\nChez IACQVES PERRIN, ruë S. Iacques.\nM. DC. XLIX.",
         {"title": ["La magnifique entrée du Roy"], "publisher": ["Jacques Perrin"], "publication_date": ["1649"]}),
        ("LE BIEF\n\nPAR\nPAUL ET VICTOR GARNIER", {"author": ["Paul Garnier", "Victor Garnier"]}),
        ("LE BIEF\n\nPAR\nANNE ROUX\n\nPARIS\nTOME I\n1920\n\nCopyright by Perrin, 1920",
         {"publisher": ["Perrin"], "volume": ["Tome I"], "edition_rights": ["Copyright by Perrin, 1920"]}),
        ("LE BIEF\n\nPAR\nANNE ROUX\n\nBRUXEILES\nJULES PERRIN, ÉDITEUR\nM. D C C C. X X.",
         {"publication_place": ["Bruxelles"], "publication_date": ["1820"]}),
        ("LE BIEF\n\nPAR\nLOUIS GARNIER\n\npublié avec une notice par\nJEAN-LOUIS GARNIER",
         {"author": ["Louis Garnier"], "editor": ["Jean-Louis Garnier"]}),
        ("LE BIEF\n\nPAR\nANNE ROUX\n\nBruxeLLes\nJULES PERRIN, ÉDITEUR\n1820\n\nIl vint © la ville",
         {"publication_place": ["Bruxelles"], "text_rights": []}),
    ],
    ids=["family name", "accents", "old letters", "shared surname", "not a publisher", "misread imprint", "a son edits",
         "small capitals and a speck"],
)  # fmt: skip
def test_values_are_fit_for_a_catalogue(page, expected):
    record = record_of(f"{page}\n\n\n{FRENCH}")
    assert {field: sorted(record.values(field)) for field in expected} == expected


def test_the_evidence_keeps_the_pages_own_wording():
    record = record_of(f"LA GVERRE\nDES MEVNIERS.\n\nA PARIS,\nM. DC. L.\n\n\n{FRENCH}")
    title = next(fact for fact in record.facts if fact.field == "title")
    assert (title.value, title.evidence[0].quote) == ("La guerre des meuniers", "LA GVERRE\nDES MEVNIERS")


def test_a_copyright_page_dates_the_work_the_translation_and_the_edition():
    front = (
        "MARY HOLT\n\nLE BIEF\n\nTraduit de l'anglais par Anne Roux\n\nÉDITIONS PERRIN\n\n\nDU MÊME AUTEUR\n\n"
        "La Grange, Éditions Garnier, 1985.\n\nTitre original : The Mill Race\n© Mary Holt, 1987.\n"
        "© Éditions Perrin, 1992, pour la traduction française.\nISBN 978-0-306-40615-7"
    )
    record = record_of(f"{front}\n\n\n{FRENCH}")
    expected = {
        "author": ["Mary Holt"],
        "publisher": ["Éditions Perrin"],
        "original_title": ["The Mill Race"],
        "composition_date": ["1987"],
        "translation_date": ["1992"],
        "publication_date": ["1992"],
        "isbn": ["9780306406157"],
    }
    assert {field: record.values(field) for field in expected} == expected


def test_a_reprint_names_the_year_of_the_first_edition():
    front = (
        "MARY HOLT\n\nTHE MILL RACE\n\nWARD BOOKS\n\n\nFirst published 1931\nThis edition published 1988 by Ward Books"
    )
    dates = [f for f in record_of(f"{front}\n\n\n{ENGLISH}").facts if f.field == "publication_date" and f.in_graph]
    assert {(fact.scope, fact.value) for fact in dates} == {("", "1988"), ("first", "1931")}


def test_a_thesis_is_its_candidates_and_not_its_supervisors():
    front = (
        "UNIVERSITÉ DE NANCY\n\nTHÈSE\npour obtenir le grade de docteur\n\nsoutenue le 4 juin 1997 par\n\nAnne ROUX\n\n"
        "Les moulins de la Meurthe au Moyen Âge\n\nsous la direction de Paul GARNIER\n\nJury :\nLéon VIDAL, rapporteur"
    )
    record = record_of(f"{front}\n\n\n{FRENCH}")
    expected = {"title": ["Les moulins de la Meurthe au Moyen Âge"], "author": ["Anne Roux"], "editor": []}
    assert {field: record.values(field) for field in expected} == expected


def test_a_chapbooks_last_line_is_its_imprint():
    record = record_of(
        f"(Núm. 12.)\n\nROMANCE DEL MOLINERO\n\n{SPANISH * 60}FIN\n\nREUS: Imprenta de Luis Vidal, calle Mayor. 1853.\n"
    )
    expected = {"publication_place": ["Reus"], "printer": ["Imprenta de Luis Vidal"], "publication_date": ["1853"]}
    assert {field: record.values(field) for field in expected} == expected


def test_a_model_that_was_trained_on_other_features_is_refused(tmp_path):
    shipped = resource("models/title_page/model.onnx").read_bytes()
    other = tmp_path / "model.onnx"
    other.write_bytes(shipped.replace(signature().encode(), signature()[::-1].encode()))
    with pytest.raises(AmisError, match="trained on other features"):
        Tagger(other)


def test_the_signature_follows_what_a_feature_computes(monkeypatch):
    before = signature()
    monkeypatch.setattr(features, "_LOG_SCALE", 5.0)
    assert signature() != before
