import subprocess
import sys

import pytest

from amis_pipeline.stages.segmentation import sentences, words_of


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        (
            "eng",
            ["Mr. Hale left St. Ives in 1850.", '"Alas!" said he.', "“Is it so?”", "It was _so_ once.", "See vol. II."],
        ),
        ("fra", ["M. de Kerlé ferma\nla vanne.", "« Hélas ! dit-il.", "Qui vient ? »", "Mme. Roux entra."]),
        ("spa", ["El Sr. Ruiz calló.", "¿Quién llama?", "—Nadie.", "¡Vaya con D. Luis!"]),
        ("lat", ["Pistor aquam clauserat.", "rota stillabat."]),
        ("rus", ["Мельник закрыл плотину.", "Колесо остановилось."]),
    ],
)
def test_sentences_keep_their_abbreviations_and_their_marks(language, expected):
    text = "TITLE\n\n" + " ".join(expected) + "\n"
    assert [text[a:b] for a, b in sentences(text, 0, len(text), language)] == ["TITLE", *expected]


def test_words_are_parted_from_an_elided_article_and_from_punctuation():
    assert words_of("L’eau, dit M. Roux,\n_monte_ !", "fra") == ["L’", "eau", "dit", "M.", "Roux", "monte"]


def test_pytorch_is_not_loaded_and_can_still_be():
    check = "from amis_pipeline.stages.segmentation import *; words_of('a', 'eng'); sys.exit('torch' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check]).returncode == 0


def test_a_long_row_of_marks_is_passed_over():
    assert words_of(f"The wheel {'.,' * 20_000} stood.", "eng") == ["The", "wheel", "stood"]
