import pytest

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.settings import load_settings


def test_options_win_over_the_file_and_paths_are_relative_to_it(tmp_path):
    (tmp_path / "amis.toml").write_text('skip = ["summary"]\nocr_pages = 3\nmetadata = "m.csv"', "utf-8-sig")
    settings = load_settings(None, tmp_path, ocr_pages=5, ner=None)
    assert (settings.skip, settings.ocr_pages, settings.metadata) == (("summary",), 5, str(tmp_path / "m.csv"))


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ("skp = []", "unknown setting 'skp'"),
        ('skip = "summary"', "a list of names"),
        ("= 1", "amis.toml"),
        ('base = "a b"', "must be an IRI"),
    ],
)
def test_a_wrong_setting_is_named(tmp_path, content, complaint):
    (tmp_path / "amis.toml").write_text(content)
    with pytest.raises(UsageError, match=complaint):
        load_settings(None, tmp_path)
