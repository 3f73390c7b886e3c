import pytest

from tests.helpers import FRENCH, SAMPLE, record_of
from tests.readers.tei_making import imprint, tei


@pytest.mark.parametrize(
    "source",
    [
        "<bibl><pubPlace>Lyon</pubPlace><publisher>Roux</publisher><date>M. DCCC. L.</date></bibl>",
        "<bibl><publisher>Lyon: Roux, rue Mercière</publisher><date when='1850'/></bibl>",
        "<biblStruct><monogr><imprint><pubPlace>Lyon</pubPlace><publisher>Roux</publisher><date>1850</date></imprint></monogr></biblStruct>",
        "<biblFull><publicationStmt><publisher>chez Roux,</publisher>"
        "<pubPlace>A Lyon :</pubPlace><date>1850.</date></publicationStmt></biblFull>",
        "<listBibl><bibl>Le Bief, Lyon, Roux, 1850.</bibl></listBibl>",
        "<p>Lyon, Roux, 1850.</p>",
    ],
)
def test_the_source_gives_the_edition_and_the_publication_statement_gives_the_file(source):
    record = record_of(tei(source=source))
    assert imprint(record) == ("Lyon", "Roux", "1850")
    assert (record.value("file_publisher"), record.value("file_date"), record.value("composition_date")) == (
        "Atelier",
        "2020",
        "",
    )


def test_first_edition_reprint_and_composition_are_three_dates():
    record = record_of((SAMPLE / "es/aljibe.xml").read_bytes())
    assert imprint(record) == ("Barcelona", "Editorial Almenara", "1926")
    assert (record.value("publication_date", "first"), record.value("composition_date")) == ("1884", "1882~")


def test_an_e_text_is_not_an_edition():
    record = record_of(
        tei(source="<bibl type='digitalSource'><publisher>Textes libres</publisher><date>2006</date></bibl>")
    )
    assert (imprint(record), record.value("file_publisher", "etext-1")) == (("", "", ""), "Textes libres")


def test_a_manuscript():
    record = record_of((SAMPLE / "fr/journal.xml").read_bytes())
    fields = ("carrier", "library", "shelfmark", "material", "production_date", "publication_date")
    assert [record.value(f) for f in fields] == [
        "manuscript",
        "Bibliothèque des Trois-Ponts, Rouen",
        "Ms 208",
        "papier",
        "1876",
        "",
    ]


def test_roles_and_authority_ids():
    record = record_of(
        tei(
            "<title level='s'>Œuvres</title><title level='a'>Le Bief</title>"
            "<author><persName><surname>Roux</surname><forename>Anne</forename></persName>"
            "<idno type='ISNI'>0000 0001 2103 2683</idno></author>"
            "<editor role='translator'>Léon Vidal</editor><editor>Eve Marin</editor>"
            "<respStmt><resp>encodage</resp><name>Luc Petit</name></respStmt>"
        )
    )
    assert (record.value("title"), record.values("translator"), record.values("editor")) == (
        "Le Bief",
        ["Léon Vidal"],
        [],
    )
    assert (record.values("encoder"), record.values("file_editor")) == (["Luc Petit"], ["Eve Marin"])
    assert [(f.value, f.details["same_as"]) for f in record.stated("author")] == [
        ("Anne Roux", "https://isni.org/isni/0000000121032683")
    ]


def test_a_link_between_two_surnames_stays_there():
    name = "<forename>Ana</forename> <surname>Ruiz</surname> <nameLink>de la</nameLink> <surname>Vega</surname>"
    assert record_of(tei(f"<author><persName>{name}</persName></author>")).value("author") == "Ana Ruiz de la Vega"


def responsible(role):
    return f"<respStmt><resp>{role}</resp><name>Eve Marin</name></respStmt>"


@pytest.mark.parametrize(
    ("statement", "field"),
    [
        ("<editor>Eve Marin, octobre 2018</editor>", "file_editor"),
        ("<principal>Eve Marin</principal>", "file_editor"),
        (responsible("Edited by"), "file_editor"),
        (responsible("Principal investigator"), "file_editor"),
        (responsible("Éditrice scientifique"), "file_editor"),
        (responsible("Édition numérique établie et annotée par"), "file_editor"),
        (responsible("Edición digital"), "file_editor"),
        (responsible("Encoding of the digital edition"), "encoder"),
        (responsible("Préface de"), "editor"),
    ],
)
def test_the_scholar_of_a_digital_edition_is_its_editor(statement, field):
    record = record_of(tei(f"<title>Le Bief</title>{statement}", "<bibl>Lyon, Roux, 1850.</bibl>"))
    assert [(f.field, f.value) for f in record.facts if "Marin" in f.value and f.in_graph] == [(field, "Eve Marin")]


