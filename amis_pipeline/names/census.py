"""A book's main names: count what is capitalised, and let a tagger judge each frequent form in a few places."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache

from amis_pipeline.core.document import Document
from amis_pipeline.core.text import around, fold
from amis_pipeline.lexicons import terms
from amis_pipeline.names.mention import Tagger, tag_text

_CAPITALISED = (  # with "Aix-en-Provence", "McTeague" and "O'Brien", but not "Lorsqu'Emma"
    r"(?:O['’])?[A-ZÀ-ÖØ-ÞŒ][a-zß-öø-ÿœſ]+(?:(?:-(?:[a-zà-ÿ]{2,3}-)*|(?<![ul])['’]|)[A-ZÀ-Þ][a-zß-ÿœ]+)*"
)
_RUN = re.compile(
    rf"(?<![\w-]){_CAPITALISED}(?:(?:(?<=\bMr|\bDr|\bSt)\.|(?<=\bMrs)\.)?[ \n](?:(?:de la|del?|du|von|van|da|di) )?{_CAPITALISED}){{0,3}}"
)
FEWEST_MENTIONS = 3
_CONTEXTS, _REACH, _MOST_JUDGED, _KEPT_PLACES = 4, 70, 45, 64
_LONGEST_COUNTED = 3_000_000  # characters; a longer text is counted in evenly spread passages


@dataclass
class Form:
    text: str
    count: int = 0
    in_mid_sentence: int = 0
    places: list[tuple[int, int]] = field(default_factory=list)
    votes: Counter[str] = field(default_factory=Counter)  # by label, "O" for no name

    @property
    def label(self) -> str:
        return self.votes.most_common(1)[0][0] if self.votes else "O"

    def note(self, text: str, start: int, end: int) -> None:
        before = text[max(0, start - 4) : start]
        self.count += 1
        self.in_mid_sentence += before[-2:-1].islower() or before.endswith((", ", "'", "’", " M. ", " D. "))
        if len(self.places) < _KEPT_PLACES:
            self.places.append((start, end))


def _without_false_starts(forms: dict[str, Form]) -> list[Form]:
    """Counts "Pourtant Delorme", which only ever opens a sentence, as "Delorme". Commonest first."""
    for wording, form in list(forms.items()):
        if not form.in_mid_sentence and (name := forms.get(wording.partition(" ")[2])):
            name.count += forms.pop(wording).count
    return sorted(forms.values(), key=lambda form: -form.count)


@cache
def _openers(language: str) -> frozenset[str]:
    return terms("function_words", language) | terms("particles")


def _forms(text: str, start: int, end: int, language: str) -> Iterator[tuple[str, int, int]]:
    """Runs of capitalised words, without a "The" or a "But" that only opens the sentence."""
    openers, not_names = _openers(language), terms("not_a_name honorifics feminine_titles ranks", language)
    for run in _RUN.finditer(text, start, end):
        form = run[0].replace("\n", " ")
        first, _, rest = form.partition(" ")
        while first and fold(first) in openers:
            form = rest
            first, _, rest = form.partition(" ")
        if len(form) > 2 and fold(form) not in not_names:
            yield form.replace("ſ", "s"), run.end() - len(form), run.end()


def counted_spans(document: Document) -> Sequence[tuple[int, int]]:
    spans = [(section.start, section.end) for section in document.running_text()]
    return spans if len(document.text) <= _LONGEST_COUNTED else document.samples(300, _LONGEST_COUNTED // 300)


def count_forms(document: Document, language: str) -> list[Form]:
    """Commonest first. A word that has a capital only where a sentence begins is left out."""
    text = document.text
    forms: dict[str, Form] = {}
    for span in counted_spans(document):
        for wording, start, end in _forms(text, *span, language):
            if wording not in forms:
                forms[wording] = Form(wording)
            forms[wording].note(text, start, end)
    return [form for form in _without_false_starts(forms) if form.in_mid_sentence >= max(1, 0.15 * form.count)]


def _vote(text: str, tagger: Tagger, asked: list[tuple[Form, tuple[int, int]]]) -> None:
    windows = [around(text, *place, _REACH) for _, place in asked]
    tagged = tagger.tag([text[left:right] for left, right in windows])
    for (form, (start, end)), (left, _), mentions in zip(asked, windows, tagged, strict=True):
        form.votes[next((m.label for m in mentions if m.start < end - left and start - left < m.end), "O")] += 1


def sampled_census(document: Document, language: str, tagger: Tagger) -> list[Form]:
    """Each form is judged in two places, and in two more if it may be a place or the first two disagree."""
    counted = [form for form in count_forms(document, language)[:_MOST_JUDGED] if form.count >= 2]
    uses = Counter(word for form in counted for word in form.text.split())
    forms = [f for f in counted if f.count >= FEWEST_MENTIONS or any(uses[word] > 1 for word in f.text.split())]
    spread = [(form, form.places[:: max(1, len(form.places) // _CONTEXTS)][:_CONTEXTS]) for form in forms]
    _vote(document.text, tagger, [(form, place) for form, places in spread for place in places[::2]])
    unsure = [(form, places) for form, places in spread if len(form.votes) > 1 or form.label == "LOC"]
    _vote(document.text, tagger, [(form, place) for form, places in unsure for place in places[1::2]])
    return [form for form in forms if form.label != "O"]


def full_census(document: Document, language: str, tagger: Tagger) -> list[Form]:
    """Tags every word. The forms are cut as in sampling, so that the two can be compared."""
    text = document.text
    forms: dict[str, Form] = defaultdict(lambda: Form(""))
    for section in document.running_text():
        for mention in tag_text(tagger, text, section.start, section.end):
            for wording, start, end in _forms(text, *around(text, mention.start, mention.end, _REACH), language):
                if start < mention.end and mention.start < end and (start, end) not in forms[wording].places[-1:]:
                    forms[wording].text = wording
                    forms[wording].note(text, start, end)
                    forms[wording].votes[mention.label] += 1
    return [form for form in _without_false_starts(forms) if form.count >= 2]
