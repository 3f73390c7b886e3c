import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.identifiers import persistent_id
from amis_pipeline.bibliography.people import read_name, split_names
from amis_pipeline.bibliography.titles import Title, split_title, without_file_label


def read(field, written, language=""):
    return [(fact.field, fact.value) for fact in Declaration("test", 0.9, language=language).facts(field, written)]


@pytest.mark.parametrize(
    ("written", "fields"),
    [
        ("Roux, Anne (1820-1889). Auteur du texte", ["author"]),
        ("Roux, Anne (1820-1889). Traducteur", ["translator"]),
        ("Roux, Anne. Préfacier", ["editor"]),
        ("Roux, Anne (17..-18.. ; comtesse de). Graveur", ["illustrator"]),
        ("Roux, Anne, tr.", ["translator"]),
        ("Roux, Anne, 1820-1889, translator.", ["translator"]),
        ("Roux, Anne, ed. and tr.", ["editor", "translator"]),
        ("Roux, Anne (1820-1889), ed. lit.", ["editor"]),
        ("Anne Roux [Illustrator]", ["illustrator"]),
        ("Roux, Anne (1820-1889). Ancien possesseur", ["provenance"]),
        ("Roux, Anne (1820-1889). Dédicataire", []),
        ("Roux, Anne, scribe", ["scribe"]),
        ("ROUX Anne", ["author"]),
        ("Roux, Anne (1820-1889). Œuvres choisies", ["author"]),
    ],
)
def test_a_headings_role_moves_it_to_its_field(written, fields):
    assert read("author", written) == [(field, "Anne Roux") for field in fields]


def test_a_role_does_not_move_those_who_made_the_file():
    assert read("encoder", "Roux, Anne, ed.") == [("encoder", "Anne Roux")]


def test_a_supposed_author_is_not_sure():
    (fact,) = Declaration("test", 0.95).facts("author", "Roux, Anne (1820-1889). Auteur présumé du texte")
    assert (fact.value, fact.confidence < 0.9) == ("Anne Roux", True)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Dinu, Gh. (1822-l88l)", ("Gh. Dinu", "1822", "1881")),
        ("Roux, Jean (18S0-1889)", ("Jean Roux", "", "1889")),
        ("Roux, Jean (1824-1895 ; fils)", ("Jean Roux fils", "1824", "1895")),
        ("Roux, Jean (1950-....)", ("Jean Roux", "1950", "")),
        ("Vega, Luis (n. 1820)", ("Luis Vega", "1820", "")),
        ("Vega, Luis, s. XVI", ("Luis Vega", "", "")),
        ("Roe, John, active 17th century", ("John Roe", "", "")),
        ("Roe, B. 1820-1889", ("B. Roe", "1820", "1889")),
        ("Rufus (0070?-0019 av. J.-C.)", ("Rufus", "-0069?", "-0018")),
        ("Harold III, King of Norway, 1015-1066", ("Harold III", "1015", "1066")),
        ("Wood, Ed.", ("Ed Wood", "", "")),
        ("Jean Roux et al.", ("Jean Roux", "", "")),
    ],
)
def test_dates_and_remarks_are_never_in_a_label(written, expected):
    name = read_name(written)
    assert (name.label, name.birth, name.death) == expected


@pytest.mark.parametrize(
    ("written", "label", "is_body"),
    [
        ("Company, Remedios", "Remedios Company", False),
        ("Press, Oswin, 1920-1990", "Oswin Press", False),
        ("Company Soler, Vicente", "Vicente Company Soler", False),
        ("Hale Printing Company", "Hale Printing Company", True),
        ("Hale, Ward & Co.", "Hale, Ward & Co.", True),
    ],
)
def test_a_surname_may_look_like_a_firm(written, label, is_body):
    actor = read_name(written).actor
    assert (actor.name, actor.is_body) == (label, is_body)


def test_a_catalogue_keeps_an_initial_that_looks_like_an_honorific():
    assert read("author", "M. Roe", "fra") + read("author", "M. Paul Roux", "fra") == [
        ("author", "M. Roe"),
        ("author", "Paul Roux"),
    ]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Odile Brémontier, Léon Vauquier", ["Odile Brémontier", "Léon Vauquier"]),
        ("Léon Vauquier, Odile Brémontier", ["Léon Vauquier", "Odile Brémontier"]),
        ("Luis Vega y Amparo Soto", ["Luis Vega", "Amparo Soto"]),
        ("Émile et Jules de Vauquier", ["Émile de Vauquier", "Jules de Vauquier"]),
        ("Vega, Luis y Soto, Inés", ["Vega, Luis", "Soto, Inés"]),
        ("Roux, A., Morel, J.-P.", ["Roux, A.", "Morel, J.-P."]),
        ("Roux, Jean (1802-1885), Morel, Anne (1804-1876)", ["Roux, Jean (1802-1885)", "Morel, Anne (1804-1876)"]),
        ("Roux, Jean (1824-1895 ; fils); Morel, Anne", ["Roux, Jean (1824-1895 ; fils)", "Morel, Anne"]),
    ],
)
def test_several_people_in_one_field(written, expected):
    assert split_names(written) == expected


