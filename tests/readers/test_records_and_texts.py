"""Which text a catalogue record is evidence for."""

import pytest

from amis_pipeline.batch.plan import make_plan
from amis_pipeline.batch.run import extract_corpus
from amis_pipeline.core.choose import choose
from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.settings import Settings
from amis_pipeline.readers.sheets.metadata import read_sheet
from tests.helpers import FRENCH, report_of, suggested
from tests.readers.corpora import document_of, tasks_of, values, write
from tests.readers.making import TITLE_PAGE, alto
from tests.readers.records import iso_2709, marcxml, summary


def ris(title, more=""):
    return f"TY  - BOOK\nTI  - {title}\n{more}ER  - \n"


def titles(tasks):
    return {name: values(task.sheet_facts, "title") for name, task in tasks.items()}


def test_a_record_goes_to_the_text_of_its_name(tmp_path):
    files = {
        "a.txt": FRENCH, "a.md": FRENCH, "A.marc.xml": marcxml("245 00$aUn"),
        "b.txt": FRENCH, "b.md": FRENCH, "b.txt.xml": marcxml("245 00$aDeux"),
        "c.1.txt": FRENCH, "c.2.txt": FRENCH, "c.2.mrc": iso_2709("245 00$aTrois"),
        "d_djvu.txt": FRENCH, "d_marc.xml": marcxml("245 00$aQuatre"),
        "e/1.xml": alto(TITLE_PAGE), "e/2.xml": alto(TITLE_PAGE), "e.ris": ris("Cinq"),
        "f/book.txt": FRENCH, "f/mods.xml": "<mods><titleInfo><title>Six</title></titleInfo></mods>",
        "other/a.ris": ris("Seul"),
    }  # fmt: skip
    corpus, tasks = tasks_of(write(tmp_path, files))
    assert titles(tasks) == {
        "a.txt": ["Un"], "a.md": ["Un"], "b.txt": ["Deux"], "b.md": [], "c.1.txt": [], "c.2.txt": ["Trois"],
        "d_djvu.txt": ["Quatre"], "e": ["Cinq"], "f/book.txt": ["Six"],
    }  # fmt: skip
    assert corpus.skipped["e.ris"] == "the catalogue record of e"
    assert "no text of the same name" in corpus.skipped["other/a.ris"]
    alone, tasks = tasks_of(tmp_path / "c.2.txt")
    assert (titles(tasks), [*alone.skipped]) == ({"c.2.txt": ["Trois"]}, ["c.2.mrc"])


def test_two_records_of_one_text_name_one_author(tmp_path):
    files = {
        "a.txt": FRENCH,
        "a.ris": ris("Un", "AU  - Roux, A.\n"),
        "a.mrc": iso_2709("100 1#$aRoux, Anne\n245 10$aUn"),
    }
    assert values(choose(tasks_of(write(tmp_path, files))[1]["a.txt"].sheet_facts), "author") == ["Anne Roux"]


def test_an_item_of_dspace_is_its_original_files(tmp_path):
    files = {
        "item/dublin_core.xml": '<dublin_core><dcvalue element="title">Un</dcvalue></dublin_core>',
        "item/contents": "a.html\tbundle:ORIGINAL\na.html.txt\tbundle:TEXT\nlicense.txt\tbundle:LICENSE\n",
        **dict.fromkeys(("item/a.html", "item/a.html.txt", "item/license.txt", "item/handle"), FRENCH),
    }
    assert titles(tasks_of(write(tmp_path, files))[1]) == {"item/a.html": ["Un"]}


def test_a_record_that_is_edited_or_broken(tmp_path):
    settings, out = (
        Settings(skip=("entities", "title_page", "summary", "subjects", "genre", "statements")),
        tmp_path / "out",
    )
    for record, expected in ((ris("Le Bief"), ["Le Bief"]), (ris("La Vanne"), ["La Vanne"]), (ris("Le Pont")[:-8], [])):
        extract_corpus(write(tmp_path / "in", {"a.txt": FRENCH, "a.ris": record}), out, settings, 1)
        assert suggested(out, "a.txt", "title") == expected
    assert (report_of(out)["a.ris"]["status"], report_of(out)["a.txt"]["status"]) == ("failed", "done")
    assert "record of a.txt cannot be used: the record is cut short" in report_of(out)["a.ris"]["reason"]


