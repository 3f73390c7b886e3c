"""Who and where a book is about, and the note that says so."""

from dataclasses import replace

import pytest

from amis_pipeline.core.choose import choose
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.parts import as_entry, part_scope
from amis_pipeline.core.settings import Settings
from amis_pipeline.graph.skos import vocabulary
from amis_pipeline.readers.text.assemble import from_text
from amis_pipeline.stages import entities, summary
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.summary.note import compose
from amis_pipeline.stages.summary.retelling import retold
from tests.helpers import ENGLISH, FRENCH, SPANISH


def context_of(text, language, *facts, **values):
    stated = [Fact(field, value, 0.9, "test") for field, value in {"language": language, **values}.items() if value]
    document = from_text("text/plain", text)
    return Context(document=document, facts=choose([*stated, *facts]), settings=Settings(), vocabulary=vocabulary())


def named(text, language, field="character", genre="novel"):
    facts = choose(entities.run(context_of(f"I\n\n{text}", language, genre=genre)))
    return [fact.value for fact in facts if fact.field == field and fact.in_graph]


def note(text, language, *facts, **values):
    context = context_of(text, language, *facts, **values)
    context = replace(context, facts=(*context.facts, *choose(entities.run(context))))
    return next((fact.value for fact in summary.run(context)), None)


def each_named(pattern, **counts):
    return "".join(f"{pattern.format(name)}\n\n" * count for name, count in counts.items())


@pytest.mark.parametrize(
    ("language", "counts", "expected"),
    [
        ("eng", {"Mr. Ward": 9, "Ward": 4, "Mrs. Ward": 6, "Miss Ward": 4}, ["Mr. Ward", "Mrs. Ward", "Miss Ward"]),
        ("eng", {"Elizabeth Hale": 2, "Elizabeth": 9, "Lizzy": 4, "Mr. Hale": 5}, ["Elizabeth Hale", "Mr. Hale"]),
        ("eng", {"John Hale": 3, "John": 7, "Mrs. John Hale": 4}, ["John Hale", "Mrs. John Hale"]),
        ("eng", {"Anne Hale": 6, "Anne Ward": 5, "Anne": 3}, ["Anne Hale", "Anne Ward", "Anne"]),
        ("eng", {"Mrs. Hale": 20, "Mrs. Ward Hale": 3, "Mrs. Ward": 3}, ["Mrs. Hale", "Mrs. Ward Hale"]),
        ("fra", {"M. de Kerlé": 8, "Mme de Kerlé": 5, "madame de Kerlé": 1}, ["M. de Kerlé", "Mme de Kerlé"]),
        ("fra", {"d'Arvel": 9, "M. d'Arvel": 2, "Louis XI": 3}, ["d'Arvel", "Louis XI"]),
        ("spa", {"Ana Robles": 2, "doña Ana": 3, "Ana": 8, "Anita": 3}, ["Ana Robles"]),
        ("spa", {"don Juan": 8, "Juanito": 5}, ["don Juan", "Juanito"]),
    ],
)
def test_one_persons_names_are_joined_and_spouses_and_namesakes_are_not(language, counts, expected):
    pattern = {
        "eng": "At noon, said {}, the door shut.",
        "fra": "Il est midi, dit {} en riant.",
        "spa": "Ya es tarde, dijo {} al salir.",
    }
    assert named(each_named(pattern[language], **counts), language) == expected


def test_a_son_who_is_named_beside_his_father_is_not_him():
    text = "That day, said Paul Hale, it rained.\n\n" * 3 + "At noon, said Paul, the old man Hale came in.\n\n" * 6
    assert named(text, "eng") == ["Paul Hale", "Hale"]


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("eng", "The wheel that turns the stone\nHath ground the corn for Ruth alone,\n"),
        ("fra", "Le vent tombe, et Ruth le sait,\nAllez au moulin,\n— Hélas ! dit Ruth, mon Dieu !\n"),
        ("spa", "Nadie vive en Castilla como Ruth, dijo Ruth, ni viene de Castilla, ¡por Dios!\n"),
    ],
)
def test_verbs_oaths_and_places_are_no_characters(language, text):
    assert named(f"{text}\n" * 8, language) == ["Ruth"]


