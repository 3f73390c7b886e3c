import pytest

from amis_pipeline.bibliography.spelling import respelled, sets_v_for_u, without_slip


@pytest.mark.parametrize(
    ("written", "language", "expected"),
    [
        ("MAGNIFIQVE", "fra", "MAGNIFIQUE"),
        ("ENTREE", "fra", "ENTRÉE"),
        ("IEAN", "fra", "JEAN"),
        ("NOVVELLE", "fra", "NOUVELLE"),
        ("AVTHEVR", "fra", "AUTHEUR"),
        ("enuoyé", "fra", "envoyé"),
        ("Eſtat", "fra", "Estat"),
        ("hiftoire", "fra", "histoire"),
        ("OEUVRES", "fra", "ŒUVRES"),
        ("MARCHE", "fra", "MARCHE"),
        ("XIV", "fra", "XIV"),
        ("RELACION", "spa", "RELACIÓN"),
        ("TRVE", "eng", "TRUE"),
        ("TRACTATVS", "lat", "TRACTATUS"),
    ],
)
def test_an_old_page_gets_the_letters_of_a_catalogue(written, language, expected):
    assert respelled(written, language, v_for_u=True) == expected


def test_a_modern_page_keeps_its_v_and_its_i():
    words = ["IVAN", "COMES", "A", "PAVLOV"]
    assert not sets_v_for_u(words)
    assert [respelled(word, "eng", v_for_u=False) for word in words] == words
    assert sets_v_for_u(["LA", "GVERRE"])


@pytest.mark.parametrize(
    ("read", "expected"), [("HISTOIBE", "HISTOIRE"), ("phiIosophie", "philosophie"), ("Kervran", "Kervran")]
)
def test_a_slip_is_mended_only_towards_a_usual_word(read, expected):
    assert without_slip(read, "fra") == expected
