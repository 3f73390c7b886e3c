"""What a heading says: a number, a title, a chapter, or the name of something that is no part."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from itertools import takewhile

from amis_pipeline.bibliography.casing import WORD, tidy
from amis_pipeline.bibliography.forms import form_named
from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.core.text import fold
from amis_pipeline.dates.spelled import small_number
from amis_pipeline.lexicons import cue, table, terms
from amis_pipeline.stages.letter.lines import plain

_NUMBER = re.compile(r"\W*(\d{1,4}|[IVXLCDM]{1,10})(?:\s*[.):—–-]+\s*(?!\w\.)|\s*\n\s*|\W*$)")
_BEFORE_A_TITLE = " \n.:—–-"
_LONGEST_NUMBERED = 4  # words: "The Second Part"


class Sort(Enum):
    TITLE = auto()
    NUMBER = auto()  # and nothing else
    PIECE = auto()  # a form and a number: "Sonnet XII", "Letter 3"
    CHAPTER = auto()  # or an act, a scene, a canto
    GROUP = auto()  # a book, a part or a volume
    CAST = auto()
    PARATEXT = auto()


@dataclass(frozen=True)
class Heading:
    sort: Sort
    title: str = ""  # without its number
    number: int | None = None
    form: str = ""  # that it names


def form_of(word: str, language: str) -> str:
    """The form that a word gives to one piece."""
    kind = table("division_types", language).get(fold(word), "")
    return "" if kind in ("chapter", "group", "paratext") else kind


def is_commonplace(title: str, language: str) -> bool:
    """Whether many pieces of a volume may have this title."""
    return bool(form_named(title, language) or form_of(title, language)) or fold(title) in terms(
        "another_piece", language
    )


def _sort_of(name: str, language: str) -> Sort | None:
    """What a word such as "book", "act" or "sonnet" heads."""
    if name in terms("grouping", language):
        return Sort.GROUP
    if table("division_types", language).get(name) == "chapter" or name in terms("act canto", language):
        return Sort.CHAPTER
    return Sort.PIECE if form_of(name, language) else None


def _numbered(text: str, name: re.Match[str], number: re.Match[str], language: str) -> Heading | None:
    sort = _sort_of(fold(name[0]), language)
    value = small_number(number[0], language) if sort else None
    if sort is None or value is None:
        return None
    is_name_first = name.start() < number.start()
    rest = text[max(name.end(), number.end()) :]
    if sort is Sort.PIECE:
        return _numbered_piece(text, fold(name[0]), value, language) if is_name_first or not rest.strip(" .") else None
    if is_name_first or not rest.strip() or rest[0] in _BEFORE_A_TITLE[1:]:
        return Heading(sort, tidy(rest.lstrip(_BEFORE_A_TITLE)), value)
    return None


def _numbered_piece(text: str, name: str, number: int, language: str) -> Heading:
    title = tidy(". ".join(line.rstrip(".") for line in text.split("\n")))
    return Heading(Sort.PIECE, title, number, form_of(name, language))


def _numbered_word(text: str, language: str) -> Heading | None:
    """ "Sonnet XII", "Book the First. Spring", "Deuxième partie"."""
    words = list(re.finditer(r"[^\W_]+", text))[:_LONGEST_NUMBERED]
    own = [word for word in words if fold(word[0]) not in terms("articles", language) or word[0] == "I"]
    if len(own) < 2:
        return None
    first, second = own[:2]
    return _numbered(text, first, second, language) or _numbered(text, second, first, language)


def _worded(text: str, number: int | None, language: str) -> Heading:
    kind = heading_kind(text.split("\n")[0], language)
    folded = fold(tidy(text))
    if kind == "cast":
        return Heading(Sort.CAST)
    if kind in ("chapter", "act", "canto") or cue("chapter act", language).fullmatch(folded):
        return Heading(Sort.CHAPTER, number=number)
    is_paratext = cue("paratext the_end", language).fullmatch(folded) or cue("paratext_signs", language).search(folded)
    if kind in ("preface", "contents", "abstract") or is_paratext:
        return Heading(Sort.PARATEXT, tidy(text))
    return Heading(Sort.TITLE, _title_proper(text), number)


def _title_proper(text: str) -> str:
    """Without the lines below it that are set otherwise: a dedication, a subtitle, a date."""
    first, *others = text.split("\n")
    own = takewhile(lambda line: line[0] not in "([" and (line.isupper() or not first.isupper()), others)
    return tidy("\n".join([first, *own]))


@lru_cache(maxsize=4096)
def read_heading(wording: str, language: str) -> Heading:
    text = "\n".join(filter(None, map(plain, wording.split("\n"))))
    number = None
    if found := _NUMBER.match(text):
        number, text = small_number(found[1], language), text[found.end() :]
    if not WORD.search(text) and not re.search(r"\d", text):
        return Heading(Sort.NUMBER, number=number)
    if number is None and (numbered := _numbered_word(text, language)):
        return numbered
    return _worded(text, number, language)
