"""MODS, Dublin Core, LIDO, BibTeX, RIS and CSL-JSON."""

import json

import pytest

from amis_pipeline.core.choose import choose
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.record import Record, Source
from amis_pipeline.exports import lido
from amis_pipeline.exports.item import Item
from amis_pipeline.readers.opening.sniff import kind_of_file
from tests.readers.records import facts_of, said_by

DC = 'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:t="http://purl.org/dc/terms/"'
RDF = f'{DC} xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
BOOK = {"author": "Edith Thorne", "title": "L'écluse", "subtitle": "roman", "translator": "Léon Vidal",
        "publisher": "Perrin & fils", "publication_place": "Orléans", "publication_date": "1868"}  # fmt: skip
MODS = """<mods xmlns="http://www.loc.gov/mods/v3">
  <titleInfo><nonSort>L'</nonSort><title>écluse</title><subTitle>roman</subTitle></titleInfo>
  <name usage="primary"><namePart type="given">Edith</namePart><namePart type="family">Thorne</namePart></name>
  <name><namePart>Vidal, Léon</namePart><namePart type="date">1830-1901</namePart><role><roleTerm>trl</roleTerm></role></name>
  <originInfo><place><placeTerm type="code">fr</placeTerm><placeTerm type="text">Orléans</placeTerm></place>
    <publisher>Perrin &amp; fils</publisher><dateIssued>1868</dateIssued></originInfo>
  <relatedItem type="otherVersion"><titleInfo><title>Autre</title></titleInfo></relatedItem>
</mods>"""
SAME_BOOK = {
    "mods": MODS,
    "oai_dc": f"""<OAI-PMH><GetRecord><record><header><identifier>oai:x:1</identifier></header><metadata><dc {DC}>
        <dc:title>L'écluse : roman / par Edith Thorne</dc:title><dc:creator>Thorne, Edith (1822-1890). Auteur du texte</dc:creator>
        <dc:contributor>Vidal, Léon. Traducteur</dc:contributor><dc:publisher>Perrin &amp; fils (Orléans)</dc:publisher>
        <dc:date>1868</dc:date><dc:description>Avec mode texte</dc:description><dc:type>text</dc:type><dc:format>In-18</dc:format>
        <dc:subject>843.7</dc:subject><dc:subject>PQ2625 .A1</dc:subject>
        </dc></metadata></record></GetRecord></OAI-PMH>""",
    "rdf": f"""<rdf:RDF {RDF} xmlns:m="http://id.loc.gov/vocabulary/relators/"><rdf:Description rdf:about="#a">
        <t:title>L'écluse : roman</t:title><t:creator rdf:resource="#e"/><m:trl><agent><name>Vidal, Léon</name></agent></m:trl>
        <t:publisher>Orléans : Perrin &amp; fils</t:publisher><t:issued>1868</t:issued>
        <t:isPartOf><rdf:Description><t:title>Autre</t:title></rdf:Description></t:isPartOf></rdf:Description>
        <Person rdf:about="#e"><surname>Thorne</surname><givenName>Edith</givenName></Person></rdf:RDF>""",
    "dspace": """<dublin_core><dcvalue element="title" qualifier="none">L'écluse : roman</dcvalue>
        <dcvalue element="title" qualifier="alternative">Autre</dcvalue><dcvalue element="date" qualifier="issued">1868</dcvalue>
        <dcvalue element="contributor" qualifier="author">Thorne, Edith</dcvalue>
        <dcvalue element="contributor" qualifier="translator">Vidal, Léon</dcvalue>
        <dcvalue element="description" qualifier="provenance">Déposé par un tiers</dcvalue>
        <dcvalue element="publisher">Orléans : Perrin &amp; fils, 1868</dcvalue></dublin_core>""",
    "bibtex": r"""% Exported
        @string{o = "Orl{\'e}ans"}
        @Book{thorne1868, Title = {L'{\'e}cluse}, subtitle = "roman", author = {Thorne, Edith and others},
          translator = {L\'eon {Vidal}}, publisher = {Perrin \& fils}, location = o, year = 1868}""",
    "ris": "Provider: a database\r\n\r\nTY  - BOOK\r\nT1  - L'écluse :\r\n  roman\r\nAU  - Thorne, Edith\r\nA4  - Vidal, Léon\r\n"
    "PY  - 1868///\r\nDA  - 2021/05/03/\r\nCY  - Orléans\r\nPB  - Perrin & fils\r\nSN  - 1234-5678\r\nER  - ",
    "csl": json.dumps(
        [{"type": "book", "title": "<i>L'écluse</i>: roman", "author": [{"family": "Thorne", "given": "Edith"}],
          "translator": [{"literal": "Léon Vidal"}], "issued": {"date-parts": [["1868"]]}, "accessed": {"date-parts": [[2021]]},
          "publisher": "Perrin & fils", "publisher-place": "Orléans", "call-number": "843 THO"}]
    ),
}  # fmt: skip


