"""Which of a book's capitalised forms are people and which are places: by their titles, else by a tagger and by use."""

from collections import Counter

from amis_pipeline.core.document import Document
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import table, terms
from amis_pipeline.names.census import count_forms, is_ordinary
from amis_pipeline.names.form import Form
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.names.known_authors import is_listed_given_name
from amis_pipeline.names.mention import Tagger
from amis_pipeline.names.voting import vote_everywhere, vote_in_samples

FEWEST_MENTIONS = 3
_MOST_JUDGED, _MOST_FULLER_JUDGED = 36, 10
_LEAST_MID_SENTENCE_SHARE = 0.15
_QUOTING = frozenset('«“"_')
_LEAST_AGREEMENT = 0.7
_FEWEST_SPEECHES = 2
_A_WORD = 20  # characters
_OFTEN = 15  # uses
_MOSTLY = 3  # times as often with a capital as without
_A_CITY = 5.5  # the logarithm of its population
# Shares of a form's uses.
_IN_A_PLACE = 0.15  # after "in"
_AT_A_PLACE = 0.1  # after "in" or "at"
_A_HOUSE = 0.2  # likewise, for one that has a person's name
_NEVER_A_SUBJECT = 0.8  # after any preposition
_OFTEN_A_SUBJECT = 0.5  # likewise
_SPEAKS = 0.02
_A_THING = 0.95  # after an article, as a ship is
_A_PEOPLE = 0.4  # after a plural article
_TITLED = 0.05


def share_after(form: Form, keys: str, language: str) -> float:
    """Of the form's uses, those that follow a word under these keys of the lexicon."""
    wanted = terms(keys, language)
    return sum(use.governor in wanted for use in form.uses) / form.count


def _may_be_a_name(form: Form, language: str) -> bool:
    if form.bearer or (
        form.words[1:] and is_listed_given_name(form.words[0]) and not is_ordinary(form.words[0], language)
    ):
        return True
    is_a_common_noun = fold(form.name) in table("languages", language) or fold(form.name) in terms("feasts", language)
    is_a_ship_or_a_book = 2 * sum(use.lead in _QUOTING for use in form.uses) > form.count
    if is_a_common_noun or is_a_ship_or_a_book or share_after(form, "plural_articles", language) >= _A_PEOPLE:
        return False
    return form.mid_sentence_count >= max(1, _LEAST_MID_SENTENCE_SHARE * form.count)


def _articles(form: Form, language: str) -> list[str]:
    return [use.lead for use in form.uses if fold(use.lead) in terms("name_articles", language)]


def _is_a_word(form: Form, text: str, language: str) -> bool:
    """ "Marché" and "Nature" are ordinary words that were given a capital; "Rose" and "Soledad" need not be."""
    words = [word for word in form.words if not word.islower()]
    if not all(is_ordinary(word, language) for word in words) or (
        form.label == "PER" and is_listed_given_name(words[0])
    ):
        return False
    articles = _articles(form, language)
    if form.count >= _OFTEN and 2 * sum(map(str.istitle, articles)) > form.count:  # "La Joya"
        return False
    if len(words) == 1 and (2 * len(articles) > form.count or form.count < _OFTEN):
        return True
    return _MOSTLY * text.count(f" {form.name.lower()}") > form.mid_sentence_count


def _speeches(form: Form, text: str, language: str) -> int:
    """How often it stands beside a verb of saying."""
    after = (text[use.end : use.end + _A_WORD].split()[:1] for use in form.uses)
    beside = [*(use.governor for use in form.uses), *(fold(word.strip(",.:")) for words in after for word in words)]
    return sum(word in terms("speech_verbs", language) for word in beside)


def _is_well_known_place(name: str) -> bool:
    place = look_up(name)
    return bool(place and (place.kind != "town" or place.magnitude >= _A_CITY))


