"""Made-up title pages: real titles and names in shuffled layouts. A few hundred real pages show too few of them."""

import random
import re
import tomllib
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Any

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import terms

PHRASES = tomllib.loads((Path(__file__).parent / "layouts.toml").read_text("utf-8"))
ROLES = ("translator", "editor", "illustrator")


@dataclass
class Compositor:
    language: str
    titles: list[str]
    people: list[str]
    rng: random.Random
    stated: dict[str, list[str]] = field(default_factory=dict)

    def maybe(self, chance: float) -> bool:
        return self.rng.random() < chance

    def phrase(self, kind: str) -> str:
        def fill(slot: re.Match[str]) -> str:
            pool = {"P": self.people, "T": self.titles, "N": ["I", "II", "XIV", "3"], "Y": ["1764", "1830", "1899"]}
            value = self.rng.choice(pool[slot[0]])
            if slot[0] == "P" and kind in ROLES:
                self.stated.setdefault(kind, []).append(value)
            return value

        return re.sub(r"\b[PTNY]\b", fill, self.rng.choice(PHRASES[self.language][kind].split("|")))

    def some(self, kind: str, chance: float) -> list[str]:
        return [self.phrase(kind)] if self.maybe(chance) else []

    def cased(self, line: str, shout: float) -> str:
        return line.upper() if self.maybe(shout) else line[0].upper() + line[1:] if self.maybe(0.8) else line

    def broken(self, line: str) -> str:
        """Over several lines, most often at a small word."""
        small, parts = terms("function_words", self.language), line.split()
        joints = (self.maybe(0.4 if {fold(a), fold(b)} & small else 0.15) for a, b in pairwise(parts))
        return parts[0] + "".join(
            ("\n" if breaks else " ") + part for breaks, part in zip(joints, parts[1:], strict=True)
        )

    def credit(self, line: str) -> str:
        """The name often has a line of its own."""
        name = next((name for names in self.stated.values() for name in names if line.endswith(name)), "")
        return f"{line[: -len(name)].strip()}\n{name}".strip() if name and self.maybe(0.5) else line

    def imprint(self) -> list[str]:
        town, firm, year = self.phrase("towns"), self.phrase("publisher"), str(self.rng.randrange(1600, 1960))
        self.stated |= {"place": [town], "publisher": [firm], "year": [year]}
        layouts = (
            [town, firm, *self.some("address", 0.5), year],
            [firm, f"{town}, {year}"],
            [f"{town}: {firm}, {year}"],
        )
        return self.rng.choices(layouts, (6, 2, 2))[0]

    def page(self) -> tuple[str, dict[str, Any]]:
        self.stated = {
            "title": [self.rng.choice(self.titles)],
            "author": self.rng.sample(self.people, 1 + self.maybe(0.05)),
        }
        title, shout = self.stated["title"][0], self.rng.choice((0.05, 0.5, 0.95))
        if self.maybe(0.08):  # a pen name
            self.stated["author"] = [self.stated["author"][0].split()[-1]]
        author = f" {min(terms('and', self.language) - {'&'}, key=len)} ".join(self.stated["author"])
        heading = [
            self.broken(title) if self.maybe(0.7) else title,
            *self.some("subtitle", 0.5),
            *self.some("extra", 0.1),
        ]
        byline = [author, *self.some("qualifier", 0.2)]
        style = self.rng.choices(("by", "above", "below", "anonymous"), (50, 27, 15, 8))[0]
        if style == "anonymous":
            byline, self.stated["author"] = [], []
        elif style == "by":
            byline[0] = self.credit(f"{self.phrase('by')} {author}")
        lines = [*self.some("note", 0.08), *self.some("dedication", 0.02), *[title] * self.maybe(0.15)]
        if self.maybe(0.06):
            listed = (
                f"{self.rng.choice(self.titles)}. {self.phrase('translator') * self.maybe(0.4)}" for _ in range(4)
            )
            lines += [self.phrase("others"), *listed]
            self.stated.pop("translator", None)
        if (leads := sorted(terms("works_of", self.language))) and style != "anonymous" and self.maybe(0.08):
            lines.append(f"{self.rng.choice(leads)} {author}")
        lines += self.some("series", 0.15) + (byline + heading if style == "above" else heading + byline)
        lines += [
            self.credit(self.phrase(role))
            for role, chance in zip(ROLES, (0.25, 0.12, 0.1), strict=True)
            if self.maybe(chance)
        ]
        lines += self.some("extra", 0.25) + (self.imprint() if self.maybe(0.55) else [])
        lines += self.some("dedication", 0.2) + [title] * self.maybe(0.15)
        set_lines = [self.cased(line.strip(), shout) + "." * self.maybe(0.15) for line in lines]
        if self.maybe(0.1):
            text = " ".join(line.replace("\n", " ").rstrip(".") + "." for line in set_lines)
        else:
            inner, gaps = (
                self.rng.choice(("\n", "\n\n")),
                self.rng.choice((["\n\n"], ["\n\n", "\n\n\n"], ["\n", "\n\n"])),
            )
            text = "".join(line.replace("\n", inner) + self.rng.choice(gaps) for line in set_lines)
        fields = ("title", "author", "publisher", "place", "year", *ROLES)
        return text, {name: {"required": [[value] for value in self.stated.get(name, [])]} for name in fields}
