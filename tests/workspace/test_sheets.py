import csv

import pytest
from openpyxl import load_workbook

from amis_pipeline.core.fields import FIELDS
from amis_pipeline.workspace.decisions import Choice, decide
from amis_pipeline.workspace.records import reviewed_record
from amis_pipeline.workspace.wording import LANGUAGES, meant_by, wording
from tests.helpers import amis
from tests.workspace.finding import document_id, find

FORMULA = '=HYPERLINK("x")'


def filled_in(workspace, path, changes, delimiter=",", encoding="utf-8-sig"):
    amis("decisions", "export", workspace.folder, path)
    rows = list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
    with path.open("w", newline="", encoding=encoding, errors="replace") as file:
        writer = csv.DictWriter(file, rows[0], delimiter=delimiter)
        writer.writeheader()
        writer.writerows(
            row | (changes.get(row["field"], {}) if row["file"] == "fr/phare.txt" and row["status"] != "rival" else {})
            for row in rows
        )
    return path


@pytest.mark.parametrize(("delimiter", "encoding"), [(",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")])
def test_a_round_trip(workspace, tmp_path, delimiter, encoding):
    changes = {"title": {"decision": "Oui"}, "author": {"correction": "C. Vaudray"}, "genre": {"decision": "reject"}}
    sheet = filled_in(workspace, tmp_path / "d.csv", changes, delimiter, encoding)
    assert "Recorded 3 decisions" in amis("decisions", "import", workspace.folder, sheet).stdout
    assert "Recorded 0 decisions" in amis("decisions", "import", workspace.folder, sheet).stdout
    record = reviewed_record(workspace, document_id(workspace, "fr/phare.txt"))
    assert [(f.field, f.value) for f in record.facts] == [("author", "C. Vaudray"), ("title", "Le phare des brumes")]


def test_a_wrong_or_stale_row_stops_the_whole_import(workspace, tmp_path):
    changes = {"title": {"decision": "accept"}, "author": {"decision": "maybe"}, "language": {"decision": "accept"}}
    sheet = filled_in(workspace, tmp_path / "d.csv", changes)
    document, title = find(workspace, "fr/phare.txt", "title")
    decide(workspace, "two", document, Choice("reject", title.key))
    complaint = amis("decisions", "import", workspace.folder, sheet, status=1).stderr
    assert all(words in complaint for words in ("d.csv", "“maybe” is not a decision", "two has rejected"))
    assert reviewed_record(workspace, document).facts == ()


def test_no_cell_becomes_a_formula(workspace, tmp_path):
    document = document_id(workspace, "fr/phare.txt")
    decide(workspace, "one", document, Choice("add", field="subject", value=FORMULA))
    sheet = filled_in(workspace, tmp_path / "d.csv", {"subject": {"decision": "accept"}})
    assert not [
        cell
        for row in csv.reader(sheet.read_text("utf-8-sig").splitlines())
        for cell in row
        if cell.startswith(tuple("=+-@"))
    ]
    amis("decisions", "import", workspace.folder, sheet)
    assert reviewed_record(workspace, document).values("subject") == [FORMULA, "Mer et navigation"]
    amis("decisions", "export", workspace.folder, tmp_path / "d.xlsx")
    assert [
        cell.data_type for row in load_workbook(tmp_path / "d.xlsx").active for cell in row if cell.value == FORMULA
    ] == ["s"]


@pytest.mark.parametrize(
    ("language", "author", "accept"),
    [("en", "Author", "accept"), ("fr", "Auteur", "accepter"), ("es", "Autor", "aceptar")],
)
def test_a_sheet_in_a_curators_language_is_laid_out_and_comes_back(workspace, tmp_path, language, author, accept):
    amis("decisions", "export", workspace.folder, path := tmp_path / "d.xlsx", "--language", language)
    book = load_workbook(path)
    sheet = book.active
    (choices,) = sheet.data_validations.dataValidation
    assert sheet.auto_filter.ref == sheet.dimensions and sheet.column_dimensions["C"].width > 30
    assert choices.formula1.startswith(f'"{accept},') and "A2" in choices.sqref
    row = next(row for row in sheet.rows if (row[2].value, row[3].value) == ("Le phare des brumes", author))
    row[0].value = accept
    book.save(path)
    amis("decisions", "import", workspace.folder, path)
    assert reviewed_record(workspace, document_id(workspace, "fr/phare.txt")).values("author") == ["Célestine Vaudray"]


def test_every_field_has_names_of_its_own():
    for language in LANGUAGES:
        assert [meant_by("fields", wording("fields", language)[field]) for field in FIELDS] == list(FIELDS)
