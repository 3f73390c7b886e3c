"""Telling a title from what follows it."""

import re
from dataclasses import dataclass
from functools import cache

from amis_pipeline.bibliography.casing import tidy
from amis_pipeline.bibliography.catalogue_titles import without_medium
from amis_pipeline.core.text import LOWER, UPPER, fold
from amis_pipeline.lexicons import any_of, cue, table, terms, widened
from amis_pipeline.names.known_authors import is_usual_given_name

_LAST_PHRASE = re.compile(r"\s*(:|[(\[]|[.,;] | [-–—]+ )\s*((?:[\w'’-]+ ){0,6}[\w'’-]+)\s*[)\]]?\.?$")
_PROJECT_NAME = re.compile(rf"[{UPPER}]\w*[{LOWER}][{UPPER}]|\b[{UPPER}]{{3,}} [{LOWER}]")  # "ELTeC", "VWWP edition"
_COMMA = re.compile(r"(?<=.{15}),\s+")
_LONG_TITLE = 90  # characters
_LONGEST_TITLE = 130  # characters
_ONLY_YEARS = re.compile(r"\d{4}(?:\s*[-–—]\s*\d{2,4})?")


@dataclass(frozen=True)
class Title:
    main: str
    subtitle: str = ""
    volume: str = ""


@cache
def volume_pattern(language: str = "") -> re.Pattern[str]:
    word, number = (cue(key, language).pattern for key in ("volume", "heading_numbers"))
    ordinal = any_of(frozenset(table("ordinals", widened(language))))
    return re.compile(rf"(?:{word})\s*(?:\d{{1,3}}|[ivxlc]{{1,7}}|{ordinal}|{number})\b|(?:{ordinal})\s+(?:{word})")


def _is_file_label(mark: str, phrase: str, language: str) -> bool:
    """After a colon or in brackets, any edition is one. Elsewhere it must be digital, or bear a project's name."""
    folded = fold(phrase)
    if not cue("edition_words", language).search(folded):
        return bool(cue("medium", language).fullmatch(folded))
    return mark in ":([" or bool(cue("digital_words", language).search(folded) or _PROJECT_NAME.search(phrase))


def without_file_label(title: str, language: str = "") -> str:
    """Drops the labels that a TEI header adds for the file, as in "Bozena: a digital edition"."""
    while (last := _LAST_PHRASE.search(title, 1)) and _is_file_label(last[1], last[2], widened(language)):
        title = title[: last.start()]
    return title


@cache
def _breaks(language: str) -> tuple[re.Pattern[str], ...]:
    alternative, namely = (cue(key, language).pattern for key in ("alternative", "namely"))
    # Spanish and Italian "o" also joins two nouns, and Portuguese "o" is an article.
    loose = any_of(frozenset(word for word in terms("alternative", language) if len(word) > 1))
    not_short = "".join(
        rf"(?<!\b{re.escape(word)})" for word in sorted(terms("short_titles namely", widened(language)))
    )
    return (
        re.compile(rf"\s*[:;]\s*|\s+[-–—]+\s+|--|\s+(?=[(\[])|,?\s+(?={namely})"),
        re.compile(rf"(?<=[^\W\d]{{3}}|..\d){not_short}\.\s+(?=\S)"),
        re.compile(rf",\s*(?={alternative})|\s+(?={loose})"),
    )


@cache
def _form_pattern(language: str) -> re.Pattern[str]:
    return re.compile(any_of(frozenset(table("form_names", language))))


def _comma_before_a_form(folded: str, language: str) -> re.Match[str] | None:
    """ "Zélie, comédie en un acte" has a subtitle. "Contes, fables et chansons" is a list."""
    form, article, joiner = _form_pattern(language), cue("articles", language), cue("and", language)
    for comma in re.finditer(r",\s+", folded):
        opening = article.match(folded, comma.end())
        if named := form.match(folded, opening.end() + 1 if opening else comma.end()):
            rest = folded[named.end() :].lstrip()
            is_a_list = joiner.match(rest) or (rest.startswith(",") and form.match(rest.lstrip(", ")))
            return None if is_a_list or form.fullmatch(folded[: comma.start()]) else comma
    return None


def _best_comma(folded: str, language: str) -> re.Match[str] | None:
    """One before "containing" or "where" is better than one before an apposition, if it comes soon enough."""
    commas = list(_COMMA.finditer(folded))
    opening = cue("opens_a_subtitle", language)
    better = [comma for comma in commas if comma.start() < _LONGEST_TITLE and opening.match(folded, comma.end())]
    return next(iter(better or commas), None)


def _first_break(folded: str, language: str) -> re.Match[str] | None:
    breaks = [pattern.search(folded, 2) for pattern in _breaks(language)]
    breaks.append(_comma_before_a_form(folded, language))
    if len(folded) > _LONG_TITLE:
        breaks.append(_best_comma(folded, language))
    return min(filter(None, breaks), key=lambda found: found.start(), default=None)


def _without_credit(text: str, language: str) -> str:
    """After a slash or a full stop, "by" is enough. After a comma it needs a name: "De Paris à Nice, par Lyon" has none."""
    folded, signed_by = fold(text), cue("signed_by", widened(language)).pattern
    for found in re.finditer(rf"\s/\s|([.,])\s+(?:{signed_by})\s+(\S+)", folded):
        is_titled = cue("honorifics feminine_titles", widened(language)).match(folded, found.start(2))
        is_named = is_titled or (found[2] and _opens_a_name(text[found.start(2) :], language))
        if found[1] != "," or is_named:
            return tidy(text[: found.start()])
    return text


def _opens_a_name(text: str, language: str) -> bool:
    first, *rest = text.split()
    is_given = bool(re.match(r"\w\.", first)) or is_usual_given_name(first, widened(language))
    return is_given and first[0].isupper() and bool(rest)


def split_title(text: str, language: str = "") -> Title:
    text = _without_credit(tidy(without_medium(text, language)), language)
    volume = ""
    if (numbered := volume_pattern(language).search(fold(text))) and numbered.start() > 2:
        before, after = text[: numbered.start()], re.sub(r"^\s*\([^()]*\)", "", text[numbered.end() :])
        if before.rstrip()[-1] in ",.:;(—–-":
            volume, text = tidy(text[numbered.start() : numbered.end()]), tidy(before.rstrip(" (") + after)
    found = _first_break(fold(text), language)
    if found is None or not tidy(text[: found.start()]):
        return Title(text, "", volume)
    subtitle = tidy(text[found.end() :])
    return Title(tidy(text[: found.start()]), "" if _ONLY_YEARS.fullmatch(subtitle) else subtitle, volume)
