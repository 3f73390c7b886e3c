import pytest

from tests.readers.making import drawn_pdf, pdf
from tests.readers.scanning import document_of, lines_of, word_in

# Times has these glyphs, but WinAnsiEncoding does not. Its accents are all 333 thousandths of the type size wide.
ENCODING = "<</BaseEncoding/WinAnsiEncoding/Differences[35/dotlessi/caron/ring/hungarumlaut]>>"
ACCENT_WIDTH = 333
WIDTHS = {"#": 278, "r": 333, "a": 444, "c": 444, "e": 444, "n": 500, "o": 500, "u": 500, "E": 611, "C": 667, "A": 722}


def before(accent, letter):
    """As TeX does it: the accent, a step back, the letter."""
    margin = (WIDTHS[letter] - ACCENT_WIDTH) / 2
    if letter.isupper():
        return f"){-margin}]TJ 3 Ts ({accent})Tj 0 Ts [{ACCENT_WIDTH + margin}({letter}"
    return f"){-margin}({accent}){ACCENT_WIDTH + margin}({letter}"


def after(letter, accent):
    margin = (WIDTHS[letter] - ACCENT_WIDTH) / 2
    return f"{letter}){ACCENT_WIDTH + margin}({accent}){-margin}("


def typeset(*lines):
    """TeX draws no spaces: it only moves on."""
    shown = "".join(f"0 -17 Td [({line.replace('_', ')-300(')})]TJ " for line in lines)
    return document_of(drawn_pdf([f"BT /F 14 Tf 50 700 Td {shown}ET"], encoding=ENCODING))


@pytest.mark.parametrize(
    ("drawn", "expected"),
    [
        (f"d{before('´', 'e')}j{before('`', 'a')}_re{before('¸', 'c')}u_{before('`', 'a')}_Lyon", "déjà reçu à Lyon"),
        (f"ma{before('ˆ', '#')}tre_na{before('¨', '#')}f_Garc{before('´', '#')}a", "maître naïf García"),
        (
            f"Espa{before('˜', 'n')}a_Dvo{before('$', 'r')}{before('´', 'a')}k_Erd{before('&', 'o')}s",
            "España Dvořák Erdős",
        ),
        (f"caf{after('e', '´')}_cr{after('e', '`')}me_BESAN{after('C', '¸')}ON", "café crème BESANÇON"),
        (f"TH{before('`', 'E')}SE_{before('`', 'A')}_L’UNIVERSIT{before('´', 'E')}", "THÈSE À L’UNIVERSITÉ"),
        (f"{before('´', 'E')}cole_des_{before('´', 'E')}tudes_{before('%', 'A')}s", "École des Études Ås"),
    ],
    ids=["before", "dotless i", "other languages", "after", "raised over capitals", "opening a word"],
)
def test_detached_accents_go_to_their_letters(drawn, expected):
    assert lines_of(typeset(drawn, drawn, "fin")) == [expected, expected, "fin"]


def test_a_mended_word_has_the_box_of_the_same_word_with_no_accent():
    mended = word_in(typeset(f"un_{before('´', 'e')}t{before('´', 'e')}_chaud"), "été").box
    plain = word_in(typeset("un_ete_chaud"), "ete").box
    assert (mended.left, mended.right) == pytest.approx((plain.left, plain.right), abs=0.001)


def test_an_accent_that_stands_beside_a_letter_stays_as_it_is():
    lines = ["L´enfant dit `assez' et d´un coup", "x^a = e^n, voir ~anne"]
    assert lines_of(document_of(pdf([[(11, line) for line in lines]]))) == lines
