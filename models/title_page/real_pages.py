"""The real pages, labelled from their catalogue records, and fresh variations on them."""

import hashlib
import re
from dataclasses import replace
from pathlib import Path
from random import Random

from example import Answer, Edit, Example, Span, edited
from labelling import Labeller
from made_up import over_lines
from shared_data import Row, matching, rows
from slots import Slots

from amis_pipeline.core.text import clean
from amis_pipeline.readers.text.assemble import from_text
from amis_pipeline.stages.title_page.inputs import FIELDS
from amis_pipeline.stages.title_page.page import own_text

EVALUATION_SETS = ("pages", "ocr")
# One author in so many is held back from training, to calibrate on. More are of the sets that look most like users' files.
HELD_BACK = {"training": 12, "pages": 3, "ocr": 3}
MOSTLY_ANONYMOUS = ("mazarinades", "cordel")


def learnable_rows(shared: Path) -> list[Row]:
    """Every record that a model may learn from, with its text, its set, and whether it is held back."""
    found = [row | {"set": "training"} for row in rows(shared / "training/title-pages.jsonl.gz")]
    for name in EVALUATION_SETS:
        folder = shared / "eval/sets" / name
        for row in rows(folder / "gold.jsonl"):
            found.append(row | {"set": name, "text": (folder / "files" / row["file"]).read_text("utf-8")})
    rules = matching(shared)
    found = [row for row in found if not rules.is_test(row["fields"])]
    groups, held_back = [], set()
    for row in found:
        authors, titles = (row["fields"].get(name, {}).get("required") or [[""]] for name in ("author", "title"))
        group = max(rules.surnames(authors[0][0]), key=len, default="") or "".join(
            rules.words(rules.main_title(titles[0][0]))
        )
        number = int(hashlib.sha256(f"calibration {group}".encode()).hexdigest(), 16)
        groups.append(group)
        if number % HELD_BACK[row["set"]] == 0:
            held_back.add(group)
    return [row | {"held_back": group in held_back} for row, group in zip(found, groups, strict=True)]


def language_of(row: Row) -> str:
    code = (row["fields"].get("language", {}).get("required") or [["fra"]])[0][0]
    return {"ca": "cat", "ger": "deu"}.get(code, code)


def labelled(row: Row, shared: Path) -> Example:
    text = own_text(from_text("text/plain", clean(row["text"]))).text
    labeller = Labeller(text, language_of(row), matching(shared))
    answers = labeller.answers(row["fields"], row["source"].startswith(MOSTLY_ANONYMOUS)) if labeller.words else {}
    return Example(text, language_of(row), answers, source=row["source"])


def _places(spans: list[Span]) -> list[Span]:
    """Spans that overlap, merged."""
    places: list[Span] = []
    for start, end in sorted(spans):
        if places and start < places[-1][1]:
            places[-1] = places[-1][0], max(end, places[-1][1])
        else:
            places.append((start, end))
    return places


def _in_place_of(old: str, new: str, random: Random) -> str:
    if line_break := re.search(r"\n\s*", old):
        new = over_lines(new, random, line_break[0])
    return new.upper() if sum(map(str.isupper, old)) > len(old) / 2 else new


def with_other_names(example: Example, slots: Slots, random: Random) -> Example:
    """The same page for another book, so that its look is learned and not its words."""
    edits: list[Edit] = []
    for name, make in (("title", slots.title), ("author", slots.person), ("translator", slots.person)):
        for spans in example.answers.get(name, Answer()).values:
            places, value = _places(spans), make()
            is_free = all(end <= other[0] or other[1] <= start for start, end in places for other in edits)
            if is_free and random.random() < 0.75:
                edits += [(start, end, _in_place_of(example.text[start:end], value, random)) for start, end in places]
    return edited(example, edits)


def behind(example: Example, matter: str) -> Example:
    return edited(example, [(0, 0, matter)])


def passage_of(example: Example, random: Random) -> Example:
    """The middle of a book, where there is nothing to find."""
    start = random.randint(len(example.text) * 6 // 10, len(example.text) * 8 // 10)
    text = example.text[start:].partition("\n")[2]
    return replace(example, text=text, answers={name: Answer() for name in FIELDS})
