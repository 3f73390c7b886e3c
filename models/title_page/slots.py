"""The words that the grammar takes from catalogues and books: titles, people, towns, dates and prose."""

import re
from collections.abc import Callable
from random import Random

from catalogue import Stock
from grammar import rules_of

from amis_pipeline.lexicons import table

ROMAN = {"M": 1000, "CM": 900, "D": 500, "CD": 400, "C": 100, "XC": 90,
         "L": 50, "XL": 40, "X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1}  # fmt: skip
PROSE_FROM = {"lat": "ita", "cat": "spa"}
TWO_SURNAMES = ("spa", "por", "cat")
MOSTLY_ROMAN_UNTIL = 1790
REPUBLIC = range(1794, 1806)


def roman(number: int) -> str:
    numeral = ""
    for letters, value in ROMAN.items():
        times, number = divmod(number, value)
        numeral += letters * times
    return numeral


class Slots:
    def __init__(self, stocks: dict[str, Stock], language: str, year: int, random: Random) -> None:
        self.stocks, self.language, self.year, self.random = stocks, language, year, random
        self.stock = stocks[language]
        self.passages = stocks[PROSE_FROM.get(language, language)].passages

    def _some_person(self) -> tuple[str, str]:
        """One in six is foreign, as translated authors are."""
        is_foreign = self.random.random() < 1 / 6
        stock = self.stocks[self.random.choice(("fra", "eng", "spa", "deu", "ita"))] if is_foreign else self.stock
        return self.random.choice(stock.people)

    def given(self) -> str:
        return self._some_person()[0].split()[0]

    def surname(self) -> str:
        surname = self._some_person()[1]
        return re.sub(r"^(?:[a-z]+ |d')+", "", surname) or surname

    def person(self) -> str:
        given, surname = self._some_person()
        if self.random.random() < 0.4:
            given = self._some_person()[0]
        if self.language in TWO_SURNAMES and " " not in surname and self.random.random() < 0.25:
            surname += self.random.choice((" ", " ", " y ", " de ")) + self.surname()
        names = re.split(r"[ -]", given)
        initials = [f"{name[0]}." for name in names if name]
        forms = (
            given,
            names[0],
            " ".join(initials),
            "-".join(initials),
            " ".join([names[0], *initials[1:]]),
            f"{given[:2]}.",
        )
        return f"{self.random.choices(forms, (5, 6, 3, 1, 1, 0.4))[0]} {surname}"

    def title(self) -> str:
        if self.random.random() < 0.06:
            return self.random.choice((self.given(), self.surname(), f"{self.given()} {self.surname()}"))
        return self.random.choice(self.stock.titles)

    def town(self) -> str:
        usual = rules_of(self.language)["towns"]
        is_usual = self.random.random() < 0.65 or not self.stock.towns
        return self.random.choice(usual if is_usual else self.stock.towns)

    def date(self) -> str:
        if self.language == "fra" and self.year in REPUBLIC and self.random.random() < 0.6:
            return f"an {roman(self.year - 1792)}"
        if self.random.random() > (0.7 if self.year < MOSTLY_ROMAN_UNTIL else 0.1):
            return str(self.year)
        groups = filter(None, ("M", roman(self.year % 1000 // 100 * 100), roman(self.year % 100)))
        return self.random.choice(("", "", " ", ". ", ". ", ".", ",")).join(groups)

    def few_words(self, most: int = 12) -> str:
        words = re.sub(r"[_*\[\]]", "", self.random.choice(self.passages)).split()
        start = self.random.randrange(max(1, len(words) - most))
        return " ".join(words[start : start + self.random.randint(3, most)]).strip(".,;:")

    def quotation(self) -> str:
        text = self.few_words(24)
        return text[:1].upper() + text[1:] + "."

    def by_name(self, noise: Callable[[], str]) -> dict[str, Callable[[], str]]:
        random = self.random
        foreign = self.stocks["fra" if self.language == "eng" else "eng"]
        return {
            "given": self.given,
            "surname": self.surname,
            "person": self.person,
            "initial": lambda: f"{self.given()[0]}.",
            "title_text": self.title,
            "short_title": lambda: self.title().split()[-1].capitalize(),
            "subtitle_text": lambda: random.choice(self.stock.subtitles),
            "foreign_title": lambda: random.choice(foreign.titles),
            "foreign_firm": lambda: random.choice(foreign.firms),
            "catalogue_firm": lambda: random.choice(self.stock.firms),
            "town": self.town,
            "month": lambda: random.choice(list(table("months", self.language))),
            "date_text": self.date,
            "own_year": lambda: str(self.year),
            "earlier_year": lambda: str(self.year - random.randint(1, 40)),
            "any_year": lambda: str(self.year + random.randint(-70, 20)),
            "n": lambda: str(random.randint(2, 28)),
            "roman": lambda: roman(random.choice((1, 1, 2, 2, 3, 4, 5, 9, 12))),
            "few_words": self.few_words,
            "quotation": self.quotation,
            "noise": noise,
        }
