import pytest

from tests.readers.tei_making import confidence, read

TITLE = "<title>Le Bief</title>"
ENTRY = (
    "<particDesc><listPerson><person xml:id='p1'><persName type='short'>Roux</persName>"
    "<persName type='full'><forename>Anne</forename><surname>Roux</surname></persName>"
    "<idno type='VIAF'>900000001</idno><birth><placeName>Lyon</placeName><date type='century'>19</date>"
    "<date when='1802'/></birth><death when='1870-05-02'/></person></listPerson></particDesc>"
)


def credited(role, name="<name>Eve Marin</name>"):
    return f"<respStmt><resp>{role}</resp>{name}</respStmt>"


def fields_of(record, name="Eve Marin"):
    return [fact.field for fact in record.facts if fact.value == name and fact.in_graph]


@pytest.mark.parametrize(
    ("author", "name"),
    [
        ("<persName><forename>Jean</forename> de <surname>La Vanne</surname></persName>", "Jean de La Vanne"),
        (
            "<persName><surname>Roux</surname>, <forename>Anne</forename><nameLink>de</nameLink></persName>",
            "Anne de Roux",
        ),
        (
            "<persName><surname sort='1'>Ruiz</surname><nameLink>de la</nameLink><surname>Vega</surname>"
            "<forename sort='2'>Ana</forename></persName>",
            "Ana Ruiz de la Vega",
        ),
        ("<forename>Anne</forename><nameLink>d'</nameLink><surname>Orval</surname>", "Anne d'Orval"),
        ("<surname>Roux</surname><genName>fils</genName><forename>Paul</forename>", "Paul Roux fils"),
        ("<name type='short'>RouxA</name><name type='full'>Roux, Anne</name>", "Anne Roux"),
        ("<persName>Anne Roux</persName><orgName>Université de Lyon</orgName>", "Anne Roux"),
        ("Anne <choice><sic>Ruox</sic><corr>Roux</corr></choice><note>née Petit</note>", "Anne Roux"),
        ("par Anne Roux", "Anne Roux"),
        ("Anne Du<lb break='no'/>mont", "Anne Dumont"),
    ],
)
def test_a_name_in_parts_or_in_several_forms(author, name):
    assert read(title=f"{TITLE}<author>{author}</author>").values("author") == [name]


@pytest.mark.parametrize(
    "author",
    [
        "<author key='Roux, Anne (1802-1870)'/>",
        "<author key='Roux, Anne (1802-1870)'>Roux</author>",
        "<author name='Roux, Anne' from='1802' to='1870'/>",
        "<author born='1802' death='1870'>ROUX, Anne</author>",
        "<author ref='#p1'/>",
        "<author corresp='#p1'>A. Roux</author>",
        "<author><persName key='p1'>Roux</persName></author>",
    ],
)
def test_a_name_and_its_life_dates_in_attributes_or_in_a_list_of_persons(author):
    (found,) = read(title=TITLE + author, profile=ENTRY).stated("author")
    assert (found.value, found.actor.birth, found.actor.death[:4]) == ("Anne Roux", "1802", "1870")


def test_a_list_of_persons_gives_its_ids():
    (found,) = read(title=f"{TITLE}<author ref='#p1'/>", profile=ENTRY).stated("author")
    assert found.actor.ids == ("http://viaf.org/viaf/900000001",)


@pytest.mark.parametrize(
    "author", ["<author key='roux_a'/>", "<author ref='#nobody'/>", "<author n='1'/>", "<author>AnneDeRoux</author>"]
)
def test_a_bare_key_is_no_name(author):
    assert read(title=TITLE + author).values("author") == []


def test_life_dates_that_cannot_be_are_left_out():
    (found,) = read(title=f"{TITLE}<author from='1870' to='1870'>Anne Roux</author>").stated("author")
    assert (found.actor.birth, found.actor.death) == ("", "")


def test_two_people_in_one_element_are_less_sure_than_in_two():
    record = read(title=f"{TITLE}<author><persName>Anne Roux</persName><persName>Léon Vidal</persName></author>")
    assert record.values("author") == ["Anne Roux", "Léon Vidal"]
    assert confidence(record, "author") < 0.9


