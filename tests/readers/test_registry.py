"""The reader of docs/extending.md, installed as another package would."""

import json
import re

from tests.helpers import FRENCH, ROOT, amis, report_of, suggested
from tests.workspace.library import QUICK


def test_another_package_reads_a_format_and_its_failure_costs_one_file(tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/extending.md").read_text("utf-8"), re.DOTALL)
    (tmp_path / "letters.py").write_text(next(block for block in blocks if "Reader(" in block), "utf-8")
    (installed := tmp_path / "letters-1.dist-info").mkdir()
    (installed / "METADATA").write_text("Name: letters\nVersion: 1\n", "utf-8")
    (installed / "entry_points.txt").write_text("[amis_pipeline.readers]\nletters = letters:reader\n", "utf-8")
    (corpus := tmp_path / "corpus").mkdir()
    (corpus / "a.letter.json").write_text(json.dumps({"title": "Au meunier", "text": FRENCH}), "utf-8")
    (corpus / "b.letter.json").write_text("{}", "utf-8")
    (corpus / "c.letter.json").write_text("{", "utf-8")
    out = tmp_path / "out"
    amis("extract", corpus, "--out", out, "--skip", ",".join(QUICK.skip), status=1, env={"PYTHONPATH": str(tmp_path)})
    assert [suggested(out, "a.letter.json", field) for field in ("title", "language")] == [["Au meunier"], ["fra"]]
    assert report_of(out)["b.letter.json"]["reason"] == "it has no text"
    assert report_of(out)["c.letter.json"]["reason"].startswith("the reader letters failed (JSONDecodeError")
