import pytest

from amis_pipeline import Actor, Fact

VIAF = "http://viaf.org/viaf/"


def test_an_actor_goes_through_details_as_they_were_released():
    actor = Actor("Anne Roux", ("Stella", "Roux, Anne"), "1802", "1870~", (f"{VIAF}1",))
    fact = Fact("author", actor.name, 0.9, "test", details=actor.details)
    assert fact.actor == actor
    assert fact.details == {
        "agent": "person",
        "birth": "1802",
        "death": "1870~",
        "forms": "Stella\nRoux, Anne",
        "same_as": f"{VIAF}1",
    }


@pytest.mark.parametrize(
    ("one", "other", "are_two"),
    [
        ({"birth": "1802"}, {"birth": "1824"}, True),
        ({"birth": "1802"}, {"birth": "1803"}, False),
        ({"birth": "1650~"}, {"birth": "1656"}, False),
        ({"birth": "18XX"}, {"birth": "1856"}, False),
        ({"death": "1790"}, {"birth": "1824"}, True),
        ({"birth": "0000"}, {"birth": "0040"}, True),
        ({"ids": (f"{VIAF}1",)}, {"ids": ("https://www.viaf.org/viaf/2/",)}, True),
        ({"ids": (f"{VIAF}1",), "birth": "1802"}, {"ids": ("https://viaf.org/viaf/1/",), "birth": "1820"}, False),
        ({"ids": (f"{VIAF}1",)}, {"ids": ("http://www.wikidata.org/entity/Q2",)}, False),
    ],
)
def test_what_tells_namesakes_apart(one, other, are_two):
    a, b = Actor("Jean Morel", **one), Actor("Jean Morel", **other)
    assert a.contradicts(b) == b.contradicts(a) == are_two
