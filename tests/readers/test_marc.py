"""MARC 21 and UNIMARC."""

import pytest

from amis_pipeline.core.errors import InputError
from tests.readers.records import BOOK, accents_first, facts_of, iso_2709, marcxml, said_by

TRANSLATION = """
    008 850101s1868####fr############000#f#fre##
    020 ##$a2070360024 (broché)
    041 1#$afre$heng
    100 1#$aThorne, Edith M.,$q(Edith Mary),$d1822-1890,$eauthor.$1http://viaf.org/viaf/1234
    240 10$aMill race.$lFrench
    245 13$aLe bief fermé$h[microform] :$broman /$cpar Edith Thorne ; traduit de l'anglais par Léon Vidal.
    250 ##$a2e éd.
    264 #1$aLyon :$bPerrin,$c[1868]
    264 #3$aTours :$bMame
    264 #4$c©1867
    300 ##$a312 p. ;$c18 cm.
    490 1#$aPetits romans ;$v12
    533 ##$aElectronic reproduction.$bLyon :$cAtelier du Rhône,$d2011.
    650 #0$aMills$zFrance$vFiction.
    700 1#$aVidal, Léon,$d1830-1901.
    700 1#$aMarin, Paul,$ewriter of preface,$eillustrator.
    700 1#$aGarnier, Jules,$ededicatee.
    700 1#$aPerrin, Louis,$4pbl
    700 12$aRoux, Anne.$tLa vanne.
    852 ##$aBibliothèque de Vienne$hY2$i-114
"""
SHORT = "100 1#$aBéranger, Hélène\n245 10$aLa forêt éteinte\n260 ##$aOrléans :$bPerrin,$c1850."
SHORT_UNIMARC = "200 1#$aLa forêt éteinte\n210 ##$aOrléans$cPerrin$d1850\n700 #1$aBéranger$bHélène"
FOREST = {"author": "Hélène Béranger", "title": "La forêt éteinte", "publisher": "Perrin",
          "publication_place": "Orléans", "publication_date": "1850"}  # fmt: skip


def test_each_value_of_marc_21_is_on_its_level():
    assert said_by(marcxml(TRANSLATION)) == {
        "author": "Edith M. Thorne", "original_title": "Mill race", "genre": "novel", "subject": "Mills -- France -- Fiction",
        "title": "Le bief fermé", "subtitle": "roman", "language": "fra", "source_language": "eng", "translator": "Léon Vidal",
        "publisher": "Perrin", "printer": "Mame", "publication_place": "Lyon", "publication_date": "1868",
        "editor": "Paul Marin", "illustrator": "Paul Marin", "edition_statement": "2e éd.", "series": "Petits romans",
        "isbn": "2070360024", "library": "Bibliothèque de Vienne", "shelfmark": "Y2 -114",
        "file_date": "2011", "file_publisher": "Atelier du Rhône",
    }  # fmt: skip


def test_an_author_has_life_dates_ids_and_evidence():
    author = facts_of(marcxml(TRANSLATION), "bief.marc.xml")[0]
    assert (author.actor.birth, author.actor.death, author.actor.ids) == (
        "1822",
        "1890",
        ("http://viaf.org/viaf/1234",),
    )
    assert author.evidence[0].quote.startswith("bief.marc.xml, 100: Thorne")


def test_unimarc_in_an_sru_response():
    lines = """
        003 http://catalogue.bnf.fr/ark:/12148/cb00000000x
        101 1#$afre$ceng
        200 1#$a\x98Le \x9cbief$bTexte imprimé$eroman$fEdith Thorne$gtraduit par Léon Vidal
        214 #3$aTours$cMame
        214 #0$aLyon$cPerrin$dDL 1998
        454 #1$tThe mill race
        700 #|$oISNI000000012345678X$aThorne$bEdith$f1822-1890$4070
        702 #|$aVidal$bLéon$f18..-19..$4730
        702 #|$aThorne$bEdith$f1822-1890$4080
        712 #|$aAcadémie de Lyon, section des lettres$4340
        856 4#$uhttp://gallica.bnf.fr/ark:/12148/bpt6k000000
        930 ##$aY2-114
        930 ##$aY2-115
    """
    record = marcxml(lines, "     cam  22        450 ", "info:lc/xmlns/marcxchange-v2")
    response = f"<searchRetrieveResponse><records><record><recordData>{record}</recordData></record></records></searchRetrieveResponse>"
    assert said_by(response) == {
        "author": "Edith Thorne", "original_title": "The mill race", "title": "Le bief", "subtitle": "roman",
        "language": "fra", "source_language": "eng", "translator": "Léon Vidal", "publisher": "Perrin", "printer": "Mame",
        "publication_place": "Lyon", "publication_date": "1998", "editor": "Académie de Lyon, section des lettres",
        "identifier": "ark:/12148/bpt6k000000",
    }  # fmt: skip
    assert facts_of(response)[0].actor.ids == ("https://isni.org/isni/000000012345678X",)


