import pytest

from tests.helpers import FRENCH
from tests.stages.volumes import read, tei


def cast(record):
    return [(fact.value, int(fact.details["count"])) for fact in record.stated("character")]


def speeches(*speakers):
    return "".join(f"<sp{who}><speaker>{label}</speaker><l>Il pleut sur le bief.</l></sp>" for label, who in speakers)


def test_a_cast_list_is_read_whole_and_ranked_by_speeches():
    front = (
        "<castList><castItem>ORONTE, meunier.</castItem><castItem><role>DAME E\u0301LISE</role><roleDesc>sa femme</roleDesc>"
        "<actor>Mlle Roux</actor></castItem><castGroup><castItem>LISE</castItem><castItem>MARTON</castItem>"
        f"<roleDesc>servantes</roleDesc></castGroup>{''.join(f'<castItem>Garde {n}</castItem>' for n in range(30))}</castList>"
    )
    body = speeches(("LISE.", ""), ("ÉLISE", ""), ("LISE, à part.", ""), ("TOUS", ""), ("LISE et ORONTE", ""))
    found = cast(read(tei(body, "Le bief", front=front), "a.xml"))
    assert found[:4] == [("Lise", 3), ("Oronte", 1), ("Dame Élise", 1), ("Marton", 0)] and len(found) == 34


def test_speeches_point_to_the_headers_people_and_the_others_are_no_characters():
    people = {"n1": "Nymphe 1", "n2": "Nymphe 2", "ed": "Paul Aubin"}
    listed = "".join(f'<person xml:id="{key}"><persName>{name}</persName></person>' for key, name in people.items())
    body = speeches(("LES DEUX", ' who="#n1 #n2"'), ("2e", ' who="#n2"'))
    record = read(tei(body, "Le bief", profile=f"<particDesc><listPerson>{listed}</listPerson></particDesc>"), "a.xml")
    assert cast(record) == [("Nymphe 2", 2), ("Nymphe 1", 1)]


@pytest.mark.parametrize("style", ["{}.\n{}", "{}. {}", "_{}._ {}", "{}.--{}", "{}, _à part_.\n{}"])
def test_a_play_in_plain_text(style):
    listed = "PERSONNAGES\n\nORONTE, meunier du bourg,\nveuf.\nLISE, sa fille.   Mlle Roux.\nUN NOTAIRE.\n\nLa scène est à Rouen."
    turns = ["LISE", "ORONTE", "LISE", "BLAISE"] * 4
    dialogue = "\n\n".join(
        style.format(name, "Il pleut encore sur le bief, et la roue ne tourne plus.") for name in turns
    )
    record = read(f"LE BIEF\n\nCOMÉDIE EN UN ACTE\n\n\n{listed}\n\n\nACTE I\n\n{dialogue}\n")
    assert cast(record) == [("Lise", 8), ("Oronte", 4), ("Blaise", 4), ("Un Notaire", 0)]


def test_a_novel_with_a_scrap_of_dialogue_has_no_cast():
    body = f"<p>{FRENCH * 3}</p>{speeches(('LUI', ''), ('ELLE', ''))}"
    assert cast(read(tei(body, "Le bief : roman"), "a.xml")) == []
