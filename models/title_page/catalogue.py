"""Titles, people, firms and towns from library catalogues, and prose to put behind them.

Run as a script, it writes the list of known authors: python models/title_page/catalogue.py SHARED_FOLDER.
"""

import gzip
import re
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from py3langid import classify
from shared_data import Row, is_for_testing, rows

from amis_pipeline.bibliography.people import read_name
from amis_pipeline.bibliography.titles import split_title
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.text import clean, fold
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.names.gazetteer import look_up
from amis_pipeline.names.word_list import skeleton

CATALOGUERS_ADDITION = re.compile(
    r"\s*(?:\.\.\.|…|\[|\(|, etc\b|\$|\s/\s|[,;]? (?:by|par|por) (?:M\b|D\.|Mme|[A-Z]\.))"
)
CREDIT = re.compile(
    r"(?i)(?:^|[,;.] ?)(?:by|par|por|von|di) |\b(?:vol|tome|tomo|volume|band|edition|édition|edición)\b"
)
PLAIN_NAME = re.compile(r"[^\W\d_][^\W\d_ .'’-]*(?:[ .'’-]+[^\W\d_]+)*\.?")
LONGEST_TITLE, LONGEST_NAME, LONGEST_FIRM = 24, 3, 7  # words
FEWEST_BEARERS = 3  # of a given name
LENGTH_OF_A_PASSAGE = 2500


@dataclass
class Stock:
    """What there is to make pages of, in one language."""

    titles: list[str] = field(default_factory=list)
    subtitles: list[str] = field(default_factory=list)
    people: list[tuple[str, str]] = field(default_factory=list)  # given names and surname
    firms: list[str] = field(default_factory=list)
    towns: list[str] = field(default_factory=list)
    passages: list[str] = field(default_factory=list)


def person_of(heading: str) -> tuple[str, str] | None:
    name = read_name(re.sub(r"\. Auteur.*|\|.*", "", heading))
    if name is None or name.details["agent"] != "person":
        return None
    surname, _, rest = name.written.partition(", ")
    given = rest.split(",")[0]
    is_plain = all(PLAIN_NAME.fullmatch(part) and len(part.split()) <= LONGEST_NAME for part in (given, surname))
    if not is_plain or given[0].islower() or cue("ranks qualifiers feminine_titles").search(fold(given)):
        return None
    given, _, last = given.rpartition(" ") if fold(given.split()[-1]) in terms("particles") else (given, "", "")
    return (given, f"{last} {surname}".strip()) if given else None


def _add_title(stock: Stock, written: str, language: str) -> None:
    title = split_title(CATALOGUERS_ADDITION.split(written.replace(" : $b ", ": "))[0], language)
    for text, listed in ((title.main, stock.titles), (title.subtitle, stock.subtitles)):
        is_whole = len(text) > 2 and fold(text.split()[-1]) not in terms("function_words", language)
        if is_whole and len(text.split()) <= LONGEST_TITLE and not CREDIT.search(text):
            listed.append(text)


def _add_record(stock: Stock, record: Row, language: str) -> None:
    _add_title(stock, record["title"], language)
    if person := person_of(record.get("author", "")):
        stock.people.append(person)
    firm = re.sub(r" \(.*", "", record.get("publisher", ""))
    is_a_name = firm[:1].isupper() and not re.search(r"[\[;:\d]|\b(?:[Pp]rint|[Aa]uthor|[Cc]hez|[Ii]mpr?\.)", firm)
    if is_a_name and len(firm.split()) <= LONGEST_FIRM and not look_up(firm.split(",")[0]):
        stock.firms.append(firm)
    if look_up(town := record.get("place", "")) and PLAIN_NAME.fullmatch(town):
        stock.towns.append(town)


def _language_of(record: Row) -> str:
    """A short English title is easily taken for another language."""
    if "language" not in record and record.get("place", "London") in ("London", "Edinburgh", "New York"):
        return "eng" if classify(record["title"])[0] == "en" else ""
    return language_code(record.get("language") or classify(record["title"])[0]) or ""


def _add_prose(stocks: dict[str, Stock], shared: Path) -> None:
    for book in rows(shared / "training/forms.jsonl.gz"):
        text = book["text"]
        # The first part of each text holds its own title page.
        for start in range(len(text) // 2, len(text) - LENGTH_OF_A_PASSAGE, LENGTH_OF_A_PASSAGE):
            stocks[book["language"]].passages.append(text[start : start + LENGTH_OF_A_PASSAGE].partition("\n")[2])
    for language in ("deu", "ita", "por"):
        text = "\n\n".join(row["text"] for row in rows(shared / f"training/entities/wiki-{language}.jsonl"))
        for start in range(0, len(text), LENGTH_OF_A_PASSAGE):
            stocks[language].passages.append(text[start : start + LENGTH_OF_A_PASSAGE].partition("\n\n")[2])


def load_stocks(shared: Path) -> dict[str, Stock]:
    stocks: dict[str, Stock] = defaultdict(Stock)
    for row in rows(shared / "training/catalogue.jsonl.gz"):
        record = {key: clean(value) for key, value in row.items() if isinstance(value, str)}
        if not is_for_testing(shared, record.get("author", ""), record["title"]):
            language = _language_of(record)
            _add_record(stocks[language], record, language)
    for stock in stocks.values():
        stock.people = sorted(set(stock.people))
        stock.firms = sorted(set(stock.firms))
    _add_prose(stocks, shared)
    return dict(stocks)


def write_known_authors(stocks: dict[str, Stock]) -> None:
    people = {person for stock in stocks.values() for person in stock.people}
    full_names, bearers = set(), Counter()
    for given, surname in people:
        given_names = [skeleton(word) for word in re.findall(r"[^\W\d_]{3,}", given)]
        surnames = [skeleton(word) for word in re.findall(r"[^\W\d_]{3,}", surname) if word[0].isupper()]
        bearers.update(given_names[:1])
        full_names |= {f"{first} {last}" for first in given_names[:1] for last in surnames}
    lines = sorted(full_names | {name for name, count in bearers.items() if count >= FEWEST_BEARERS})
    (Path(__file__).parent / "authors.txt.gz").write_bytes(gzip.compress("\n".join(lines).encode(), mtime=0))


if __name__ == "__main__":
    write_known_authors(load_stocks(Path(sys.argv[1])))
