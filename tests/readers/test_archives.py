"""ZIP archives of texts, and Transkribus exports."""

import pytest

from amis_pipeline.core.errors import InputError
from tests.helpers import FRENCH
from tests.readers.corpora import document_of, tasks_of, values, write
from tests.readers.making import BODY, TITLE_PAGE, alto, epub, page_xml, zipped
from tests.readers.test_inclusion import book, include, part

METADATA = "<trpDocMetadata><title>Le moulin neuf</title><author>Roux, Anne</author></trpDocMetadata>"
METS = (
    f"<ns3:mets xmlns:ns3='http://www.loc.gov/METS/'><ns3:amdSec>{METADATA}</ns3:amdSec>"
    + "".join(f'<ns3:file ID="P{n}"><ns3:FLocat href="page/000{n}_p.xml"/></ns3:file>' for n in (1, 2))
    + "</ns3:mets>"
)
EXPORT = {
    "mets.xml": METS,
    "metadata.xml": METADATA,
    **{f"page/000{n}_p.xml": page_xml(lines) for n, lines in enumerate((TITLE_PAGE, BODY), 1)},
    **{f"alto/000{n}_p.xml": alto(lines) for n, lines in enumerate((TITLE_PAGE, BODY), 1)},
    "txt/0001_p.txt": "\n".join(TITLE_PAGE),
    "0001_p.jpg": b"\xff\xd8\xff",
}


def test_each_text_of_an_archive_is_a_document(tmp_path):
    members = {
        "romans/été.txt": FRENCH, "romans/été.ris": "TY  - BOOK\nTI  - Un\nER  - ", "romans\\b.epub": epub(""),
        "../../out.txt": FRENCH, "/OUT.txt": FRENCH, "C:/a?.txt": FRENCH, "__MACOSX/romans/._b.epub": "x",
        "tei/book.xml": book(include("../parts/1.xml")), "parts/1.xml": part("<p>Oui.</p>"), "inner.zip": zipped({"a.txt": FRENCH}),
    }  # fmt: skip
    corpus, tasks = tasks_of(write(tmp_path, {"all.zip": zipped(members)}))
    names = ["C_/a_.txt", "OUT.txt", "inner.zip", "out-2.txt", "romans/b.epub", "romans/été.txt", "tei/book.xml"]
    assert sorted(name.casefold() for name in tasks) == sorted(f"all.zip/{name}".casefold() for name in names)
    assert values(tasks["all.zip/romans/été.txt"].sheet_facts, "title") == ["Un"]
    assert document_of(tasks["all.zip/tei/book.xml"]).text == "Oui."
    assert document_of(tasks["all.zip/romans/b.epub"]).media_type == "application/epub+zip"
    assert "system file" in corpus.skipped["all.zip/__MACOSX"]
    with pytest.raises(InputError, match="not opened inside another"):
        document_of(tasks["all.zip/inner.zip"])
    assert [path.name for path in tmp_path.iterdir()] == ["all.zip"]


def test_a_name_that_a_mac_wrote(tmp_path):
    data = zipped({"caf??.txt": FRENCH}).replace(b"caf??", "café".encode())
    assert [*tasks_of(write(tmp_path, {"a.zip": data}) / "a.zip")[1]] == ["a.zip/café.txt"]


@pytest.mark.parametrize(
    ("limit", "cause"), [("UNPACKED_BYTES", "unpacks to over"), ("ARCHIVE_FILES", "more files than")]
)
def test_an_archive_past_a_limit_fails_alone(tmp_path, monkeypatch, limit, cause):
    monkeypatch.setattr(f"amis_pipeline.core.limits.{limit}", 1)
    corpus, tasks = tasks_of(write(tmp_path, {"a.zip": zipped({"a.txt": FRENCH, "b.txt": FRENCH}), "c.txt": FRENCH}))
    assert [*tasks] == ["c.txt"] and cause in corpus.failed["a.zip"]


@pytest.mark.parametrize("is_zipped", [False, True])
@pytest.mark.parametrize("without", ["nothing", "mets.xml", "page/"])
def test_a_transkribus_export_is_one_document(tmp_path, without, is_zipped):
    files = {f"41/Moulin/{name}": data for name, data in EXPORT.items() if not name.startswith(without)}
    files["log.txt"] = "LOGFILE FOR EXPORT JOB 7"
    corpus, tasks = tasks_of(write(tmp_path, {"export.zip": zipped(files)} if is_zipped else files))
    (task,) = tasks.values()
    document = document_of(task)
    assert document.text.count("LE MOULIN NEUF") == document.text.count("sur le pont") == 1
    assert (values(task.sheet_facts, "author"), document.warnings, corpus.failed) == (["Anne Roux"], (), {})
