"""Language, genre, names, subjects and summary."""

import json
from importlib.util import find_spec

import pytest

from tests.helpers import ENGLISH, FRENCH, SAMPLE, SPANISH, amis, record_of, require

LATIN = (
    "Pistor ante noctem aquam clauserat, et rota lente in rivum stillabat. Filia eius in ponte manebat, quod epistulam exspectabat. "
    * 5
)
PHARE = (SAMPLE / "fr/phare.txt").read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (LATIN, ["lat"]),
        (SPANISH.upper(), ["spa"]),
        (FRENCH * 8 + ENGLISH * 3, ["fra", "eng"]),
        (FRENCH * 30 + ENGLISH, ["fra"]),
        ("Xq 12", []),
    ],
    ids=["latin", "capitals", "a quarter", "a thirtieth", "too short"],
)
def test_language(text, expected):
    assert record_of(text, skip=("entities",)).values("language") == expected


def test_script():
    record = record_of("Мельник закрыл плотину до наступления ночи, и колесо медленно остановилось. " * 9)
    assert (record.value("language"), record.value("script")) == ("rus", "Cyrl")


def test_a_new_edition_is_not_a_short_story():
    assert "tale" not in record_of(f"LE BIEF\n\nPAR ANNE ROUX\n\nNOUVELLE ÉDITION\n\n{FRENCH}").values("genre")


@pytest.mark.parametrize("thorough", [False, True])
def test_the_people_of_a_novel_are_characters(thorough):
    record = record_of(PHARE, thorough=thorough)
    assert {name.split()[0] for name in record.values("character")} == {"Maëlle", "Tanguy", "Delorme"}
    assert (record.values("mentioned_person"), record.values("mentioned_place")) == ([], ["Brest"])
    assert record.stated("mentioned_place")[0].details["count"] == "3"


def test_the_people_of_an_essay_are_persons():
    record = record_of(
        PHARE.replace("ROMAN", "ESSAI HISTORIQUE").replace("CHAPITRE PREMIER", "En 1850, 1851, 1852 et 1853.")
    )
    assert not record.values("character")
    assert "Tanguy" in [fact.value for fact in record.facts if fact.field == "mentioned_person"]


def test_a_text_with_its_own_abstract_keeps_it():
    assert (
        record_of((SAMPLE / "en/weirs.html").read_bytes()).value("summary").startswith("This essay holds that a weir")
    )


def test_a_refrain_and_numbered_parts_do_not_make_a_play():
    stanzas = (
        "The water turns the idle wheel,\nAnd nothing in the mill is ground;\nThe rats have had the meal,\nAnd leave without a sound.",
        "The miller sleeps beneath the yew,\nHis daughter dwells beyond the sea;\nThe friends that once I knew\nHave long forgotten me.",
        "O river, running to the west,\nBear down my sorrow with the foam,\nAnd lay it where the herons nest,\nA hundred miles from home.",
    )
    parts = (
        f"{n}. THE RACE\n\n{stanza}\nTHE SLUICE IS SHUT\n\n"
        for n, stanza in zip(("I", "II", "III"), stanzas, strict=True)
    )
    assert record_of("".join(parts)).values("genre") == ["poem"]


def test_an_ordinary_word_with_a_capital_is_not_a_sure_place():
    text = "Elle alla au Marché, puis revint de Rouen, car le marché était fermé et O'Brien dormait encore.\n\n" * 8
    record = record_of(f"CHAPITRE I\n\n{text}")
    assert record.values("mentioned_place") == ["Rouen"]
    assert "O'Brien" in {fact.value for fact in record.facts}


def test_endnotes_are_not_the_text():
    notes = "The reading of Professor Halloran is followed here, although the second edition has another word in this line.\n\n"
    record = record_of(f"CHAPTER I\n\n{ENGLISH * 20}NOTES\n\n{notes * 40}")
    assert record.value("language") == "eng" and not any("Halloran" in fact.value for fact in record.facts)


@pytest.mark.parametrize(
    ("page", "wrong"),
    [("LA NOUVELLE MEUNIÈRE", "tale"), ("LE BIEF\n\nrécit véridique de ce qui fut mis en chansons", "poem")],
)
def test_a_genre_word_in_passing_is_no_genre(page, wrong):
    assert wrong not in record_of(f"{page}\n\npar Anne Roux\n\n\n{FRENCH}").values("genre")


def test_a_machine_written_summary_is_marked(tmp_path):
    require(find_spec("transformers"), "the transformers extra")
    amis("extract", SAMPLE / "en/lighthouse.txt", "--out", tmp_path, "--summariser", "google/flan-t5-small")
    rows = json.loads((tmp_path / "evidence/lighthouse.txt.json").read_bytes())["suggestions"]
    (row,) = [row for row in rows if row["value"].startswith("[Machine-written summary] ")]
    assert len(row["value"]) > 50
    assert row["in_graph"] is ("names_not_in_the_book" not in row["details"])


def test_a_thesaurus_as_opentheso_exports_it(tmp_path):
    concept = (
        '<rdf:Description rdf:about="https://example.org/?idc={}&amp;idt=th1">'
        '<rdf:type rdf:resource="{}Concept"/>{}</rdf:Description>'
    )
    skos = "http://www.w3.org/2004/02/skos/core#"
    labels = [
        '<prefLabel xml:lang="fr">Phares (signalisation)</prefLabel><prefLabel xml:lang="en">Lighthouses</prefLabel>',
        '<prefLabel xml:lang="fr">Volcan</prefLabel>',
    ]
    concepts = "".join(concept.format(n, skos, label) for n, label in enumerate(labels))
    (tmp_path / "t.rdf").write_text(
        f'<?xml version="1.0"?><rdf:RDF xmlns="{skos}" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">{concepts}</rdf:RDF>'
    )
    amis("extract", SAMPLE / "fr/phare.txt", "--out", tmp_path / "out", "--thesaurus", tmp_path / "t.rdf")
    rows = json.loads((tmp_path / "out/evidence/phare.txt.json").read_bytes())["suggestions"]
    assert [(r["value"], r["details"]["iri"]) for r in rows if r["field"] == "subject"] == [
        ("Phares (signalisation)", "https://example.org/?idc=0&idt=th1")
    ]
    assert '"Lighthouses"@en' in (tmp_path / "out/graphs/phare.txt.ttl").read_text("utf-8")