@pytest.mark.parametrize(
    "written",
    ["Gómez Soto, Benito", "Martín Soto, Carmen María", "Luis Vega y García Soto", "Vega y Soto, Pedro Antonio de",
     "La Rive, Jean de", "Henry VI, King of England", "Roe, J., ed. and tr.", "Hale and Sons"],
)  # fmt: skip
def test_one_name_with_commas_or_conjunctions_stays_whole(written):
    assert split_names(written) == [written]


@pytest.mark.parametrize(
    "written",
    ["VV. AA.", "AA.VV.", "[éditeur non identifié]", "[Lugar de publicación no identificado]", "[S.l.]", "sans date",
     "inconnu", "[Place of publication not identified]", "Autor desconocido", "[S.l. : s.n.]", "o.O.", "—"],
)  # fmt: skip
@pytest.mark.parametrize("field", ["author", "publisher", "publication_place", "publication_date"])
def test_a_placeholder_gives_nothing(field, written):
    assert read(field, written) == []


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Lyon : [s.n.], 1850", [("publication_place", "Lyon")]),
        ("[S.l.] : Vignal", [("publisher", "Vignal")]),
        ("Vignal, Guillaume de", [("publisher", "Guillaume de Vignal")]),
        ("Vignal, François", [("publisher", "François Vignal")]),
        ("Vignal, Jean (1764-1836). Imprimeur", [("printer", "Jean Vignal")]),
    ],
)
def test_a_declared_publisher(written, expected):
    assert read("publisher", written) == expected


@pytest.mark.parametrize("title", ["Unknown Rivers", "L'Inconnue"])
def test_a_title_may_speak_of_the_unknown(title):
    assert read("title", title) == [("title", title)]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Moara. Roman: ediție ABeC", "Moara. Roman"),
        ("The Weir: A Tale : a digital edition", "The Weir: A Tale"),
        ("The Weir : ABeC edition : ABeC edition", "The Weir"),
        ("The Weir - an electronic edition", "The Weir"),
        ("Zélie. Nouvelle édition", "Zélie. Nouvelle édition"),
        ("Lettres sur l'édition", "Lettres sur l'édition"),
    ],
)
def test_a_projects_label_is_not_a_title(written, expected):
    assert without_file_label(written) == expected


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("Zélie [Texte imprimé] / par A. Roux", Title("Zélie")),
        ("Zélie, comédie en un acte", Title("Zélie", "comédie en un acte")),
        ("Rêves, contes et chansons", Title("Rêves, contes et chansons")),
        ("Zélie (1832)", Title("Zélie")),
        ("Zélie, par le sieur de B.", Title("Zélie")),
        ("De Paris à Nice, par Lyon", Title("De Paris à Nice, par Lyon")),
        (
            "Requête des meuniers de la vallée à la duchesse, leur dame, contenant le récit de la grande sécheresse",
            Title(
                "Requête des meuniers de la vallée à la duchesse, leur dame",
                "contenant le récit de la grande sécheresse",
            ),
        ),
    ],
)
def test_what_a_catalogue_adds_to_a_title(written, expected):
    assert split_title(written, "fra") == expected


@pytest.mark.parametrize(
    ("written", "expected"),
    [("Écluse (L')", "L'Écluse"), ("Requête (la) des meuniers", "La Requête des meuniers"), ("Weir, The", "The Weir"),
     ("Tale of the Weir, A", "A Tale of the Weir"), ("Annexe, A", "Annexe, A")],
)  # fmt: skip
def test_a_filed_title_gets_its_article_back(written, expected):
    assert read("title", written) == [("title", expected)]


def test_a_doi_may_close_a_sentence_but_not_await_its_number():
    assert persistent_id("Cite it as 10.1234/mill.567.") == "doi:10.1234/mill.567"
    assert persistent_id("https://doi.org/10.1234/archive.") is None


PIECES = ["Roux", "Anne", "A.", ", ", " ", ". ", "(", ")", "[", "]", ";", ":", "1820", "-", "?", "..", " y ", " et ", "de", "tr.",
          "M.", "Mme", "s.n.", "Company", "pseud.", "et al.", "fils", "B.C.", "\n", " par ", "/", "²", "ß", "İ"]  # fmt: skip


@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join), st.sampled_from(["", "fra", "cat"]))
@settings(deadline=None)
def test_any_value_gives_facts_with_no_margins_or_none(written, language):
    for name in (written, *split_names(written, language)):
        for field in ("author", "publisher", "publication_place", "title"):
            assert all(value == value.strip() for _, value in read(field, name, language))
