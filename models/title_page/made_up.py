"""Whole books' fronts, made up from `layouts/` and labelled by construction."""

import re
import textwrap
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from random import Random

from catalogue import Stock
from damage import noise_line, noise_page
from example import Answer, Example
from grammar import Grammar, layout
from slots import Slots

from amis_pipeline.core.text import match_key
from amis_pipeline.stages.title_page.inputs import FIELDS

NOT_FIELDS = ("other", "qualifier", "author_of", "epigraph", "dedication",
              "address", "stamp", "list", "heading", "noise", "prose")  # fmt: skip
ROLES = (*FIELDS, *NOT_FIELDS)
LANGUAGES = {"fra": 38, "spa": 21, "eng": 26, "por": 4.5, "ita": 3.5, "deu": 4, "lat": 1.5, "cat": 1.5}
ROLE_OF_RULE = {"ornament": "noise", "opening": "heading", "etext_note": "stamp", "caption": "epigraph"}
MOSTLY_LOWER_CASE = ("epigraph", "qualifier", "performed", "early_tail",
                     "etext_note", "modern_copyright", "thesis", "other_books")  # fmt: skip
LABEL = re.compile(r"(<\w+:|>)")
V_FOR_U_UNTIL, LONG_S_UNTIL = 1690, 1805
SOFT_BREAK, HARD_BREAK = "\x01", "\x02"


@dataclass(frozen=True)
class Style:
    """One printer's habits, and one transcriber's."""

    capitals: float  # the share of lines in capitals
    line_break: str
    block_break: str
    page_break: str
    breaks_lines: float
    full_stops: float
    accents_on_capitals: bool
    v_for_u: bool
    long_s: str


def some_style(year: int, random: Random) -> Style:
    line_break, block_break = random.choices(
        (("\n", "\n\n"), ("\n\n", "\n\n"), ("\n", "\n"), (" ", "\n\n"), (" ", " "), ("\n\n", "\n\n\n\n"), (" ", "\n")),
        (30, 28, 17, 11, 4, 6, 4),
    )[0]
    return Style(
        capitals=random.choices((0.92, 0.6, 0.3, 0.0), (5, 3, 1, 1.7))[0],
        line_break=line_break,
        block_break=block_break,
        page_break=random.choice(
            ("\n\n", "\n\n", "\n\n\n", "\n\n\n\n\n", "\n\n----------\n\n", "\n" if block_break == "\n" else "\n\n")
        ),
        breaks_lines=random.uniform(0.2, 0.9),
        full_stops=random.choice((0.9, 0.6, 0.0)) if year < 1880 else random.choice((0.0, 0.0, 0.0, 0.6)),
        accents_on_capitals=random.random() < 0.7,
        v_for_u=year < V_FOR_U_UNTIL and random.random() < 0.7,
        long_s=random.choice("sſſf") if year < LONG_S_UNTIL else "s",
    )


def in_capitals(text: str, style: Style) -> str:
    text = text.upper()
    if style.full_stops or not style.accents_on_capitals:
        text = text.replace("À", "A")
    if not style.accents_on_capitals:
        text = re.sub("[\u0300-\u0302]", "", unicodedata.normalize("NFD", text))
    text = unicodedata.normalize("NFC", text)
    return text.replace("U", "V").replace("J", "I") if style.v_for_u else text


def in_old_spelling(text: str, style: Style) -> str:
    if style.v_for_u:
        text = re.sub(r"\bu", "v", re.sub(r"(?<=\w)v", "u", text)).replace("j", "i").replace("J", "I")
    return re.sub(r"s(?=[a-zé])", style.long_s, text)


def over_lines(text: str, random: Random, line_break: str = SOFT_BREAK) -> str:
    """A title as it is displayed: a few words to a line, and an article often alone."""
    first, *rest = text.split(" ")
    chance = random.choice((0.0, 0.25, 0.5))
    return first + "".join((line_break if random.random() < chance else " ") + word for word in rest)


