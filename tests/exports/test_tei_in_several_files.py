"""The export of TEI that includes other files."""

import pytest

from amis_pipeline.core.errors import InputError
from amis_pipeline.exports.item import Item
from amis_pipeline.exports.tei import render
from amis_pipeline.pipeline import analyse
from tests.helpers import FRENCH
from tests.readers.corpora import tasks_of, write
from tests.readers.test_inclusion import SPACES, include


def exported(folder, files):
    _, tasks = tasks_of(write(folder, files), skip=("entities", "title_page", "summary", "subjects"))
    record = analyse(tasks["tei/book.xml"], {})[1]
    return render(Item(record, "uid", "urn:amis:", "tei", path=folder / "tei/book.xml", corpus=folder)).decode()


def test_what_an_included_file_says_is_not_added_again(tmp_path):
    header = f"<fileDesc><titleStmt><title>&title;</title></titleStmt><sourceDesc>{include('../source.xml')}</sourceDesc></fileDesc>"
    text = exported(
        tmp_path,
        {
            "tei/book.xml": f'<!DOCTYPE TEI [<!ENTITY title SYSTEM "title.txt">]><TEI {SPACES}><teiHeader>{header}</teiHeader>'
            f"<text><body><p>{FRENCH}</p></body></text></TEI>",
            "tei/title.txt": "Le Bief",
            "source.xml": "<bibl><publisher>Perrin</publisher><date>1850</date></bibl>",
        },
    )
    assert "&title;" in text and include("../source.xml") in text and 'ident="fr"' in text
    assert "Perrin" not in text and "Le Bief" not in text


def test_a_header_in_another_file_is_left_alone(tmp_path):
    header = "<teiHeader><fileDesc><titleStmt><title>Recueil</title></titleStmt></fileDesc></teiHeader>"
    member = f"<TEI>{header}<text><body><p>{FRENCH}</p></body></text></TEI>"
    files = {"tei/book.xml": f"<teiCorpus {SPACES}>{include('h.xml')}{member * 2}</teiCorpus>", "tei/h.xml": header}
    with pytest.raises(InputError, match="another file"):
        exported(tmp_path, files)
