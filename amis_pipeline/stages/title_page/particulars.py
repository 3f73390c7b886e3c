"""What a title page says in set phrases: edition, volume, series, rights, ISBN, source language, labelled lines."""

import re
from collections.abc import Iterator

from amis_pipeline.bibliography.casing import tidy
from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.identifiers import isbns
from amis_pipeline.bibliography.labels import labelled_field
from amis_pipeline.bibliography.people import split_names
from amis_pipeline.bibliography.titles import volume_pattern
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import shorten
from amis_pipeline.lexicons import any_of, cue, table
from amis_pipeline.stages.title_page.judge import Candidate
from amis_pipeline.stages.title_page.page import Page
from amis_pipeline.stages.title_page.titles import restored

_NEAR_TITLE = 25  # pieces
_LABELLED = re.compile(r"^ *([^\W\d][\w '’()-]{2,24}?) ?: *\n{0,2}(\S[^\n]{1,200})$", re.MULTILINE)
_LABELLED_FIELDS = ("title", "subtitle", "author", "translator", "publisher", "publication_date", "original_title")
_FORMAT = re.compile(r"\s*\(?\b(pdf|epub|e-?book|paperback|hardback|hardcover|broché|relié|rústica)\b", re.IGNORECASE)
_ORDINAL = re.compile(
    r"\d|\b(?:\w+ieme|second\w*|nouvelle|new|nueva|nova|nuova|neue|\w+(?:th|rd)|first|premiere|prim\w+|segunda|\w+(?:era|ta|ima|te|za))\b"
)


def _near(page: Page, title: Candidate) -> Iterator[tuple[int, int, int, dict[str, float]]]:
    at = page.index_at(title.start)
    for index, piece in enumerate(page.pieces[: at + _NEAR_TITLE]):
        is_later_matter = (
            piece.traits["heading_before"] > page.traits(at)["heading_before"] or "in_list" in piece.traits
        )
        if not piece.prose and not is_later_matter and not (piece.start < title.end and title.start < piece.end):
            yield index - at, piece.start, piece.end, piece.traits


def set_phrases(page: Page, title: Candidate) -> Iterator[Fact]:
    for distance, start, end, traits in _near(page, title):
        text, folded = tidy(page.text[start:end]), page.folded[start:end]
        fields: list[tuple[str, float]] = []
        if "edition" in traits and _ORDINAL.search(folded) and traits.get("words", 0) <= 8 and "role" not in traits:
            fields.append(("edition_statement", 0.85 if distance > 0 else 0.4))
        if distance > 0 and "heading" not in traits and (volume := volume_pattern(page.language).match(folded)):
            text = tidy(page.text[start : start + volume.end()])
            fields.append(("volume", 0.8 if distance < 12 else 0.4))
        if cue("series", page.language).match(folded) and traits.get("words", 0) > 1 and "firm" not in traits:
            fields.append(("series", 0.65 if -4 <= distance < 0 and "ends_open" not in traits else 0.3))
        if cue("rights", page.language).search(folded):
            end = f"{page.text}\n".find("\n", start)
            text = shorten(tidy(page.text[start:end]), 200)
            fields.append(("text_rights", 0.8))
        for field, confidence in fields:
            yield Fact(field, restored(page, text), confidence, "set-phrase", page.evidence(start, end))
    languages = table("languages", page.language)
    origin = rf"(?:{cue('translator', page.language).pattern})[^.;]{{0,50}}?\b(?:from|out of|de|du|del|do|da|dal|dall|ex|e)\b"
    pattern = (
        rf"(?:{origin}|\baus dem\b|\bfrom the\b(?= \w+ (?:of|by)\b))[\w\s']{{0,28}}?({any_of(frozenset(languages))})"
    )
    for found in re.compile(pattern).finditer(page.folded, 0, page.pieces[-1].end):
        code = languages.get(found[1])
        if (
            code
            and code != page.language
            and not page.pieces[page.index_at(found.start())].prose
            and found.start() > title.start
        ):
            yield Fact("source_language", code, 0.9, "translated-from", page.evidence(*found.span()))
            break


def identifiers(page: Page) -> Iterator[Fact]:
    for number, (start, end, isbn) in enumerate(isbns(page.text)):
        form = _FORMAT.match(page.text, end)
        if number and form:
            yield Fact("other_format", f"{form[1]}, ISBN {isbn}", 0.8, "isbn", page.evidence(start, form.end()))
        else:
            yield Fact("isbn", isbn, 0.7 if number else 0.95, "isbn", page.evidence(start, end))


def labelled_lines(page: Page) -> Iterator[Fact]:
    """ "Titre : …" lines. One alone could be a speech in a play, so a title or an author must come with another."""
    lines = [(labelled_field(m[1], page.language), m) for m in _LABELLED.finditer(page.text, 0, 3000)]
    known = {field: line for field, line in reversed(lines) if field}
    if "original_title" not in known and (len(known) < 2 or not {"title", "author"} & known.keys()):
        return
    for field in filter(known.__contains__, _LABELLED_FIELDS):
        line = known[field]
        said = Declaration("labelled-line", 0.93, where=page.evidence(*line.span())[0], language=page.language)
        for value in split_names(re.sub(r"\(.*", "", line[2])) if field in ("author", "translator") else [line[2]]:
            yield from said.facts(field, value)
