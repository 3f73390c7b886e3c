"""Which of a book's capitalised forms are people and which are places: by their titles, else by a tagger and by use."""

from collections import Counter

from amis_pipeline.core.document import Document
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import table, terms
from amis_pipeline.names.counting import count_forms, is_ordinary
from amis_pipeline.names.form import Form
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.names.known_authors import is_listed_given_name
from amis_pipeline.names.mention import Tagger
from amis_pipeline.names.voting import vote_everywhere, vote_in_samples

FEWEST_MENTIONS = 3
_MOST_TAGGED = 36
_MOST_FULLER_TAGGED = 10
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


def _is_made_of_ordinary_words(form: Form, words: list[str], language: str) -> bool:
    is_a_given_name = form.label == "PER" and is_listed_given_name(words[0])
    return not is_a_given_name and all(is_ordinary(word, language) for word in words)


def _is_a_word(form: Form, text: str, language: str) -> bool:
    """ "Marché" and "Nature" are ordinary words that were given a capital; "Rose" and "Soledad" need not be."""
    words = [word for word in form.words if not word.islower()]
    if not _is_made_of_ordinary_words(form, words, language):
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


class _Usage:
    """How the whole book uses a form. The tagger sees only a line, so this can overrule it."""

    def __init__(self, form: Form, text: str, language: str) -> None:
        self.form = form
        self.speeches = _speeches(form, text, language)
        self.articles = len(_articles(form, language))
        self.governed = share_after(form, "prepositions in_a_place", language)
        self.entered = share_after(form, "in_a_place", language)
        self.visited = share_after(form, "in_a_place at_a_place", language)
        self.is_frequent = form.count >= _OFTEN

    def _is_a_house(self, label: str) -> bool:
        """One that may have a person's name."""
        if self.speeches or not self.is_frequent or self.visited < _A_HOUSE or is_listed_given_name(self.form.words[0]):
            return False
        return label == "LOC" or (label == "PER" and self.governed >= _OFTEN_A_SUBJECT)

    def _of_an_entered_place(self, label: str) -> tuple[str, bool] | None:
        has_a_vote = bool(self.form.votes["LOC"])
        if label != "O" and (self.governed >= _NEVER_A_SUBJECT or has_a_vote):
            return "LOC", has_a_vote or self.is_frequent
        return None

    def _of_an_unknown_place(self) -> tuple[str, bool] | None:
        if self.form.votes["PER"] and self.governed < _NEVER_A_SUBJECT and self.is_frequent:
            return "PER", True
        if self.governed >= _OFTEN_A_SUBJECT:
            return None
        if self.is_frequent and (self.speeches or 2 * self.articles < self.form.count):
            return "PER", True
        return "LOC", False  # a ship or a god

    def overruling(self, label: str) -> tuple[str, bool] | None:
        """A label, and whether it is sure. None leaves the tagger's."""
        if self.entered >= _IN_A_PLACE:
            return self._of_an_entered_place(label)
        if self.speeches >= max(_FEWEST_SPEECHES, _SPEAKS * self.form.count):
            return "PER", True
        if self._is_a_house(label):
            return "LOC", True
        if label == "LOC" and not _is_well_known_place(self.form.name):
            return self._of_an_unknown_place()
        return None

    @property
    def is_a_silent_thing(self) -> bool:
        """It takes an article, as a ship does, and neither speaks nor is spoken to."""
        is_a_thing = self.is_frequent and self.articles >= _A_THING * self.form.count
        return is_a_thing and not self.speeches and not any(use.is_address for use in self.form.uses)


def _verdict(usage: _Usage) -> tuple[str, bool]:
    """A form's label, and whether that is sure."""
    votes = usage.form.votes
    label, count = votes.most_common(1)[0] if votes else ("O", 0)
    return usage.overruling(label) or (label, count >= _LEAST_AGREEMENT * votes.total())


def _settle(form: Form, text: str, language: str) -> None:
    usage = _Usage(form, text, language)
    form.label, is_sure = _verdict(usage)
    if form.label == "LOC":
        is_borne_out = usage.visited >= _AT_A_PLACE or look_up(form.name)
        form.is_doubtful = not (is_sure and is_borne_out) or _is_a_word(form, text, language)
    elif form.label == "PER" and usage.speeches < _FEWEST_SPEECHES:
        form.is_doubtful = not is_sure or usage.is_a_silent_thing or _is_a_word(form, text, language)


def _known_by_title(forms: list[Form], language: str) -> set[Form]:
    """Titled forms, and the same names with no title. "Duc de Bourgogne" says nothing of "Bourgogne"."""
    titled = [form for form in forms if form.bearer and (form.count > 1 or not is_ordinary(form.name, language))]
    direct = Counter(form.name for form in titled for use in form.uses if len(use.title.split()) == 1)
    return {*titled, *(form for form in forms if direct[form.name] >= max(2, _TITLED * form.count))}


def _fuller_forms(forms: list[Form], main: list[Form]) -> tuple[list[Form], set[Form]]:
    """The rarer forms that hold a main name, and those of them that open with it as a given name."""
    main_names = {form.name for form in main}
    fuller, people = [], set()
    for form in forms:
        if form not in main and form.words[1:] and main_names.intersection(form.words):
            fuller.append(form)
            if form.words[0] in main_names and is_listed_given_name(form.words[0]):
                people.add(form)
    return fuller, people


def _to_be_tagged(main: list[Form], fuller: list[Form], people: set[Form]) -> list[Form]:
    rarer = [form for form in fuller if form not in people and form.count > 1]
    return [form for form in main if form not in people] + rarer[:_MOST_FULLER_TAGGED]


def _main_forms(forms: list[Form], is_thorough: bool) -> list[Form]:
    recurring = [form for form in forms if form.count >= FEWEST_MENTIONS]
    return recurring if is_thorough else recurring[:_MOST_TAGGED]


def named_forms(document: Document, language: str, tagger: Tagger, is_thorough: bool = False) -> list[Form]:
    """The forms that name a person or a place, commonest first."""
    forms = [form for form in count_forms(document, language) if _may_be_a_name(form, language)]
    main = _main_forms(forms, is_thorough)
    fuller, people = _fuller_forms(forms, main)
    people |= _known_by_title(forms, language)
    asked = _to_be_tagged(main, fuller, people)
    vote = vote_everywhere if is_thorough else vote_in_samples
    vote(document, tagger, asked)
    for form in asked:
        _settle(form, document.text, language)
    for form in people:
        form.label = "PER"
    return [form for form in forms if form.label in ("PER", "LOC")]