@pytest.mark.parametrize("content", SAME_BOOK.values(), ids=SAME_BOOK)
def test_one_book_in_each_format(content):
    assert said_by(content) == BOOK


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", ["mods", "ris"])
def test_as_windows_saves_it(name, encoding):
    assert said_by(SAME_BOOK[name].encode(encoding)) == BOOK


def test_a_digitisation_is_the_files():
    scan = (
        "<originInfo eventType='digitization'><publisher>Atelier</publisher><dateIssued>2011</dateIssued></originInfo>"
    )
    assert said_by(MODS.replace("</mods>", scan + "</mods>")) == BOOK | {
        "file_date": "2011",
        "file_publisher": "Atelier",
    }


@pytest.mark.parametrize(
    ("elements", "expected"),
    [
        (
            "<dc:date>2015-03-02T10:11:12Z</dc:date><dc:date>1868</dc:date>",
            {"publication_date": "1868", "file_date": "2015-03-02"},
        ),
        (
            "<dc:date>2004</dc:date><dc:publisher>Perrin</dc:publisher>",
            {"publication_date": "2004", "publisher": "Perrin"},
        ),
        (
            "<dc:date>2004</dc:date><dc:publisher>Alicante : Biblioteca Virtual del Agua</dc:publisher>",
            {"file_date": "2004", "file_publisher": "Biblioteca Virtual del Agua"},
        ),
        (
            "<dc:date>2004</dc:date><dc:source>Lyon : Perrin, 1868</dc:source>",
            {"file_date": "2004", "publisher": "Perrin", "publication_place": "Lyon", "publication_date": "1868"},
        ),
        (
            "<dc:type>manuscrit</dc:type><dc:date>1590</dc:date><dc:source>Bibliothèque de Vienne, fonds ancien, Ms 12</dc:source>",
            {
                "carrier": "manuscript",
                "production_date": "1590",
                "library": "Bibliothèque de Vienne",
                "shelfmark": "Ms 12",
            },
        ),
    ],
)
def test_dublin_cores_one_date_goes_to_its_level(elements, expected):
    assert (
        said_by(f"<metadata {DC}><dc:title>Le bief</dc:title>{elements}</metadata>") == {"title": "Le bief"} | expected
    )


def test_a_letter_is_written_and_not_published():
    letter = "TY  - PCOMM\nAU  - Roux, Anne\nA2  - Vidal, Léon\nDA  - 1857/03/14/\nPY  - 1857\nCY  - Rouen\nER  - \n"
    assert said_by(letter) == {
        "author": "Anne Roux", "composition_date": "1857-03-14", "composition_place": "Rouen", "genre": "letters",
        "addressee": "Léon Vidal",
    }  # fmt: skip


def test_biblatex_tells_of_the_original():
    entry = r"""@book{k, title = {100% Garc\'{\i}a}, date = {1902~}, origdate = {1868}, origtitle = {Le bief},
        origlanguage = {french}, langid = {spanish}, author = {Dumas, fils, Alexandre}, year = {1902}, year = {1902}}"""
    assert said_by(entry) == {
        "author": "Alexandre Dumas fils", "original_title": "Le bief", "title": "100% García", "language": "spa",
        "source_language": "fra", "publication_date": "1902~", "publication_date@first": "1868",
    }  # fmt: skip


def test_our_own_lido_is_read_back():
    said = BOOK | {"composition_date": "1860", "library": "Archives de Lyon", "shelfmark": "Y2-114", "language": "fra"}
    facts = [Fact(field, value, 0.9, "test") for field, value in said.items()]
    facts.append(Fact("publication_date", "1861", 0.9, "test", scope="first"))
    item = Item(Record(Source("a.txt", "0" * 64, 1, "text/plain"), choose(facts)), "uid", "urn:amis:", "lido")
    assert said_by(lido.render(item)) == said | {"publication_date@first": "1861"}


def test_a_supposed_author_is_doubtful():
    role = "<role><roleTerm type='code'>att</roleTerm></role>"
    (author,) = facts_of(f"<mods><name><namePart>Roux, Anne</namePart>{role}</name></mods>")
    assert (author.field, author.is_doubtful) == ("author", True)


def test_a_text_that_opens_with_blank_lines_is_no_record():
    assert kind_of_file("a.txt", b"\r\n" * 5000 + b"TY - THE END") is None