def test_an_editor_is_the_files_where_no_book_lies_behind_it_and_an_e_texts_where_that_names_one():
    assert record_of(tei(responsible("Texte établi par"))).values("file_editor") == ["Eve Marin"]
    in_statement = f"</titleStmt><editionStmt><edition/>{responsible('Edited by')}</editionStmt>"
    assert record_of(tei().replace("</titleStmt>", in_statement)).values("file_editor") == ["Eve Marin"]
    record = record_of(tei(source="<bibl type='digitalSource'><editor>Eve Marin</editor></bibl>"))
    assert record.values("file_editor", "etext-1") == ["Eve Marin"]


def test_a_title_page_that_disagrees_with_the_header_is_a_rival():
    front = (
        "<titlePage><docTitle><titlePart>LE BIEF</titlePart></docTitle><byline>PAR JULES GARNIER</byline></titlePage>"
    )
    record = record_of(tei("<title>Le Bief</title><author>Anne Roux</author>", front=front))
    authors = [(f.value, f.in_graph, f.evidence[0].xpath) for f in record.facts if f.field == "author"]
    assert authors == [
        ("Anne Roux", True, "/TEI/teiHeader/fileDesc/titleStmt/author"),
        ("Jules Garnier", False, "/TEI/text/front[1]/titlePage[1]/byline[1]"),
    ]


def test_cast_keywords_and_abstract():
    profile = (
        "<abstract><p>Un meunier attend.</p></abstract><textClass><keywords><term>moulins</term></keywords></textClass>"
    )
    record = record_of(
        tei(profile=profile, front="<castList><castItem><role>LISETTE</role>, servante</castItem></castList>")
    )
    assert [record.value(f) for f in ("character", "subject", "summary")] == [
        "Lisette",
        "moulins",
        "Un meunier attend.",
    ]


def test_a_wrong_language_declaration_loses_to_the_text():
    record = record_of(tei(profile="<langUsage><language ident='en'/></langUsage>", body=f"<p>{FRENCH * 2}</p>"))
    assert [(f.value, f.in_graph) for f in record.facts if f.field == "language"] == [("fra", True), ("eng", False)]


def test_a_corpus_contains_its_members():
    header = "<teiHeader><fileDesc><titleStmt><title>Recueil</title></titleStmt></fileDesc></teiHeader>"
    record = record_of(f"<teiCorpus>{header}{tei()}{tei('<title>La Vanne</title>')}</teiCorpus>")
    assert (record.value("title"), record.values("contains")) == ("Recueil", ["Le Bief", "La Vanne"])


@pytest.mark.parametrize(
    ("declared", "actual"), [("ISO-8859-1", "utf-8"), ("UTF-8", "cp1252"), ("UTF-16", "utf-8"), ("UTF-8", "utf-16")]
)
def test_p4_with_named_entities_and_a_wrong_declaration(declared, actual):
    document = (
        f'\n<?xml version="1.0" encoding="{declared}"?><!DOCTYPE TEI.2 SYSTEM "tei2.dtd" [<!ENTITY % iso SYSTEM "iso.ent"> %iso;'
        '<!ENTITY ar "Anne Roux">]><TEI.2><teiHeader><fileDesc><titleStmt><title>L&rsquo;&eacute;cluse fermée</title>'
        f"<author>&ar;</author></titleStmt></fileDesc></teiHeader><text><body><p>{FRENCH}</p></body></text></TEI.2>"
    )
    record = record_of(document.encode(actual))
    assert (record.value("title"), record.value("author")) == ("L’écluse fermée", "Anne Roux")


def test_an_external_entity_is_not_read(tmp_path):
    (tmp_path / "private.txt").write_text("Secret")
    doctype = f'<!DOCTYPE TEI [<!ENTITY x SYSTEM "{(tmp_path / "private.txt").as_uri()}">]>'
    assert record_of(doctype + tei("<title>Le Bief &x;</title>")).value("title") == "Le Bief"
