"""`amis review` on a folder of texts."""

from pathlib import Path

import httpx

from amis_pipeline.batch.last_run import output_folder_for
from tests.helpers import amis, serving, wait_for
from tests.workspace.library import QUICK, extract, tei


def test_the_work_is_kept_out_of_the_texts_and_away_from_another_corpus(tmp_path):
    corpus, other = tmp_path / "corpus", tmp_path / "other"
    assert output_folder_for(corpus, tmp_path / "out") == tmp_path / "out"
    assert output_folder_for(corpus, corpus / "out") == tmp_path / "corpus-out"
    extract(tmp_path, {"a.xml": tei("Le gué")})
    assert output_folder_for(corpus, tmp_path / "out") == tmp_path / "out"
    assert output_folder_for(other, tmp_path / "out") == tmp_path / "other-out"


def test_no_command_advises_writing_into_a_folder_of_texts(tmp_path):
    (tmp_path / "a.txt").write_text("Un texte.", "utf-8")
    assert f"amis review {tmp_path}" in amis("accept", tmp_path, status=2).stderr
    assert "no such folder" in amis("review", tmp_path / "absent", status=2).stderr
    assert "not the corpus itself" in amis("review", tmp_path, "--out", tmp_path, status=2).stderr


def test_it_reads_what_is_new_with_the_settings_of_the_last_extraction_and_asks_its_doubts(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("texts").mkdir()
    Path("texts/a.xml").write_text(tei("Le gué"), "utf-8")
    Path("list.csv").write_text("file,shelfmark\na.xml,Ms 12\nb.xml,Ms 13\n", "utf-8")
    amis("extract", "texts", "--metadata", "list.csv", "--skip", ",".join(QUICK.skip), env={})
    amis("accept", "amis-out")
    Path("texts/b.xml").write_text(tei("La digue"), "utf-8")
    with (
        serving("texts", "--no-browser", command="review") as (address, _),
        httpx.Client(base_url=f"{address}/api/v1", timeout=60) as client,
    ):

        def shelfmarks():
            wait_for(lambda: client.get("/extraction").json()["progress"]["status"] == "done")
            return [(row["value"], row["accepted"]) for row in client.get("/values?field=shelfmark").json()["items"]]

        assert shelfmarks() == [("Ms 12", 1), ("Ms 13", 0)]
        Path("texts/a.xml").write_text(
            tei("Le bac", year=1900, text="Un tout autre texte, et bien plus court."), "utf-8"
        )
        client.post("/extraction").raise_for_status()
        assert shelfmarks() == [("Ms 12", 0), ("Ms 13", 0)]
        (doubt,) = client.get("/extraction/doubts").json()
        assert client.post("/extraction/doubts", json={"file": "a.xml", "former_id": doubt["former_id"]}).json() == []
        assert shelfmarks() == [("Ms 12", 1), ("Ms 13", 0)]
