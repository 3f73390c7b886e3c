from dataclasses import replace

import pytest

from amis_pipeline.core.choose import choose
from amis_pipeline.core.fact import Evidence, Fact


def fact(field, value, confidence, stage, scope=""):
    return Fact(field, value, confidence, "rule", (Evidence(f"{stage}: {value}"),), scope, stage=stage)


def test_a_header_and_a_page_that_disagree_both_become_suggestions():
    facts = choose([fact("author", "Paul Morand", 0.7, "page"), fact("author", "Jean Morel", 0.95, "header")])
    assert [(f.value, f.in_graph) for f in facts] == [("Jean Morel", True), ("Paul Morand", False)]


def test_two_forms_of_a_name_agree_and_keep_both_pieces_of_evidence():
    (merged,) = choose([fact("author", "J. Morel", 0.7, "page"), fact("author", "Jean Morel", 0.9, "header")])
    assert (merged.value, merged.listed("forms"), len(merged.evidence)) == ("Jean Morel", ["J. Morel"], 2)
    assert merged.confidence > 0.9


def test_one_source_may_name_two_authors_but_not_two_titles():
    facts = choose(fact(field, value, 0.9, "header") for field in ("author", "title") for value in ("Aa Bb", "Cc Dd"))
    assert [f.field for f in facts if f.in_graph] == ["author", "author", "title"]


def test_a_weak_candidate_stays_out_of_the_graph():
    assert not choose([fact("title", "Peut-être", 0.49, "page")])[0].in_graph


def test_a_translator_is_not_also_the_author():
    facts = choose([fact("author", "Jean Morel", 0.6, "page"), fact("translator", "Jean Morel", 0.95, "header")])
    assert [f.field for f in facts if f.in_graph] == ["translator"]


def person(field, value, confidence, stage, **details):
    return replace(fact(field, value, confidence, stage), details=details)


@pytest.mark.parametrize(
    "candidates",
    [
        [person("author", "Jean Morel", 0.95, "header"), person("editor", "Jean Morel fils", 0.7, "page")],
        [person("author", "John Lee", 0.7, "page"), person("editor", "John Lee Jr.", 0.95, "header")],
        [
            person("author", "Jean Morel", 0.95, "header", birth="1802"),
            person("editor", "Jean Morel", 0.9, "source", birth="1830"),
        ],
        [
            person("author", "Morel", 0.95, "header"),
            person("author", "Morel", 0.8, "page"),
            person("editor", "Louis Morel", 0.7, "page"),
        ],
        [
            person("author", "Jean Morel", 0.95, "header"),
            person("author", "Jean Morel fils", 0.8, "page"),
            person("author", "Jean Morel", 0.7, "page"),
            person("author", "Jean Morel fils", 0.9, "header"),
        ],
        [person("author", "Jean Morel", 0.95, "header", same_as=f"http://viaf.org/viaf/{n}") for n in (1, 2)],
    ],
    ids=["fils", "junior", "life dates", "one page names both", "joint authors", "namesakes in one role"],
)
def test_a_father_and_a_son_are_two_people(candidates):
    chosen = [f for f in choose(candidates) if f.in_graph]
    assert len({f.node for f in chosen}) == len({f.key for f in chosen}) == 2


def test_a_son_is_not_a_form_of_his_father_where_the_page_names_both():
    page = [person("author", name, 0.8, "page") for name in ("Jean Morel fils", "Jean Morel")]
    chosen = choose([person("author", "Jean Morel", 0.95, "header"), *page])
    assert [(f.value, f.listed("forms")) for f in chosen] == [("Jean Morel", []), ("Jean Morel fils", [])]


def test_one_person_in_two_roles_is_one_node():
    chosen = choose(
        [person("author", "Ann Lee", 0.9, "page", birth="1802"), person("illustrator", "Ann Lee", 0.9, "page")]
    )
    assert len({f.node for f in chosen}) == 1


def test_a_first_edition_is_a_second_manifestation_only_if_it_differs():
    def scopes(year):
        facts = [fact("publication_date", "1850", 0.9, "header", "first"), fact("publication_date", year, 0.9, "page")]
        return [f.scope for f in choose(facts)]

    assert (scopes("1850"), scopes("1872")) == ([""], ["", "first"])
