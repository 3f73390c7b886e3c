import pytest

from amis_pipeline.bibliography.forms import form_named
from amis_pipeline.core.concept import lineage
from amis_pipeline.graph.skos import vocabulary
from amis_pipeline.lexicons import table

FORMS = {name: form for name, form in vocabulary().items() if "literary-form" in lineage(vocabulary(), name)[1:]}


@pytest.mark.parametrize(
    ("keyword", "language", "form"),
    [
        ("narrative", "spa", "fiction"),
        (" Short  story ", "", "tale"),
        ("novela corta", "spa", "tale"),
        ("THÉÂTRE", "", "drama"),
        ("Tragi-comédie", "fra", "tragicomedy"),
        ("Poems -- 1785.", "eng", "poem"),
        ("romance", "spa", "poem"),
        ("romance", "por", "novel"),
        ("historical novel", "eng", None),
        ("History", "eng", None),
        ("1785", "", None),
    ],
)
def test_a_keyword_names_a_form_only_as_a_whole(keyword, language, form):
    assert form_named(keyword, language) == form


def test_the_lexicons_name_only_forms_of_the_vocabulary():
    assert {*table("form_names").values(), *table("form_keywords").values()} <= FORMS.keys()


def test_the_label_that_we_write_is_read_back_as_its_form():
    for name, form in FORMS.items():
        assert form_named(form.label("fr"), "fra") == form_named(form.label("es"), "spa") == name
