import pytest

from amis_pipeline.bibliography.identifiers import authority_iris, isbns
from amis_pipeline.bibliography.imprint import cited_imprint, imprint_elements
from amis_pipeline.bibliography.people import read_name, split_names
from amis_pipeline.bibliography.titles import Title, split_title, without_file_label


@pytest.mark.parametrize(
    ("written", "language", "expected"),
    [
        ("M. PAUL DURIEU,", "fra", ("Paul Durieu", "", "")),
        ("Mme LEROY", "fra", ("Mme Leroy", "", "")),
        ("DOÑA INÉS DE LA VEGA", "spa", ("Inés de la Vega", "", "")),
        ("M. Valerius Probus", "", ("M. Valerius Probus", "", "")),
        ("Tillet, Armand du (1821-1891)", "", ("Armand du Tillet", "1821", "1891")),
        ("Marsh, John, 1687?-1758.", "", ("John Marsh", "1687?", "1758")),
        ("Hale, Mary [pseud.] (18??-19??)", "", ("Mary Hale", "", "")),
        ("Rufus, 70 B.C.-19 B.C.", "", ("Rufus", "-0069", "-0018")),
    ],
)
def test_a_name_comes_out_clean_and_in_natural_order(written, language, expected):
    name = read_name(written, language)
    assert (name.label, name.birth, name.death) == expected


@pytest.mark.parametrize("written", ["Anonymous", "Anonyme", "a Lady", "[unknown]", "***"])
def test_anonymous_is_nobody(written):
    assert read_name(written) is None


def test_a_list_of_people_is_split_and_an_inverted_name_is_not():
    assert split_names("Ann Lee, Bo Ray and Cy Orr; Dale, Eve") == ["Ann Lee", "Bo Ray", "Cy Orr", "Dale, Eve"]


@pytest.mark.parametrize(
    ("written", "language", "expected"),
    [
        ("The Weir: or, A Lesson", "eng", Title("The Weir", "or, A Lesson")),
        ("Zélie, ou la constance", "fra", Title("Zélie", "ou la constance")),
        ("Mr. Gray's Will. A novel. / By J. Roe", "eng", Title("Mr. Gray's Will", "A novel")),
        ("La sierra, Tomo II (de 3)", "spa", Title("La sierra", "", "Tomo II")),
        ("Gloria, dinero y olvido", "spa", Title("Gloria, dinero y olvido")),
    ],
)
def test_a_title_is_told_from_what_follows(written, language, expected):
    assert split_title(written, language) == expected


def test_the_label_of_a_digital_edition_is_not_the_title():
    assert without_file_label("Zélie : édition numérique") == "Zélie"


@pytest.mark.parametrize(
    ("imprint", "language", "expected"),
    [
        ("A LYON, Chez la veuve ROUX, libraire, rue Mercière. 1750", "fra", {"Lyon", "Veuve Roux", "1750"}),
        ("HALE AND SONS EDINBURGH AND LONDON", "eng", {"Hale and Sons", "Edinburgh", "London"}),
        ("Printed at Leeds, by J. Firth. 1799", "eng", {"Leeds", "J. Firth", "1799"}),
        ("COIMBRA\nIMPRENSA DA UNIVERSIDADE", "por", {"Coimbra", "Imprensa da Universidade"}),
        ("Chez ROUX, Imprimeur du Roi", "fra", {"Roux"}),
    ],
)
def test_an_imprint_is_taken_apart(imprint, language, expected):
    assert {part.value for part in imprint_elements(imprint, language)} == expected


def test_in_a_citation_the_title_is_not_the_publisher():
    parts = cited_imprint("Le Moulin Neuf, Paris, Roux frères, 1877.")
    assert [(p.field, p.value) for p in parts] == [
        ("publication_place", "Paris"),
        ("publisher", "Roux frères"),
        ("publication_date", "1877"),
    ]


def test_identifiers():
    assert [isbn for *_, isbn in isbns("ISBN 978-0-306-40615-7, ISBN 978-0-306-40615-8")] == ["9780306406157"]
    assert authority_iris("viaf:123 wikidata:missing https://www.wikidata.org/wiki/Q42") == [
        "http://viaf.org/viaf/123",
        "http://www.wikidata.org/entity/Q42",
    ]
