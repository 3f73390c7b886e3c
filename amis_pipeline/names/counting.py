"""Counting a book's capitalised forms, each with its title. names/classifying.py says which of them are names."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.text import LOWER, UPPER, fold
from amis_pipeline.lexicons import table, terms
from amis_pipeline.names.form import Bearer, Form, Use
from amis_pipeline.names.word_list import entries

# With "Aix-en-Provence", "McTeague" and "O'Brien".
_AFTER_THE_CAPITAL = rf"(?:['’][{UPPER}])?[{LOWER}]+(?:(?:-(?:[{LOWER}]{{2,3}}-)*|['’])?[{UPPER}][{LOWER}]+)*"
_REGNAL_NUMBER = r" (?:[IVX]{2,5}|[VX](?!\.))\b"
_APOSTROPHE = "['’]"
_ELIDED = re.compile(rf"\w+{_APOSTROPHE}")
_AFTER_AN_APOSTROPHE = re.compile(rf"{_APOSTROPHE}(\w+)")
_WORD_OR_MARK = re.compile(r"\w+['’.]?|\S")
_ENDS_AN_ADDRESS = (",", ".", "!", "?", ";", "…", " !", " ?", " ;")
_OPENS_AN_ADDRESS = ',¡!—-“"«‘'
_LOOK_BACK = 30  # characters
_LONGEST_COUNTED = 3_000_000  # characters; a longer text is counted in evenly spread passages
_LONG_PREFACE = 30_000
_MOST_READ = 160  # names
_SHORTEST_NAME = 3
_LEAST_CAPITAL_SHARE_OF_A_NAME = 0.5
_COMMON = 3.7  # on the Zipf scale
_PASSAGES_COUNTED = 300
_WORDS_OF_A_TITLE = 3
_MAIN_NAMES = _MOST_READ // 4


@cache
def _runs(language: str) -> re.Pattern[str]:
    """It opens with a plain class, which `re` looks for several times faster than anything else."""
    links = "|".join(map(re.escape, sorted(terms("name_links", language), key=lambda link: (-len(link), link))))
    links = links.replace("'", _APOSTROPHE) or "(?!)"
    further = rf" (?:(?:{links}) ?)?[{UPPER}]{_AFTER_THE_CAPITAL}"
    return re.compile(rf"[{UPPER}](?<!\w.)(?<!\w-.){_AFTER_THE_CAPITAL}(?:{further}){{0,3}}(?:{_REGNAL_NUMBER})?")


def counted_spans(document: Document) -> Sequence[tuple[int, int]]:
    """The body, and a preface that is longer than it: that is one whose end was missed."""
    body = document.running_text()
    length = sum(section.end - section.start for section in body)
    overgrown = [
        s for s in document.zones(Zone.PREFACE) if s not in body and s.end - s.start > max(length, _LONG_PREFACE)
    ]
    spans = [(section.start, section.end) for section in (*overgrown, *body)]
    return (
        spans
        if len(document.text) <= _LONGEST_COUNTED
        else document.samples(_PASSAGES_COUNTED, _LONGEST_COUNTED // _PASSAGES_COUNTED)
    )


def is_ordinary(word: str, language: str) -> bool:
    """Whether other books mostly write it with no capital."""
    known = entries(word, language)
    if not known or known[0].capital_share is None:
        return bool(known) and known[0].frequency >= _COMMON
    return known[0].capital_share < _LEAST_CAPITAL_SHARE_OF_A_NAME


def _is_mid_sentence(text: str, start: int) -> bool:
    """A line's first word is not, since in verse it always has a capital."""
    before = text[max(0, start - 2) : start].ljust(2)
    if before[1] in "'’":
        return before[0].isalpha()
    return before[1] == " " and (before[0].islower() or before[0] in ",;")


def _without_elision(word: str, language: str) -> str:
    elided = _ELIDED.match(word)
    return word[elided.end() :] if elided and fold(elided[0]) in terms("elided_words", language) else word


def _is_no_name(words: list[str], language: str) -> bool:
    """A bare title, or "God" and "Our Lord"."""
    name, not_names = " ".join(words), terms("not_a_name not_a_character", language)
    if len(name) < _SHORTEST_NAME or name.isupper() or fold(words[0]) in not_names:
        return True
    ends_with_a_title = fold(words[-1]) in table("name_titles", language) or fold(words[-1]) in terms(
        "saints", language
    )
    return ends_with_a_title and all(is_ordinary(word, language) for word in words[:-1])


