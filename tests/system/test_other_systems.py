"""What differs on Windows and macOS, as far as it can be tried here."""

import sys

import pytest

from amis_pipeline.cli.common import typed
from amis_pipeline.readers.ocr.installation import how_to_install, tesseract_program
from amis_pipeline.server.jobs import safe_name
from amis_pipeline.system.files import without_length_limit


@pytest.mark.parametrize(
    ("path", "spelt"),
    [
        (r"C:\out\a.ttl", r"\\?\C:\out\a.ttl"),
        (r"\\server\share\a.ttl", r"\\?\UNC\server\share\a.ttl"),
        (r"\\?\C:\a.ttl", r"\\?\C:\a.ttl"),
    ],
)
def test_a_windows_path_is_freed_of_its_length_limit(path, spelt):
    assert without_length_limit(path) == spelt


@pytest.mark.parametrize(("offered", "kept"), [("CON", "_CON"), ("aux.txt", "_aux.txt"), ("conte.txt", "conte.txt")])
def test_an_upload_is_not_named_after_a_device(offered, kept):
    assert safe_name(offered) == kept


@pytest.mark.parametrize(
    ("system", "hint", "command"),
    [
        ("linux", "apt install tesseract-ocr tesseract-ocr-chi-sim", "amis review 'my texts'"),
        ("darwin", "brew install", "amis review 'my texts'"),
        ("win32", "UB Mannheim", 'amis review "my texts"'),
    ],
)
def test_advice_fits_the_system(monkeypatch, system, hint, command):
    monkeypatch.setattr(sys, "platform", system)
    assert hint in how_to_install("chi_sim") and typed("amis", "review", "my texts") == command


def test_tesseract_is_found_where_its_windows_installer_puts_it(monkeypatch, tmp_path):
    (program := tmp_path / "Tesseract-OCR/tesseract").parent.mkdir()
    program.touch(mode=0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert tesseract_program() is None
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path))
    assert tesseract_program() == str(program)
