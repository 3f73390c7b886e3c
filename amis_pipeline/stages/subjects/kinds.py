"""Concepts that are kinds of text. They are matched to the form and the title page: a novel is not about letters."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from amis_pipeline.bibliography.forms import form_named
from amis_pipeline.core.concept import Concept, lineage
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.parts import of_the_whole
from amis_pipeline.core.text import fold, match_key, words
from amis_pipeline.lexicons import cue, table, terms, widened
from amis_pipeline.stages.genre.own_words import title_page_phrases
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.subjects.labels import bare
from amis_pipeline.stages.subjects.spellings import inflected

_FEWEST_KINDS, _SHARE_OF_KINDS = 15, 0.2  # in a branch that is a list of kinds
_IN_SUBTITLE = 0.85
_IN_TITLE = 0.7
_DOUBTFUL = 0.4
_LONGEST_NAME = 5  # words
_MOST_FOR_A_FORM = 2


@dataclass(frozen=True)
class Match:
    concept: Concept
    confidence: float
    method: str
    evidence: tuple[Evidence, ...]


def _names_a_kind(label: str) -> bool:
    return bool(form_named(label)) or any(form in terms("text_kinds") for form in inflected(label, ""))


def is_a_kind(concept: Concept) -> bool:
    return any(_names_a_kind(bare(label)) for label in concept.labels.values())


def _opens_with_a_kind(concept: Concept) -> bool:
    return any(_names_a_kind(word) for label in concept.labels.values() for word in words(label)[:1])


def in_lists_of_kinds(thesaurus: Sequence[Concept]) -> set[str]:
    """The IRIs of the branches that abound in kinds. There "minute" and "vie" are kinds too."""
    parents = {concept.iri: concept.broader[0] for concept in thesaurus if concept.broader}
    heads, branches = set(parents.values()), defaultdict(list)
    for concept in thesaurus:
        path = [concept.iri]
        while path[-1] in parents and parents[path[-1]] not in path:
            path.append(parents[path[-1]])
        branches[path[-1] if path[-1] in heads else ""].append(concept)
    return {
        concept.iri
        for branch in branches.values()
        if sum(map(_opens_with_a_kind, branch)) >= max(_FEWEST_KINDS, _SHARE_OF_KINDS * len(branch))
        for concept in branch
    }


class Kinds:
    def __init__(self, concepts: Sequence[Concept], language: str) -> None:
        self._language = language
        self._by_label: dict[str, list[Concept]] = defaultdict(list)
        for concept in concepts:
            for label in {bare(text) for _, text in concept.spellings()}:
                self._by_label[label].append(concept)

    def _meaning(self, form: Concept) -> Iterator[Concept]:
        """Those that have a label of the form, in that label's language: a Spanish "romance" is no novel."""
        for tag, preferred in form.labels.items():
            language = language_code(tag) or ""
            synonyms = [label for label, meant in table("form_synonyms", language).items() if meant == form.name]
            for label in (preferred, *synonyms):
                labelled = self._labelled(words(label), language)
                yield from (concept for concept in labelled if not {tag, ""}.isdisjoint(dict(concept.spellings())))

    def _of_the_form(self, context: Context, form: Fact) -> Iterator[Match]:
        for name in lineage(context.vocabulary, form.value)[:-1]:
            concepts = {concept.iri: concept for concept in self._meaning(context.vocabulary[name])}
            for concept in list(concepts.values())[:_MOST_FOR_A_FORM]:
                yield Match(concept, form.confidence, "thesaurus-form", form.evidence)

    def _labelled(self, phrase: list[str], language: str) -> list[Concept]:
        """In either number: "romans historiques" is "roman historique"."""
        spellings = [""]
        for word in phrase:
            spellings = [
                f"{start} {form}" for start in spellings for form in sorted({word} | inflected(word, language))
            ]
        return [concept for spelling in spellings for concept in self._by_label.get(spelling.strip(), ())]

    def _opening(self, text: str, skips_article: bool) -> list[Concept]:
        """Those that the text opens with. The longest name wins."""
        found = words(text)
        if skips_article and found and found[0] in terms("articles", self._language):
            found = found[1:]
        if cue("edition translator", self._language).search(" ".join(found[:2])):
            return []  # "nouvelle édition"
        phrases = (found[:length] for length in range(min(_LONGEST_NAME, len(found)), 0, -1))
        return next(filter(None, (self._labelled(phrase, self._language) for phrase in phrases)), [])

    def _confidence(self, context: Context, concept: Concept, trust: float) -> float:
        """ "Mémoires d'un âne" is a novel, and "Mystère à Rouen" no mystery play."""
        forms = lineage(context.vocabulary, context.value("genre"))
        label = bare(concept.label("fr"))
        if named := form_named(label, self._language) or form_named(label.partition(" ")[0], self._language):
            return trust if named in forms else _DOUBTFUL
        return trust if trust == _IN_SUBTITLE or not {"fiction", "drama"} & set(forms) else _DOUBTFUL

    @staticmethod
    def _title_wordings(context: Context, facts: list[Fact]) -> Iterator[tuple[str, float, tuple[Evidence, ...]]]:
        trusts = {"title": _IN_TITLE, "subtitle": _IN_SUBTITLE, "subject": _IN_SUBTITLE}
        for fact in facts:
            if fact.field in trusts:
                yield fact.value, trusts[fact.field], fact.evidence
        # The line that names the form may go on: "Comédie de mœurs en vers".
        forms = [fact for fact in facts if fact.field == "genre" and fact.method != "classifier"]
        starts = {seen.start for form in forms for seen in form.evidence}
        document = context.document
        for start, end in title_page_phrases(document):
            if start in starts:
                yield document.text[start:end], _IN_SUBTITLE, (document.evidence(start, end),)

    def _on_title_page(self, context: Context, facts: list[Fact]) -> Iterator[Match]:
        for text, trust, evidence in self._title_wordings(context, facts):
            for concept in self._opening(text, skips_article=trust == _IN_SUBTITLE):
                yield Match(concept, self._confidence(context, concept, trust), "thesaurus-title-page", evidence)
            for medium in cue("composed_in", widened(self._language)).findall(fold(text)):
                for concept in self._by_label.get(match_key(medium).rpartition(" ")[2], ()):
                    yield Match(concept, trust, "thesaurus-title-page", evidence)

    def matches(self, context: Context) -> Iterator[Match]:
        if not self._by_label:
            return
        facts = [fact for fact in of_the_whole(context.facts) if fact.in_graph]
        for form in (fact for fact in facts if fact.field == "genre"):
            yield from self._of_the_form(context, form)
        yield from self._on_title_page(context, facts)
