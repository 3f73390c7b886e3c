"""A language is one data file: the file is enough, and it changes nothing for the others."""

import re
import shutil
import sys
import tomllib

import pytest

from amis_pipeline import lexicons
from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.core.resources import PACKAGE
from amis_pipeline.core.text import words
from amis_pipeline.dates import parse_date
from amis_pipeline.graph.rights import right_type
from amis_pipeline.lexicons import cue, terms, widened
from tests.helpers import ENGLISH, FRENCH, ROOT, SPANISH, record_of

FOLDER = PACKAGE / "lexicons"
SKIP = ("entities", "summary", "subjects")
BUILD_ON_LEXICONS = ("lexicons", "bibliography", "dates", "stages.title_page.features", "stages.title_page.set_phrases")
ROMANIAN = (
    "Morarul închisese stăvilarul înainte de a se înnopta, iar roata picura încet în scoc. Fata lui rămăsese pe pod, "
    "cu ochii spre drum, căci aștepta de dimineață o scrisoare care nu mai venea.\n\n"
) * 3
CATALAN = (
    "El moliner havia tancat la resclosa abans que es fes fosc, i la roda degotava a poc a poc. La seva filla s'havia "
    "quedat al pont, amb els ulls al camí, perquè des del matí esperava una carta que no arribava.\n\n"
) * 3
GALICIAN = (
    "O muiñeiro pechara a comporta antes da noite, e a roda pingaba amodo na canle. A súa filla ficara na ponte, cos "
    "ollos no camiño, porque agardaba desde a mañá unha carta que non daba chegado.\n\n"
) * 3
DUTCH = (
    "De molenaar had de sluis voor het donker gesloten, en het rad druppelde langzaam in de beek. Zijn dochter was op de "
    "brug gebleven, want zij wachtte sinds de ochtend op een brief die niet kwam.\n\n"
) * 3
OTHER_BOOKS = (
    "LE MOULIN\n\nROMAN\n\nTraduit de l'anglais par Anne Roux\n\nPARIS\nVIGNAL, ÉDITEUR\n1881\n\nPRÉFACE\n\n" + FRENCH,
    "THE WEIR\n\nBY JOHN ROE\n\nLONDON\nHALE AND SONS\nMay 1850\n\nCHAPTER I\n\n" + ENGLISH,
    "EL MOLINO\n\nPOR LUIS VEGA Y SOTO\n\nMADRID\nIMPRENTA DE BERROCAL\n1902\n\n" + SPANISH,
    "DE MOLEN\n\nDOOR JAN ROE\n\nLEIDEN\n1890\n\n" + DUTCH,  # a language with no file
    "O MUÍÑO\n\nPOR ANTÓN PARDO\n\nLUGO\n1928\n\n" + GALICIAN,
)
OTHER_VALUES = (("author", "Roux, Anne, tr."), ("publisher", "Paris : Vignal"), ("publication_date", "vers mai 1850"))


def forget_lexicons():
    prefixes = tuple(f"amis_pipeline.{name}" for name in BUILD_ON_LEXICONS)
    for module in [module for name, module in sys.modules.items() if name.startswith(prefixes)]:
        for value in vars(module).values():
            if hasattr(value, "cache_clear") and value.__module__.startswith(prefixes):
                value.cache_clear()


@pytest.fixture
def add_lexicon(tmp_path):
    folder = shutil.copytree(FOLDER, tmp_path / "lexicons")
    with pytest.MonkeyPatch.context() as patch:

        def add(code, text):
            (folder / f"{code}.toml").write_text(text, "utf-8")
            patch.setattr(lexicons, "_FOLDER", folder)
            patch.setattr(lexicons, "LANGUAGES", (*lexicons.LANGUAGES, code))
            forget_lexicons()

        yield add
    forget_lexicons()


def results():
    declared = [Declaration("test", 0.9).facts(field, value) for field, value in OTHER_VALUES]
    return declared, [record_of(book, skip=SKIP).facts for book in OTHER_BOOKS]


def test_a_new_lexicon_changes_no_other_languages_results(add_lexicon):
    before = results()
    listing = ", ".join(sorted(set(words(" ".join(book[:150] for book in OTHER_BOOKS)))))
    model = tomllib.loads((FOLDER / "cat.toml").read_text("utf-8"))
    keys = [f'{key} = "{listing}"' for key, value in model.items() if isinstance(value, str)]
    tables = [f'[{key}]\n"{next(iter(rows))}" = "{listing}"' for key, rows in model.items() if isinstance(rows, dict)]
    add_lexicon("swe", "\n".join(keys + tables))
    assert "vignal" in terms("honorifics", "swe")
    assert results() == before


