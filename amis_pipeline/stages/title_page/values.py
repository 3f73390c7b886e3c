"""From the words of a span to a value that a catalogue would accept."""

import re
from dataclasses import dataclass, field

from amis_pipeline.bibliography.casing import name_case, tidy
from amis_pipeline.bibliography.imprint import is_distinctive, without_closing_trade
from amis_pipeline.bibliography.people import read_name
from amis_pipeline.bibliography.titles import split_title, volume_pattern
from amis_pipeline.core.text import LOWER, UPPER, fold
from amis_pipeline.dates import find_dates
from amis_pipeline.lexicons import table, terms, widened
from amis_pipeline.names.gazetteer import look_up, nearest_printing_town, place_details
from amis_pipeline.names.known_authors import known_authors
from amis_pipeline.names.word_list import entries, skeleton
from amis_pipeline.stages.title_page.tagger import Span
from amis_pipeline.stages.title_page.wording import Wording

PEOPLE = ("author", "translator", "abridger", "editor", "illustrator", "adapted_from")
FIRMS = ("publisher", "printer")
DATES = ("publication_date", "first_date")
_READ_AS_DIGITS = str.maketrans("IlioO", "11100")
_READ_AS_NUMERAL = str.maketrans("1lJY", "IIIV")
_LIKENESS_OF_A_MISREAD_TOWN = 0.74
_LIKENESS_OF_A_MISPRINTED_TOWN = 0.87
_AFTER_AN_INITIAL = re.compile(r"(?<=\w\.)(?=[^\W\d]{3})")
_SMALL_CAPITALS = re.compile(rf"[{LOWER}]{{2}}[{UPPER}]")  # as OCR reads them: "LonDon"
_DASH = re.compile(r"--+|—")
_LONGEST_NAME = 5  # words


@dataclass(frozen=True)
class Value:
    """A title's capitals are restored later, as that is slow and does not tell one title from another."""

    text: str
    details: dict[str, str] = field(default_factory=dict)


def date_of(written: str, language: str) -> str:
    """The EDTF of a date that the OCR may have spaced or misread: "I 788", "M. D C C. L X XV"."""
    compact = re.sub(r"[\W_]", "", written)
    for reading in (written, compact.translate(_READ_AS_DIGITS), compact.translate(_READ_AS_NUMERAL).upper()):
        for date in find_dates(reading, language):
            if date.edtf and not re.search(r"\w", reading[: date.start] + reading[date.end :]):
                return date.edtf
    return ""


def _date(wording: Wording, span: Span) -> Value:
    written = tidy(wording.page.text[wording.words[span.first].start : wording.words[span.last].end])
    return Value(date_of(written, wording.language), {"written": written})


def _shared_surname(wording: Wording, span: Span) -> str:
    """Of "Edmond et Jules de Goncourt", what follows "Jules"; nothing unless the span is a given name before "et"."""
    words, given_names = wording.words, known_authors().given_names
    following = words[span.last + 1 : span.last + 1 + _LONGEST_NAME]
    if (
        span.first != span.last
        or len(following) < 3
        or fold(following[0].text) not in terms("and", widened(wording.language))
    ):
        return ""
    if not all(skeleton(word.text) in given_names or len(word.text) == 1 for word in (words[span.last], following[1])):
        return ""
    last = span.last + 3
    while fold(words[last].text) in terms("particles", widened(wording.language)) and last + 1 < len(words):
        last += 1
    return wording.of(span.last + 3, last)


def _person(wording: Wording, span: Span) -> Value:
    written = wording.of(span.first, span.last)
    if surname := _shared_surname(wording, span):
        written = f"{written} {surname}"
    elif span.first and span.first == span.last:
        # "Mme Letorsay" is all that is known of her.
        before = wording.words[span.first - 1].text
        written = f"{before} {written}" if wording.cue("feminine_titles").fullmatch(fold(before)) else written
    name = read_name(_AFTER_AN_INITIAL.sub(" ", written.replace(",", "")), wording.language)
    return Value(name.label, name.details) if name else Value("")


def _firm(wording: Wording, span: Span) -> Value:
    name = max(_DASH.split(wording.of(span.first, span.last)), key=len)
    while lead := wording.cue("publisher_lead rights by").match(fold(name)):
        name = name[lead.end() :].lstrip(" ,.")
    name = without_closing_trade(name, wording.language)
    is_something_else = volume_pattern(widened(wording.language)).match(fold(name)) or wording.cue(
        "no_publisher"
    ).fullmatch(fold(name))
    if (
        is_something_else
        or fold(name) in table("months", widened(wording.language))
        or not is_distinctive(name, wording.language)
    ):
        return Value("")
    name = name_case(tidy(_AFTER_AN_INITIAL.sub(" ", name), wording.language), widened(wording.language))
    return Value(name[0].upper() + name[1:])


def _town(wording: Wording, span: Span) -> Value:
    name = wording.of(span.first, span.last)
    name = name_case(name.upper() if _SMALL_CAPITALS.search(name) else name, widened(wording.language))
    # On a clean page, a town that the gazetteer lacks is more likely a village than a slip.
    likeness = _LIKENESS_OF_A_MISREAD_TOWN if wording.is_dirty else _LIKENESS_OF_A_MISPRINTED_TOWN
    if not look_up(name, wording.language) and (nearest := nearest_printing_town(name.replace(" ", ""), likeness)):
        listed = entries(nearest, wording.language)
        name = name_case((listed[0].spelling if listed else nearest).upper())
    return Value(name[:1].upper() + name[1:], place_details(name, wording.language))


def _title(wording: Wording, span: Span) -> Value:
    title = split_title(wording.of(span.first, span.last, mends_slips=True), wording.language)
    return Value(title.main, {"subtitle": title.subtitle})


def value_of(field: str, wording: Wording, span: Span) -> Value:
    """Its text is empty if the span cannot be such a value."""
    if field in PEOPLE:
        return _person(wording, span)
    if field in FIRMS:
        return _firm(wording, span)
    if field in DATES:
        return _date(wording, span)
    if field == "publication_place":
        return _town(wording, span)
    if field == "title":
        return _title(wording, span)
    return Value(wording.of(span.first, span.last, mends_slips=field != "original_title"))