def test_a_name_keeps_every_letter():
    assert named("Apoi Ștefan a rămas în București cu mama lui.\n\n" * 6, "ron", "mentioned_place") == ["București"]


def test_a_critics_people_are_real_and_an_unknown_form_keeps_its_own():
    essay = "The style of Anne Hale is plain, and few critics have read Anne Hale with care.\n\n" * 5
    assert named(essay, "eng", "mentioned_person", "criticism") == named(essay, "eng", "mentioned_person", "") != []
    assert named('"Come in," said Ruth to the miller.\n\n' * 5, "eng", genre="") == ["Ruth"]


def test_a_narrator_comes_before_those_who_are_named_more():
    told = "I walked to the mill with Martha that evening, and my coat was wet through before we reached the bridge, "
    told += "where Peter stood waiting with Martha's lantern and a sack of flour.\n\n"
    assert named(told * 20 + '"Come in, Edmund, and sit."\n\n' * 6, "eng") == ["Martha", "Edmund", "Peter"]


def chapters(heading, titles, text):
    return "".join(f"{heading} {number}\n\n{title}\n\n{text}" for number, title in enumerate(titles, 1))


def test_a_whole_novels_note():
    portrait = "Jeanne Morel était une fille de vingt ans, qui tenait seule les comptes du moulin."
    text = (
        f"{FRENCH * 32}{portrait} Il pleut à Rouen, dit Jeanne à M. Aubry.\n\n"
        + "Je vais à Rouen, et tu restes à Rouen, dit M. Aubry.\n\n"
    )
    book = chapters("CHAPITRE", ["La vanne", "Le pont", "La lettre", "Le bief"], text)
    assert note(book, "fra", genre="novel", author="Émile Roux", title="Le bief") == (
        "Roman d'Émile Roux. Le fichier compte environ 16\xa0000 mots, en 4 chapitres. "
        "Personnages principaux : Jeanne Morel et M. Aubry. Lieu souvent cité : Rouen. "
        f"Parmi les chapitres : La vanne ; Le pont ; La lettre ; Le bief. Extrait : « {portrait} »"
    )


@pytest.mark.parametrize(
    "book",
    [
        chapters("CHAPTER", "ab", ENGLISH * 20),
        chapters("CHAPTER", "ab", ENGLISH * 90) + "and the miller went down to the water where the wheel stood and",
        chapters("CHAPTER", "ab", ENGLISH * 90)[15:].lower(),
    ],
    ids=["too short for a novel", "stops short", "starts late"],
)
def test_an_excerpt_has_no_length(book):
    written = note(book, "eng", Fact("character", "Ruth", 0.9, "test"), genre="novel", title="Mill")
    assert written.startswith("Novel. Characters include Ruth.")


def test_chapters_are_not_counted_if_one_is_missing():
    book = chapters("CHAPTER", "abcd", ENGLISH * 40).replace("CHAPTER 3", "CHAFTER 3")
    assert "The file holds about 21,000 words." in note(book, "eng", genre="novel", title="Mill")


def test_a_preface_gives_its_purpose_but_no_sentence_that_leans_on_another():
    purpose = "El objeto de este libro es describir los molinos de agua que quedan en la sierra."
    preface = f"PRÓLOGO\n\nPero este libro contiene también otras muchas cosas de menos importancia. {purpose}\n\n"
    written = note(f"{preface}CAPÍTULO I\n\n{SPANISH}", "spa", genre="essay")
    assert written == f"Ensayo. La obra se presenta así: «{purpose}»"


