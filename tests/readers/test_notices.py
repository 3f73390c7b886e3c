import pytest

from amis_pipeline.core.document import Zone
from amis_pipeline.readers.text.assemble import from_text
from tests.helpers import FRENCH, record_of

TITLE_PAGE = "LE BIEF\n\nPAR\nANNE ROUX\n\nNANCY\n1891\n\n\n"
TERMS = "The book has been out of copyright for a long time, and anyone may read it without asking for leave.\n" * 25
GOOGLE = (
    "Google\n\nThis is a digilal copy of a book Ihat was prcserved on shelves and scanned by Google.\n"
    f"{TERMS}at |http : //books . google . com/|\n\n"
)
GALLICA = """Rappel de votre demande:

Vues 1 à 12 sur 12

Notice complète:

Titre : Le bief : conte / par Mme Anne Roux

Auteur : Roux, Anne (1840-1911). Auteur du texte

Auteur : Vidal, Léon (1835-1902). Illustrateur

Éditeur : impr. de J. Perrin (Nancy)

Date d'édition : 1891

Contributeur : Garnier, Paul. Préfacier

Identifiant : ark:/12148/bpt6k42x

Source : Bibliothèque municipale de Nancy, Fonds lorrain, 8-Z-412

Date de mise en ligne : 03/11/2015

Ces lignes sortent d'un programme de reconnaissance optique.

"""


def book_of(text):
    document = from_text("text/plain", text)
    return "".join(text[s.start : s.end] for s in document.sections if s.zone is not Zone.BOILERPLATE).strip()


@pytest.mark.parametrize(
    "notice",
    [
        GOOGLE,
        GOOGLE
        + "Google\n\nCeci est une copie numérique d'un ouvrage conservé en rayon.\nVoir http://books.google.com\n\n",
        "Digitized by the Internet Archive\nin 2011 with funding from\nA Library\n\nhttp://www.archive.org/details/bief00roux\n\n",
        GALLICA,
    ],
    ids=["google", "google twice", "archive", "gallica"],
)
def test_a_notice_is_not_the_book(notice):
    assert book_of(notice + TITLE_PAGE + FRENCH) == (TITLE_PAGE + FRENCH).strip()


def test_a_notice_longer_than_the_book_has_no_vote_on_its_language():
    assert record_of(GOOGLE + TITLE_PAGE + FRENCH[:300]).values("language") == ["fra"]


def test_a_book_that_speaks_of_google_keeps_its_words():
    text = "Google made a digital map of the town, which is at http://books.google.com to this day.\n\n" + TERMS
    assert book_of(text) == text.strip()


def test_gallicas_record_is_declared_metadata():
    record = record_of(GALLICA + FRENCH)
    expected = {
        "title": ["Le bief"],
        "author": ["Anne Roux"],
        "illustrator": ["Léon Vidal"],
        "editor": ["Paul Garnier"],
        "publisher": [],
        "publication_place": ["Nancy"],
        "publication_date": ["1891"],
        "identifier": ["ark:/12148/bpt6k42x"],
        "library": ["Bibliothèque municipale de Nancy"],
        "shelfmark": ["8-Z-412"],
        "file_date": ["2015-11-03"],
    }
    assert {field: record.values(field) for field in expected} == expected
    assert "J. Perrin" in record.value("printer")


def test_wikisources_cover_is_declared_metadata_and_its_credits_are_not_the_book():
    cover = "Le Bief\n\nAnna Roth\n\nTraduction par Léon Vidal\n\nPerrin, Nancy, 1891\n\nExporté de Wikisource le 2 mai 2021\n\n"
    text = f"{cover}{FRENCH}\n\nÀ propos de cette édition électronique\n\nMerci aux relecteurs."
    record = record_of(text)
    expected = {
        "title": ["Le Bief"],
        "author": ["Anna Roth"],
        "translator": ["Léon Vidal"],
        "publisher": ["Perrin"],
        "publication_place": ["Nancy"],
        "publication_date": ["1891"],
        "file_publisher": ["Wikisource"],
        "file_date": ["2021-05-02"],
    }
    assert {field: record.values(field) for field in expected} == expected
    assert book_of(text) == FRENCH.strip()