def test_a_new_file_alone_makes_a_language_work(add_lexicon):
    book = (
        "DE MOLEN\n\nUit het Fransch vertaald door Anna Visser\n\nLEIDEN\n1890\n\nAlle rechten voorbehouden\n\n" + DUTCH
    )
    assert record_of(book, skip=SKIP).values("source_language") == []
    add_lexicon(
        "nld",
        """by = "door"
        translator = "vertaald"
        opens_a_source = "uit het"
        rights = "alle rechten"
        placeholder = "zonder plaats"
        circa = "omstreeks"
        months = { 3 = "lentemaand" }
        numbers = { 3 = "drie" }
        languages = { fra = "fransch" }
        role_names = { translator = "vertaler" }""",
    )
    record, said = record_of(book, skip=SKIP), Declaration("test", 0.9, language="nld")
    found = [record.values(field) for field in ("translator", "source_language", "text_rights")]
    assert found == [["Anna Visser"], ["fra"], ["Alle rechten voorbehouden"]]
    assert parse_date("omstreeks drie lentemaand 1850", "nld").edtf == "1850-03-03~"
    assert [fact.field for fact in said.facts("author", "Visser, Anna, vertaler")] == ["translator"]
    assert said.facts("publication_place", "[zonder plaats]") == []


def test_a_known_language_has_its_own_words_and_a_header_the_cataloguers_too():
    assert not cue("translator", "ron").search("translated")
    assert not cue("translator").search("talmacit")
    assert all(cue("translator", widened("ron")).search(word) for word in ("translated", "talmacit"))


@pytest.mark.parametrize(
    ("book", "expected"),
    [
        (
            "ILIE MĂRGINEANU\n\nMOARA DIN VALE\n\nTradus din franceză de\nȘTEFAN BRĂILOIU\n\nBUCUREȘTI\n"
            "EDITURA LIBRĂRIEI ȚĂRANU\n1894\n\n\nCAPITOLUL I\n\n" + ROMANIAN,
            {"language": "ron", "translator": "Ștefan Brăiloiu", "source_language": "fra"}
            | {"publication_place": "București", "publisher": "Editura Librăriei Țăranu"},
        ),
        (
            "ANNE ROUX\n\nLA NOVEL·LA DEL MOLÍ\n\nTRADUCCIÓ DEL FRANCÈS PER\nMARCEL·LÍ SERRA I PONS\n\nVICH\n"
            "IMPREMTA DE JOAN CASALS\n1925\n\n\nCAPÍTOL PRIMER\n\n" + CATALAN,
            {"language": "cat", "title": "La novel·la del molí", "translator": "Marcel·lí Serra i Pons"}
            | {"source_language": "fra", "printer": "Impremta de Joan Casals", "publication_place": "Vich"},
        ),
        (
            "O MUÍÑO DA PONTE\n\nPOR\n\nANTÓN PARDO\n\nLimiar de Uxío Lema\n\nOURENSE\n1928\n\n\n" + GALICIAN,
            {"language": "glg", "author": "Antón Pardo", "editor": "Uxío Lema", "publication_place": "Ourense"},
        ),
    ],
    ids=["ron", "cat", "glg"],
)
def test_a_title_page_is_read_in_each_added_language(book, expected):
    record = record_of(book, skip=SKIP)
    assert {field: record.value(field) for field in expected} == expected


def test_spellings_of_one_letter_compare_alike():
    assert words("Bucureşti, Ţara") == words("București, Țara") == ["bucuresti", "tara"]
    assert words("col·lecció") == words("colleccio")


def test_a_right_is_typed_by_its_languages_words():
    (fact,) = Declaration("test", 0.9, language="ron").facts("text_rights", "Opera este în domeniul public")
    assert right_type(fact) == "public-domain"


def test_the_manual_names_every_key():
    named = set(re.findall(r"`\[?(\w+)\]?`", (ROOT / "docs/extending.md").read_text("utf-8")))
    keys = {key for path in FOLDER.glob("*.toml") for key in tomllib.loads(path.read_text("utf-8"))}
    plain = {re.sub(r"_(one|changed|changes_before|stays_before)$", "", key) for key in keys}
    assert {re.sub("^note_form_.*", "note_form_NAME", key) for key in plain} - named == set()


@pytest.mark.parametrize("form", ["Roman", "Romanŭ istoricŭ", "Romanț"])
def test_a_romanian_novel_is_told_by_its_own_word(form):
    book = f"MOARA DIN VALE\n\n{form}\n\nDE\n\nILIE MĂRGINEANU\n\nBUCUREȘTI\n1864\n\n\nCAPITOLUL I\n\n" + ROMANIAN
    assert record_of(book, skip=SKIP).values("genre") == ["novel"]
