import datetime

import pytest
from openpyxl import Workbook

from amis_pipeline.core.errors import UsageError
from amis_pipeline.readers.sheets.metadata import read_sheet
from tests.helpers import FRENCH, amis, suggested

NAMES = ["fr/été.txt", "b.txt", "x/b.txt"]
EXPECTED = [("title", "L'été"), ("author", "Anne Roux"), ("publisher", "Vidal"), ("publication_date", "1850")]


def facts(path):
    return [(fact.field, fact.value) for fact in read_sheet(path, NAMES).facts["fr/été.txt"]]


@pytest.mark.parametrize(
    "data",
    [
        'file,dc:title,dc.creator,Publisher,year\nfr/été.txt,L\'été,"Roux, Anne",Vidal,1850\n'.encode(),
        "Mon corpus;;;;\r\n;;;;\r\nFichier;Titre;Auteur(s);Éditeur;Année\r\n;;;;\r\nÉTÉ.TXT;L'été;Roux, Anne;Vidal;1850,0\r\n".encode(
            "cp1252"
        ),
        "archivo\ttítulo\tautor\teditor\taño\nC:\\textos\\fr\\été.txt\tL'été\tAnne Roux\tVidal\t1850".encode("utf-16"),
        "sep=;\nid;title;author;publisher;date\nété;L'été;Anne Roux;Vidal;1850".encode("utf-8-sig"),
    ],
    ids=["dublin core", "french excel", "spanish tabs", "unnamed key"],
)
def test_a_sheet_as_people_save_it(tmp_path, data):
    (tmp_path / "m.csv").write_bytes(data)
    assert facts(tmp_path / "m.csv") == EXPECTED


def test_a_workbook_whose_table_is_on_its_second_sheet(tmp_path):
    book = Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    sheet.append(["file", "title", "author", "publisher", "date", "composition date"])
    sheet.append(["fr/été.txt", "L'été", "Anne Roux", "Vidal", 1850.0, datetime.date(1949, 5, 3)])
    book.save(tmp_path / "m.xlsx")
    assert facts(tmp_path / "m.xlsx") == [*EXPECTED, ("composition_date", "1949-05-03")]


def test_what_cannot_be_placed_is_reported(tmp_path):
    (tmp_path / "m.csv").write_text("file,date,colour\nb.txt,soon,red\nb,1850,\nc.txt,1850,\n")
    assert read_sheet(tmp_path / "m.csv", ["y/b.txt", "x/b.md"]).unplaced == [
        "column 'colour' is not a known field",
        "row 2: 'soon' under 'date' gave no value",
        "row 3: 'b' names several files of the corpus",
        "row 4: 'c.txt' names no file of the corpus",
    ]


def test_a_sheet_with_no_header_is_refused(tmp_path):
    (tmp_path / "m.csv").write_text("1,2\n3,4\n")
    with pytest.raises(UsageError, match=r"m\.csv: no header row"):
        read_sheet(tmp_path / "m.csv", NAMES)


def test_a_changed_row_is_noticed_on_a_rerun(tmp_path):
    (tmp_path / "a.txt").write_text(FRENCH, "utf-8")
    for title in ("Le Bief", "La Vanne"):
        (tmp_path / "m.csv").write_text(f"file,title\na.txt,{title}\n")
        amis("extract", tmp_path, "--out", tmp_path / "out", "--metadata", tmp_path / "m.csv")
        assert suggested(tmp_path / "out", "a.txt", "title") == [title]
