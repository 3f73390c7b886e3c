"""The pages that the judges learn from, and what the catalogue says of each candidate."""

import json
import random
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from made_up import Compositor

from amis_pipeline.bibliography.people import read_name
from amis_pipeline.bibliography.roles import PRINT_ROLES
from amis_pipeline.bibliography.titles import split_title
from amis_pipeline.core.document import Zone
from amis_pipeline.core.interval import year_of
from amis_pipeline.core.text import clean, digest, words
from amis_pipeline.graph.skos import vocabulary
from amis_pipeline.readers.assemble import from_text
from amis_pipeline.stages.title_page import front_page
from amis_pipeline.stages.title_page.judge import Candidate
from amis_pipeline.stages.title_page.page import Page

FOLDS, MADE_UP_A_PAGE = 5, 3
Matchers = Mapping[str, Callable[[str, str], bool]]


@dataclass(frozen=True)
class Example:
    file: str
    kind: str  # original, reflowed, excerpt or made-up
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
            is_byline = "lead.by" in candidate.features or candidate.features["person"] > 0.6
            return (
                None if is_byline and not (candidate.features["roles"] or candidate.features.get("in_title")) else False
            )
        if gold is None and field in PRINT_ROLES:
            return None
        if gold is None:
            # Catalogues leave out whole fields, but what stands far into a text is no imprint.
            is_deep = candidate.features.get("piece.heading_before", 0) > 0
            return False if is_deep or candidate.features.get("in_title") else None
        value = str(year_of(candidate.value)) if field == "year" else candidate.value
        allowed = [form for forms in gold.get("required", []) for form in forms] + gold.get("optional", [])
        if any(matchers.get(field, matchers["author"])(value, form) for form in allowed):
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


def _values(gold: dict[str, Any], field: str) -> list[str]:
    return [forms[0] for forms in gold.get(field, {}).get("required", [])]


def _fold_of(row: dict[str, Any]) -> int:
    """All of an author's books share a fold, so that a figure speaks of authors never seen."""
    author = next(iter(_values(row["fields"], "author")), row["file"])
    return int(digest(*words(re.sub(r"\(.*", "", author.split(",")[0]))[-1:]), 16) % FOLDS


def _compositor(rows: list[dict[str, Any]], language: str, rng: random.Random) -> Compositor:
    """Draws on one fold's titles and names only, so that nothing leaks into another."""
    in_language = [row for row in rows if _values(row["fields"], "language") == [language]] or rows
    titles = [split_title(title, language).main for row in in_language for title in _values(row["fields"], "title")]
    names = (read_name(name) for row in rows + in_language * 4 for name in _values(row["fields"], "author"))
    people = [name.label for name in names if name and len(name.label.split()) <= 4]
    return Compositor(language, [title for title in titles if len(title) < 70] or titles, people, rng)


def load(folder: Path) -> list[Example]:
    rows = [json.loads(line) for line in (folder / "gold.jsonl").read_text("utf-8").splitlines()]
    folds = [[row for row in rows if _fold_of(row) == fold] for fold in range(FOLDS)]
    examples = []
    for row in rows:
        text, gold, fold = clean((folder / "files" / row["file"]).read_text("utf-8")), row["fields"], _fold_of(row)
        language, rng = _values(gold, "language")[0], random.Random(row["file"])
        versions = [("original", text, gold), ("reflowed", _reflowed(text, rng), gold)]
        versions += [("excerpt", excerpt, gold) for excerpt in _excerpts(text, rng)]
        compositor = _compositor(folds[fold], language, rng)
        for section in from_text("text/plain", text).zones(Zone.BODY, Zone.PREFACE)[:1] * MADE_UP_A_PAGE:
            page, stated = compositor.page()
            versions.append(("made-up", f"{page}\n\n{text[section.start :]}", stated))
        for kind, version, known in versions:
            page = front_page(from_text("text/plain", version), language, vocabulary())
            examples.append(Example(row["file"], kind, page, known, fold))
    return examples
