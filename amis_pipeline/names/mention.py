"""What every name tagger gives."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Protocol

from amis_pipeline.core.text import LOWER, fold
from amis_pipeline.lexicons import terms

_PARAGRAPH = re.compile(r"\S(?:[^\n]+|\n(?![ \t]*\n))*")
_BREAKS = (re.compile(rf"(?s).*[{LOWER}]{{3}}[.!?;][\"»”’]?\s"), re.compile(r"(?s).*[,:]\s"), re.compile(r"(?s).*\s"))
_LONGEST_PASSAGE = 700
_PASSAGES_AT_ONCE = 1000
LEAST_SCORE = 0.7


@dataclass(frozen=True)
class Mention:
    start: int
    end: int
    label: str  # PER, LOC or ORG
    score: float = 1.0


class Tagger(Protocol):
    name: str

    def tag(self, passages: Sequence[str]) -> list[list[Mention]]:
        """The mentions of each passage. Passages are a few sentences long at most."""
        ...


def passages(text: str, start: int = 0, end: int | None = None) -> Iterator[tuple[int, int]]:
    """Paragraphs, with long ones cut at a sentence's end."""
    for paragraph in _PARAGRAPH.finditer(text, start, len(text) if end is None else end):
        at, stop = paragraph.span()
        while stop - at > _LONGEST_PASSAGE:
            limit = at + _LONGEST_PASSAGE
            cut = next((m.end() for pattern in _BREAKS if (m := pattern.match(text, at + 100, limit))), limit)
            yield at, cut
            at = cut
        yield at, stop


def _settled(text: str, mentions: list[Mention]) -> Iterator[Mention]:
    """Within a stretch of text, a name keeps the label that it most often has. Doubtful names and bare titles go."""
    votes: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for mention in mentions:
        votes[fold(text[mention.start : mention.end])][mention.label] += mention.score
    for mention in mentions:
        name = fold(text[mention.start : mention.end])
        label, support = max(votes[name].items(), key=lambda vote: vote[1])
        if support >= LEAST_SCORE and name not in terms("honorifics feminine_titles ranks qualifiers"):
            yield replace(mention, label=label)


def tag_text(tagger: Tagger, text: str, start: int = 0, end: int | None = None) -> Iterator[Mention]:
    spans = passages(text, start, end)
    while batch := list(islice(spans, _PASSAGES_AT_ONCE)):
        tagged = zip(batch, tagger.tag([text[a:b] for a, b in batch]), strict=True)
        yield from _settled(
            text, [replace(m, start=m.start + at, end=m.end + at) for (at, _), found in tagged for m in found]
        )