class Book:
    def __init__(self, stocks: dict[str, Stock], random: Random) -> None:
        kinds = list(layout("books").values())
        self.random = random
        self.kind = random.choices(kinds, [kind["weight"] for kind in kinds])[0]
        self.language = random.choices(list(LANGUAGES), list(LANGUAGES.values()))[0]
        year = random.randint(*self.kind["years"])
        self.slots = Slots(stocks, self.language, year, random)
        self.grammar = Grammar(self.language, self.slots.by_name(lambda: noise_line(random)), random)
        self.style = some_style(year, random)
        self.text = ""
        self.roles: list[tuple[int, int, str]] = []

    def _wording(self, words: str, role: str, is_capitals: bool, opens: bool) -> str:
        random, style = self.random, self.style
        words = re.sub(r" ?/ ?", SOFT_BREAK, re.sub(r" ?// ?", HARD_BREAK, words))
        if role in ("title", "subtitle"):
            words = over_lines(words, random, random.choice((SOFT_BREAK, SOFT_BREAK, HARD_BREAK)))
        words = re.sub(SOFT_BREAK, lambda _: style.line_break if random.random() < style.breaks_lines else " ", words)
        words = words.replace(HARD_BREAK, random.choice((style.line_break, style.block_break)))
        if is_capitals and role == "title" and len(words) > 45 and random.random() < 0.5:
            cut = words.find(" ", random.randint(8, 30))  # a long title drops into smaller type
            return in_capitals(words[:cut], style) + in_old_spelling(words[cut:], style)
        if is_capitals:
            return in_capitals(words, style)
        if opens or random.random() < 0.7:
            words = re.sub(r"(?<=\n\n)\w" + (r"|^\w" if opens else ""), lambda found: found[0].upper(), words)
        return in_old_spelling(words, style)

    def _set(self, rule: str) -> None:
        """Adds one element of a page, in one size of type but for the names, which are often larger."""
        random = self.random
        share = self.style.capitals * (0.4 if rule in MOSTLY_LOWER_CASE else 1)
        is_capitals, names_in_capitals = random.random() < share, random.random() < self.style.capitals
        whole = ROLE_OF_RULE.get(rule, rule if rule in NOT_FIELDS else "other")
        open_roles = [(len(self.text), whole)]
        start = len(self.text)
        for part in filter(None, LABEL.split(self.grammar.expand(rule))):
            if part == ">":
                opened, role = open_roles.pop()
                self.roles.append((opened, len(self.text), role))
            elif LABEL.fullmatch(part):
                open_roles.append((len(self.text), part[1:-1]))
            else:
                role = open_roles[-1][1]
                capitals = is_capitals or (role in FIELDS and role != "subtitle" and names_in_capitals)
                if role == "prose" or (role == "address" and random.random() < 0.4):
                    capitals = False
                opens = len(self.text) == start or self.text.endswith("\n\n")
                self.text += self._wording(part, role, capitals, opens).replace("⟦", "[").replace("⟧", "]")
        self.roles.append((start, len(self.text), whole))
        if self.text[-1:].isalnum() and random.random() < self.style.full_stops:
            self.text += random.choice(",,.;:" if "title" in rule else "....,")

    def _page(self, listing: str) -> None:
        start = len(self.text)
        for item in listing.split():
            names, _, chance = item.partition(":")
            rule = self.random.choice(names.split("|"))
            if rule in self.grammar.rules and self.random.random() < float(chance or 1):
                if len(self.text) > start:
                    self.text += self.random.choices((self.style.block_break, self.style.line_break), (5, 1))[0]
                self._set(rule)
        if len(self.text) > start:
            self.text += self.style.page_break

    def _plain(self, text: str, role: str) -> None:
        self.roles.append((len(self.text), len(self.text) + len(text), role))
        self.text += text + self.style.page_break

    def _prose(self) -> None:
        random = self.random
        paragraphs = random.choice(self.slots.passages)[: random.choice((250, 400, 700, 1200))].split("\n\n")
        if len(paragraphs) > 1 and random.random() < 0.7:
            paragraphs.pop(0)  # it began in mid-sentence
        if random.random() < 0.1:
            paragraphs = paragraphs[:2] * random.randint(2, 5)  # a refrain, or a page scanned twice
        width = random.choice((0, 45, 70, 1000))
        if width:
            paragraphs = [textwrap.fill(" ".join(paragraph.split()), width) for paragraph in paragraphs]
        joint = "\n" if self.style.block_break == "\n" else "\n\n"
        self._plain(in_old_spelling(joint.join(paragraphs), self.style), "prose")

    def _library_matter(self) -> None:
        for _ in range(self.random.randint(1, 3)):
            if self.random.random() < 0.5:
                self._page("stamp")
            else:
                self._plain(noise_page(self.random), "noise")

    def write(self, with_front: bool = True, with_text: bool = True) -> Example:
        random = self.random
        is_scanned = with_text and random.random() < 0.35
        if is_scanned:
            self._library_matter()
        for listing in self.kind["pages"] if with_front else ():
            self._page(listing)
            if is_scanned and random.random() < 0.1:
                self._library_matter()
        if with_text:
            if random.random() < 0.15 and self.style.page_break == "\n\n":
                self.text = self.text[:-1]  # the page runs into the text
            self._page(
                "title:0.25 opening:0.75" if with_front and "OWN_TITLE" in self.grammar.remembered else "opening:0.6"
            )
            if random.random() < (0.06 if with_front else 0.45):
                self._page("dialogue|dialogue|letter")
            self._prose()
            if random.random() < 0.3:
                self._page("opening|dedication|cast")
                self._prose()
            self._page("dateline:0.12")
            self._page(self.kind.get("back", "") if with_front else "")
        return Example(self.text, self.language, self._answers(), self.roles)

    def _answers(self) -> dict[str, Answer]:
        spans = {name: defaultdict(list) for name in FIELDS}
        for start, end, role in self.roles:
            if role in FIELDS:
                value = match_key(self.text[start:end]).translate(str.maketrans("vjf", "uis"))
                spans[role]["" if role in ("title", "publication_date") else value].append((start, end))
        return {name: Answer(list(values.values())) for name, values in spans.items()}