def _after_the_titles(words: list[str], language: str) -> list[str]:
    titles = table("name_titles", language)
    last_title = max((index for index, word in enumerate(words[:-1]) if fold(word) in titles), default=-1)
    return words[last_title + 1 :]


def _name_in(run: str, opens_sentences_only: bool, language: str) -> str:
    """The run without its titles, and without a "But" or a "Yesterday" that only opens the sentence."""
    whole = run.split(" ")
    whole[0] = _without_elision(whole[0], language)
    words = _after_the_titles(whole, language)
    if words == whole and opens_sentences_only and is_ordinary(words[0], language):
        words = words[1:]
    openers = terms("function_words name_links name_articles", language)
    while words and (fold(words[0]) in openers or words[0].islower()):
        words = words[1:]
    if words:
        words[0] = _without_elision(words[0], language)
    return "" if _is_no_name(words, language) else " ".join(words)


@cache
def _title_ending(words_before: tuple[str, ...], language: str) -> tuple[Bearer, int]:
    """The title that these words end with, and how many of them it takes: two in "Mme de"."""
    folded = [fold(word) for word in words_before]
    for length in range(1, len(folded) + 1):
        title, particle = folded[-length], " ".join(folded[len(folded) - length + 1 :])
        takes_it = particle in terms("title_links", language) and title in terms("titles_with_a_link", language)
        if (bearer := table("name_titles", language).get(title)) and (takes_it or not particle):
            return Bearer(bearer), length
    return Bearer.ANYONE, 0


@cache
def _governor(words_before: tuple[str, ...], language: str) -> str | None:
    """The word that a name depends on, past its article. None in the name of a street or of a saint's day."""
    last = [fold(word) for word in words_before] or [""]
    streets = terms("street_words", language)
    if last[-1] in streets or (last[0] in streets and last[-1] in terms("title_links", language)):
        return None
    has_article = last[-1] in terms("name_articles", language) and last[-1] not in terms("prepositions", language)
    return last[0] if has_article else last[-1]


def _use(text: str, start: int, end: int, language: str) -> tuple[Bearer, Use] | None:
    """None where it is no use of the name, as in a word cut by an apostrophe: "Heav'n"."""
    if (cut := _AFTER_AN_APOSTROPHE.match(text, end)) and cut[1] not in terms("function_words", language):
        return None
    before = text[max(0, start - _LOOK_BACK) : start]
    words = tuple(_WORD_OR_MARK.findall(before)[-_WORDS_OF_A_TITLE:])
    if (governor := _governor(words[-2:], language)) is None:
        return None
    bearer, length = _title_ending(words, language)
    title_start = len(before)
    for word in reversed(words[len(words) - length :]):
        title_start = before.rfind(word, 0, title_start)
    is_address = text.startswith(_ENDS_AN_ADDRESS, end) and before[:title_start].rstrip()[-1:] in _OPENS_AN_ADDRESS
    if bearer:
        return bearer, Use(start, end, title=before[title_start:].replace("\n", " "), is_address=is_address)
    lead = words[-1] if words else ""
    return bearer, Use(start, end, "", lead, governor, _is_mid_sentence(text, start), is_address)


def _ends_by_name(document: Document, language: str) -> dict[str, list[int]]:
    text, starts_by_run = document.text, defaultdict(list)
    for span in counted_spans(document):
        for found in _runs(language).finditer(text, *span):
            starts_by_run[found[0]].append(found.start())
    ends: dict[str, list[int]] = defaultdict(list)
    for run, starts in starts_by_run.items():
        opens_sentences_only = not any(_is_mid_sentence(text, start) for start in starts)
        if name := _name_in(run, opens_sentences_only, language):
            ends[name.replace("ſ", "s")] += [start + len(run) for start in starts]
    return ends


def count_forms(document: Document, language: str) -> list[Form]:
    """Commonest first. "Mr. Hale", "Mrs. Hale" and "Hale" are three forms."""
    ends = _ends_by_name(document, language)
    ranked = sorted(ends, key=lambda name: -len(ends[name]))
    main = set(ranked[:_MAIN_NAMES])
    fuller = [name for name in ranked[_MOST_READ:] if main.intersection(name.split())]
    forms: dict[tuple[str, Bearer], Form] = {}
    for name in ranked[:_MOST_READ] + fuller[:_MOST_READ]:
        for end in sorted(ends[name]):
            if found := _use(document.text, end - len(name), end, language):
                bearer, use = found
                if (name, bearer) not in forms:
                    forms[name, bearer] = Form(name, bearer)
                forms[name, bearer].uses.append(use)
    _title_ending.cache_clear()
    _governor.cache_clear()
    return sorted(forms.values(), key=lambda form: -form.count)
