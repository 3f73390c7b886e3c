import amis_pipeline
from tests.helpers import amis
from tests.workspace.library import QUICK, tei


def test_a_corpus_is_extracted_and_its_reviewed_records_are_read(tmp_path):
    (corpus := tmp_path / "corpus").mkdir()
    (corpus / "a.xml").write_text(tei("Le gué"), "utf-8")
    (corpus / "empty.txt").touch()
    out = tmp_path / "out"
    assert amis_pipeline.extract_corpus(corpus, out, QUICK) == {"empty.txt": "the file is empty"}
    assert list(amis_pipeline.reviewed_records(out)) == []
    amis("accept", out, "--field", "title")
    (record,) = amis_pipeline.reviewed_records(out)
    assert (record.source.name, [fact.value for fact in record.facts]) == ("a.xml", ["Le gué"])
    assert next(amis_pipeline.reviewed_records(out, include_suggested=True)).value("author") == "Jean Morel"
