import pytest

from amis_pipeline.stages.title_page.capitals import with_capitals
from amis_pipeline.stages.title_page.window import MOST_WORDS, window_of
from amis_pipeline.stages.title_page.words import words_of
from tests.helpers import FRENCH


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("L E   M O U L I N", "LE MOULIN"),
        ("L E M O U L I N", "LE MOULIN"),
        ("D I S C OURS E T LETTRES", "DISCOURS ET LETTRES"),
        ("1 9 0 2", "1902"),
        ("PARLE¬\nMENT DE SAINT-\nDENIS", "PARLEMENT DE SAINT DENIS"),
        ("PAR J B MARTIN", "PAR J B MARTIN"),
        ("HENRI IV A PARIS", "HENRI IV A PARIS"),
        ("A TI Y A LOS TUYOS", "A TI Y A LOS TUYOS"),
    ],
)
def test_broken_words_are_joined_and_whole_ones_are_not(line, expected):
    assert " ".join(word.text for word in words_of(line, 0, len(line))) == expected


def test_the_window_passes_over_noise_and_prose_to_reach_both_ends():
    text = "e\n~ 1\nii\n" * 500 + "LE BIEF\n\n" + FRENCH * 100 + "REUS: Imprenta de Vidal"
    words = [word.text for line in window_of(text) for word in line.words]
    assert "BIEF" in words[:10] and words[-1] == "Vidal" and len(words) < MOST_WORDS


@pytest.mark.parametrize(
    ("title", "language", "expected"),
    [
        ("LA FORTUNE DES ROUGON", "fra", "La fortune des Rougon"),
        ("RELATION DE LA BATAILLE NAVALLE", "fra", "Relation de la bataille navalle"),
        ("LA PRATIQUE NEUROLOGIQUE", "fra", "La pratique neurologique"),
        ("LA MAISON DU RÉMOULEUR", "fra", "La maison du rémouleur"),
        ("LE FILS DE MADAME PIERRE", "fra", "Le fils de madame Pierre"),
        ("DE PARIS A MOSCOU", "fra", "De Paris à Moscou"),
        ("THE MILLER’S DAUGHTER", "eng", "The Miller’s Daughter"),
        ("RELACIÓN BURLESCA", "spa", "Relación burlesca"),
        ("LOS AMANTES DE TERUEL", "spa", "Los amantes de Teruel"),
    ],
)
def test_only_the_names_of_a_title_keep_a_capital(title, language, expected):
    assert with_capitals(title, "", language) == expected
