"""A thesaurus's labels, made ready to be looked for in texts of one language."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from amis_pipeline.core.concept import Concept
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.text import match_key, words
from amis_pipeline.lexicons import terms
from amis_pipeline.names.word_list import entries
from amis_pipeline.stages.subjects.broad import LANGUAGES
from amis_pipeline.stages.subjects.spellings import spellings_of

# Thesauri tell homonyms apart in brackets: "Mercure (planète)".
_QUALIFIER = re.compile(r"\s*\((.*)\)")
_LONGEST_LABEL = 6  # words
_UNLISTED_ZIPF = 2.5


@dataclass(frozen=True)
class Word:
    spellings: frozenset[str]
    zipf: float  # of the commonest spelling: 3 is once in a million words, 6 once in a thousand
    is_name: bool


@dataclass(frozen=True, eq=False)
class Label:
    concept: Concept
    words: tuple[Word, ...]
    qualifier: frozenset[str]  # the spellings of its words
    is_translated: bool

    @property
    def spellings(self) -> set[str]:
        return {spelling for word in self.words for spelling in word.spellings}


def bare(label: str) -> str:
    """Folded, and without its qualifier."""
    return match_key(_QUALIFIER.sub("", label))


def is_residual(concept: Concept) -> bool:
    """ "Autre (roman)" is for what a curator can put nowhere else."""
    return any(bare(label) in terms("residual_concepts") for label in concept.labels.values())


def _words(text: str, source: str, target: str) -> Iterator[Word]:
    for word in words(text):
        if word not in terms("function_words", source) and not word.isdigit() and len(word) > 1:
            spellings = spellings_of(word, source, target)
            listed = [entry for spelling in sorted(spellings) for entry in entries(spelling, target)]
            commonest = max(listed, key=lambda entry: entry.frequency, default=None)
            is_name = commonest is None or (commonest.capital_share or 0) > 1 / 2
            yield Word(spellings, commonest.frequency if commonest else _UNLISTED_ZIPF, is_name)


def _spellings_for(concept: Concept, language: str) -> list[tuple[str, str]]:
    """Those in the text's language; failing that, those that can be translated; failing that, all."""
    written = [(language_code(tag) or language, text) for tag, text in concept.spellings()]
    own = [(source, text) for source, text in written if source == language]
    return own or [(source, text) for source, text in written if source in LANGUAGES] or written


def _heading_of(concept: Concept, headings: Mapping[str, str]) -> str:
    in_english = (match_key(text) for tag, text in concept.spellings() if tag in ("en", ""))
    return next((headings[key] for key in in_english if key in headings), "")


def _labels(concept: Concept, language: str) -> Iterator[Label]:
    for source, text in _spellings_for(concept, language):
        found = tuple(_words(_QUALIFIER.sub("", text), source, language))
        qualifier = _words(" ".join(_QUALIFIER.findall(text)), source, language)
        if 0 < len(found) <= _LONGEST_LABEL:
            yield Label(concept, found, frozenset().union(*(word.spellings for word in qualifier)), source != language)


def shipped_twins(concepts: Sequence[Concept], broad_subjects: Mapping[str, Concept]) -> dict[str, str]:
    """From the IRI of each concept that has a label of one of our broad subjects to that subject's name."""
    ours = {(tag, bare(text)): name for name, subject in broad_subjects.items() for tag, text in subject.spellings()}
    ours |= {("", text): name for (_, text), name in ours.items()}
    labels = ((concept.iri, (tag, bare(text))) for concept in concepts for tag, text in concept.spellings())
    return {iri: ours[label] for iri, label in labels if label in ours}


class Index:
    """`headings` are the library headings that the model knows, in English."""

    def __init__(
        self, concepts: Sequence[Concept], language: str, twins: Mapping[str, str], headings: Sequence[str]
    ) -> None:
        self.by_spelling: dict[str, list[Label]] = defaultdict(list)
        self.shipped: dict[Label, str] = {}  # the broad subject that a label's concept is
        self.headings: dict[Label, str] = {}  # and the library heading
        known = {match_key(heading): heading for heading in headings}
        for concept in concepts:
            heading = _heading_of(concept, known)
            for label in _labels(concept, language):
                for spelling in label.spellings:
                    self.by_spelling[spelling].append(label)
                if concept.iri in twins:
                    self.shipped[label] = twins[concept.iri]
                if heading:
                    self.headings[label] = heading
