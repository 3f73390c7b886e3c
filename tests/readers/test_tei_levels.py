"""Odd headers: each value on its level, or on none."""

import pytest

from tests.readers.tei_making import confidence, imprint, read

BOOK = "<bibl><pubPlace>Lyon</pubPlace><publisher>Roux</publisher><date>1850</date></bibl>"
FRENCH_TEXT = "<langUsage><language ident='fr'/></langUsage>"


@pytest.mark.parametrize(
    "title",
    [
        "<title>Le <choice><orig>Byef</orig><reg>Bief</reg></choice><note>Titre du dos</note></title>",
        "<title>Roux, Anne - Le Bief</title><author>Anne Roux</author>",
        "<title>Le Bi<lb break='no'/>ef</title>",
        "<title>Le<lb/>B<hi rend='sc'>ief</hi></title>",
        "<title type='short'>Bief1850</title><title type='main'>Le Bief</title>",
        "<title>Digital Library of Mill Tales</title><title>Le Bief</title>",
        "<title>Transcription de : Le Bief</title>",
        "<title>Le Bief</title><title type='sub'>Édition numérique</title><title type='gmd'>[e-text]</title>",
        "<title xml:lang='en'>The Mill Race</title><title xml:lang='fr'>Le Bief</title>",
        "<title type='full'><title type='main'>Le Bief</title></title>",
    ],
)
def test_the_texts_own_title(title):
    record = read(title=title, profile=FRENCH_TEXT)
    assert (record.value("title"), record.value("subtitle")) == ("Le Bief", "")
    assert confidence(record, "title") >= 0.9


@pytest.mark.parametrize("label", ["Corpus des contes de meuniers", "bief_1850_v2", "Atelier", "TEI file 12", "Title"])
def test_a_projects_label_gives_way_to_the_source_or_the_title_page(label):
    cited = read(title=f"<title>{label}</title>", source="<bibl><title>Le Bief</title>, Lyon, 1850</bibl>")
    assert cited.value("title") == "Le Bief"
    assert confidence(cited, "title") < 0.9
    front = "<titlePage><titlePart type='main'>Le Bief</titlePart></titlePage>"
    assert read(title=f"<title>{label}</title>", front=front).value("title") == "Le Bief"


def test_a_title_that_the_text_bears_is_no_label():
    record = read(title="<title>La vie électronique</title>", body="<head>La vie électronique</head><p>Il pleut.</p>")
    assert record.value("title") == "La vie électronique"


@pytest.mark.parametrize(
    ("date", "value"),
    [
        ("<date when='1857-01-01'>1857</date>", "1857"),
        ("<date when='1857-12-31'>1857</date>", "1857"),
        ("<date when='1857-01-01'/>", "1857"),
        ("<date when='1857-03-01'>mars 1857</date>", "1857-03"),
        ("<date when='1857-03-14'>1857</date>", "1857-03-14"),
        ("<date when='1857'>vers 1857</date>", "1857~"),
        ("<date when='1800'>s.d.</date>", ""),
        ("<date when='9999'/>", ""),
        ("<date notBefore='1850' notAfter='1860'>s.d.</date>", "1850/1860"),
        ("<date/><date when='1857'/>", "1857"),
        ("<date type='accessed' when='2019'/>", ""),
    ],
)
def test_a_date_in_attributes_and_in_words(date, value):
    assert read(source=f"<bibl><publisher>Roux</publisher>{date}</bibl>").value("publication_date") == value


def test_a_date_whose_words_say_otherwise_is_not_sure():
    assert confidence(read(source="<bibl><date when='1875'>1857</date></bibl>"), "publication_date") < 0.9


def test_a_file_was_not_made_in_1880():
    book = read(publication="<publisher>Roux</publisher><pubPlace>Lyon</pubPlace><date>1880</date>")
    assert (imprint(book), book.values("file_date"), book.values("file_publisher")) == (
        ("Lyon", "Roux", "1880"),
        [],
        [],
    )
    assert confidence(book, "publisher") < 0.9
    project = read(publication="<publisher>Université de Lyon</publisher><date>1880</date>")
    assert (imprint(project), project.value("file_publisher")) == (("", "", "1880"), "Université de Lyon")


@pytest.mark.parametrize("editor", ["<editor name='Roux et Cie' where='Lyon'/>", "<editor>Roux et Cie</editor>"])
def test_an_editor_that_is_a_firm_is_the_publisher(editor):
    record = read(title=f"<title>Le Bief</title>{editor}")
    assert (record.values("publisher"), record.values("file_editor")) == (["Roux et Cie"], [])


@pytest.mark.parametrize(
    "source",
    [
        f"<bibl type='premiere'><placeName>Paris</placeName><date when='1848-02-03'/></bibl>{BOOK}",
        "<bibl><date type='premiere' when='1848-02-03'/><pubPlace>Lyon</pubPlace><publisher>Roux</publisher><date>1850</date></bibl>",
        f"<bibl>Représentée à Paris le <date when='1848-02-03'>3 février 1848</date></bibl>{BOOK}",
    ],
)
def test_a_premiere_is_no_edition(source):
    record = read(source=source)
    assert (imprint(record), imprint(record, "first")) == (("Lyon", "Roux", "1850"), ("", "", ""))
    assert record.value("premiere_date") == "1848-02-03"


