"""The form of text that a catalogue's keyword names."""

from functools import cache

from amis_pipeline.core.text import match_key
from amis_pipeline.lexicons import table

# Cataloguers often write their keywords in another language than the text's.
_CATALOGUE_LANGUAGES = ("eng", "fra", "spa")
_ANY_LANGUAGE = ""


@cache
def _forms_by_label(language: str) -> dict[str, str]:
    labels = table("form_names", language) | table("form_keywords", language) | table("form_synonyms", language)
    return {match_key(label): name for label, name in labels.items()}


def form_named(keyword: str, language: str = "") -> str | None:
    """A name of ontology/forms.ttl, if the whole keyword is a label of that form.

    "Short story" and "Poems -- 1785." are. "Historical novel" says more than a form does, so it remains a subject.
    """
    label = " ".join(word for word in match_key(keyword).split() if not word.isdigit())
    for consulted in (language or _CATALOGUE_LANGUAGES[0], *_CATALOGUE_LANGUAGES, _ANY_LANGUAGE):
        if name := _forms_by_label(consulted).get(label):
            return name
    return None
