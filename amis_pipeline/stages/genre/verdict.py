"""From the classifier's chances to the narrowest form that is more likely than not."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.concept import Concept, lineage
from amis_pipeline.stages.genre.classifier import LEARNED_LANGUAGES, shipped_classifier
from amis_pipeline.stages.genre.features import features_of
from amis_pipeline.stages.stage import Context

_WORTH_SHOWING = 0.2
_SHORTEST_TEXT = 300
_SINGLE_POEM = 3000
_IN_VERSE = ("poem", "drama")
_RHYMED = 0.15
_PROSE_THAT_RHYMES = 0.05
# An unseen language may be further from the learned ones than they are from one another.
_TRUST_IN_OTHER_LANGUAGES = 0.9


def broad_form(vocabulary: Mapping[str, Concept], form: str) -> str:
    """Fiction, drama, poem or non-fiction."""
    return lineage(vocabulary, form)[-2]


@dataclass(frozen=True)
class Chances:
    vocabulary: Mapping[str, Concept]
    of_forms: Mapping[str, float]  # empty for a text that is too short to judge

    def _under(self, form: str) -> dict[str, float]:
        return {name: chance for name, chance in self.of_forms.items() if form in lineage(self.vocabulary, name)}

    def of(self, form: str) -> float:
        """With those of its narrower forms."""
        return sum(self._under(form).values())

    def within(self, form: str) -> "Chances":
        """Given that the text is of this form."""
        return replace(self, of_forms={name: chance / self.of(form) for name, chance in self._under(form).items()})

    def likeliest(self) -> list[tuple[str, float]]:
        """The verdict, then its rivals, each with its chance."""
        broad_forms = list(dict.fromkeys(broad_form(self.vocabulary, form) for form in self.of_forms))
        broad = max(broad_forms, key=self.of)
        narrow = max(self._under(broad), key=self.of_forms.__getitem__)
        verdict = narrow if self.of(narrow) >= THRESHOLD else broad
        rivals = [form for form in (*self._under(broad), *broad_forms) if form not in (verdict, broad)]
        return [(form, self.of(form)) for form in (verdict, *rivals) if self.of(form) >= _WORTH_SHOWING]


def _as_verse(chances: dict[str, float]) -> dict[str, float]:
    weighed = {form: chance * (1 if form in _IN_VERSE else _PROSE_THAT_RHYMES) for form, chance in chances.items()}
    return {form: chance / sum(weighed.values()) for form, chance in weighed.items()}


def chances_of(context: Context) -> Chances:
    document, language = context.document, context.value("language")
    length = sum(section.end - section.start for section in document.running_text())
    if length < _SHORTEST_TEXT:
        return Chances(context.vocabulary, {})
    features = features_of(document, f"{context.value('title')} {context.value('subtitle')}", language)
    trust = 1 if language in LEARNED_LANGUAGES else _TRUST_IN_OTHER_LANGUAGES
    chances = shipped_classifier().chances(features, language)
    # The training books hold no single poem, and in so few lines the words outweigh the rhymes.
    if length < _SINGLE_POEM and features.look["rhymes"] >= _RHYMED:
        chances = _as_verse(chances)
    return Chances(context.vocabulary, {form: trust * chance for form, chance in chances.items()})
