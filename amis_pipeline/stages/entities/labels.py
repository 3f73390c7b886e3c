"""What to call a person or a place, from the ways in which the book does."""

from collections import Counter

from amis_pipeline.core.text import fold, squeeze
from amis_pipeline.lexicons import terms
from amis_pipeline.names.form import Bearer, Form
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.names.person import Person

_SOMETIMES = 0.15
_NEARLY_ALWAYS = 0.75
_FEWEST_TO_TELL = 5


def _usual_lead(form: Form, key: str, language: str) -> str:
    """The article or particle that is part of the name: "la Regenta", "d'Artagnan"."""
    leads = [use.lead for use in form.uses if fold(use.lead) in terms(key, language)]
    if len(leads) < max(_FEWEST_TO_TELL, _NEARLY_ALWAYS * form.count):
        return ""
    contracted = terms("prepositions", language) if key == "name_articles" else ()  # "du", "al"
    lead = next((lead for lead, _ in Counter(leads).most_common() if fold(lead) not in contracted), "")
    return f"{lead} " if lead[-1:].isalpha() else lead


def written(form: Form, language: str) -> str:
    """With its commonest title."""
    if not form.bearer:
        return (_usual_lead(form, "name_articles", language) or _usual_lead(form, "name_links", language)) + form.name
    title = Counter(use.title for use in form.uses).most_common(1)[0][0]
    return squeeze(title + form.name)


def person_label(person: Person, language: str) -> str:
    """The full name, with no title unless that tells a wife from her husband; else the commonest form."""
    full = [form for form in person.forms if form.words[1:]] or person.forms
    usual = [form for form in full if form.count >= _SOMETIMES * max(other.count for other in full)]
    commonest = max(usual, key=lambda form: (len(form.words), form.count))
    has_link = len(written(commonest, language).split()) > len(commonest.words) + 1
    if commonest.words[1:] and commonest.bearer is not Bearer.WIFE and not has_link:
        return commonest.name
    return written(commonest, language)


def place_label(place: Form, language: str) -> str:
    """ "La Rochelle", but not "la Seine"."""
    with_articles = (f"{article.capitalize()} {place.name}" for article in sorted(terms("articles", language)))
    if not look_up(place.name) and (town := next(filter(look_up, with_articles), "")):
        return town  # "au Caire"
    article = _usual_lead(place, "name_articles", language)
    return article + place.name if article[:1].isupper() else place.name
