"""What the front of a book says in set phrases: rights, source language, translation date, ISBN, labelled lines."""

import re
from collections.abc import Iterator
from functools import cache

from amis_pipeline.bibliography.casing import tidy
from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.identifiers import isbns
from amis_pipeline.bibliography.labels import labelled_field
from amis_pipeline.bibliography.people import split_names
from amis_pipeline.bibliography.rights import right_details
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import LOWER, fold, match_key, shorten
from amis_pipeline.lexicons import any_of, cue, table, widened
from amis_pipeline.stages.title_page.capitals import with_capitals
from amis_pipeline.stages.title_page.page import BookEnds
from amis_pipeline.stages.title_page.window import Line

_PROSE_BEFORE_THE_TEXT = 150  # words; epigraphs and legal wording count as prose
_LONGEST_SET_PHRASE = 20  # words
_LONGEST_RIGHTS = 200
_LABELS_WITHIN = 3000
_ISBNS_WITHIN = 7000
_LABELLED = re.compile(r"^ *([^\W\d][\w '’()-]{2,24}?) ?: *\n{0,2}(\S[^\n]{1,200})$", re.MULTILINE)
_LABELLED_FIELDS = ("title", "subtitle", "author", "translator", "publisher", "publication_date", "original_title")
_STATEMENT = re.compile(rf"(?:[^\n]|\n *(?=[{LOWER}]))+")  # it may go on in the next line
_YEAR = re.compile(r"\b(?:1[89]|20)\d\d\b")
_TRANSLATED_FROM = 0.9
_LEGAL_WORDING = 0.8
_ISBN_OF_ANOTHER_FORMAT = 0.8


@cache
def _translated_from(language: str) -> re.Pattern[str]:
    translated, out_of, by = (cue(key, language).pattern for key in ("translator", "from_language", "by weak_by"))
    alone, before_an_author = (cue(key, language).pattern for key in ("opens_a_source", "rendered_from"))
    origins = (
        rf"(?:{translated})[^.;]{{0,50}}?(?:{out_of})",
        alone,  # "Aus dem Russischen"
        rf"(?:{before_an_author})(?= \w+ (?:{by}))",  # "From the Russian of…"
    )
    tongue = any_of(frozenset(table("languages", language)))
    return re.compile(rf"(?:{'|'.join(origins)})[\w\s']{{0,28}}?({tongue})")


def _source_language(page: BookEnds, lines: list[Line], language: str) -> Iterator[Fact]:
    for found in _translated_from(language).finditer(fold(page.text[: lines[-1].words[-1].end])):
        code = table("languages", language).get(found[1])
        is_displayed = any(line.words[0].start <= found.start() < line.words[-1].end for line in lines)
        if code and code != language and is_displayed:
            yield Fact("source_language", code, _TRANSLATED_FROM, "translated-from", page.evidence(*found.span()))
            return


def _rights_field(text: str, publishers: list[str], language: str) -> str:
    is_publishers = any(match_key(publisher) in match_key(text) for publisher in publishers)
    is_for_translation = cue("translator", language).search(fold(text))
    return "edition_rights" if is_publishers and not is_for_translation else "text_rights"


def _legal_wording(page: BookEnds, line: Line, language: str, publishers: list[str]) -> Iterator[Fact]:
    start = line.words[0].start
    statement = _STATEMENT.match(page.text, start)
    text = statement[0] if statement else ""
    evidence, folded = page.evidence(start, start + len(text)), fold(text)
    is_copyright = cue("copyright", language).search(folded) or text.startswith("©")  # elsewhere, the sign is a speck
    if is_copyright or cue("rights", language).search(folded):
        rights = with_capitals(shorten(tidy(text.lstrip("0123456789. ")), _LONGEST_RIGHTS), page.text, language)
        field = _rights_field(text, publishers, language)
        yield Fact(field, rights, _LEGAL_WORDING, "set-phrase", evidence, details=right_details(rights, language))
    if is_copyright and cue("translator", language).search(folded) and (year := _YEAR.search(text)):
        yield Fact("translation_date", year[0], _LEGAL_WORDING, "set-phrase", evidence, details={"written": year[0]})


def _may_hold_a_set_phrase(line: Line) -> bool:
    is_in_front = line.prose_before < _PROSE_BEFORE_THE_TEXT and not line.is_back
    return is_in_front and (not line.is_prose or len(line.words) <= _LONGEST_SET_PHRASE)


def set_phrases(page: BookEnds, window: list[Line], language: str, publishers: list[str]) -> Iterator[Fact]:
    lines = list(filter(_may_hold_a_set_phrase, window))
    for line in lines:
        if not line.is_prose or not line.words[0].text.islower():
            yield from _legal_wording(page, line, language, publishers)
    if lines:
        yield from _source_language(page, lines, language)


def identifiers(page: BookEnds, language: str) -> Iterator[Fact]:
    format_name = re.compile(rf"\s*\(?({cue('book_formats', widened(language)).pattern})")
    for number, (start, end, isbn) in enumerate(isbns(page.text[:_ISBNS_WITHIN])):
        form = format_name.match(fold(page.text), end)
        if number and form:
            name = page.text[slice(*form.span(1))]
            yield Fact(
                "other_format",
                f"{name}, ISBN {isbn}",
                _ISBN_OF_ANOTHER_FORMAT,
                "isbn",
                page.evidence(start, form.end()),
            )
        else:
            yield Fact("isbn", isbn, 0.7 if number else 0.95, "isbn", page.evidence(start, end))


def labelled_lines(page: BookEnds, language: str) -> Iterator[Fact]:
    """ "Titre : …" lines. One alone could be a speech in a play, so a title or an author must come with another."""
    lines = [(labelled_field(m[1], language), m) for m in _LABELLED.finditer(page.text, 0, _LABELS_WITHIN)]
    known = {field: line for field, line in reversed(lines) if field}
    if "original_title" not in known and (len(known) < 2 or not {"title", "author"} & known.keys()):
        return
    for field in filter(known.__contains__, _LABELLED_FIELDS):
        line = known[field]
        said = Declaration("labelled-line", 0.93, where=page.evidence(*line.span())[0], language=language)
        for value in (
            split_names(re.sub(r"\(.*", "", line[2]), language) if field in ("author", "translator") else [line[2]]
        ):
            yield from said.facts(field, value)
