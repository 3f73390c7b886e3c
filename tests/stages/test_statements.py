import json

import pytest

from tests.helpers import ENGLISH, FRENCH, PIPELINES, amis, require

LEVELLED = (
    "composition_date",
    "composition_place",
    "publication_date",
    "publication_place",
    "translator",
    "premiere_date",
)
PREFACES = {
    "Ce roman fut écrit à Rouen en 1829 et publié l'année suivante.":
        {("composition_date", "", "1829"), ("composition_place", "", "Rouen"), ("publication_date", "first", "1830")},
    "This book was written in 1850 and first published in London in 1852.":
        {("composition_date", "", "1850"), ("publication_date", "first", "1852"), ("publication_place", "first", "London")},
    "Ce livre a été traduit par Léon Vidal, qui mourut à Nantes en 1860.": {("translator", "", "Léon Vidal")},
    "Cette comédie fut représentée en 1730, après bien des refus.": {("premiere_date", "", "1730")},
    "La lettre que le héros reçoit fut écrite à Lyon en 1793.": set(),
    "This story was not written in 1840, whatever the critics say.": set(),
}  # fmt: skip


@pytest.mark.parametrize("method", ["token-pattern", "dependency-pattern"])
def test_a_preface_puts_each_date_on_its_level(tmp_path, method):
    env = {"PYTHONPATH": str(PIPELINES)} if method == "dependency-pattern" else {}
    require(PIPELINES.exists() or not env, "make pipelines")
    for number, sentence in enumerate(PREFACES):
        heading, body = (
            ("PREFACE", f"CHAPTER I\n\n{ENGLISH}")
            if sentence.startswith("This")
            else ("PRÉFACE", f"CHAPITRE I\n\n{FRENCH}")
        )
        (tmp_path / f"{number}.txt").write_text(f"{heading}\n\n{sentence}\n\n{body}", "utf-8")
    amis("extract", tmp_path, "--out", tmp_path / "out", "--jobs", 1, env=env)
    for number, expected in enumerate(PREFACES.values()):
        rows = json.loads((tmp_path / f"out/evidence/{number}.txt.json").read_bytes())["suggestions"]
        stated = [row for row in rows if row["field"] in LEVELLED and row["in_graph"]]
        assert {(row["field"], row["scope"], row["value"]) for row in stated} == expected
        assert not expected or method in {row["method"] for row in stated}
