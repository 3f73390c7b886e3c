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
_SUBJECT_BEFORE = 70  # characters before a verb, where no parser finds its subject
_SUBJECT_AFTER = 20
_FRONTED_YEAR = re.compile(r"\s*\w{2} \d{4},")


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
    if verb.dep_ in _DESCRIBES_HEAD:
        heads.append(verb.head)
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


def _verbs_in(folded: str, language: str) -> list[tuple[str, re.Match[str]]]:
    found = [(verb, match) for verb in VERBS for match in cue(verb, language).finditer(folded)]
    return sorted(found, key=lambda pair: pair[1].start())


def _has_no_subject(sentence: Sentence, verb: str, found: re.Match[str], language: str) -> bool:
    """ "Écrit à Rouen en 1829" has no subject but the book."""
    if sentence.zone is Zone.TITLE_PAGE and verb == "premiere":
        return True
    opening = words(cue("first", language).sub("", sentence.folded[: found.start()]))
    return not set(opening) - terms("articles", language)


@dataclass(frozen=True)
class _Reach:
    """A verb of a sentence, and the stretch between the verbs on either side of it."""

    verb: str
    found: re.Match[str]
    start: int
    end: int
    is_first: bool


def _reaches(verbs: list[tuple[str, re.Match[str]]], length: int) -> Iterator[_Reach]:
    for index, (verb, found) in enumerate(verbs):
        start = verbs[index - 1][1].end() if index else 0
        end = verbs[index + 1][1].start() if index + 1 < len(verbs) else length
        yield _Reach(verb, found, start, end, is_first=index == 0)


def _by_tokens(sentence: Sentence, reach: _Reach, language: str) -> Clause:
    text, found = sentence.text, reach.found
    adverbs = _adverbs(language).search(text, reach.start, found.start())
    stop = _ends_a_clause(language).search(sentence.folded, found.end(), reach.end)
    span = (adverbs or found).start(), stop.start() if stop else reach.end
    fronted = _FRONTED_YEAR.match(text) if reach.is_first else None
    return Clause(reach.verb, _only(text, span, fronted.span() if fronted else (0, 0)), "token-pattern")


def _is_about_the_book(sentence: Sentence, reach: _Reach, was_about_it: bool, language: str, title: str) -> bool:
    """By the words near the verb, or because it goes on from a clause that was."""
    found = reach.found
    start, end = max(reach.start, found.start() - _SUBJECT_BEFORE), min(reach.end, found.end() + _SUBJECT_AFTER)
    if _names_this_text(sentence.text[start:end], language, title):
        return True
    goes_on = reach.is_first or bool(_joins(language).search(sentence.folded[reach.start : found.start()]))
    return was_about_it and goes_on


def _clauses_about_the_book(sentence: Sentence, language: str, title: str) -> Iterator[Clause]:
    verbs = _verbs_in(sentence.folded, language)
    is_about_it = _has_no_subject(sentence, *verbs[0], language)
    if not is_about_it and not _names_this_text(sentence.text, language, title):
        return
    parser = _parser(language) if language and not is_about_it else None
    parsed = parser(sentence.text) if parser else None
    for reach in _reaches(verbs, len(sentence.text)):
        if parsed is not None and (reading := _by_parser(parsed, reach.found)):
            subject, wording = reading
            is_about_it = _names_this_text(subject, language, title)
            clause = Clause(reach.verb, wording, "dependency-pattern")
        else:
            is_about_it = _is_about_the_book(sentence, reach, is_about_it, language, title)
            clause = _by_tokens(sentence, reach, language)
        if is_about_it:
            yield clause


def clauses(sentence: Sentence, language: str, title: str) -> Iterator[Clause]:
    for clause in _clauses_about_the_book(sentence, language, title):
        if not cue("negation", language).search(fold(clause.text)):
            yield clause
