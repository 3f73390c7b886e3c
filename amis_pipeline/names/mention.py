"""What every name tagger gives."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Protocol

_PARAGRAPH = re.compile(r"\S(?:[^\n]+|\n(?![ \t]*\n))*")
_BREAKS = (re.compile(r"(?s).*[a-zà-ÿ]{3}[.!?;][\"»”’]?\s"), re.compile(r"(?s).*[,:]\s"), re.compile(r"(?s).*\s"))
_LONGEST_PASSAGE = 700
_PASSAGES_AT_ONCE = 256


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


def tag_text(tagger: Tagger, text: str, start: int = 0, end: int | None = None) -> Iterator[Mention]:
    spans = passages(text, start, end)
    while batch := list(islice(spans, _PASSAGES_AT_ONCE)):
        for (offset, _), mentions in zip(batch, tagger.tag([text[a:b] for a, b in batch]), strict=True):
            yield from (replace(m, start=m.start + offset, end=m.end + offset) for m in mentions)