@pytest.mark.parametrize(
    "data",
    [
        iso_2709(SHORT) + b"\r\n",
        iso_2709(SHORT, accents_first(b"\xe1\xe2\xe3"), BOOK.replace(" a22", "  22")),
        iso_2709(SHORT, lambda text: text.encode("latin-1")),
        iso_2709(SHORT_UNIMARC),
        iso_2709(SHORT_UNIMARC, accents_first(b"\xc1\xc2\xc3")),
        iso_2709(SHORT_UNIMARC, lambda text: text.encode("latin-1")),
        f"=LDR  {BOOK}\r\n" + "".join(f"={line[:3]}  {line[4:]}\r\n" for line in SHORT.replace("#", "\\").split("\n")),
    ],
    ids=["utf-8", "marc-8", "latin-1", "unimarc", "iso 5426", "unimarc in latin-1", "marcedit"],
)
def test_containers_and_character_sets(data):
    assert said_by(data) == FOREST


def test_a_manuscript_has_no_imprint():
    lines = (
        "245 00$aLibro de aguas\n260 ##$aToledo,$c1590\n300 ##$c30 cm\n700 1#$aMora, Gil$4scr\n852 ##$aSpMaBN$jMSS/12"
    )
    assert said_by(marcxml(lines, BOOK.replace("nam", "ntm"))) == {
        "title": "Libro de aguas", "carrier": "manuscript", "shelfmark": "MSS/12", "production_date": "1590",
        "production_place": "Toledo", "size": "30 cm", "scribe": "Gil Mora",
    }  # fmt: skip


def test_the_record_of_a_file_gives_the_edition_in_a_note():
    lines = """
        245 10$aEl aljibe$h[Recurso electrónico]
        260 ##$aAlicante :$bTaller de Textos,$c2003
        534 ##$pEdición digital basada en la de:$cMadrid : Bermúdez, 1902
    """
    assert said_by(marcxml(lines)) == {
        "title": "El aljibe", "publisher": "Bermúdez", "publication_place": "Madrid", "publication_date": "1902",
        "file_date": "2003", "file_publisher": "Taller de Textos",
    }  # fmt: skip


def test_a_gathering_and_a_parallel_title_are_no_original_titles():
    assert said_by(marcxml("240 10$aWorks.$f1850\n245 10$aLe bief =$bThe mill race")) == {"title": "Le bief"}


@pytest.mark.parametrize(
    ("data", "cause"),
    [(iso_2709(SHORT)[:-20], "cut short"), (marcxml("100 1#$aRoux, Anne"), "no bibliographic record")],
)
def test_what_is_no_sound_record(data, cause):
    with pytest.raises(InputError, match=cause):
        facts_of(data)


def test_roles_as_older_records_give_them():
    lines = """
        245 10$aLibro de aguas /$ctraducido por J. Gil y prólogo de L. Mora
        260 ##$aEn Madrid$bpor Iuan de Ayala$c1605
        700 1#$aAyala, Juan de$eimp.
        700 1#$aGil, Juan
        700 1#$aMora, Luis
        700 1#$aKay, Tom,$eed. and tr.
    """
    assert said_by(marcxml(lines)) == {
        "title": "Libro de aguas", "translator": "Juan Gil | Tom Kay", "editor": "Luis Mora | Tom Kay",
        "printer": "Iuan de Ayala", "publication_place": "Madrid", "publication_date": "1605",
    }  # fmt: skip


def test_an_early_imprint_in_one_subfield():
    said = said_by(marcxml("200 1#$aLe courrier\n210 ##$aA Paris, chez Jean Perrin, rue S. Jacques. M. DC. XLIX."))
    assert (said["publication_place"], said["publisher"], said["publication_date"]) == ("Paris", "Jean Perrin", "1649")
