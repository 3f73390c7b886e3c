"""A text's form: from a header, from the book's own words, and from the classifier."""

import textwrap

import pytest

from amis_pipeline.names.embeddings import wording_of
from tests.helpers import FRENCH, record_of

SKIP = ("statements", "entities", "subjects", "summary")
STORY = """Marthe poussa la porte de la cuisine et posa son panier sur la table. Son frère ne leva pas les yeux.

— Tu rentres tard, dit-il enfin. Où étais-tu ?

— Au moulin, répondit-elle en rougissant. Le père Anselme m'a retenue, et il faisait déjà nuit quand je suis partie.

Il la regarda longuement, puis il haussa les épaules et se remit à tailler son bâton. Marthe sentait son cœur battre si \
fort qu'elle n'osait plus bouger. Elle avait la lettre dans la poche de son tablier, et il lui semblait qu'on la voyait.

— Tu mens, murmura Julien.

Elle se tut. Dehors, le chien aboyait ; quelqu'un marchait sur le chemin, et la jeune fille, toute pâle, courut à la fenêtre.

"""
TREATISE = """La culture du lin exige un sol profond, et l'on doit éviter les terres qui retiennent l'eau. Les observations \
recueillies depuis 1852 dans les départements du Nord établissent que le rendement dépend surtout de la préparation du terrain.

Il résulte de ce principe que la rotation des cultures est la première condition du succès. On distingue en général trois \
méthodes, dont les avantages et les inconvénients seront examinés plus loin ; la seconde, qui est aussi la plus ancienne, \
convient aux petites exploitations (voir le tableau 4). La production annuelle est évaluée à 600 kilogrammes par hectare.

"""
VERSE = """Le soir descend sur la rivière,
Le moulin dort au fond du val ;
Une étoile, pâle et première,
Tremble dans l'onde de cristal.

Ô nuit, rends-moi la voix aimée
Qui chantait sous les peupliers,
Quand montait la lente fumée
Des toits rustiques et familiers !

Mais l'eau s'enfuit, et rien ne reste
De nos serments, de nos amours,
Qu'un peu d'azur au front céleste
Et le regret des anciens jours.

"""
PLAY = """DAMIS.\nEh bien, que dit mon oncle ?\n\nLISETTE.\nIl ne dit rien, monsieur, il dîne.\n\nDAMIS.\nEncore ! Et le notaire ?

LISETTE.\nIl dîne avec lui.\n\nGÉRONTE, entrant.\nQue faites-vous là, mon neveu ?\n\nDAMIS.\nJe venais prendre de vos nouvelles.

GÉRONTE.\nElles sont mauvaises pour vous : je me porte bien.\n\n"""
ITALIAN = """Marta aprì la porta della cucina e posò il cesto sulla tavola. Suo fratello non alzò gli occhi dal fuoco.

— Torni tardi, — disse finalmente. — Dove sei stata?

— Al mulino, — rispose lei, arrossendo. Giulio la guardò a lungo, poi scosse la testa. Marta sentiva il cuore battere forte, \
e non osava muoversi, perché aveva la lettera nella tasca del grembiule.

"""


def forms_of(text, name="book.txt"):
    return record_of(text, name, skip=SKIP).values("genre")


def in_narrow_lines(text):
    return "\n".join(textwrap.fill(line, 38) for line in text.split("\n") if line)


def tei(keywords, body):
    terms = "".join(f"<term>{keyword}</term>" for keyword in keywords)
    paragraphs = "".join(f"<p>{paragraph}</p>" for paragraph in body.split("\n\n"))
    return (
        '<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Le bief</title></titleStmt></fileDesc>'
        f"<profileDesc><textClass><keywords>{terms}</keywords></textClass></profileDesc></teiHeader>"
        f"<text><body>{paragraphs}</body></text></TEI>"
    )


@pytest.mark.parametrize("layout", [str, in_narrow_lines])
@pytest.mark.parametrize(
    ("text", "expected"),
    [(STORY, {"novel", "tale", "fiction"}), (TREATISE, {"non-fiction"}), (VERSE, {"poem"}), (PLAY, {"drama"})],
    ids=["story", "treatise", "verse", "play"],
)
def test_a_text_that_does_not_name_its_form_gets_one_in_any_layout(text, expected, layout):
    (form,) = forms_of(layout(text * 3))
    assert form in expected


def test_a_language_that_was_not_learned_gets_a_form_with_less_confidence():
    french, italian = (record_of(text, skip=SKIP) for text in (STORY * 2, ITALIAN * 4))
    (sure,), (less_sure,) = ([f for f in r.facts if f.field == "genre" and f.in_graph] for r in (french, italian))
    assert less_sure.value in ("novel", "tale", "fiction") and less_sure.confidence < sure.confidence


@pytest.mark.parametrize(
    "text", ["Le meunier dort.", "1 2 3 a " * 100, "水車小屋の娘は橋の上で手紙を待っていた。" * 40]
)
def test_an_odd_text_gets_no_narrow_form(text):
    assert set(forms_of(text)) <= {"fiction", "non-fiction", "poem"}


def test_a_single_poem_is_known_by_its_rhymes():
    sonnet = """Volvió el señor al pueblo una mañana,
halló cerrada y muda la posada,
la plaza sin rumor, la fuente helada,
y nadie se asomaba a la ventana.

Preguntó por la casa de su hermana;
le dijo un arriero, de pasada,
que estaba hacía un año abandonada,
y siguió su camino con desgana.

Entonces se sentó junto al molino,
pensó en los días de su edad primera,
en su madre, en el huerto y en el vino,

y vio cómo bajaba la ribera
el agua, indiferente a su destino,
igual que en la pasada primavera."""
    assert forms_of(sonnet) == ["poem"]


def test_what_a_book_calls_itself_wins_over_how_it_reads():
    assert forms_of(f"LE BIEF\n\nROMAN\n\nPAR ANNE ROUX\n\n\nCHAPITRE I\n\n{TREATISE * 3}") == ["novel"]


@pytest.mark.parametrize("title", ["MÉMOIRES D'UNE MEUNIÈRE", "LA COMÉDIE DU MOULIN"])
def test_a_story_is_not_what_its_title_feigns(title):
    assert forms_of(f"{title}\n\nPAR ANNE ROUX\n\n\nCHAPITRE I\n\n{STORY * 6}")[0] in ("novel", "fiction")


@pytest.mark.parametrize(
    ("keywords", "body", "expected"),
    [
        (["narrative", "short story"], STORY, "tale"),
        (["vers", "Comédie"], PLAY * 4, "comedy"),
        (["roman d'aventures"], FRENCH, "novel"),
        (["Théâtre -- Histoire et critique"], TREATISE, "criticism"),
    ],
    ids=["narrowest", "verse", "subgenre", "heading"],
)
def test_a_header_gives_one_form(keywords, body, expected):
    assert forms_of(tei(keywords, body), "book.xml") == [expected]


def test_the_embeddings_are_found_in_the_name_model():
    war, guerre, mariage = (wording_of({word: 1}) for word in ("war", "guerre", "mariage"))
    assert war @ guerre > 0.3 > war @ mariage
