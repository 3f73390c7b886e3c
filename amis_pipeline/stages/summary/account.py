"""The one sentence in which a book accounts for itself: its purpose, its protagonist, or else its opening."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from amis_pipeline.bibliography.lines import is_prose
from amis_pipeline.core.concept import lineage
from amis_pipeline.core.document import Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import capital_share, fold
from amis_pipeline.dates.spelled import small_number
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.stages.segmentation import Span, paragraphs, sentences
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.summary.outline import Outline
from amis_pipeline.stages.summary.quoting import (
    LONGEST_SENTENCE,
    NOT_NARRATION,
    Quotation,
    quoted_sentence,
    quoted_verse,
)

_PREFACE_READ = 15_000  # characters
_OPENING_READ = 5000  # characters
_PARAGRAPH_READ = 1500  # characters
_AFTER_THE_NAME = 70  # characters
_EARLY = 3  # the first third of the book
_PEOPLE_TRIED = 2
_MOST_TRIED = 12
_BEFORE_THE_NAME = 2  # words
_BEFORE_THE_NOUN = 4  # words
_LONGEST_VERSE = 75  # characters
_IN_CAPITALS = 0.4
_END_OF_A_CLAUSE = re.compile(r"[.;:!?]")


def _purposes(context: Context, is_a_story: bool) -> Iterator[Quotation]:
    document, language = context.document, context.value("language")

    def states_one(span: Span) -> bool:
        folded = fold(document.text[span[0] : span[1]])
        return bool(cue("purpose", language).search(folded) and cue("this_text", language).search(folded))

    prefaces = document.zones(Zone.PREFACE)[:_MOST_TRIED]
    read = [(preface.start, min(preface.end, preface.start + _PREFACE_READ)) for preface in prefaces]
    read += [] if is_a_story else document.samples(1, _OPENING_READ)
    for paragraph in filter(states_one, (span for stretch in read for span in paragraphs(document.text, *stretch))):
        for sentence in filter(states_one, sentences(document.text, *paragraph, language)):
            yield from quoted_sentence("purpose", sentence, context)


def _gives_an_age(words: list[str], language: str) -> bool:
    """ "avait vingt ans", but not "avait vingt ans de plus" nor "avait passé vingt ans à Rome"."""
    if not (words[2:] and words[0] in terms("is_or_was has_the_age", language) and small_number(words[1], language)):
        return False
    phrase = " ".join(words)
    years = cue("years_old", language).search(phrase)
    if years is None:
        return False
    return all(word == "," or word in terms("and", language) for word in phrase[years.end() :].split()[:1])


def _is_presented(text: str, start: int, end: int, language: str) -> bool:
    """ "Ruth was a girl of…", "Ruth, his only daughter, was…", "Era Ruth una joven…", "Ruth avait vingt ans"."""
    after = _END_OF_A_CLAUSE.split(fold(text[end : end + _AFTER_THE_NAME]))[0].replace(",", " , ").split()
    before = fold(text[max(0, start - _AFTER_THE_NAME) : start]).split()[-1:]
    verbs = terms("is_or_was", language)
    if _gives_an_age(after, language):
        return True
    if after and (after[0] in verbs or (after[0] == "," and verbs.intersection(after))):
        after = after[1:]
    elif not verbs.intersection(before):
        return False
    phrase = " ".join(after[:_BEFORE_THE_NOUN])
    return bool(cue("articles", language).match(phrase) and cue("kinds_of_people", language).search(phrase))


def _pattern_of(character: Fact) -> re.Pattern[str]:
    names = sorted({character.value, *character.listed("forms")}, key=lambda name: (-len(name), name))
    return re.compile("|".join(re.escape(form) for name in names for form in (name, name[0].upper() + name[1:])))


def _is_the_subject(text: str, name_start: int, sentence: tuple[int, int], language: str) -> bool:
    start, end = sentence
    before = text[start:name_start].split()
    if not start <= name_start < end or len(before) > _BEFORE_THE_NAME:
        return False
    return all(fold(word) in terms("is_or_was articles", language) for word in before)


def _portraits(context: Context, character: Fact) -> Iterator[Quotation]:
    text, language = context.document.text, context.value("language")
    body = context.document.running_text()
    start = body[0].start
    named = _pattern_of(character).finditer(text, start, start + max(_OPENING_READ, (body[-1].end - start) // _EARLY))
    for found in islice((name for name in named if _is_presented(text, *name.span(), language)), _MOST_TRIED):
        opening = max(start, found.start() - _PARAGRAPH_READ, text.rfind("\n\n", 0, found.start()))
        if NOT_NARRATION.search(text[opening : found.start()].lstrip()):
            continue  # one character's word about another
        for span in sentences(text, opening, found.end() + LONGEST_SENTENCE, language):
            if _is_the_subject(text, found.start(), span, language):
                yield from quoted_sentence("passage", span, context)


def _from_prose(context: Context, outline: Outline, is_an_essay: bool) -> Iterator[Quotation]:
    """The likeliest to tell of the book first."""
    characters = [fact for fact in context.facts if fact.field == "character" and fact.in_graph and not fact.scope]
    for character in characters[:_PEOPLE_TRIED]:
        yield from _portraits(context, character)
    yield from _first_chapter(context, outline)
    if is_an_essay and not outline.divisions:
        yield from _first_prose(context)


def _first_sentence(kind: str, start: int, context: Context) -> Iterator[Quotation]:
    found = sentences(context.document.text, start, start + 2 * LONGEST_SENTENCE, context.value("language"))
    for span in islice(found, 1):
        yield from quoted_sentence(kind, span, context)


def _first_chapter(context: Context, outline: Outline) -> Iterator[Quotation]:
    """Below its heading, it is sure that the text begins."""
    if outline.kind == "chapter" or (outline.is_complete and context.value("genre") == "novel"):
        first = outline.divisions[0]
        if first.number == 1 and first.start < len(context.document.text) / _EARLY:
            yield from _first_sentence("opening", first.end, context)


def _opening_paragraphs(context: Context) -> list[Span]:
    document = context.document
    return [span for stretch in document.samples(1, _OPENING_READ) for span in paragraphs(document.text, *stretch)]


def _first_prose(context: Context) -> Iterator[Quotation]:
    prose = (start for start, end in _opening_paragraphs(context) if is_prose(context.document.text[start:end]))
    for start in islice(prose, 1):
        yield from _first_sentence("passage", start, context)


def _is_a_stanza(paragraph: str) -> bool:
    lines = [line.strip() for line in paragraph.split("\n")]
    is_verse = len(lines) > 1 and all(len(line) <= _LONGEST_VERSE and " " in line for line in lines)
    return is_verse and all(capital_share(line) < _IN_CAPITALS for line in lines[1:])


def _first_verse(context: Context, outline: Outline) -> Iterator[Quotation]:
    """Below the number one, or else the file's first. A stanza on the title page is an epigraph unless it runs on."""
    document, text = context.document, context.document.text
    stretches = [(page.start, page.end) for page in document.zones(Zone.TITLE_PAGE)] + document.samples(
        1, _OPENING_READ
    )
    if outline.is_complete:
        stretches = [(outline.divisions[0].start, outline.divisions[0].start + _OPENING_READ)]
    spans = (span for stretch in stretches for span in paragraphs(text, *stretch))
    start = next((start for start, end in spans if _is_a_stanza(text[start:end])), None)
    if start is None:
        return
    body = document.running_text()[0].start
    up_to_the_body = text[start : body + _LONGEST_VERSE].split("\n\n")[:-1] if start < body else []
    if all(map(_is_a_stanza, up_to_the_body)):
        yield from quoted_verse((start, text.index("\n", start)), context)


def own_account(context: Context, outline: Outline, is_whole: bool) -> Quotation | None:
    """Of a play or of a volume of pieces, only the preface is quoted. Nor is an excerpt's opening the book's."""
    forms = lineage(context.vocabulary, context.value("genre"))
    found = [_purposes(context, "non-fiction" not in forms)]
    is_one_text = bool(context.document.running_text()) and not context.values("contains")
    if is_one_text and "poem" in forms and is_whole:
        found.append(_first_verse(context, outline))
    elif is_one_text and {"fiction", "non-fiction"}.intersection(forms):
        found.append(_from_prose(context, outline, is_an_essay=is_whole and "non-fiction" in forms))
    return next(chain(*found), None)
