import pytest

from amis_pipeline.core.text import match_key
from amis_pipeline.linking.clusters import clusters, near_pairs


def together(values, are_names):
    found = clusters(near_pairs([match_key(value) for value in values], are_names), lambda position: (position,))
    return [[values[position] for position in cluster] for cluster in found]


@pytest.mark.parametrize(
    "other", ["JULES VERNE", "Verne, Jules", "J. Verne", "Jules Vernc", "Iules Verne", "Jules Verné", "JulesVerne"]
)
def test_spellings_of_one_name_are_clustered(other):
    assert together(["Jules Verne", "Victor Hugo", other, "Jules Vallès"], are_names=True) == [["Jules Verne", other]]


@pytest.mark.parametrize(
    ("values", "are_names"),
    [
        (["Jean Morel", "Jeanne Morel"], True),
        (["Jules Verne", "Jean Verne", "J. Verne"], True),
        (["Louis XIV de France", "Louis XV de France"], True),
        (["Henri III et sa cour", "Henri II et sa cour"], False),
        (["Poésies, tome 1", "Poésies, tome 2"], False),
        (["M. Derville", "Mme Derville"], False),
        (["Lyon", "Laon"], False),
        (["Paris"], False),
        ([], True),
    ],
)
def test_what_differs_by_little_but_is_something_else_is_not(values, are_names):
    assert together(values, are_names) == []


def test_a_chain_of_slips_joins_no_strangers():
    assert together(["Barcelone", "Barcelona", "Barcelosa"], are_names=False) == [["Barcelone", "Barcelona"]]
