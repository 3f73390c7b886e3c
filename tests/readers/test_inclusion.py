"""TEI that is spread over several files."""

import shutil

import pytest

from amis_pipeline.batch.run import extract_corpus
from amis_pipeline.core.errors import InputError
from amis_pipeline.core.settings import Settings
from tests.helpers import suggested
from tests.readers.corpora import document_of, tasks_of, values, write

SPACES = 'xmlns="http://www.tei-c.org/ns/1.0" xmlns:xi="http://www.w3.org/2001/XInclude"'


def book(body, title="Le Bief", doctype=""):
    header = f"<teiHeader><fileDesc><titleStmt><title>{title}</title></titleStmt></fileDesc></teiHeader>"
    return f"{doctype}<TEI {SPACES}>{header}<text><body>{body}</body></text></TEI>"


def include(href, more=""):
    return f'<xi:include href="{href}" {more}/>'


def part(content):
    return f"<div {SPACES}>{content}</div>"


def read_book(folder, files):
    corpus, tasks = tasks_of(write(folder, files))
    return corpus, document_of(tasks["book.xml"])


def test_parts_are_read_in_place_and_need_no_disk(tmp_path):
    files = {
        "tei/book.xml": book(include("../parts/e%CC%81te%CC%81.xml"), include("title.txt", 'parse="text"') + " neuf"),
        "tei/title.txt": "Le Bief & l'été".encode("cp1252"),
        "parts/été.xml": part(f"<p>Un</p>{include('two.xml')}<p>Trois</p>").encode("utf-16"),
        "parts/two.xml": part("<p>Deux</p>"),
    }
    corpus, tasks = tasks_of(write(tmp_path / "corpus", files))
    shutil.rmtree(tmp_path / "corpus")
    document = document_of(tasks["tei/book.xml"])
    assert (document.text.split(), document.warnings) == (["Un", "Deux", "Trois"], ())
    assert values(document.declared, "title") == ["Le Bief & l'été neuf"]
    assert corpus.skipped == dict.fromkeys([*files][1:], "part of tei/book.xml")


@pytest.mark.parametrize(
    "pointer",
    [
        "b",
        "element(b)",
        "element(/1/2)",
        "element(nowhere)element(all/2)",
        "xpointer(id('all')/p[2])",
        "xmlns(t=http://www.tei-c.org/ns/1.0)xpointer(//t:p[@xml:id='b'])",
    ],
)
def test_pointers(tmp_path, pointer):
    other = f'<div {SPACES} xml:id="all"><p>Un</p><p xml:id="b">Deux</p> et </div>'
    _, document = read_book(tmp_path, {"book.xml": book(include("o.xml", f'xpointer="{pointer}"')), "o.xml": other})
    assert (document.text, document.warnings) == ("Deux", ())


def test_what_cannot_be_followed_is_a_warning(tmp_path):
    write(tmp_path, {"private.xml": part("<p>Secret</p>"), "corpus/cut.xml": "<div><p>"})
    (tmp_path / "corpus/link.xml").symlink_to(tmp_path / "private.xml")
    causes = {
        "../private.xml": "outside the corpus folder",
        "link.xml": "outside the corpus folder",
        str(tmp_path / "private.xml"): "only a relative path",
        (tmp_path / "private.xml").as_uri(): "only a relative path",
        "cut.xml": "malformed",
        "book.xml": "includes itself",
    }
    fallback = '<xi:include href="lost.xml"><xi:fallback><p>Faute de mieux</p></xi:fallback></xi:include>'
    _, document = read_book(tmp_path / "corpus", {"book.xml": book("".join(map(include, causes)) + fallback)})
    assert document.text == "Faute de mieux"
    for (name, cause), warning in zip({**causes, "lost.xml": "fallback"}.items(), document.warnings, strict=True):
        assert warning.startswith(name) and cause in warning


def test_entities_from_files(tmp_path):
    subset = (
        '<!ENTITY % names SYSTEM "dtd/names.ent"> %names; <!ENTITY one SYSTEM "one.xml"><!ENTITY two SYSTEM "two.xml">'
    )
    doctype = f'<!DOCTYPE TEI SYSTEM "dtd/tei.dtd" [<!-- l\'en-tête ] -->{subset}]>'
    files = {
        "book.xml": book("&one;&two;<!-- &old; --><p>&lost;</p>", "Le &mill; d'&Eacute;loi", doctype),
        "dtd/names.ent": '<!-- <!ENTITY mill "Pont"> --><!ENTITY mill "Moulin">',
        "dtd/tei.dtd": '<!ELEMENT TEI ANY><!ENTITY mill "Four"><!ENTITY town "Orl&#233;ans">',
        "one.xml": '<?xml version="1.0" encoding="ISO-8859-1"?><p>Né à</p><p>&town;</p>'.encode("latin-1"),
    }
    corpus, document = read_book(tmp_path, files)
    assert (document.text, values(document.declared, "title")) == ("Né à\n\nOrléans", ["Le Moulin d'Éloi"])
    assert document.warnings == (
        "two.xml (&two;) was not included: there is no such file",
        "the entity &lost; was left out: nothing declares it",
    )
    assert [found.name for found in corpus.inputs] == ["book.xml"]


def test_whole_texts_stay_documents(tmp_path):
    files = {
        "all.xml": f"<teiCorpus {SPACES}><teiHeader/>{include('a.xml')}{include('b.xml')}</teiCorpus>",
        "a.xml": book('<p xml:id="q">Oui.</p><p>Le meunier avait fermé la vanne.</p>'),
        "b.xml": book(include("a.xml", 'xpointer="q"') + include("chapter.xml", 'xpointer="c"')),
        "chapter.xml": book('<div xml:id="c"><p>La roue tournait.</p></div>'),
        "loop-1.xml": book(include("loop-2.xml")),
        "loop-2.xml": book(include("loop-1.xml")),
    }
    assert [*tasks_of(write(tmp_path, files))[1]] == ["a.xml", "all.xml", "b.xml", "loop-1.xml"]


@pytest.mark.parametrize(
    ("levels", "copies", "words", "cause"),
    [(20, 1, 1, "nest deeper"), (6, 10, 1, "more inclusions"), (3, 5, 5000, "over the limit of 1 MB")],
)
def test_limits(tmp_path, monkeypatch, levels, copies, words, cause):
    monkeypatch.setattr("amis_pipeline.core.limits.INCLUSIONS", 500)
    monkeypatch.setattr("amis_pipeline.core.limits.INCLUDED_BYTES", 2**20)
    files = {f"{n}.xml": part(include(f"{n + 1}.xml") * copies) for n in range(levels)}
    with pytest.raises(InputError, match=cause):
        read_book(tmp_path, files | {f"{levels}.xml": part("mot " * words), "book.xml": book(include("0.xml"))})


def test_an_edited_part_makes_the_whole_be_read_again(tmp_path):
    settings = Settings(skip=("entities", "title_page", "summary", "subjects", "genre"))
    for title in ("Le Bief", "La Vanne"):
        write(tmp_path / "in", {"book.xml": book("<p>Oui.</p>", include("t.txt", 'parse="text"')), "t.txt": title})
        extract_corpus(tmp_path / "in", tmp_path / "out", settings, 1)
        assert suggested(tmp_path / "out", "book.xml", "title") == [title]
