"""The small grammar of `layouts/`, which writes the lines of a made-up page and labels them.

A rule lists its alternatives between bars. In one of them:
  {rule}        is another rule or a slot, and {RULE} is the same each time on one page
  <role:words>  labels the words
  [words]       are there half of the time, and ⟦words⟧ stand in real brackets
  /             is where a line may end, and // where it does
"""

import re
import tomllib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from random import Random
from typing import Any

LAYOUTS = Path(__file__).parent / "layouts"
OPTIONAL = re.compile(r"\[([^\[\]]*)\]")
REFERENCE = re.compile(r"\{(\w+)\}")


@cache
def layout(name: str) -> dict[str, Any]:
    return tomllib.loads((LAYOUTS / f"{name}.toml").read_text("utf-8"))


@cache
def rules_of(language: str) -> dict[str, list[str]]:
    rules = layout("common") | layout(language)
    return {name: listing.replace("\n", "").split("|") for name, listing in rules.items()}


class Grammar:
    """One book's wording. A slot is a function that supplies words from outside the rules."""

    def __init__(self, language: str, slots: dict[str, Callable[[], str]], random: Random) -> None:
        self.rules = rules_of(language)
        self.slots = slots
        self.random = random
        self.remembered: dict[str, str] = {}

    def expand(self, name: str) -> str:
        if name.isupper():
            if name not in self.remembered:
                self.remembered[name] = self.expand(name.lower())
            return self.remembered[name]
        if name in self.slots:
            return re.sub(r"[<>/]", " ", self.slots[name]())
        wording = self.random.choice(self.rules[name])
        while OPTIONAL.search(wording):
            wording = OPTIONAL.sub(lambda found: self.random.choice(("", found[1])), wording)
        return REFERENCE.sub(lambda found: self.expand(found[1]), wording)
