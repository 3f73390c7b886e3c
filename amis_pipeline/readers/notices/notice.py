"""A stretch of text that a library added, and what it declares."""

from collections.abc import Iterator
from dataclasses import dataclass

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.text import shorten

NOTICES_WITHIN = 16_000  # characters from the start
_LONGEST_QUOTE = 400


@dataclass(frozen=True)
class Notice:
    start: int
    end: int
    facts: tuple[Fact, ...] = ()


@dataclass(frozen=True)
class NoticeLine:
    start: int
    text: str

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def declaration(self, method: str, confidence: float, language: str = "") -> Declaration:
        where = Evidence(shorten(self.text, _LONGEST_QUOTE), self.start, self.end)
        return Declaration(method, confidence, where=where, language=language)


def lines_of(text: str, start: int = 0, end: int = NOTICES_WITHIN) -> Iterator[NoticeLine]:
    """Those that are not blank, without their margins."""
    for line in text[start:end].split("\n"):
        if line.strip():
            yield NoticeLine(start + len(line) - len(line.lstrip()), line.strip())
        start += len(line) + 1
