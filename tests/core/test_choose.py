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


def test_a_first_edition_is_a_second_manifestation_only_if_it_differs():
    def scopes(year):
        facts = [fact("publication_date", "1850", 0.9, "header", "first"), fact("publication_date", year, 0.9, "page")]
        return [f.scope for f in choose(facts)]

    assert (scopes("1850"), scopes("1872")) == ([""], ["", "first"])
