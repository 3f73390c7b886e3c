"""Finding, in a sentence, each verb of writing or printing that is said of this text, with what depends on it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from amis_pipeline.core.document import Zone
from amis_pipeline.core.languages import language_tag
from amis_pipeline.core.text import LOWER, fold, match_key, words
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.names.backends import installed_pipelines

VERBS = ("composed", "printed", "translated", "premiere")
_TOPICS = ("nsubj", "nsubj:pass", "nsubjpass", "obj", "dobj")
_SHARES_TOPIC = ("conj", "xcomp", "advcl")
_DESCRIBES_HEAD = ("acl", "acl:relcl", "relcl", "amod", "appos")
_OTHER_CLAUSES = (*_TOPICS, "conj", "advcl", "acl:relcl", "relcl", "ccomp", "parataxis")


@dataclass(frozen=True)
class Sentence:
    start: int
    text: str
    zone: Zone

    @cached_property
    def folded(self) -> str:
        return fold(self.text)


@dataclass(frozen=True)
class Clause:
    verb: str  # one of VERBS
    text: str  # the sentence with all but the clause blanked, so that offsets hold
    method: str


def _names_this_text(phrase: str, language: str, title: str) -> bool:
    return bool(cue("this_text", language).search(fold(phrase))) or (
        len(title) > 5 and match_key(title) in match_key(phrase)
    )


@cache
def _joins(language: str) -> re.Pattern[str]:
    """What leads to a second verb with the same subject: "…, and then"."""
    return re.compile(rf"(?:[,.-]|{cue('joins_verbs', language).pattern})\s*(?:\w+\s+){{0,2}}$")


@cache
def _ends_a_clause(language: str) -> re.Pattern[str]:
    return re.compile(f";|{cue('opens_a_clause', language).pattern}")


@cache
def _adverbs(language: str) -> re.Pattern[str]:
    """Before a verb: "First", but not the last clause's year."""
    return re.compile(rf"(?:(?i:{cue('first', language).pattern})|[{LOWER}' ]){{1,16}}$")


def _only(text: str, *spans: tuple[int, int]) -> str:
    return "".join(c if any(a <= n < b for a, b in spans) else " " for n, c in enumerate(text))


@cache
def _parser(language: str) -> Any:
    names = [name for name in installed_pipelines() if re.match(rf"{language_tag(language)}_(?:core|dep)_", name)]
    if not names:
        return None
    import spacy

    return spacy.load(min(names, key=lambda name: "_sm" not in name), exclude=["ner", "lemmatizer"])


def _topic(verb: Any) -> str:
    """The subject and object of a verb, or the noun that it describes, each without its own clauses."""
    heads = [child for child in verb.children if child.dep_ in _TOPICS]
    heads += [verb.head] * (verb.dep_ in _DESCRIBES_HEAD)
    phrases = [" ".join(t.text for t in verb.doc[head.left_edge.i : head.i + 1]) for head in heads]
    phrases += [verb.doc[head.i : min(head.right_edge.i, head.i + 8) + 1].text for head in heads if head.is_title]
    has_subject = any(head.dep_.startswith("nsubj") for head in heads)
    return " ; ".join(phrases) + (f" ; {_topic(verb.head)}" if verb.dep_ in _SHARES_TOPIC and not has_subject else "")


def _is_of_the_clause(child: Any) -> bool:
    """Parsers take the year in "publié l'année suivante" for an object."""
    phrase = child.doc[child.left_edge.i : child.right_edge.i + 1].text
    return child.dep_ not in _OTHER_CLAUSES or bool(cue("next_year same_year").match(fold(phrase)))


def _by_parser(parsed: Any, found: re.Match[str]) -> tuple[str, str] | None:
    """The topic and the clause; None if the parser does not take the cue for a verb."""
    span = parsed.char_span(*found.span(), alignment_mode="expand")
    if span is None or span.root.pos_ != "VERB":
        return None
    verb = span.root
    tokens = [verb, *(t for child in verb.children if _is_of_the_clause(child) for t in child.subtree)]
    return _topic(verb), _only(parsed.text, *((t.idx, t.idx + len(t.text_with_ws)) for t in tokens))


def clauses(sentence: Sentence, language: str, title: str) -> Iterator[Clause]:
    text, folded = sentence.text, sentence.folded
    verbs = sorted(
        ((verb, m) for verb in VERBS for m in cue(verb, language).finditer(folded)), key=lambda pair: pair[1].start()
    )
    opening = words(cue("first", language).sub("", folded[: verbs[0][1].start()]))
    # "Écrit à Rouen en 1829" has no subject but the book.
    has_no_subject = not set(opening) - terms("articles", language) or (
        sentence.zone is Zone.TITLE_PAGE and verbs[0][0] == "premiere"
    )
    if not has_no_subject and not _names_this_text(text, language, title):
        return
    parser = None if has_no_subject or not language else _parser(language)
    parsed, about_us = parser(text) if parser else None, has_no_subject
    for index, (verb, found) in enumerate(verbs):
        previous_end = verbs[index - 1][1].end() if index else 0
        end = verbs[index + 1][1].start() if index + 1 < len(verbs) else len(text)
        if parsed is not None and (reading := _by_parser(parsed, found)):
            about_us = _names_this_text(reading[0], language, title)
            clause = Clause(verb, reading[1], "dependency-pattern")
        else:
            near = text[max(previous_end, found.start() - 70) : min(end, found.end() + 20)]
            is_joined = index and _joins(language).search(folded[previous_end : found.start()])
            about_us = _names_this_text(near, language, title) or (about_us and (not index or bool(is_joined)))
            stop = _ends_a_clause(language).search(folded, found.end(), end)
            fronted = re.match(r"\s*\w{2} \d{4},", text) if not index else None
            adverbs = _adverbs(language).search(text, previous_end, found.start())
            lead = adverbs.start() if adverbs else found.start()
            clause = Clause(
                verb,
                _only(text, (lead, stop.start() if stop else end), fronted.span() if fronted else (0, 0)),
                "token-pattern",
            )
        if about_us and not cue("negation", language).search(fold(clause.text)):
            yield clause