def test_the_first_cantos_argument_is_not_the_books():
    argument = "THE ARGUMENT\n\nThe miller shuts his sluice, and his daughter waits on the bridge for a letter that is long in coming.\n\n"
    assert note(f"{argument}CHAPTER I\n\n{ENGLISH}", "eng").startswith("The miller shuts")
    assert note(f"{argument}CHAPTER I\n\n{ENGLISH}{argument}{ENGLISH}", "eng") is None


def test_nothing_is_said_where_there_is_nothing_to_say():
    assert note(ENGLISH, "eng", genre="novel", author="Anne Hale") is None


def worded(language, *facts):
    return compose(choose([Fact("language", language, 0.9, "test"), *facts]), {}, vocabulary())


@pytest.mark.parametrize(
    ("language", "authors", "expected"),
    [
        ("spa", ["Luis Gil", "Inés Mora"], "Novela de Luis Gil e Inés Mora."),
        ("spa", ["Luis Gil", "Ana Mora", "Hiedra Paz"], "Novela de Luis Gil, Ana Mora y Hiedra Paz."),
        ("fra", ["Henri Roux", "Anne Morel"], "Roman d'Henri Roux et Anne Morel."),
        ("fra", ["Yann Roux"], "Roman de Yann Roux."),
        ("eng", ["John Hale Jr."], "Novel by John Hale Jr."),
    ],
)
def test_grammar(language, authors, expected):
    facts = [Fact("author", name, 0.9, "test") for name in authors]
    assert worded(language, Fact("genre", "novel", 0.9, "test"), *facts) == expected


def test_a_biography_is_not_said_to_be_its_authors():
    facts = Fact("genre", "biography", 0.9, "test"), Fact("author", "Luis Gil", 0.9, "test")
    assert worded("spa", *facts) == "Biografía escrita por Luis Gil."


def test_a_poem_is_known_by_its_first_line():
    poem = "I\n\n" + "The water turns the idle wheel,\nAnd nothing in the mill is ground,\nAnd no one comes.\n\n" * 6
    assert note(poem, "eng", genre="poem", title="The Wheel").endswith(
        " words. First line: “The water turns the idle wheel”"
    )


def test_a_house_with_a_persons_name_is_a_place():
    assert named("Ruth stayed at Wilkins Grange, and Ruth wrote from Wilkins Grange.\n\n" * 10, "eng") == ["Ruth"]


def test_what_is_unsure_is_not_stated():
    assert worded("eng", Fact("genre", "novel", 0.55, "test"), Fact("author", "Anne Hale", 0.55, "test")) == "Fiction."


def test_an_anthology_says_what_it_holds():
    facts = [Fact("genre", "poem", 0.9, "test")]
    for number, (title, author) in enumerate({"The Weir": "Anne Hale", "Who Knocks?": "John Ward"}.items(), 1):
        scope = part_scope(number)
        facts += [as_entry(Fact("title", title, 0.9, "test"), scope), Fact("author", author, 0.9, "test", scope=scope)]
    assert worded("eng", *facts) == "Poetry. Includes: The Weir; Who Knocks? With texts by Anne Hale and John Ward."


def test_a_note_of_an_earlier_release_keeps_its_wording_and_follows_the_review():
    stored = Fact("summary", "Novel by Anne Hale. Places: York. “The wheel stood still.”", 0.6, "key-sentences")
    stated = context_of("", "eng", genre="novel", author="John Ward").facts
    assert retold(stored, stated, vocabulary()) == "Novel by John Ward. “The wheel stood still.”"


def test_an_abstract_ends_at_the_next_heading():
    abstract = ENGLISH.partition("\n")[0]
    assert note(f"ABSTRACT\n\n{abstract}\n\nStatus of this paper\n\n{ENGLISH}", "eng") == abstract


def test_a_name_of_one_episode_is_not_in_the_note():
    book = f"I\n\n{ENGLISH * 100}" + "Come in, said Ruth to him.\n\n" * 30 + ENGLISH * 100
    assert "Ruth" not in note(book, "eng", genre="novel", title="Mill")