def _verdict(form: Form, text: str, language: str) -> tuple[str, bool]:
    """Its label, and whether that is sure. The tagger sees a line; how the whole book uses a name can overrule it."""
    label, votes = form.votes.most_common(1)[0] if form.votes else ("O", 0)
    governed = share_after(form, "prepositions in_a_place", language)
    speeches, is_frequent = _speeches(form, text, language), form.count >= _OFTEN
    is_visited = share_after(form, "in_a_place at_a_place", language) >= _A_HOUSE
    is_visited &= is_frequent and not is_listed_given_name(form.words[0])
    if share_after(form, "in_a_place", language) >= _IN_A_PLACE:
        if label != "O" and (governed >= _NEVER_A_SUBJECT or form.votes["LOC"]):
            return "LOC", bool(form.votes["LOC"]) or is_frequent
    elif speeches >= max(_FEWEST_SPEECHES, _SPEAKS * form.count):
        return "PER", True
    elif is_visited and not speeches and (label == "LOC" or (label == "PER" and governed >= _OFTEN_A_SUBJECT)):
        return "LOC", True
    elif label == "LOC" and not _is_well_known_place(form.name):
        if form.votes["PER"] and governed < _NEVER_A_SUBJECT and is_frequent:
            return "PER", True
        if governed < _OFTEN_A_SUBJECT:  # a person, or else a ship or a god
            is_a_person = is_frequent and (speeches or 2 * len(_articles(form, language)) < form.count)
            return ("PER", True) if is_a_person else ("LOC", False)
    return label, votes >= _LEAST_AGREEMENT * form.votes.total()


def _settle(form: Form, text: str, language: str) -> None:
    form.label, is_sure = _verdict(form, text, language)
    if form.label == "LOC":
        is_visited = share_after(form, "in_a_place at_a_place", language) >= _AT_A_PLACE
        form.is_doubtful = not (is_sure and (is_visited or look_up(form.name))) or _is_a_word(form, text, language)
    elif form.label == "PER" and _speeches(form, text, language) < _FEWEST_SPEECHES:
        is_a_thing = form.count >= _OFTEN and len(_articles(form, language)) >= _A_THING * form.count
        is_silent = not _speeches(form, text, language) and not any(use.is_address for use in form.uses)
        form.is_doubtful = not is_sure or (is_a_thing and is_silent) or _is_a_word(form, text, language)


def _known_by_title(forms: list[Form], language: str) -> set[Form]:
    """Titled forms, and the same names with no title. "Duc de Bourgogne" says nothing of "Bourgogne"."""
    titled = [form for form in forms if form.bearer and (form.count > 1 or not is_ordinary(form.name, language))]
    direct = Counter(form.name for form in titled for use in form.uses if len(use.title.split()) == 1)
    return {*titled, *(form for form in forms if direct[form.name] >= max(2, _TITLED * form.count))}


def named_forms(document: Document, language: str, tagger: Tagger, is_thorough: bool = False) -> list[Form]:
    """The forms that name a person or a place, commonest first."""
    forms = [form for form in count_forms(document, language) if _may_be_a_name(form, language)]
    people = _known_by_title(forms, language)
    main = [form for form in forms if form.count >= FEWEST_MENTIONS][: None if is_thorough else _MOST_JUDGED]
    main_names = {form.name for form in main}
    fuller = [form for form in forms if form not in main and form.words[1:] and main_names.intersection(form.words)]
    people |= {form for form in fuller if is_listed_given_name(form.words[0]) and form.words[0] in main_names}
    asked = [form for form in main if form not in people]
    asked += [form for form in fuller if form not in people and form.count > 1][:_MOST_FULLER_JUDGED]
    (vote_everywhere if is_thorough else vote_in_samples)(document, tagger, asked)
    for form in asked:
        _settle(form, document.text, language)
    for form in people:
        form.label = "PER"
    return [form for form in forms if form.label in ("PER", "LOC")]
