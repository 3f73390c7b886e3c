import re
import subprocess
import textwrap
from pathlib import Path

import pytest
from PIL import Image, ImageDraw, ImageFont

from amis_pipeline.core.errors import InputError
from amis_pipeline.core.text import squeeze
from tests.helpers import FRENCH, amis, report_of, require
from tests.readers.scanning import document_of, lines_of, saved

GERMAN = (
    "Der Müller hatte das Wehr vor der Nacht geschlossen, und das große Rad tropfte träge in den Graben. Seine Tochter "
    "stand auf der Brücke und sah über die Straße, denn sie wartete seit dem frühen Morgen auf einen Brief, der nicht "
    "kommen wollte. Später ging sie müde ins Haus zurück."
)
PORTUGUESE = (
    "O moleiro não fechou a comporta antes da noite, e a roda pingava devagar. A sua irmã ficou na ponte, com o coração "
    "nas mãos, porque esperava desde a manhã as informações que não chegavam. Depois voltou para casa, muito cansada, "
    "e não disse uma palavra ao irmão nem aos vizinhos."
)
RUSSIAN = (
    "Мельник закрыл шлюз до наступления ночи, и вода медленно капала с колеса. Его дочь осталась на мосту и смотрела на "
    "дорогу, потому что с утра ждала письма, которое так и не пришло. Потом она вернулась в дом и никому не сказала ни "
    "слова, а утром снова вышла на мост."
)
FONT = Path("/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf")


@pytest.fixture
def install(tesseract, tmp_path, monkeypatch):
    """Leaves Tesseract with the named packs only."""
    listing = subprocess.run([tesseract, "--list-langs"], capture_output=True, text=True, check=True).stdout
    system, own = Path(re.search('"(.*)"', listing)[1]), tmp_path / "tessdata"
    own.mkdir()
    monkeypatch.setenv("TESSDATA_PREFIX", str(own))

    def link(*packs):
        for name in (f"{pack}.traineddata" for pack in packs):
            require((system / name).exists(), f"Tesseract's {name}")
            (own / name).symlink_to(system / name)

    return link


def page(text):
    require(FONT.exists(), "the DejaVu fonts")
    lines = text.split("\n") if "\n" in text else textwrap.wrap(text, 55)
    picture = Image.new("L", (1200, 700), "white")
    ImageDraw.Draw(picture).multiline_text((80, 80), "\n".join(lines), font=ImageFont.truetype(FONT, 34), spacing=24)
    return picture


def book(*texts):
    first, *rest = map(page, texts)
    return saved(first, "TIFF", save_all=True, append_images=rest)


@pytest.mark.parametrize("text", [GERMAN, PORTUGUESE, RUSSIAN], ids=["German", "Portuguese", "Russian"])
def test_the_pack_is_chosen_from_the_text(install, text):
    install("osd", "fra", "eng", "deu", "por", "rus")
    document = document_of(book(text))
    assert (squeeze(document.text), document.warnings) == (text, ())


def test_a_title_page_is_read_in_the_language_of_its_book(install):
    install("fra", "eng", "por")
    assert lines_of(document_of(book("João Simões\n1850", PORTUGUESE)))[0] == "João Simões"


@pytest.mark.parametrize(
    "text", ["Die große Mühle\nErzählung von\nJürgen Weiß", "Старая мельница\nроман\nАнны Ивановой"], ids=["deu", "rus"]
)
def test_a_title_page_alone_tells_its_language(install, text):
    install("osd", "fra", "deu", "rus")
    assert lines_of(document_of(book(text))) == text.split("\n")


def test_each_page_of_a_bilingual_book_has_its_own_pack(install):
    install("osd", "fra", "rus")
    french = squeeze(FRENCH[:450])
    text = squeeze(document_of(book(french, RUSSIAN)).text)
    assert "Le meunier avait fermé la vanne" in text and RUSSIAN in text


def test_none_of_the_main_packs_is_needed(install):
    install("deu")
    assert squeeze(document_of(book(GERMAN)).text) == GERMAN


def test_a_missing_script_is_named(install):
    install("osd", "eng")
    (warning,) = document_of(book(RUSSIAN)).warnings
    assert "Cyrillic" in warning and "tesseract-ocr-rus" in warning


def test_too_few_words_to_name_the_script_still_give_a_warning(install):
    install("osd", "eng")
    (warning,) = document_of(book("Старая мельница\nдля любящих людей")).warnings
    assert "not installed" in warning


def test_a_missing_pack_is_named_and_installing_it_makes_the_next_run_read_again(install, tmp_path):
    install("osd", "fra", "spa", "eng")
    (tmp_path / "scan.tif").write_bytes(book(PORTUGUESE))

    def warnings():
        amis("extract", tmp_path / "scan.tif", "--out", tmp_path / "out")
        return report_of(tmp_path / "out")["scan.tif"]["warnings"]

    (warning,) = warnings()
    assert "Portuguese" in warning and "tesseract-ocr-por" in warning
    install("por")
    assert warnings() == []


def test_with_no_pack_to_read_with_the_message_says_what_to_install(install):
    install("osd")
    with pytest.raises(InputError, match="tesseract-ocr-fra"):
        document_of(book(GERMAN))


def test_a_damaged_pack_is_named(install, tmp_path):
    (tmp_path / "tessdata/fra.traineddata").write_bytes(b"")
    with pytest.raises(InputError, match=r"fra\.traineddata"):
        document_of(book(GERMAN))
