"""The one sentence in which a book accounts for itself: its purpose, its protagonist, or else its opening."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

from amis_pipeline.bibliography.casing import is_numeral, tidy
from amis_pipeline.core.concept import lineage
from amis_pipeline.core.document import Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.names.word_list import entries, frequency
from amis_pipeline.stages.segmentation import Span, paragraphs, sentences, words_of
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.summary.outline import Outline

_NOT_NARRATION = re.compile(r"[\"«»“”‘\[\]{}*|^<>?]|--|^[—–'(-]")
_SHORTEST, _LONGEST = 50, 360  # characters of a sentence
_LEGIBLE = 0.85  # the share of its words that the word list has
_PREFACE_READ, _OPENING_READ, _PARAGRAPH_READ = 15_000, 5000, 1500
_PRESENTED_WITHIN = 3  # the first third of the book
_PEOPLE_TRIED, _MOST_TRIED = 2, 12
_BEFORE_THE_NAME, _AFTER_THE_NAME = 2, 70  # words, characters


@dataclass(frozen=True)
class Quotation:
    kind: str  # purpose, portrait or opening
    span: Span
    text: str


def _stands_alone(sentence: str, language: str, is_the_first: bool) -> bool:
    """A whole sentence of narration that leans on nothing before it, with no scanner's noise."""
    if not _SHORTEST <= len(sentence) <= _LONGEST or not sentence[0].isupper() or _NOT_NARRATION.search(sentence):
        return False
    if any(len(word) > 1 and word.isupper() and not is_numeral(word.strip(".,")) for word in sentence.split()[1:3]):
        return False  # a heading, or small capitals
    folded = fold(sentence)
    if not is_the_first and (cue("leans_back", language).match(folded) or cue("refers_back", language).search(folded)):
        return False
    small = [word.rstrip("'’") for word in words_of(sentence, language) if word.islower()]
    is_listed_language = any(entries(word, language) for word in terms("and", language))
    return bool(small) and (
        not is_listed_language or sum(frequency(word) > 0 for word in small) >= _LEGIBLE * len(small)
    )


def _quoted(kind: str, span: Span, context: Context) -> Iterator[Quotation]:
    written, language = context.document.text[span[0] : span[1]], context.value("language")
    first, space, rest = tidy(written.replace("_", ""), language).partition(" ")
    sentence = (first.capitalize() if first.isupper() else first) + space + rest  # a chapter's first word
    if written.endswith(".") and _stands_alone(sentence, language, kind == "opening"):
        yield Quotation(kind, span, f"{sentence.removesuffix('.')}.")


def _purposes(context: Context, is_a_story: bool) -> Iterator[Quotation]:
    document, language = context.document, context.value("language")

    def states_one(span: Span) -> bool:
        folded = fold(document.text[span[0] : span[1]])
        return bool(cue("purpose", language).search(folded) and cue("this_text", language).search(folded))

    read = [
        (section.start, min(section.end, section.start + _PREFACE_READ)) for section in document.zones(Zone.PREFACE)
    ]
    read = read[:_MOST_TRIED] + ([] if is_a_story else document.samples(1, _OPENING_READ))
    for paragraph in filter(states_one, (span for stretch in read for span in paragraphs(document.text, *stretch))):
        for sentence in filter(states_one, sentences(document.text, *paragraph, language)):
            yield from _quoted("purpose", sentence, context)


def _is_presented(text: str, start: int, end: int, language: str) -> bool:
    """ "Ruth was a girl of…", "Ruth, the miller's only daughter, …", "Era Ruth una joven…", "Ruth avait vingt ans"."""
    after = re.split(r"[.;:!?]", fold(text[end : end + _AFTER_THE_NAME]))[0].replace("\n", " ")
    verb = cue("is_or_was", language).match(after.lstrip())
    follows_the_verb = fold("".join(text[max(0, start - _AFTER_THE_NAME) : start].split()[-1:]))
    if verb or after.startswith(",") or follows_the_verb in terms("is_or_was", language):
        rest = after.lstrip(" ,")[verb.end() if verb else 0 :].lstrip()
        has_article = cue("articles", language).match(rest) or re.match(r"\w'", rest)
        if has_article and cue("kinds_of_people", language).search(" ".join(rest.split()[:4])):
            return True
    return bool(
        (verb or cue("has_the_age", language).match(after.lstrip())) and cue("years_old", language).search(after)
    )


def _portraits(context: Context, character: Fact) -> Iterator[Quotation]:
    text, language, body = context.document.text, context.value("language"), context.document.running_text()
    names = sorted({character.value, *character.listed("forms")}, key=lambda name: (-len(name), name))
    pattern = re.compile("|".join(re.escape(form) for name in names for form in (name, name[0].upper() + name[1:])))
    start = body[0].start
    named = pattern.finditer(text, start, start + max(_OPENING_READ, (body[-1].end - start) // _PRESENTED_WITHIN))
    for found in islice((name for name in named if _is_presented(text, *name.span(), language)), _MOST_TRIED):
        opening = max(start, found.start() - _PARAGRAPH_READ, text.rfind("\n\n", 0, found.start()))
        if _NOT_NARRATION.search(text[opening : found.start()].lstrip()):
            continue  # one character's word about another
        for span in sentences(text, opening, found.end() + _LONGEST, language):
            before = text[span[0] : found.start()].split()
            is_the_subject = all(fold(word) in terms("is_or_was articles", language) for word in before)
            if span[0] <= found.start() < span[1] and len(before) <= _BEFORE_THE_NAME and is_the_subject:
                yield from _quoted("portrait", span, context)


def _opening(context: Context, outline: Outline) -> Iterator[Quotation]:
    """Only below the first chapter's heading, where it is sure that the text begins."""
    text = context.document.text
    are_chapters = outline.kind == "chapter" or (outline.is_complete and context.value("genre") == "novel")
    if are_chapters and outline.divisions[0].number == 1 and outline.divisions[0].start < len(text) / _PRESENTED_WITHIN:
        start = outline.divisions[0].end
        for span in islice(sentences(text, start, start + 2 * _LONGEST, context.value("language")), 1):
            yield from _quoted("opening", span, context)


def own_account(context: Context, outline: Outline) -> Quotation | None:
    """Nothing is quoted from a play or from verse but its preface: a line of theirs makes no sense alone."""
    forms = lineage(context.vocabulary, context.value("genre"))
    found = [_purposes(context, "non-fiction" not in forms)]
    is_prose = bool(context.document.running_text()) and not {"drama", "poem"}.intersection(forms)
    if is_prose and not context.values("contains"):
        characters = [fact for fact in context.facts if fact.field == "character" and fact.in_graph and not fact.scope]
        found += [_portraits(context, character) for character in characters[:_PEOPLE_TRIED]]
        found += [_opening(context, outline)] if forms[1:] else []
    return next(chain(*found), None)