def test_a_file_of_many_records(tmp_path):
    texts = ["files/1/text.txt", "files/2/text.txt", "roux1850.txt", "9782070360024.txt", "le_pont.txt", "twice.txt"]
    corpus = write(tmp_path / "in", dict.fromkeys(texts, FRENCH) | {"x.txt": f"doi:10.1000/abc\n\n{FRENCH}"})
    entries = [
        "@book{a, title={Un}, file={Texte intégral:files/1/text.txt:text/plain}}",
        r"@book{b, title={Deux}, file={:C\:\\Zotero\\files\\2\\text.txt:Text}}",
        "@book{roux1850, title={Trois}}",
        "@book{d, title={Quatre}, isbn={978-2-07-036002-4}}",
        "@book{e, title={Le pont: conte}}",
        "@book{f, title={Six}, doi={10.1000/abc}}",
        "@book{g, title={Sept}, file={twice.txt}}",
        "@book{h, title={Huit}, file={twice.txt}}",
        "@book{i, title={Neuf}, file={text.txt}}",
        "@book{j, title={Dix",
    ]
    metadata = str(write(tmp_path, {"all.bib": "\n".join(entries)}) / "all.bib")
    found, tasks = tasks_of(corpus, metadata=metadata)
    assert titles(tasks) == dict(
        zip([*texts, "x.txt"], [["Un"], ["Deux"], ["Trois"], ["Quatre"], ["Le pont"], [], ["Six"]], strict=True)
    )
    assert make_plan(Settings(metadata=metadata), found.inputs).unplaced == [
        "record 7 ('Sept'): another record names twice.txt as well",
        "record 8 ('Huit'): another record names twice.txt as well",
        "record 9 ('Neuf'): no one file of the corpus is named by its link, its identifier or its title",
        "record 10: the entry at line 10 lacks a brace, a quote or a comma",
    ]


def test_one_record_for_a_corpus_of_one(tmp_path):
    write(tmp_path, {"a.txt": FRENCH, "notice.ris": ris("Un"), "cut.xml": "<mods><titleInfo>"})
    assert titles(tasks_of(tmp_path / "a.txt", metadata=str(tmp_path / "notice.ris"))[1]) == {"a.txt": ["Un"]}
    with pytest.raises(UsageError, match=r"cut\.xml: malformed"):
        tasks_of(tmp_path / "a.txt", metadata=str(tmp_path / "cut.xml"))


def test_the_description_that_mets_gives_the_whole(tmp_path):
    sections = "".join(
        f'<dmdSec ID="{title}"><mdWrap><xmlData><mods><titleInfo><title>{title}</title></titleInfo></mods></xmlData></mdWrap></dmdSec>'
        for title in ("Revue", "Chapitre", "Livre")
    )
    chart = '<structMap TYPE="LOGICAL"><div DMDID="Revue"><mptr/><div DMDID="Livre"><div DMDID="Chapitre"/></div></div></structMap>'
    _, tasks = tasks_of(write(tmp_path, {"mets.xml": f"<mets>{sections}{chart}</mets>"}))
    assert values(document_of(tasks["mets.xml"]).declared, "title") == ["Livre"]


@pytest.mark.parametrize(
    "sheet",
    [
        "Item Id,Dublin Core:Title,Dublin Core:Creator,Dublin Core:Date,file\n"
        '7,<p>Le&nbsp;<em>bief</em></p>,"Roux, Anne^^Vidal, Léon",1868,"http://localhost/files/a.jpg,http://localhost/files/a.txt"',
        "o:id,dcterms:title @fr,dcterms:title @en,dcterms:creator,dcterms:issued,media\n"
        '7,Le bief,The race,"Roux, Anne|Vidal, Léon",1868,a.txt',
        "id,dc.title[fr_FR],dc.contributor.author[],dc.contributor.advisor,dc.date.issued,dc.description.provenance[en],filename\n"
        '7,Le bief,"Roux, Anne::4b1d::600||Vidal, Léon","Marin, Paul",1868,Déposé,a.txt||b.jpg',
    ],
    ids=["omeka classic", "omeka s", "dspace"],
)
def test_the_columns_of_repositories(tmp_path, sheet):
    facts = read_sheet(write(tmp_path, {"m.csv": sheet}) / "m.csv", ["a.txt"]).facts["a.txt"]
    assert summary(facts) == {"title": "Le bief", "author": "Anne Roux | Léon Vidal", "publication_date": "1868"}


@pytest.mark.parametrize(
    ("header", "other", "expected"),
    [
        ("file,date", "12/25/1850", "1850-03-04"),
        ("file,dc:date", "25/12/1850", "1850-04-03"),
        ("fichier,date de publication", "1850", "1850-04-03"),
        ("file,date", "1850", "1850"),
    ],
)
def test_a_column_has_one_order_of_day_and_month(tmp_path, header, other, expected):
    sheet = read_sheet(write(tmp_path, {"m.csv": f"{header}\na,03/04/1850\nb,{other}"}) / "m.csv", ["a.txt", "b.txt"])
    assert values(sheet.facts["a.txt"], "publication_date") == [expected]
    assert any("the day or the month first" in line for line in sheet.unplaced) == (expected == "1850")