def test_events():
    events = (
        "<standOff><listEvent><event type='written' notBefore='1846' notAfter='1847'/>"
        "<event type='premiere' when='1848'><placeName>Paris</placeName></event>"
        "<event type='print' when='1849'/></listEvent></standOff>"
    )
    record = read(source=BOOK, beside=events)
    found = [record.value(field) for field in ("composition_date", "premiere_date", "premiere_place")]
    assert (found, record.value("publication_date", "first")) == (["1846/1847", "1848", "Paris"], "1849")


def test_the_citation_that_is_called_the_source_is_the_edition_reproduced():
    other = "<bibl type='edition'><publisher>Vidal</publisher><date>1900</date></bibl>"
    record = read(source=other + BOOK.replace("<bibl>", "<bibl type='printSource'>"))
    assert (imprint(record), record.value("publisher", "edition-2")) == (("Lyon", "Roux", "1850"), "Vidal")
    assert confidence(record, "publisher") >= 0.9
    assert confidence(read(source=BOOK + other), "publisher") < 0.9


def test_a_study_is_no_edition():
    study = "<listBibl type='secondary'><bibl><author>Eve Marin</author><publisher>Vidal</publisher></bibl></listBibl>"
    record = read(source=study + BOOK)
    assert (imprint(record), record.values("author")) == (("Lyon", "Roux", "1850"), [])


def test_an_online_library_is_no_publisher_of_an_edition():
    record = read(source="<bibl><publisher>Biblioteca Virtual del Molino</publisher><date>2004</date></bibl>")
    assert (imprint(record), record.value("file_date", "etext-1")) == (("", "", ""), "2004")


def test_an_article_in_a_periodical():
    record = read(
        source="<biblStruct><analytic><title level='a'>Le Bief</title><author>Anne Roux</author></analytic><monogr>"
        "<title level='j'>L'Écho du Rhône</title><imprint><date when='1850-03-02'/></imprint>"
        "<biblScope unit='issue'>n° 12</biblScope><biblScope unit='page'>3</biblScope></monogr></biblStruct>"
    )
    fields = ("author", "series", "volume", "publication_date", "edition_title")
    assert [record.value(field) for field in fields] == ["Anne Roux", "L'Écho du Rhône", "n° 12", "1850-03-02", ""]


def test_a_title_in_italics_is_no_imprint():
    record = read(source="<bibl>« Le Bief », <hi rend='i'>Paris, Revue et Cie</hi>, 1850</bibl>")
    assert imprint(record) == ("", "", "1850")


@pytest.mark.parametrize(
    ("creation", "value"),
    [
        ("<date when='1848'/>", "1848"),
        ("<date when='2019-04-02'/>", ""),
        ("<date when='1890'/>", ""),
        ("Publié en <date>1849</date>", ""),
    ],
)
def test_a_text_is_written_before_it_is_printed(creation, value):
    assert read(source=BOOK, profile=f"<creation>{creation}</creation>").value("composition_date") == value


def test_no_book_comes_out_before_its_author_is_born():
    record = read(title="<title>Le Bief</title><author>Roux, Anne (1861-1920)</author>", source=BOOK)
    assert record.values("publication_date") == []


def test_typed_keywords():
    terms = {
        "text.genre.supergenre": "narrative",
        "text.genre": "novel",
        "author.gender": "female",
        "spelling": "modern",
        "form": "prose",
        "subject": "moulins",
        "place": "Lyon",
    }
    listed = "".join(f"<term type='{kind}'>{term}</term>" for kind, term in terms.items())
    record = read(profile=f"<textClass><keywords>{listed}<term>non renseigné</term></keywords></textClass>")
    assert "novel" in record.values("genre")
    assert record.values("subject") == ["moulins"]
    assert record.values("mentioned_place") == ["Lyon"]


def test_a_link_to_a_facsimile_does_not_make_an_edition_an_e_text():
    record = read(source="<bibl>« Le Bief », <hi rend='i'>Contes</hi>, Lyon, Roux, 1850. Source : Gallica.</bibl>")
    assert (imprint(record), record.value("edition_title")) == (("Lyon", "Roux", "1850"), "Contes")


def test_the_year_of_scanning_is_no_imprint():
    record = read(source="<p>Numérisé en 2009.</p>", publication="<p>Mis en ligne par l'atelier, mai 2010</p>")
    assert (imprint(record), record.values("origin"), record.value("file_date")) == (("", "", ""), [], "2010-05")


def test_a_creation_that_repeats_the_imprint_is_not_sure():
    assert confidence(read(source=BOOK, profile="<creation><date when='1850'/></creation>"), "composition_date") < 0.9