@pytest.mark.parametrize(
    ("short", "full", "kept"), [("Roux", "Anne Roux", "Anne Roux"), ("Orval", "M. d'Orval", "Orval")]
)
def test_a_surname_takes_a_given_name_from_the_source(short, full, kept):
    record = read(title=f"{TITLE}<author>{short}</author>", source=f"<bibl><author>{full}</author></bibl>")
    assert record.values("author") == [kept]


@pytest.mark.parametrize(
    "author",
    [
        "<author cert='low'>Anne Roux</author>",
        "<author role='dubious_author'>Anne Roux</author>",
        "<author><persName cert='medium'>Anne Roux</persName></author>",
        "<author>Attribué à Anne Roux</author>",
        "<author>Roux, Anne (attributed)</author>",
        "<author>Anne Roux (?)</author>",
    ],
)
def test_a_doubtful_attribution(author):
    (found,) = read(title=TITLE + author).stated("author")
    assert (found.value, found.details.get("attribution")) == ("Anne Roux", "doubtful")
    assert found.confidence < 0.9


@pytest.mark.parametrize("periodical", ["Revue des Trois-Ponts", "L'Écho du Bief"])
def test_a_periodical_is_no_author(periodical):
    source = "<bibl><title level='j'>L'Écho du Bief</title><date>1850</date></bibl>"
    assert read(title=f"{TITLE}<author>{periodical}</author>", source=source).values("author") == []


def test_each_name_of_a_statement_has_its_own_role():
    for pairs in (
        "<resp>traduction</resp><name>Eve Marin</name><resp>encodage</resp><name>Luc Petit</name>",
        "<name>Eve Marin</name><resp>traduction</resp><name>Luc Petit</name><resp>encodage</resp>",
    ):
        record = read(title=f"{TITLE}<respStmt>{pairs}</respStmt>")
        assert (record.values("translator"), record.values("encoder")) == (["Eve Marin"], ["Luc Petit"])


@pytest.mark.parametrize(
    ("role", "year", "fields"),
    [
        ("Notes et annotation", 1650, ["file_editor"]),
        ("Notes et annotation", 1998, ["editor"]),
        ("Metrical annotation by", 1998, ["encoder"]),
        ("Creation of machine-readable version", 1998, ["encoder"]),
        ("Dédicataire", 1650, []),
        ("Copiste", 1650, ["scribe"]),
    ],
)
def test_who_in_a_title_statement_worked_on_the_book(role, year, fields):
    assert fields_of(read(title=TITLE + credited(role), source=f"<bibl>Lyon, Roux, {year}.</bibl>")) == fields


@pytest.mark.parametrize(
    ("editor", "also", "fields"),
    [
        ("<editor>Eve Marin</editor>", "", ["editor"]),
        ("<editor ref='https://orcid.org/0000-0002-1825-0097'>Eve Marin</editor>", "", ["file_editor"]),
        ("<editor>Eve Marin</editor>", credited("encodage"), ["file_editor", "encoder"]),
        ("<editor>Marin, Eve (1961-)</editor>", "", ["file_editor"]),
    ],
)
def test_a_living_scholar_did_not_edit_an_old_printing(editor, also, fields):
    record = read(title=TITLE + also, source=f"<bibl>{editor}<publisher>Roux</publisher><date>1650</date></bibl>")
    assert fields_of(record) == fields


def test_an_unknown_role_is_not_sure():
    assert confidence(read(title=TITLE + credited("avec le concours de")), "encoder") < 0.9


def test_a_list_that_puts_surnames_first():
    names = "<name>Rouxel Anne</name><name>Vidalenc Léon</name>"
    assert read(title=TITLE + credited("encodage", names)).values("encoder") == ["Anne Rouxel", "Léon Vidalenc"]


def test_a_bookseller_whose_name_is_in_parts():
    name = "<persName><forename>Jean</forename><nameLink>d'</nameLink><surname>Orval</surname></persName>"
    record = read(source=f"<bibl><publisher role='imprimeur_libraire'>{name}</publisher></bibl>")
    assert record.values("publisher") == ["Jean d'Orval"]
