"""Manuscripts, printed copies and letters, as headers describe them."""

import pytest

from amis_pipeline.core.parts import parts_of
from tests.readers.tei_making import confidence, imprint, read

KEPT = "<msIdentifier><settlement>Rouen</settlement><repository>Bibliothèque des Ponts</repository><idno>Y 208</idno></msIdentifier>"
BOOK = "<bibl><pubPlace>Lyon</pubPlace><publisher>Roux</publisher><date>1650</date></bibl>"
ORIGIN = "<history><origin><origPlace>Lyon</origPlace><origDate when='1650'/></origin></history>"


def described(*parts, beside=""):
    return read(source=f"{beside}<msDesc>{KEPT}{''.join(parts)}</msDesc>")


def support(wording, attributes=""):
    return f"<physDesc><objectDesc><supportDesc {attributes}><support>{wording}</support></supportDesc></objectDesc></physDesc>"


def letter(sender="Anne Roux", day="1857-03-14"):
    return (
        f"<correspDesc><correspAction type='sent'><persName>{sender}</persName><settlement>Rouen</settlement>"
        f"<date when='{day}'/></correspAction><correspAction type='received'><persName>Vidal, Léon</persName>"
        "<placeName>Lyon</placeName></correspAction></correspDesc>"
    )


@pytest.mark.parametrize(
    ("parts", "beside"),
    [
        ("", BOOK),
        (f"<msContents><msItem>{BOOK}</msItem></msContents>", ""),
        (f"<physDesc><objectDesc form='imprimé'/></physDesc>{ORIGIN}", ""),
        (support("In-4") + ORIGIN, ""),
        (
            f"<physDesc><handDesc><p>Notes en marge.</p></handDesc><typeDesc><p>Romain.</p></typeDesc></physDesc>{ORIGIN}",
            "",
        ),
    ],
)
def test_a_printed_copy_is_no_manuscript(parts, beside):
    record = described(parts, beside=beside)
    assert (record.values("carrier"), record.values("production_date"), record.values("material")) == ([], [], [])
    assert (record.value("publication_place"), record.value("publication_date")) == ("Lyon", "1650")
    assert (record.value("library"), record.value("shelfmark")) == ("Bibliothèque des Ponts, Rouen", "Y 208")


def test_a_manuscript_is_sure_only_where_something_shows_it():
    assert confidence(described(), "carrier") < 0.9
    assert confidence(described("<physDesc><handDesc><p>Une main.</p></handDesc></physDesc>"), "carrier") >= 0.9
    assert described(support("Manuscrit autographe"), beside=BOOK).value("carrier") == "manuscript"


@pytest.mark.parametrize(
    ("wording", "attributes", "material", "size"),
    [
        ("<material>in-8</material>", "", [], ["in-8"]),
        ("12 feuillets", "", [], []),
        ("Papier vergé, 12 feuillets in-4", "", ["Papier"], ["in-4"]),
        ("", "material='perg'", ["parchment"], []),
    ],
)
def test_a_format_is_no_material(wording, attributes, material, size):
    record = described(support(wording, attributes))
    assert (record.values("material"), record.values("size")) == (material, size)


def test_a_manuscripts_contents_hands_and_provenance():
    record = described(
        "<msContents><textLang mainLang='fr'/><msItem><author>Anne Roux</author><title>La Vanne</title></msItem>"
        "<msItem><incipit>Quant le moulin se tait</incipit><textLang mainLang='la'/></msItem></msContents>"
        "<physDesc><handDesc><handNote><p xml:lang='en'>One hand.</p><p xml:lang='fr'>Main de "
        "<persName role='scribe'>Luc Petit</persName>.</p></handNote></handDesc></physDesc>"
        "<history><provenance>Ex-libris de Léon Vidal.</provenance><provenance><stamp>False</stamp></provenance></history>"
    )
    parts = [(part.title, part.values("author"), part.values("language")) for part in parts_of(record.facts)]
    assert parts == [("La Vanne", ["Anne Roux"], []), ("Quant le moulin se tait", [], ["lat"])]
    assert [record.values(field) for field in ("author", "hand", "scribe", "provenance")] == [
        [],
        ["Main de Luc Petit."],
        ["Luc Petit"],
        ["Ex-libris de Léon Vidal."],
    ]


def test_a_letter():
    record = read(title="<title>Lettre à Léon Vidal (14 mars 1857)</title>", profile=letter())
    fields = ("author", "addressee", "composition_date", "composition_place", "addressee_place", "genre", "subtitle")
    assert [record.value(field) for field in fields] == [
        "Anne Roux",
        "Léon Vidal",
        "1857-03-14",
        "Rouen",
        "Lyon",
        "letters",
        "",
    ]


def test_a_letter_has_an_imprint_only_if_it_was_printed():
    itself = read(source="<bibl>Lettre, <pubPlace>Rouen</pubPlace>, <date when='1857-03-14'/></bibl>", profile=letter())
    assert imprint(itself) == ("", "", "")
    assert imprint(read(source=BOOK.replace("1650", "1910"), profile=letter())) == ("Lyon", "Roux", "1910")


def test_several_letters_are_parts():
    record = read(profile=letter() + letter("Luc Petit", "1857-04-02"))
    parts = [(part.values("author"), part.values("composition_date")) for part in parts_of(record.facts)]
    assert parts == [(["Anne Roux"], ["1857-03-14"]), (["Luc Petit"], ["1857-04-02"])]
    assert (record.values("addressee"), record.values("genre")) == ([], ["letters"])


def test_a_letter_from_before_correspdesc():
    people = (
        "<particDesc><person role='sender'><persName>Anne Roux</persName></person>"
        "<person role='recipient'><persName key='Vidal, Léon'/></person></particDesc>"
    )
    record = read(source="<bibl>Lettre du <date when='1857-03-14'>14 mars</date></bibl>", profile=people)
    fields = ("author", "addressee", "composition_date", "genre", "publication_date")
    assert [record.value(field) for field in fields] == ["Anne Roux", "Léon Vidal", "1857-03-14", "letters", ""]


def test_other_words_for_sending_and_receiving():
    record = read(profile=letter().replace("'sent'", "'sending'").replace("'received'", "'receivedBy'"))
    assert (record.value("author"), record.value("addressee")) == ("Anne Roux", "Léon Vidal")


def test_a_shelfmark_is_no_title():
    item = "<msContents><msItem><title>La Vanne</title></msItem></msContents>"
    assert read(title="<title>Y 208</title>", source=f"<msDesc>{KEPT}{item}</msDesc>").value("title") == "La Vanne"
