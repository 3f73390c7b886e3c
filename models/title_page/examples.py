"""The pages that the judges learn from, and what the catalogue says of each candidate."""

import json
import random
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from amis_pipeline.bibliography.roles import PRINT_ROLES
from amis_pipeline.core.document import Zone
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.text import clean, digest, words
from amis_pipeline.graph.skos import vocabulary
from amis_pipeline.readers.assemble import from_text
from amis_pipeline.stages.title_page import front_page
from amis_pipeline.stages.title_page.judge import Candidate
from amis_pipeline.stages.title_page.page import Page

FOLDS = 5
Matchers = Mapping[str, Callable[[str, str], bool]]


@dataclass(frozen=True)
class Example:
    file: str
    kind: str  # original, reflowed or excerpt
    page: Page
    gold: dict[str, Any]
    fold: int

    def label(self, field: str, candidate: Candidate, matchers: Matchers) -> bool | None:
        """None where the catalogue cannot tell."""
        if self.kind == "excerpt":
            return False
        field = candidate.field if field == "role" else field
        gold = self.gold.get(field)
        if gold is None and field == "author":
            # The page does not state the catalogue's author. A plain byline may be a pen name; other names are not authors.
            return None if "lead.by" in candidate.features and not candidate.features["roles"] else False
        if gold is None and field in PRINT_ROLES:
            return None
        if gold is None:
            # Catalogues leave out whole fields, but what stands far into a text is no imprint.
            is_deep = candidate.features.get("piece.heading_before", 0) > 0
            return False if is_deep or candidate.features.get("in_title") else None
        value = str(year_of(candidate.value)) if field == "year" else candidate.value
        allowed = [form for forms in gold.get("required", []) for form in forms] + gold.get("optional", [])
        if any(matchers[field](value, form) for form in allowed):
            return True
        # An open field names one of the publishers or places, and a page may rightly name others.
        is_cued = any(f"cue.{cue}" in candidate.features for cue in ("lead", "trade", "alone"))
        return (
            None
            if gold.get("open")
            and is_cued
            and field != "year"
            and candidate.features.get("piece.heading_before", 0) == 0
            else False
        )


def _reflowed(text: str, rng: random.Random) -> str:
    """As a converter leaves it: no wide gaps, and each paragraph on one line or each line a paragraph."""
    paragraphs = re.split(r"\n\s*\n", text.strip())
    style = rng.choice(("joined", "kept", "tight"))
    if style == "tight":
        return "".join(p + ("\n" if len(p) < 70 else "\n\n") for p in paragraphs)
    return "\n\n".join(" ".join(p.split()) if style == "joined" else p for p in paragraphs)


def _excerpts(text: str, rng: random.Random) -> Iterator[str]:
    """Passages from the body: one from any paragraph, and one from a short line, which looks more like a title."""
    body = from_text("text/plain", text).zones(Zone.BODY)
    floor = max(2500, body[0].start + 500 if body else len(text))
    for pattern in (r"\n\n(?=\S)", r"\n\n(?=[^\n]{3,50}\n\n)"):
        if starts := [found.end() for found in re.finditer(pattern, text) if floor < found.end() < len(text) - 1500]:
            yield text[rng.choice(starts) :]


def load(folder: Path) -> list[Example]:
    examples = []
    for row in map(json.loads, (folder / "gold.jsonl").read_text("utf-8").splitlines()):
        text, gold = clean((folder / "files" / row["file"]).read_text("utf-8")), row["fields"]
        language, rng = gold["language"]["required"][0][0], random.Random(row["file"])
        # All of an author's books share a fold, so that a figure speaks of authors never seen.
        author = next(iter(gold.get("author", {}).get("required", [])), [row["file"]])[0]
        surname = words(re.sub(r"\(.*", "", author.split(",")[0]))[-1:]
        fold = int(digest(*surname), 16) % FOLDS
        versions = [
            ("original", text),
            ("reflowed", _reflowed(text, rng)),
            *(("excerpt", e) for e in _excerpts(text, rng)),
        ]
        for kind, version in versions:
            page = front_page(from_text("text/plain", version), language, vocabulary())
            examples.append(Example(row["file"], kind, page, gold, fold))
    return examples
