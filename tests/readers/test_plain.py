import unicodedata

import pytest

from amis_pipeline.core.document import Zone
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers import read
from amis_pipeline.readers.source_file import SourceFile
from tests.helpers import FRENCH, SAMPLE, SPANISH, record_of

TEXT = "L'ŒIL DU MAÎTRE\n\npar Hélène Bérard\n\n« À demain », dit-elle.\n\n" + FRENCH


def text_of(data):
    return read(SourceFile("book.txt", data), Settings()).text


@pytest.mark.parametrize(
    "data",
    [
        *(
            TEXT.encode(codec)
            for codec in (
                "utf-8-sig",
                "utf-16",
                "utf-16-be",
                "utf-16-le",
                "utf-32",
                "cp1252",
                "mac_roman",
                "iso8859_15",
            )
        ),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r").encode("mac_roman"),
        unicodedata.normalize("NFD", TEXT).encode(),
        TEXT.replace("meunier", "meu\xadnier\x07").replace(" »", "\xa0»").encode() + b"\x1a",
        TEXT.encode().decode("cp1252", "ignore").encode(),
    ],
    ids=range(13),
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(data):
    assert text_of(data) == TEXT


@pytest.mark.parametrize(
    ("text", "codec"),
    [
        (SPANISH, "cp850"),
        ("Мельник закрыл плотину до наступления ночи, и колесо медленно остановилось. " * 9, "cp1251"),
    ],
    ids=["dos", "cyrillic"],
)
def test_other_code_pages(text, codec):
    assert text_of(text.encode(codec)) == text


def test_terminal_colours_are_dropped_whole():
    assert text_of(f"\x1b[32m{TEXT}\x1b[0m".encode()) == TEXT


def test_zones():
    document = read(
        SourceFile("x", b"Produced by A. Volunteer\n\n" + (SAMPLE / "fr/phare.txt").read_bytes()), Settings()
    )
    openings = [(s.zone, document.text[s.start : s.end].split()[0]) for s in document.sections]
    assert openings == [
        (Zone.NOTE, "Produced"),
        (Zone.TITLE_PAGE, "LE"),
        (Zone.PREFACE, "PRÉFACE"),
        (Zone.BODY, "CHAPITRE"),
    ]


LICENCE = "You may give this file to anyone, provided that you keep these lines with it and ask nothing for it.\n" * 60


def test_gutenberg_licence_and_credits_are_not_the_book():
    record = record_of(
        "Title: Le Bief\n\nAuthor: Anne Roux\n        Paul Roux\n\nTranslator: Léon Vidal\n\n"
        "Release date: May 3, 2011 [eBook #99990]\n\nCredits: Ida Smith and the Proofreading Team\n\n"
        f"*** START OF THE PROJECT GUTENBERG EBOOK LE BIEF ***\n\n{FRENCH}*** END OF THE PROJECT GUTENBERG EBOOK ***\n{LICENCE}"
    )
    assert (record.values("author"), record.value("translator")) == (["Anne Roux", "Paul Roux"], "Léon Vidal")
    assert (record.values("language"), record.value("file_date"), record.value("publication_date")) == (
        ["fra"],
        "2011-05-03",
        "",
    )
    assert (record.value("file_publisher"), record.value("publisher"), record.value("encoder")) == (
        "Project Gutenberg",
        "",
        "Ida Smith",
    )


def test_an_old_gutenberg_banner():
    record = record_of(
        f"Project Gutenberg's Le Bief, by Anne Roux\n\n{LICENCE}\n*END*THE SMALL PRINT!*END*\n\n{FRENCH}"
    )
    assert (record.value("title"), record.value("author"), record.values("language")) == (
        "Le Bief",
        "Anne Roux",
        ["fra"],
    )
